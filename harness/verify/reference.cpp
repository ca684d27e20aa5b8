#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "verify/checks.hpp"
#include "verify/rules.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestAnswerShown = 200;

std::string outcome_text(const Case& one, const Outcome& outcome) {
  return abbreviate(
      outcome.has_value() ? one.explain(outcome, Verdict::passed, nullptr).returned : failure_text(outcome),
      kLongestAnswerShown);
}

/// Asks for a group's answers twice, in opposite orders, of two runners, with no cache.
void check_answers_repeat(const Testbed& testbed, const KeyGroup& group, Section& section) {
  std::vector<Request> requests = requests_of(group.cases);
  const std::vector<Outcome> forwards = ReferenceOracle(testbed.reference).ask(requests);
  std::ranges::reverse(requests);
  std::vector<Outcome> backwards = ReferenceOracle(testbed.reference).ask(requests);
  std::ranges::reverse(backwards);
  for (std::size_t i = 0; i < forwards.size(); ++i) {
    if (forwards[i].verdict == Verdict::not_run || backwards[i].verdict == Verdict::not_run) continue;
    if (forwards[i].verdict == backwards[i].verdict && forwards[i].value == backwards[i].value) continue;
    const Case& one = *group.cases[i];
    section.fault(group.spec->place, fmt::format("the reference is not deterministic: {} gave {}, and then {}",
                                                 abbreviate(one.text(), kLongestAnswerShown),
                                                 outcome_text(one, forwards[i]), outcome_text(one, backwards[i])));
    return;
  }
}

/// The functions that build arguments must be deterministic too, or each machine would set a different exam.
void check_arguments_repeat(const Testbed& testbed, const KeyGroup& group, Section& section) {
  ReferenceOracle oracle(testbed.reference);
  for (const auto& one : group.cases) {
    if (one->input_repeats(oracle)) continue;
    section.fault(group.spec->place,
                  fmt::format("the reference is not deterministic: asked again, it builds other arguments for {}",
                              abbreviate(one->text(), kLongestAnswerShown)));
    return;
  }
}

void check_defaults(const Exam& exam, const std::vector<const KeyGroup*>& groups, Section& section) {
  const auto warn_once = [&](bool Pitfalls::*pitfall, std::string_view warning) {
    for (const KeyGroup* group : groups) {
      const auto one = std::ranges::find_if(group->cases, [&](const auto& each) { return each->pitfalls().*pitfall; });
      if (one == group->cases.end()) continue;
      const Location& listed = (*one)->origin().place;
      return section.warn(listed.line > 0 ? listed : group->spec->place,
                          fmt::format("{} {}", abbreviate((*one)->text(), kLongestAnswerShown), warning));
    }
  };
  warn_once(&Pitfalls::unmatched_pattern,
            "expects an output in which the pattern matches nothing, so a program that prints nothing passes; check "
            "the pattern");
  if (exam.interface.format >= 2) return;
  if (!exam.states_strings) {
    warn_once(&Pitfalls::non_ascii_text,
              "has text that is not ASCII, and in format 1 a solution gets each of its bytes as a character; write "
              "\"strings: unicode\" or \"format: 2\", or \"strings: bytes\" if that is meant");
  }
  warn_once(&Pitfalls::expects_zero,
            "expects 0.0 or nearly that, and format 1's tolerance is relative, so a right answer may fail by rounding; "
            "state a \"tolerance\", or write \"format: 2\"");
}

}  // namespace

Section check_reference(const Testbed& testbed) {
  Section section{"Reference"};
  const Exam& exam = testbed.exam;
  const Marked marked = testbed.mark_reference();
  const std::string earned = fmt::format("earns {} of {}{}", testbed.shown(marked.score.total, exam.marks),
                                         testbed.shown(exam.marks, exam.marks),
                                         testbed.outline.has_hand_marks() ? ", apart from marks given by hand" : "");
  if (any_case_failed(marked.score)) {
    section.fault(exam.reference->place, "the reference " + earned + first_failure(marked.result));
  }
  std::vector<const KeyGroup*> groups;
  for (std::size_t q = 0; q < exam.questions.size(); ++q) {
    for (const KeyGroup& group : testbed.key.questions[q].groups) groups.push_back(&group);
    if (!marked.result.questions[q].near_limit) continue;
    section.warn(exam.questions[q].place,
                 fmt::format("the reference uses over half of a limit in question {}, so a right but slower solution "
                             "may fail; raise the limit or use smaller inputs",
                             exam.questions[q].id));
  }
  check_defaults(exam, groups, section);
  check_rules(exam, marked.result, section);
  const std::size_t steady = testbed.check_each(groups.size(), section, [&](std::size_t index, Section& part) {
    check_answers_repeat(testbed, *groups[index], part);
    check_arguments_repeat(testbed, *groups[index], part);
  });
  section.summary = earned + (steady == groups.size() ? ", and gives the same answers when asked again" : "");
  return section;
}

}  // namespace tickmark
