#include "report/text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/class_table.hpp"
#include "report/directives.hpp"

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

bool fails_only_by_shared_cause(const GroupAccount& group) { return group.shares_cause && group.failures.empty(); }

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

std::string question_text(const QuestionAccount& question, TextStyle style) {
  // A stub that fails every case needs no list of groups, and their hints would mislead.
  const bool causes_say_it_all =
      !question.causes.empty() && std::ranges::all_of(question.groups, [](const GroupAccount& group) {
        return group.outcome == GroupOutcome::withheld ||
               (group.nothing_earned && group.outcome == GroupOutcome::failed &&
                (group.redacted || fails_only_by_shared_cause(group)));
      });
  if (causes_say_it_all) return question.causes + question.advice;

  std::string text = question.causes;
  for (const GroupAccount& group : question.groups) {
    if (group.outcome == GroupOutcome::passed || group.outcome == GroupOutcome::withheld) continue;
    const std::string label =
        group.outcome == GroupOutcome::unjudged
            ? painted("Not judged:", kYellow, style)
            : painted(fails_only_by_shared_cause(group) ? "Failed for that reason:" : "Failed:", kRed, style);
    text += fmt::format("{} {} ({})\n{}", label, group.name, group.tally, indent(group.failures + group.hint, "  "));
  }
  return text + question.advice;
}

std::string feedback_text(const ExamOutline& exam, const MarkedStudent& student, TextStyle style) {
  const Account account = account_of(exam, student);
  const std::string& file = student.result.file;
  const bool names_both = !file.empty() && !account.who.empty() && file != student.result.student.id;
  const std::string heading = fmt::format("{}\n{}\n", painted(printable_line(exam.title), kBold, style),
                                          names_both ? account.who + ": " + printable_line(file)
                                                     : (account.who.empty() ? printable_line(file) : account.who));
  std::string questions;
  bool after_explanation = false;
  for (const QuestionAccount& question : account.questions) {
    const std::string body = indent(question_text(question, style), "  ");
    if (!questions.empty() && (after_explanation || !body.empty())) questions += '\n';
    questions += fmt::format("{} {}\n{}", painted(question.name + ':', kBold, style),
                             painted(question.tally, question.failed ? kRed : kGreen, style), body);
    after_explanation = !body.empty();
  }
  return paragraphs({heading, account.notes, account.build, questions, account.own_cases, account.moderation,
                     painted(account.total, kBold, style) + '\n' + account.caveats});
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
