#include "report/github.hpp"

#include <fmt/format.h>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/account.hpp"
#include "report/class_table.hpp"
#include "report/directives.hpp"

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
    if (++errors_ > kMostErrors) return;
    std::string place = file.empty() ? "" : "file=" + property_text(file) + ',';
    if (!file.empty() && line > 0) place += fmt::format("line={},", line);
    text_ += fmt::format("::error {}title={}::{}\n", place, property_text(title), message_text(message));
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
  std::size_t errors_ = 0;
};

}  // namespace

std::string feedback_annotations(const ExamOutline& exam, const MarkedStudent& student) {
  const StudentResult& result = student.result;
  const Account account = account_of(exam, student);
  Annotations annotations(exam.title, account.total + '\n' + account.caveats);
  if (result.status != Status::marked) annotations.error("No mark", account.total);
  for (const BuildProblem& problem : result.build_problems) {
    annotations.error(result.compiled ? "Build problem" : "Does not compile", problem.message, result.file,
                      problem.line);
  }
  for (const QuestionAccount& question : account.questions) {
    if (!question.causes.empty()) annotations.error(question.name, question.causes, result.file);
    for (const GroupAccount& group : question.groups) {
      const bool explained = !question.causes.empty() && group.failures.empty();
      if (group.outcome != GroupOutcome::failed || explained) continue;
      annotations.error(question.name + ": " + group.name,
                        group.tally + '\n' + group.failures + group.hint + question.advice, result.file, group.line);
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
