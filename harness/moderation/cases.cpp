#include "moderation/cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "report/directives.hpp"
#include "scoring/review.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kCut = "...";

/// The call alone, with only the spaces that matter: those in literals, and one between two words.
std::string plain_call(std::string_view text) {
  std::string plain;
  char quote = '\0';
  bool after_space = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quote != '\0') {
      plain += c;
      if (c == '\\' && i + 1 < text.size()) plain += text[++i];
      if (c == quote) quote = '\0';
    } else if (text.substr(i).starts_with("==")) {
      break;
    } else if (!is_space(c)) {
      const bool after_word = !plain.empty() && is_word_character(plain.back());
      if (after_space && after_word && is_word_character(c)) plain += ' ';
      // A name may end in a prime.
      if (c == '"' || (c == '\'' && (after_space || !after_word))) quote = c;
      plain += c;
    }
    after_space = is_space(c);
  }
  return plain;
}

std::optional<std::string> numbered_case(const QuestionOutline& question, std::string_view typed) {
  const auto parts = split(typed, ':');
  const auto group = parse_integer(trim(parts.front()));
  const auto position = parse_integer(trim(parts.back()));
  if (parts.size() != 2 || !group || !position) return std::nullopt;
  if (*group >= 1 && *group <= std::ssize(question.groups)) {
    const auto& cases = question.groups[static_cast<std::size_t>(*group - 1)].cases;
    if (*position >= 1 && *position <= std::ssize(cases)) return cases[static_cast<std::size_t>(*position - 1)].id;
  }
  return std::nullopt;
}

/// A failure may show a call in full where the outline cuts it, or with its arguments worked out.
std::set<std::string> cases_shown_as(const Gradebook& gradebook, std::size_t q, const std::string& call) {
  const QuestionOutline& question = gradebook.run.exam.questions[q];
  std::set<std::string> found;
  std::string origin;
  for (const MarkedStudent& student : gradebook.students) {
    for (std::size_t g = 0; student.result.status == Status::marked && g < question.groups.size(); ++g) {
      const GroupResult& group = student.result.questions[q].groups[g];
      for (const CaseDetail& failure : group.failures) {
        if (plain_call(failure.call) == call) found.insert(question.groups[g].cases.at(failure.index).id);
      }
      if (group.smallest && plain_call(group.smallest->call) == call)
        origin = fmt::format("{}:{}", g + 1, group.smallest->index + 1);
    }
  }
  if (found.empty() && !origin.empty()) {
    throw Objection{fmt::format("that call is not a case, but a smaller version of case {}", origin),
                    fmt::format("void {}, or mend the generator and mark again", origin)};
  }
  return found;
}

std::string case_called(const Gradebook& gradebook, std::size_t q, std::string_view typed) {
  const QuestionOutline& question = gradebook.run.exam.questions[q];
  const std::string call = plain_call(typed);
  std::set<std::string> found;
  for (const GroupOutline& group : question.groups) {
    for (const CaseOutline& candidate : group.cases) {
      if (candidate.text == typed || candidate.id == typed) return candidate.id;
      if (plain_call(candidate.text) == call) found.insert(candidate.id);
    }
  }
  if (found.empty()) found = cases_shown_as(gradebook, q, call);
  if (found.size() == 1) return *found.begin();
  throw Objection{fmt::format("question {} has {} {}", question.id, found.empty() ? "no case" : "several cases like",
                              abbreviate(typed, 200)),
                  fmt::format("\"--cases --question {}\" lists them, each with a number to give instead", question.id)};
}

}  // namespace

std::size_t question_position(const ExamOutline& exam, const std::string& typed) {
  const QuestionOutline* found = exam.find_question(typed);
  const auto resembles = [&](const QuestionOutline& question) {
    return to_lower(typed) == to_lower(question.id) || to_lower(typed) == 'q' + to_lower(question.id);
  };
  if (found == nullptr && std::ranges::count_if(exam.questions, resembles) == 1)
    found = &*std::ranges::find_if(exam.questions, resembles);
  if (found == nullptr) throw unknown_question(typed, exam);
  return static_cast<std::size_t>(found - exam.questions.data());
}

std::string find_case(const Gradebook& gradebook, const std::string& question, std::string_view typed) {
  const std::size_t q = question_position(gradebook.run.exam, question);
  const QuestionOutline& outline = gradebook.run.exam.questions[q];
  const auto numbered = numbered_case(outline, typed);
  std::string id = numbered ? *numbered : case_called(gradebook, q, typed);
  std::ptrdiff_t alike = 0;
  for (const GroupOutline& group : outline.groups) alike += std::ranges::count(group.cases, id, &CaseOutline::id);
  if (alike > 1 && id.ends_with(kCut)) {
    throw Objection{fmt::format("{} long cases begin in the same way, and all would be voided", alike),
                    "mend the case in the spec and mark again"};
  }
  return id;
}

std::string case_list(const Gradebook& gradebook, const std::string& question) try {
  const std::size_t q = question_position(gradebook.run.exam, question);
  const auto& groups = gradebook.run.exam.questions[q].groups;
  std::string text;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    text += log_line(fmt::format("Group {}{}{}", g + 1, groups[g].name.empty() ? "" : ", ", groups[g].name)) + '\n';
    for (std::size_t i = 0; i < groups[g].cases.size(); ++i) {
      std::size_t marked = 0;
      std::size_t passed = 0;
      for (const MarkedStudent& student : gradebook.students) {
        if (student.result.status != Status::marked) continue;
        ++marked;
        if (student.result.questions[q].groups[g].verdicts[i] == Verdict::passed) ++passed;
      }
      text += log_line(fmt::format("  {:<7} {:>4} of {} pass  {}", fmt::format("{}:{}", g + 1, i + 1), passed, marked,
                                   groups[g].cases[i].text)) +
              '\n';
    }
  }
  return text;
} catch (const Objection& objection) {
  throw InputError(objection.text());
}

}  // namespace tickmark
