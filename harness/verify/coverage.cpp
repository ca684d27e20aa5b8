#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "verify/checks.hpp"

namespace tickmark {

Section check_coverage(const Testbed& testbed) {
  Section section{"Cases"};
  std::set<std::string> called;
  std::size_t cases = 0;
  std::size_t hidden_cases = 0;
  Fraction hidden_marks;
  for (const KeyQuestion& question : testbed.key.questions) {
    for (const auto& [group, key_cases, voided] : question.groups) {
      for (const auto& one : key_cases) {
        called.insert(one->subject());
        called.merge(one->proves());
      }
      cases += key_cases.size();
      if (group->hidden) {
        hidden_cases += key_cases.size();
        hidden_marks += group->marks;
      }
      if (group->scoring != Scoring::all || group->marks <= 1) continue;
      section.warn(
          group->place,
          fmt::format("one slip costs {} marks in question {}, since {} is all or nothing; consider splitting it",
                      testbed.shown(group->marks, group->marks), question.spec->id,
                      group->name.empty() ? "it" : '"' + group->name + '"'));
    }
  }
  for (const Function& function : testbed.exam.interface.functions) {
    if (function.role != Function::Role::examined || called.contains(function.name)) continue;
    section.warn({testbed.exam.path}, fmt::format("no case calls {}, so it earns no marks of its own", function.name));
  }
  section.summary = fmt::format(
      "{} in {}; {} hidden, worth {} of {}", cases, counted(testbed.key.questions.size(), "question"), hidden_cases,
      testbed.shown(hidden_marks, testbed.exam.marks), testbed.shown(testbed.exam.marks, testbed.exam.marks));
  return section;
}

}  // namespace tickmark
