#include "report/github.hpp"

#include <fmt/format.h>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/class_table.hpp"
#include "report/directives.hpp"
#include "report/text_blocks.hpp"

namespace tickmark {
namespace {

// GitHub keeps no more than these.
constexpr std::size_t kMostErrors = 10;
constexpr std::size_t kLongestMessage = 4000;

std::string message_text(std::string_view text) {
  const std::string shown = without_directives(printable(abbreviate(trim(text), kLongestMessage)));
  return replace_all(replace_all(shown, "%", "%25"), "\n", "%0A");
}

std::string property_text(std::string_view text) {
  return replace_all(replace_all(message_text(text), ":", "%3A"), ",", "%2C");
}

class Annotations {
 public:
  Annotations(std::string_view title, std::string_view notice)
      : text_(fmt::format("::notice title={}::{}\n", property_text(title), message_text(notice))) {}

  void error(std::string_view title, std::string_view message, std::string_view file = "", int line = 0) {
    if (++errors_ <= kMostErrors) add("error", title, message, file, line);
  }

  void add(std::string_view level, std::string_view title, std::string_view message, std::string_view file, int line) {
    std::string place = file.empty() ? "" : "file=" + property_text(file) + ',';
    if (!file.empty() && line > 0) place += fmt::format("line={},", line);
    text_ += fmt::format("::{} {}title={}::{}\n", level, place, property_text(title), message_text(message));
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
  std::size_t errors_ = 0;
};

}  // namespace

std::string feedback_annotations(const Feedback& feedback) {
  Annotations annotations(feedback.exam_title, total_line(feedback) + '\n' + caveats_block(feedback));
  if (!was_run(feedback.status)) annotations.error("No mark", total_line(feedback));
  for (const SourceComment& comment : feedback.comments) {
    annotations.add("notice", "The examiner's comment", comment.text,
                    comment.file.empty() ? feedback.main_file().path : comment.file, comment.line);
  }
  for (const FileFeedback& file : feedback.files) {
    for (const BuildProblem& problem : file.build.problems)
      annotations.error(file.build.compiled ? "Build problem" : "Does not compile", problem.message, file.path,
                        problem.line);
  }
  for (const QuestionFeedback& question : feedback.questions) {
    if (!question.causes.empty())
      annotations.error(printable_line(question.name), causes_block(question), question.file);
    for (const GroupFeedback& group : question.groups) {
      const bool explained = !question.causes.empty() && !group.has_own_failures();
      if (group.outcome != GroupOutcome::failed || explained) continue;
      annotations.error(printable_line(question.name) + ": " + group_name(group),
                        tally_line(group) + '\n' + failures_block(group, question.file) + advice_block(question),
                        question.file, group.line);
    }
  }
  return annotations.text();
}

std::string summary_annotations(const Gradebook& gradebook) {
  Annotations annotations(gradebook.run.exam.title, class_table(gradebook).statistics);
  for (const MarkedStudent& student : gradebook.students) {
    if (student.result.status == Status::not_marked) annotations.error("Not marked", absence_text(student.result));
  }
  return annotations.text();
}

}  // namespace tickmark
