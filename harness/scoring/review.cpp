#include "scoring/review.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/text.hpp"
#include "scoring/late.hpp"

namespace tickmark {
namespace {

using Action = Adjustment::Action;

std::optional<Objection> question_objection(const Adjustment& adjustment, const ExamOutline& exam) {
  const QuestionOutline* question = exam.find_question(adjustment.question);
  if (question == nullptr) return unknown_question(adjustment.question, exam);
  if (adjustment.action == Action::void_case) {
    for (const GroupOutline& group : question->groups) {
      if (group.has_case(adjustment.case_id)) return std::nullopt;
    }
    return Objection{fmt::format("question {} has no case {}", question->id, adjustment.case_id),
                     "give the call as reports show it"};
  }
  if (adjustment.marks <= question->marks && adjustment.marks + question->marks >= 0) return std::nullopt;
  const std::string worth = question->marks.decimal(exam.decimals);
  return Objection{fmt::format("question {} is marked out of {}, so {} is out of range", question->id, worth,
                               adjustment.marks.decimal(exam.decimals + 2)),
                   "give at most " + worth};
}

std::optional<Objection> file_objection(const std::string& choice, const std::vector<std::string>& files) {
  if (files.empty() || std::ranges::count(files, chosen_as(choice)) > 0) return std::nullopt;
  return Objection{fmt::format("\"{}\" does not say which of the exam's files it is", choice),
                   fmt::format("write \"{} as NAME\", where NAME is {}", chosen_path(choice), join_words(files, "or"))};
}

std::optional<Objection> extension_objection(const Adjustment& extension, const std::optional<LateRule>& rule) {
  if (!rule) return Objection{"the exam has no deadline to extend", "add \"late\" to the spec's penalties"};
  if (extended_deadline(*rule, extension) >= rule->deadline) return std::nullopt;
  return Objection{"the extension ends before the exam's deadline of " + due_text(*rule, rule->deadline),
                   "give a later time"};
}

std::optional<Objection> follow_through_objection(const Adjustment& decision, const ExamOutline& exam,
                                                  const StudentResult* student) {
  if (!exam.follow_through) return Objection{"the exam gives no follow-through marks", "leave this decision out"};
  const std::string& id = decision.question;
  if (!id.empty() && exam.find_question(id) == nullptr) return unknown_question(id, exam);
  const auto recovers = [&](const QuestionResult& one) {
    return (id.empty() || one.id == id) && !one.recoveries.empty();
  };
  if (decision.everyone || std::ranges::any_of(student->questions, recovers)) return std::nullopt;
  return Objection{
      fmt::format("\"{}\" has no follow-through marks{}", decision.student, id.empty() ? "" : " in question " + id),
      "marks.csv shows who has"};
}

}  // namespace

Objection unknown_student(const std::string& id, const RunRecord& run) {
  const std::string close = nearest(id, run.student_ids);
  return {fmt::format("there is no student \"{}\"", id),
          close.empty() ? "use an id from marks.csv" : fmt::format("did you mean \"{}\"?", close)};
}

Objection unknown_question(const std::string& id, const ExamOutline& exam) {
  std::vector<std::string> ids;
  ids.reserve(exam.questions.size());
  for (const QuestionOutline& question : exam.questions) ids.push_back(question.id);
  return {fmt::format("the exam has no question \"{}\"", id), "use one of: " + join(ids, ", ")};
}

std::optional<Objection> hand_objection(const ExamOutline& exam, const std::string& question,
                                        const std::string& criterion, const Fraction& marks) {
  const QuestionOutline* outline = exam.find_question(question);
  if (outline == nullptr) return unknown_question(question, exam);
  if (!outline->is_by_hand()) {
    return Objection{fmt::format("question {} is not marked by hand", question),
                     "change an automatic mark with \"tickmark adjust\""};
  }
  const auto found = std::ranges::find(outline->rubric, criterion, &Criterion::name);
  if (found == outline->rubric.end()) {
    std::vector<std::string> names;
    std::ranges::transform(outline->rubric, std::back_inserter(names), &Criterion::name);
    return Objection{fmt::format("question {} has no criterion \"{}\"", question, criterion),
                     "use one of: " + join(names, ", ")};
  }
  if (marks >= 0 && marks <= found->marks) return std::nullopt;
  const std::string worth = found->marks.readable();
  return Objection{fmt::format("\"{}\" is marked out of {}, so {} is out of range", criterion, worth, marks.readable()),
                   "give from 0 to the maximum of " + worth};
}

std::optional<Objection> objection_to(const Adjustment& adjustment, const RunRecord& run,
                                      const StudentResult* student) {
  if (adjustment.action == Action::void_case) return question_objection(adjustment, run.exam);
  if (student == nullptr && !adjustment.everyone) return unknown_student(adjustment.student, run);
  if (adjustment.action == Action::file) return file_objection(adjustment.file, run.exam.files());
  if (adjustment.action == Action::extension) return extension_objection(adjustment, run.exam.penalties.late);
  if (!adjustment.everyone && student->status != Status::marked) {
    return Objection{fmt::format("\"{}\" has no mark to adjust ({})", adjustment.student, status_id(student->status)),
                     "supply their work or name their file, then run \"tickmark mark\" again"};
  }
  if (adjustment.action == Action::follow_through) return follow_through_objection(adjustment, run.exam, student);
  return adjustment.action == Action::penalty ? std::nullopt : question_objection(adjustment, run.exam);
}

}  // namespace tickmark
