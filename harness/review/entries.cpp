#include "review/entries.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "moderation/cases.hpp"
#include "moderation/request.hpp"
#include "moderation/typed_sheet.hpp"
#include "scoring/review.hpp"

namespace tickmark {
namespace {

std::string criterion_meant(const QuestionOutline& question, const std::string& typed) {
  if (typed.empty() && question.rubric.size() == 1) return question.rubric[0].name;
  for (const Criterion& criterion : question.rubric) {
    if (folded(criterion.name) == folded(typed)) return criterion.name;
  }
  return typed;
}

bool is_whole_number(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

HandEntry read_mark_row(const TypedSheet& sheet, std::size_t row, TypedMark typed, const Gradebook& gradebook) {
  typed.student = sheet.cell(row, "student");
  typed.question = sheet.cell(row, "question");
  typed.criterion = sheet.cell(row, "criterion");
  typed.marks = sheet.cell(row, "marks");
  typed.comment = sheet.cell(row, "comment");
  if (!sheet.cell(row, "who").empty()) typed.who = sheet.cell(row, "who");
  if (typed.marks.empty()) throw Objection{"this row has a comment but no marks", "give the marks too"};
  const std::string next = sheet.cell_after(row, "marks");
  if (sheet.sheet().separator() == ',' && is_whole_number(typed.marks) && is_whole_number(next) &&
      next == typed.comment) {
    throw Objection{
        fmt::format("this may be the mark {0},{1} or the mark {0} with the comment \"{1}\"", typed.marks, next),
        fmt::format("write {}.{}, or put the comment in words", typed.marks, next)};
  }
  if (typed.settles && !typed.comment.empty())
    throw Objection{"a settled mark takes no comment", "give the comment with a marker's own marks"};
  return resolve_mark(typed, gradebook, gradebook.hand);
}

bool gave_first_marks(const HandMarks& hand, const std::string& who) {
  for (const auto& [student, entries] : hand.by_student()) {
    std::set<std::pair<std::string, std::string>> marked;
    for (const HandEntry& entry : entries) {
      if (entry.kind != HandEntry::Kind::mark) continue;
      if (marked.emplace(entry.question, entry.criterion).second && entry.who == who) return true;
    }
  }
  return false;
}

}  // namespace

HandEntry resolve_mark(const TypedMark& typed, const Gradebook& gradebook, const HandMarks& hand) {
  const MarkedStudent* student = gradebook.find(typed.student);
  if (student == nullptr) throw unknown_student(typed.student, gradebook.run);
  if (student->result.status != Status::marked) {
    throw Objection{
        fmt::format("\"{}\" has no work to give marks for ({})", typed.student, status_id(student->result.status)),
        "supply their work or name their file, then run \"tickmark mark\" again"};
  }
  const ExamOutline& exam = gradebook.run.exam;
  const QuestionOutline& question = exam.questions[question_position(exam, typed.question)];
  HandEntry entry{.kind = typed.settles ? HandEntry::Kind::settlement : HandEntry::Kind::mark,
                  .student = typed.student,
                  .question = question.id,
                  .criterion = criterion_meant(question, typed.criterion),
                  .marks = typed_marks(typed.marks),
                  .text = typed.comment,
                  .work = work_digest(student->result),
                  .who = typed.who,
                  .when = now()};
  if (auto objection = hand_objection(exam, entry.question, entry.criterion, entry.marks)) throw std::move(*objection);
  for (const HandEntry& earlier : hand.of(entry.student)) {
    if (entry.text.empty() && earlier.kind == entry.kind && earlier.who == entry.who &&
        earlier.question == entry.question && earlier.criterion == entry.criterion)
      entry.text = earlier.text;
  }
  return entry;
}

std::vector<HandEntry> read_mark_sheet(const fs::path& path, const TypedMark& defaults, const Gradebook& gradebook,
                                       std::vector<std::string>& warnings) {
  const TypedSheet sheet(path, {{"student", "id", "student id"},
                                {"question"},
                                {"criterion", "criteria"},
                                {"marks", "mark"},
                                {"comment", "comments"},
                                {"who"}});
  for (const char* field : {"student", "question", "marks"}) {
    if (sheet.has(field)) continue;
    throw InputError(
        fmt::format("{}: no column is headed \"{}\"; head the columns student, question, criterion, marks "
                    "and, if you wish, comment",
                    path.native(), field));
  }
  std::vector<HandEntry> entries;
  std::map<std::array<std::string, 4>, std::string> places;
  Diagnostics faults;
  for (const std::size_t row : sheet.rows(warnings, faults)) {
    // The sheet may list the whole class, with only some of it filled in.
    if (sheet.cell(row, "marks").empty() && sheet.cell(row, "comment").empty()) continue;
    const Location place = sheet.sheet().place(row);
    try {
      const HandEntry& entry = entries.emplace_back(read_mark_row(sheet, row, defaults, gradebook));
      const auto [first, is_new] = places.try_emplace(
          {entry.student, entry.question, entry.criterion, defaults.settles ? "" : entry.who}, place.text());
      if (!is_new) throw Objection{"the same mark is also given at " + first->second, "keep one of the two"};
      if (const std::string typed = sheet.cell(row, "marks"); contains(typed, "/"))
        warnings.push_back(fmt::format("{}: {} is read as the number {}, not as one mark out of another", place.text(),
                                       typed, entry.marks.decimal()));
    } catch (const Objection& objection) {
      faults.error(place, objection.cause, objection.fix);
    }
  }
  faults.throw_if_any();
  if (entries.empty()) throw InputError(path.native() + ": no row holds a mark");
  return entries;
}

HandEntry second_marking(const Gradebook& gradebook, const std::string& who, const std::string& share,
                         const std::string& seed) {
  if (!gradebook.run.exam.has_hand_marks())
    throw InputError("--second: this exam has no question that is marked by hand");
  if (!gradebook.hand.is_second_marker(who)) {
    if (share == "none") {
      throw InputError(
          fmt::format("--second none: {} is not a second marker, so there is nothing to undo; "
                      "name the second marker with --who",
                      who));
    }
    if (gave_first_marks(gradebook.hand, who)) {
      throw InputError(
          fmt::format("--second: {} gave first marks, and so cannot be the second marker; "
                      "name the second marker with --who",
                      who));
    }
  }
  HandEntry entry{.kind = HandEntry::Kind::second_marking, .withdrawn = share == "none", .who = who, .when = now()};
  if (share == "all" || share == "none") return entry;
  const bool percent = share.ends_with('%');
  const auto amount = Fraction::parse(share.substr(0, share.size() - (percent ? 1 : 0)));
  if (!amount || *amount <= 0 || (percent ? *amount > 100 : !is_whole_number(share)))
    throw InputError(
        fmt::format("--second must be all, none, a number of students or a share such as 20%, but is \"{}\"", share));
  std::map<std::string, std::string> drawn;
  for (const MarkedStudent& student : gradebook.students) {
    const std::string& id = student.result.student.id;
    if (student.result.status == Status::marked) drawn[Digest().add(seed).add(id).hex()] = id;
  }
  const Fraction size = Deduction{*amount, percent}.marks(std::ssize(drawn));
  for (const auto& [rank, id] : drawn) {
    if (size > std::ssize(entry.sample)) entry.sample.insert(id);
  }
  entry.text = fmt::format("a sample of {} with the seed {}", share, seed);
  return entry;
}

}  // namespace tickmark
