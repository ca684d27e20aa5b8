#include "report/markdown.hpp"

#include <fmt/format.h>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/class_table.hpp"
#include "report/directives.hpp"
#include "report/text.hpp"
#include "report/text_blocks.hpp"

namespace tickmark {
namespace {

std::string inline_text(std::string_view text) {
  const std::string line = printable_line(trim(text));
  std::string escaped;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    // Between letters or digits these mean nothing, and escaping them would make marks and ids hard to read.
    const bool inside = i > 0 && i + 1 < line.size() && is_alphanumeric(line[i - 1]) && is_alphanumeric(line[i + 1]);
    const bool harmless = c == ',' || c == '(' || (c == '-' && inside) ||
                          (c == '.' && inside && is_digit(line[i - 1])) ||
                          (c == ':' && i > 0 && line.substr(i + 1, 1) == " " && is_alphanumeric(line[i - 1]));
    if (c > ' ' && c <= '~' && !is_alphanumeric(c) && !harmless) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string code_block(const std::string& text) {
  if (text.empty()) return "";
  std::size_t longest_run = 2;
  std::size_t run = 0;
  for (const char c : text) longest_run = std::max(longest_run, run = c == '`' ? run + 1 : 0);
  return fmt::format("\n{0}text\n{1}{0}\n", std::string(longest_run + 1, '`'), without_directives(text));
}

std::string table_row(const std::vector<std::string>& cells) {
  std::string row = "|";
  for (const std::string& cell : cells) row += ' ' + inline_text(cell) + " |";
  return row + '\n';
}

std::string as_many_as_fit(const std::vector<std::string>& parts, std::size_t max_bytes) {
  constexpr std::string_view kNotice = "\nThe rest is left out, to keep within the limit on size.\n";
  std::string text;
  for (const std::string& part : parts) {
    if (text.size() + part.size() + kNotice.size() > max_bytes) return text.append(kNotice);
    text += part;
  }
  return text;
}

}  // namespace

std::string feedback_markdown(const Feedback& feedback, std::size_t max_bytes) {
  std::vector<std::string> parts{fmt::format("## {}: {}\n\n**{}**\n", inline_text(feedback.exam_title),
                                             inline_text(student_name(feedback)), inline_text(total_line(feedback)))};
  for (const std::string& caveat : feedback.caveats) parts.push_back('\n' + inline_text(caveat) + '\n');
  if (!feedback.questions.empty()) parts.emplace_back("\n| Question | Marks |\n|:--|:--|\n");
  for (const QuestionFeedback& question : feedback.questions)
    parts.push_back(table_row({question.name, question.tally}));
  const auto add_section = [&](const std::string& heading, const std::string& text) {
    if (!text.empty()) parts.push_back(fmt::format("\n### {}\n{}", inline_text(heading), code_block(text)));
  };
  add_section("Penalties and adjustments", moderation_block(feedback));
  add_section("The submission", notes_block(feedback) + build_block(feedback));
  for (const QuestionFeedback& question : feedback.questions) add_section(question.name, question_text(question));
  add_section("Comments", comments_block(feedback));
  add_section("Your own cases", own_cases_block(feedback));
  return as_many_as_fit(parts, max_bytes);
}

std::string summary_markdown(const Gradebook& gradebook, std::size_t max_bytes) {
  const ClassTable table = class_table(gradebook);
  std::vector<std::string> headings;
  std::string rule = "|";
  for (const ClassTable::Column& column : table.columns) {
    headings.push_back(column.heading);
    rule += column.numeric ? "--:|" : ":--|";
  }
  std::vector<std::string> parts{fmt::format("## {}\n\n{}\n\n{}{}\n", inline_text(gradebook.run.exam.title),
                                             table.statistics, table_row(headings), rule)};
  for (const auto& row : table.rows) parts.push_back(table_row(row));
  if (!table.absences.empty()) parts.emplace_back("\n");
  for (const std::string& absence : table.absences) parts.push_back("- " + inline_text(absence) + '\n');
  return as_many_as_fit(parts, max_bytes);
}

}  // namespace tickmark
