#include "review/review.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "review/entries.hpp"
#include "review/publisher.hpp"
#include "review/routes.hpp"
#include "review/sheet_changes.hpp"

namespace tickmark {
namespace {

void require_a_marker_and_a_whole_class(const ReviewOptions& options, const ResultsFolder& folder) {
  if (trim(options.who).empty()) throw InputError("every mark records who gave it; say with --who NAME");
  if (const auto run = folder.load_run(); run && run->shard_count > 1) {
    throw InputError(folder.path().native() +
                     ": this is only one shard; join them with \"tickmark merge\", and review the whole");
  }
}

std::string progress_text(const Gradebook& gradebook) {
  const auto count = [&](Status status) {
    return std::ranges::count(gradebook.students, status, &MarkedStudent::status);
  };
  return fmt::format("Of {}: {} marked, {} awaiting.", counted(gradebook.students.size(), "student"),
                     count(Status::marked), count(Status::awaiting));
}

std::vector<std::string> disagreements(const Gradebook& gradebook) {
  std::vector<std::string> lines;
  for (const std::string& id : gradebook.run.student_ids) {
    for (const QuestionOutline& question : gradebook.run.exam.questions) {
      for (const Criterion& criterion : question.rubric) {
        const CriterionStanding standing = criterion_standing(gradebook.hand, id, question.id, criterion);
        if (!standing.disputed) continue;
        std::vector<std::string> views;
        views.reserve(standing.opinions.size());
        for (const auto& [entry, marks] : standing.opinions) views.push_back(entry->who + " gave " + marks.readable());
        for (const HandEntry& entry : gradebook.hand.of(id)) {
          if (entry.question == question.id && entry.criterion == criterion.name && entry.marks > criterion.marks)
            views.push_back(fmt::format("{} gave {} (above the maximum)", entry.who, entry.marks.readable()));
        }
        lines.push_back(fmt::format("  {}, question {}, {}: {}", id, question.id, criterion.name, join(views, ", ")));
      }
    }
  }
  return lines;
}

void print_standing(const ReviewOptions& options, const Gradebook& gradebook) {
  options.print(progress_text(gradebook));
  const std::vector<std::string> lines = disagreements(gradebook);
  if (!lines.empty())
    options.print(counted(lines.size(), "disagreement") + " to settle, in the page or with --from FILE --settle:");
  for (const std::string& line : lines) options.print(line);
  std::vector<std::string> stale;
  for (const MarkedStudent& student : gradebook.students) {
    if (std::ranges::count(student.score.flags, std::string(flag::kHandMarksStale)) > 0)
      stale.push_back(student.result.student.id);
  }
  if (!stale.empty()) {
    options.print(fmt::format("Work that has changed since it was marked by hand ({}): {}", flag::kHandMarksStale,
                              join(stale, ", ")));
    options.print("To keep those marks, give them again in the page, or with --from FILE --confirm.");
  }
  for (const std::string& warning : gradebook.warnings) options.warn(warning);
}

/// A mark that does not stand as the sheet gave it must not go unnoticed.
void warn_of_deductions(const ReviewOptions& options, const Gradebook& gradebook,
                        const std::vector<HandEntry>& entries) {
  for (const HandEntry& entry : entries) {
    const QuestionOutline* question = gradebook.run.exam.find_question(entry.question);
    if (entry.kind != HandEntry::Kind::mark || question == nullptr) continue;
    for (const Criterion& criterion : question->rubric) {
      if (criterion.name != entry.criterion) continue;
      const CriterionStanding standing = criterion_standing(gradebook.hand, entry.student, entry.question, criterion);
      if (const Opinion* own = standing.by(entry.who); own != nullptr && own->marks != entry.marks) {
        options.warn(fmt::format("{}, {}: the deductions of {}'s comments take the mark from {} to {}", entry.student,
                                 entry.criterion, entry.who, entry.marks.readable(), own->marks.readable()));
      }
    }
  }
}

}  // namespace

void serve_review(const ReviewOptions& options) {
  const ResultsFolder folder = ResultsFolder::open(options.folder);
  require_a_marker_and_a_whole_class(options, folder);
  Desk desk(folder, options.who, options.anonymous);
  if (!options.second.empty()) desk.record({second_marking(desk.book(), options.who, options.second, options.seed)});
  for (const std::string& warning : desk.book().warnings) options.warn(desk.shown(warning));

  std::optional<StopSignals> signals(std::in_place);
  Publisher publisher(folder, options.warn);
  std::mutex mutex;
  const auto announce = [&](const std::string& address) {
    options.print(address);
    options.note(fmt::format("Open that address in a browser to mark as {}. Ctrl-C stops.", options.who));
  };
  serve_on_loopback(options.port, announce, [&](const HttpRequest& request) {
    if (!request.path.starts_with("api/")) return page_file(request.path);
    const std::scoped_lock lock(mutex);
    HttpReply reply = answer_api(desk, request);
    if (request.is_post) publisher.note_change();
    return reply;
  });
  signals.reset();
  publisher.finish();
  options.note("Marks are in " + (folder.path() / "marks.csv").native());
}

void record_mark_sheet(const ReviewOptions& options, const fs::path& sheet) {
  const ResultsFolder folder = ResultsFolder::open(options.folder);
  require_a_marker_and_a_whole_class(options, folder);
  const Gradebook before = load_gradebook(folder);
  std::vector<std::string> warnings;
  const std::vector<HandEntry> rows =
      read_mark_sheet(sheet, {.who = options.who, .settles = options.settle}, before, warnings);
  auto [entries, moves] = sheet_changes(rows, before.hand, options.confirm);
  for (const std::string& warning : warnings) options.warn(warning);
  const std::size_t count = entries.size();
  if (!options.second.empty()) entries.push_back(second_marking(before, options.who, options.second, options.seed));
  if (!entries.empty()) HandFile(folder).append(entries);
  options.print(fmt::format("Recorded {}.", counted(count, options.settle ? "settled mark" : "mark")));
  for (const std::string& move : moves) options.print("  " + move);
  if (count < rows.size())
    options.print(fmt::format("Passed over {} that would change nothing.", counted(rows.size() - count, "row")));
  const Gradebook after = republish(folder);
  warn_of_deductions(options, after, rows);
  print_standing(options, after);
}

void list_review(const ReviewOptions& options) {
  const ResultsFolder folder = ResultsFolder::open(options.folder);
  const Gradebook gradebook = load_gradebook(folder);
  print_standing(options, gradebook);
  const std::vector<SameCode> groups = find_same_code(gradebook, read_starters(folder, gradebook.run));
  if (!groups.empty()) options.print("The same code, apart from names, layout and comments:");
  for (const SameCode& group : groups)
    options.print(fmt::format("  {}: {}", join(group.students, ", "), group.extent()));
}

}  // namespace tickmark
