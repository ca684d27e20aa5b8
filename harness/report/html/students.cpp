// The sections that list students: those who need a person's eye, and the whole class.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "feedback/failures.hpp"
#include "report/html/index.hpp"
#include "report/html/parts.hpp"

namespace tickmark::html {
namespace {

/// A longer list starts folded, which also spares the browser laying it out.
constexpr std::size_t kLongestOpenList = 12;
constexpr std::size_t kLongestVoid = 300;

View heading(std::string_view name, std::string_view meaning, const std::string& count, bool open) {
  View view;
  view.text("name", name).text("meaning", meaning).text("count", count).flag("open", open);
  return view;
}

void add_unmarked(std::vector<View>& lists, const Gradebook& gradebook, Pages pages, Status status,
                  std::string_view meaning) {
  std::map<std::string, Students> by_reason;
  std::size_t count = 0;
  for (const MarkedStudent& student : gradebook.students) {
    if (student.status() != status) continue;
    by_reason[student.result.reason].push_back(&student);
    ++count;
  }
  if (count == 0) return;
  std::vector<View> items;
  items.reserve(by_reason.size());
  for (const auto& [reason, students] : by_reason) {
    items.emplace_back().text("text", reason).markup("links", student_links(students, pages));
  }
  lists.push_back(heading(status_id(status), meaning, counted(count, "student"), count <= kLongestOpenList));
  lists.back().flag("urgent", status == Status::not_marked).list("items", std::move(items));
}

void add_students(std::vector<View>& lists, std::string_view name, std::string_view meaning, const Students& students,
                  Pages pages) {
  if (students.empty()) return;
  std::vector<View> items(1);
  items[0].markup("links", student_links(students, pages));
  lists.push_back(heading(name, meaning, counted(students.size(), "student"), students.size() <= kLongestOpenList));
  lists.back().list("items", std::move(items));
}

void add_voids(std::vector<View>& lists, const Adjustments& voids) {
  if (voids.empty()) return;
  std::vector<std::string> sentences;
  sentences.reserve(voids.size());
  for (const Adjustment& one : voids) {
    sentences.push_back(fmt::format("Question {}, {}, voided{}: {}", one.question,
                                    one.case_id.empty() ? "a hidden case" : abbreviate(one.case_id, kLongestVoid),
                                    one.who.empty() ? "" : " by " + one.who, one.why));
  }
  lists.push_back(heading("voided", "Everyone is credited for these.", counted(voids.size(), "case"), true));
  lists.back().texts("items", sentences);
}

View class_row(const ExamOutline& exam, const MarkedStudent& student, const Fraction& full, Pages pages) {
  const auto& [result, score] = student;
  View row;
  row.markup("link", student_link(result.student, pages)).text("name", result.student.name);
  std::vector<View> marks(exam.questions.size());
  std::vector<std::string> flags = score.flags;
  if (result.status == Status::marked) {
    if (!score.awaiting) row.text("total", mark_text(score.total, full, exam.decimals));
    row.text("automatic", mark_text(score.automatic, full, exam.decimals));
    if (score.follow_through > 0) row.text("gained", score.follow_through.decimal(exam.decimals));
    for (std::size_t q = 0; q < marks.size(); ++q) {
      const QuestionScore& question = score.questions.at(q);
      if (question.awaiting) continue;
      const Fraction out_of = available_marks(exam.questions[q]);
      marks[q].text("mark", mark_text(question.final, out_of, exam.decimals));
      if (question.unadjusted != question.final)
        marks[q].text("was", mark_text(question.unadjusted, out_of, exam.decimals));
    }
  }
  if (student.status() != Status::marked) flags.insert(flags.begin(), status_id(student.status()));
  row.list("marks", std::move(marks)).texts("flags", flags);
  return row;
}

}  // namespace

Markup attention(const Gradebook& gradebook, Pages pages) {
  std::vector<View> lists;
  add_unmarked(lists, gradebook, pages, Status::not_marked, "No mark until the cause is dealt with.");
  std::vector<std::string> warnings = gradebook.run.warnings;
  warnings.insert(warnings.end(), gradebook.warnings.begin(), gradebook.warnings.end());
  if (!warnings.empty()) {
    lists.push_back(heading("warnings", "About the cohort and the adjustments.", counted(warnings.size(), "warning"),
                            warnings.size() <= kLongestOpenList));
    lists.back().texts("items", warnings);
  }
  add_voids(lists, gradebook.voids);
  add_unmarked(lists, gradebook, pages, Status::awaiting, "No total until “tickmark review” has their hand marks.");
  add_unmarked(lists, gradebook, pages, Status::missing, "There was nothing to mark.");
  Students unattempted;
  std::map<std::string, Students> by_flag;
  for (const MarkedStudent& student : gradebook.students) {
    if (is_unattempted(student.result)) unattempted.push_back(&student);
    for (const std::string& flag : student.score.flags) by_flag[flag].push_back(&student);
  }
  add_students(lists, "no attempt", "The file is empty or an untouched starter, so it may be the wrong one.",
               unattempted, pages);
  for (const auto& [flag, students] : by_flag) add_students(lists, flag, flag_meaning(flag), students, pages);
  return View().list("lists", std::move(lists)).render("attention");
}

Markup student_table(const Gradebook& gradebook, Pages pages) {
  const ExamOutline& exam = gradebook.run.exam;
  const Fraction full = available_marks(exam);
  std::vector<View> questions;
  questions.reserve(exam.questions.size());
  for (const QuestionOutline& question : exam.questions) {
    questions.emplace_back().text("id", question.id).text("heading", question_heading(question));
  }
  std::vector<View> rows;
  rows.reserve(gradebook.students.size());
  for (const MarkedStudent& student : gradebook.students) rows.push_back(class_row(exam, student, full, pages));
  const auto has_name = [](const MarkedStudent& student) { return !student.result.student.name.empty(); };
  View view;
  view.flag("named", std::ranges::any_of(gradebook.students, has_name));
  view.flag("any_gained", std::ranges::any_of(gradebook.students,
                                              [](const MarkedStudent& one) { return one.score.follow_through > 0; }));
  return view.list("questions", std::move(questions)).list("rows", std::move(rows)).render("class");
}

}  // namespace tickmark::html
