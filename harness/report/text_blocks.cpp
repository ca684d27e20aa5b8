#include "report/text_blocks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "feedback/feedback.hpp"
#include "report/case_text.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostBuildProblems = 10;
constexpr std::size_t kCompilerLines = 30;
constexpr std::size_t kCauseLines = 20;
constexpr std::size_t kMostOwnCases = 50;

/// "Label: text", with further lines indented.
std::string remark(std::string_view label, std::string_view text) {
  return fmt::format("{}{}\n", label, replace_all(printable(trim(text)), "\n", "\n  "));
}

std::string remarks(std::string_view label, const std::vector<std::string>& texts) {
  std::string block;
  for (const std::string& text : texts) block += remark(label, text);
  return block;
}

std::string own_case_text(const CaseDetail& detail, std::string_view file) {
  const bool passed = detail.verdict == Verdict::passed;
  if (passed && !detail.expected.empty() && detail.output.empty()) {
    return fmt::format("Passed: {} == {}\n", printable_line(abbreviate(detail.call, 200)),
                       printable_line(abbreviate(detail.expected, 200)));
  }
  return (!passed ? "Failed:\n" : (detail.expected.empty() ? "Ran:\n" : "Passed:\n")) +
         indent(case_text(detail, file), "  ");
}

std::string build_text(const BuildFeedback& build) {
  if (build.heading.empty()) return "";
  std::vector<std::string> set_aside;
  std::vector<std::string> messages;
  for (const BuildProblem& problem : build.problems) {
    if (!problem.set_aside.empty() && std::ranges::count(set_aside, problem.set_aside) == 0)
      set_aside.push_back(problem.set_aside);
    if (std::ranges::count(messages, problem.message) == 0) messages.push_back(problem.message);
  }
  std::string text = printable_line(build.heading) + ":\n";
  for (std::size_t i = 0; i < std::min(messages.size(), kMostBuildProblems); ++i)
    text += indent(quotation(messages[i], kCompilerLines), "  ");
  if (messages.size() > kMostBuildProblems)
    text += fmt::format("  and {}\n", counted(messages.size() - kMostBuildProblems, "more problem"));
  if (set_aside.empty()) return text;
  return text + remark("Set aside, so that the rest could be marked: ", join_words(set_aside, "and"));
}

}  // namespace

std::string student_name(const Feedback& feedback) {
  const Student& student = feedback.student;
  if (student.name.empty() || student.name == student.id) return printable_line(student.id);
  return printable_line(fmt::format("{} ({})", student.name, student.id));
}

std::string notes_block(const Feedback& feedback) { return remarks("Note: ", feedback.notes); }

std::string build_block(const Feedback& feedback) {
  std::string text;
  for (const FileFeedback& file : feedback.files) text += build_text(file.build);
  return text;
}

std::string own_cases_block(const Feedback& feedback) {
  if (!feedback.own_cases) return "";
  const auto& [problem, cases] = *feedback.own_cases;
  std::string text;
  if (!problem.empty()) text += "Could not be used:\n" + indent(quotation(problem, kCompilerLines), "  ");
  for (std::size_t i = 0; i < std::min(cases.size(), kMostOwnCases); ++i)
    text += own_case_text(cases[i], feedback.main_file().path);
  if (cases.size() > kMostOwnCases) {
    const auto failed = std::count_if(cases.begin() + kMostOwnCases, cases.end(),
                                      [](const CaseDetail& detail) { return detail.verdict != Verdict::passed; });
    text +=
        fmt::format("{} not shown, of which {} failed.\n", counted(cases.size() - kMostOwnCases, "more case"), failed);
  }
  return text.empty() ? "" : "Your own cases, which earn no marks:\n" + indent(text, "  ");
}

std::string comments_block(const Feedback& feedback) {
  constexpr std::size_t kLongestCode = 200;
  std::string text;
  for (const auto& [line, code, comment, cost, file] : feedback.comments) {
    const std::string said = remark("", cost.empty() ? comment : fmt::format("{} ({})", comment, cost));
    text += line == 0 ? said
                      : fmt::format("Line {}{}: {}\n{}", line, file.empty() ? "" : " of " + printable_line(file),
                                    printable_line(abbreviate(code, kLongestCode)), indent(said, "  "));
  }
  return text.empty() ? "" : "The examiner's comments:\n" + indent(text, "  ");
}

std::string by_hand_block(const Feedback& feedback) {
  std::string text;
  for (const QuestionFeedback& question : feedback.questions) {
    if (question.rubric.empty()) continue;
    text += printable_line(question.name + ": " + question.tally) + '\n' + indent(rubric_block(question), "  ");
  }
  return text + comments_block(feedback);
}

std::string rubric_block(const QuestionFeedback& question) {
  std::string text;
  for (const CriterionFeedback& criterion : question.rubric)
    text +=
        printable_line(criterion.name + ": " + criterion.tally) + '\n' + indent(remarks("", criterion.comments), "  ");
  return text;
}

std::string moderation_block(const Feedback& feedback) {
  std::string text = remarks("", feedback.explanations);
  if (feedback.cap.marks > 0)
    text += remark(feedback.cap.name + ": ", marks_phrase(feedback.cap.marks, feedback.marks.decimals));
  for (const Penalty& penalty : feedback.penalties) {
    if (penalty.marks > 0) text += remark(penalty.name + ": ", marks_phrase(penalty.marks, feedback.marks.decimals));
  }
  return text;
}

std::string total_line(const Feedback& feedback) { return feedback.standing + ": " + printable_line(feedback.tally); }

std::string caveats_block(const Feedback& feedback) { return remarks("", feedback.caveats); }

std::string causes_block(const QuestionFeedback& question) {
  std::string text;
  for (const auto& [heading, details] : question.causes) {
    text += printable_line(heading) + '\n';
    for (const std::string& detail : details) text += indent(quotation(detail, kCauseLines), "  ");
  }
  return text;
}

std::string advice_block(const QuestionFeedback& question) {
  const auto& diagnosis = question.diagnosis;
  return (diagnosis ? remark("Likely mistake: ", diagnosis->name + '\n' + diagnosis->advice) : "") +
         remarks("Follow-through: ", question.follow_through);
}

std::string group_name(const GroupFeedback& group) {
  return group.name.empty() ? "its cases" : printable_line(group.name);
}

std::string tally_line(const GroupFeedback& group) {
  return group.facts.empty() ? group.tally : group.tally + "; " + join(group.facts, "; ");
}

std::string failures_block(const GroupFeedback& group, std::string_view file) {
  std::vector<std::string> paragraphs;
  paragraphs.reserve(group.failures.size());
  for (const Failure& failure : group.failures) {
    const CaseDetail& detail = failure.detail;
    paragraphs.push_back(failure.repeats
                             ? call_row(detail) +
                                   labelled("verdict", fmt::format("{}, as above", verdict_text(detail.verdict)))
                             : case_text(detail, file));
  }
  return join(paragraphs, "\n") + remarks("", group.remarks) + labelled("hint", group.hint);
}

}  // namespace tickmark
