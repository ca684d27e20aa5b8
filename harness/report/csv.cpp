#include "report/csv.hpp"

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/directives.hpp"

namespace tickmark {
namespace {

std::string text_cell(std::string_view text) {
  const std::string cell = csv_cell(without_bracket_directives(replace_all(text, "\n", " ")));
  // Printed in a CI job, a row that starts with "::" would be a command.
  return contains(cell, "::") && !cell.starts_with('"') ? '"' + cell + '"' : cell;
}

std::vector<std::string> headings(const ExamOutline& exam) {
  std::vector<std::string> cells{"id", "name", "status", "total", "max", "automatic"};
  for (const QuestionOutline& question : exam.questions) cells.push_back(text_cell("q" + question.id));
  cells.insert(cells.end(), {"compilation_penalty", "late_penalty", "other_penalty", "flags"});
  for (const QuestionOutline& question : exam.questions) cells.push_back(text_cell("automatic_q" + question.id));
  if (exam.follow_through) cells.emplace_back("follow_through_marks");
  return cells;
}

std::vector<std::string> row(const ExamOutline& exam, const MarkedStudent& student, CsvStyle style) {
  const Score& score = student.score;
  const bool marked = student.status() == Status::marked;
  const bool ran = was_run(student.status());
  const auto number = [&](const Fraction& value, const Fraction& full) {
    const std::string text = replace_all(mark_text(value, full, exam.decimals), ".", style.decimal_comma ? "," : ".");
    return contains(text, ",") && !style.semicolons ? '"' + text + '"' : text;
  };
  const auto overall = [&](const Fraction& value) { return marked ? number(value, exam.marks) : ""; };
  std::vector<std::string> cells{text_cell(student.result.student.id), text_cell(student.result.student.name),
                                 status_id(student.status()),          overall(score.total),
                                 number(exam.marks, exam.marks),       ran ? number(score.automatic, exam.marks) : ""};
  const auto add_questions = [&](Fraction QuestionScore::*mark) {
    for (std::size_t q = 0; q < exam.questions.size(); ++q) {
      const bool is_known = score.has_mark_for(q) && (mark == &QuestionScore::final || !exam.questions[q].is_by_hand());
      cells.push_back(is_known ? number(score.questions[q].*mark, exam.questions[q].marks) : "");
    }
  };
  add_questions(&QuestionScore::final);
  cells.insert(cells.end(), {overall(score.compilation_penalty), overall(score.late_penalty),
                             overall(score.other_penalty), text_cell(join(score.flags, " "))});
  add_questions(&QuestionScore::automatic);
  if (exam.follow_through) cells.push_back(ran ? number(score.follow_through, exam.marks) : "");
  return cells;
}

}  // namespace

std::string marks_csv(const Gradebook& gradebook, CsvStyle style) {
  const std::string_view separator = style.semicolons ? ";" : ",";
  std::string csv =
      (style.byte_order_mark ? "\xEF\xBB\xBF" : "") + join(headings(gradebook.run.exam), separator) + '\n';
  for (const MarkedStudent& student : gradebook.students)
    csv += join(row(gradebook.run.exam, student, style), separator) + '\n';
  return csv;
}

}  // namespace tickmark
