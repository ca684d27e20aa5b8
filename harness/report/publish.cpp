#include "report/publish.hpp"

#include <algorithm>
#include <set>

#include "base/hash.hpp"
#include "base/interrupt.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "feedback/feedback.hpp"
#include "report/csv.hpp"
#include "report/html.hpp"
#include "report/json.hpp"
#include "report/text.hpp"
#include "results/json.hpp"

namespace tickmark {
namespace {

constexpr const char* kStampsFile = ".tickmark-published";

std::string inputs_digest(const std::string& run_digest, const MarkedStudent& student) {
  const Score& score = student.score;
  Digest digest;
  digest.add(run_digest).add(stored_json(student.result)).add(join(score.flags, " "));
  for (const std::string& explanation : score.explanations) digest.add(explanation);
  for (const Fraction* mark : {&score.total, &score.unadjusted, &score.automatic, &score.compilation_penalty,
                               &score.late_penalty, &score.other_penalty})
    digest.add(mark->exact());
  for (const QuestionScore& question : score.questions) {
    digest.add(question.final.exact()).add(question.criteria.size());
    for (const auto& [marks, comments] : question.criteria) digest.add(marks.exact()).add(join(comments, "\n"));
    for (const GroupScore& group : question.groups) {
      digest.add(group.voided.size());
      for (const std::size_t position : group.voided) digest.add(position);
    }
  }
  for (const auto& [line, text, deduction, criterion] : score.comments)
    digest.add(std::to_string(line)).add(text).add(deduction.exact()).add(criterion);
  return digest.hex();
}

/// Covers what the folder's files were made from and what they now hold, so that one deleted or edited is made again.
std::string stamp_of(const fs::path& folder, const std::string& inputs) {
  std::error_code error;
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (!entry->is_regular_file(error)) continue;
    files.push_back(entry->path().filename().native() + sha256(try_read_file(entry->path()).value_or("")));
  }
  std::ranges::sort(files);
  return Digest().add(inputs).add(join(files, "/")).hex();
}

void write_feedback(const fs::path& folder, const ExamOutline& exam, const MarkedStudent& student, HiddenCases hidden) {
  const Feedback feedback = feedback_for(exam, student, hidden);
  write_file_atomically(folder / "feedback.txt", feedback_text(feedback));
  write_file_atomically(folder / "feedback.html", student_page(feedback));
  write_file_atomically(folder / "result.json", report_json(exam, {&student, 1}, hidden));
}

}  // namespace

void publish(const ResultsFolder& folder, const Gradebook& gradebook) {
  folder.update_format();
  note_applied(folder);
  write_file_atomically(folder.path() / "marks.csv", marks_csv(gradebook));

  // Rendering costs several times what hashing does, so a folder whose stamp is known is left alone.
  const std::string stamps_text = try_read_file(folder.path() / kStampsFile).value_or("");
  const auto lines = split_lines(stamps_text);
  const std::set<std::string_view> known(lines.begin(), lines.end());
  const auto refresh = [&](const fs::path& target, const std::string& inputs, const auto& write) {
    if (std::string stamp = stamp_of(target, inputs); known.contains(stamp)) return stamp;
    write(target);
    return stamp_of(target, inputs);
  };

  const RunRecord& run = gradebook.run;
  const std::string run_digest =
      Digest().add(harness_build_id()).add(stored_json(RunRecord{.exam = run.exam, .reveal = run.reveal})).hex();

  std::vector<std::string> inputs(gradebook.students.size());
  std::vector<std::string> stamps(gradebook.students.size());
  for_each_in_parallel(gradebook.students.size(), available_cores(), [&](std::size_t i) {
    check_interrupt();
    const MarkedStudent& student = gradebook.students[i];
    inputs[i] = inputs_digest(run_digest, student);
    stamps[i] = refresh(folder.feedback_folder(student.result.student.id), inputs[i],
                        [&](const fs::path& target) { write_feedback(target, run.exam, student, for_students(run)); });
  });
  const std::string all_inputs =
      Digest().add(run_digest).add(stored_json(run)).add(join(inputs, "")).add(join(gradebook.warnings, "\n")).hex();
  stamps.push_back(refresh(folder.path() / "report", all_inputs,
                           [&](const fs::path& target) { write_html_report(gradebook, target); }));
  write_file_atomically(folder.path() / kStampsFile, join(stamps, "\n") + '\n');
}

}  // namespace tickmark
