#include "report/text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/class_table.hpp"
#include "report/directives.hpp"
#include "report/text_blocks.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kBold = "1";
constexpr std::string_view kRed = "1;31";
constexpr std::string_view kGreen = "32";
constexpr std::string_view kYellow = "33";
/// One very long id must not stretch every row.
constexpr std::size_t kWidestColumn = 48;

std::string painted(std::string_view text, std::string_view colour, TextStyle style) {
  return style.colour ? fmt::format("\x1b[{}m{}\x1b[0m", colour, text) : std::string(text);
}

std::string paragraphs(std::vector<std::string> blocks) {
  std::erase(blocks, "");
  return without_directives(join(blocks, "\n"));
}

std::string table_row(const ClassTable& table, const std::vector<std::size_t>& widths,
                      const std::vector<std::string>& cells) {
  std::string row;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::string padding(widths[i] - std::min(widths[i], display_width(cells[i])), ' ');
    row += (table.columns[i].numeric ? padding + cells[i] : cells[i] + padding) + "  ";
  }
  return row.erase(row.find_last_not_of(' ') + 1);
}

}  // namespace

std::string question_text(const QuestionFeedback& question, TextStyle style) {
  std::string text = rubric_block(question) + causes_block(question);
  if (question.causes_say_it_all) return text + advice_block(question);
  for (const GroupFeedback& group : question.groups) {
    if (group.outcome == GroupOutcome::passed || group.outcome == GroupOutcome::withheld) continue;
    const std::string label =
        group.outcome == GroupOutcome::unjudged
            ? painted("Not judged:", kYellow, style)
            : painted(group.shares_cause && !group.has_own_failures() ? "Failed for that reason:" : "Failed:", kRed,
                      style);
    text += fmt::format("{} {} ({})\n{}", label, group_name(group), tally_line(group),
                        indent(failures_block(group, question.file), "  "));
  }
  return text + advice_block(question);
}

std::string feedback_text(const Feedback& feedback, TextStyle style) {
  const std::string file = feedback.paths();
  const std::string name = student_name(feedback);
  const bool names_both = !file.empty() && !name.empty() && file != feedback.student.id;
  const std::string heading =
      fmt::format("{}\n{}\n", painted(printable_line(feedback.exam_title), kBold, style),
                  names_both ? name + ": " + printable_line(file) : (name.empty() ? printable_line(file) : name));
  std::string questions;
  bool after_explanation = false;
  for (const QuestionFeedback& question : feedback.questions) {
    const std::string body = indent(question_text(question, style), "  ");
    if (!questions.empty() && (after_explanation || !body.empty())) questions += '\n';
    questions += fmt::format(
        "{} {}\n{}", painted(printable_line(question.name) + ':', kBold, style),
        painted(question.tally, question.failed ? kRed : (question.marks.awaiting ? kYellow : kGreen), style), body);
    after_explanation = !body.empty();
  }
  return paragraphs({heading, notes_block(feedback), build_block(feedback), questions, comments_block(feedback),
                     own_cases_block(feedback), moderation_block(feedback),
                     painted(total_line(feedback), kBold, style) + '\n' + caveats_block(feedback)});
}

std::string summary_text(const Gradebook& gradebook, TextStyle style) {
  const ClassTable table = class_table(gradebook);
  std::vector<std::string> headings;
  std::vector<std::size_t> widths;
  for (const ClassTable::Column& column : table.columns) {
    std::size_t width = display_width(headings.emplace_back(column.heading));
    for (const auto& row : table.rows) width = std::max(width, display_width(row[widths.size()]));
    widths.push_back(std::min(width, kWidestColumn));
  }
  std::string rows = painted(table_row(table, widths, headings), kBold, style) + '\n';
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    const std::string row = table_row(table, widths, table.rows[i]);
    rows += (gradebook.students[i].result.status == Status::not_marked ? painted(row, kRed, style) : row) + '\n';
  }
  return paragraphs({painted(printable_line(gradebook.run.exam.title), kBold, style) + '\n', rows,
                     table.statistics + '\n' + indent(join(table.absences, "\n"), "")});
}

}  // namespace tickmark
