#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "marking/question.hpp"
#include "verify/checks.hpp"

namespace tickmark {
namespace {

/// By question: the fingerprint of the mistake's answers, where it is listed and shows.
using Fingerprints = std::map<std::string, std::string>;

Fingerprints check_mistake(const Testbed& testbed, const Mistake& mistake, Section& section) {
  const auto about = [&](const std::string& text) { return fmt::format("the mistake \"{}\" {}", mistake.name, text); };
  if (!mistake.solution) {
    section.warn(mistake.place, about("has only fingerprints, which cannot be checked"));
    return {};
  }
  const Marked marked = testbed.mark_reference(&mistake);
  const bool failed_to_load = std::ranges::any_of(marked.result.questions, [](const QuestionResult& question) {
    return std::ranges::any_of(question.groups, [](const GroupResult& group) {
      return std::ranges::count(group.verdicts, Verdict::load_failure) > 0;
    });
  });
  if (!marked.result.compiled || failed_to_load) {
    section.fault(mistake.place, about("does not build" + first_failure(marked.result)));
    return {};
  }
  Fingerprints fingerprints;
  for (const QuestionResult& question : marked.result.questions) {
    const bool listed = std::ranges::count(mistake.questions, question.id) > 0;
    const bool shows = has_failure(question);
    if (listed && shows) fingerprints[question.id] = question.fingerprint;
    if (listed && !shows && mistake.names_questions)
      section.fault(mistake.place, about("is not caught in question " + question.id));
    if (!listed && shows)
      section.warn(mistake.place, about(fmt::format("also shows in question {}, which it does not list", question.id)));
  }
  if (!mistake.names_questions && fingerprints.empty())
    section.fault(mistake.place, about("is not caught by any case"));
  if (mistake.marks && !testbed.agrees(*mistake.marks, marked.score.total, testbed.exam.marks)) {
    section.fault(mistake.place,
                  about(fmt::format("earns {}, not {}", testbed.shown(marked.score.total, testbed.exam.marks),
                                    mistake.marks->decimal(testbed.exam.decimals + 2))));
  }
  return fingerprints;
}

void warn_of_twins(const std::vector<const Mistake*>& mistakes, const std::vector<Fingerprints>& all,
                   Section& section) {
  for (std::size_t later = 0; later < all.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      for (const auto& [question, fingerprint] : all[later]) {
        const auto other = all[earlier].find(question);
        if (other == all[earlier].end() || other->second != fingerprint) continue;
        section.warn(mistakes[later]->place,
                     fmt::format(R"("{}" and "{}" give the same answers in question {}, so neither is named there)",
                                 mistakes[earlier]->name, mistakes[later]->name, question));
      }
    }
  }
}

}  // namespace

Section check_mistakes(const Testbed& testbed) {
  std::vector<const Mistake*> mistakes;
  for (const Exam& part : testbed.exam.each_file()) {
    for (const Mistake& mistake : part.mistakes) mistakes.push_back(&mistake);
  }
  Section section{"Mistakes", "none listed"};
  if (mistakes.empty()) return section;
  std::vector<Fingerprints> fingerprints(mistakes.size());
  const std::size_t sound = testbed.check_each(mistakes.size(), section, [&](std::size_t index, Section& part) {
    fingerprints[index] = check_mistake(testbed, *mistakes[index], part);
  });
  warn_of_twins(mistakes, fingerprints, section);
  section.summary = fmt::format("{} of {} are caught as stated", sound, mistakes.size());
  return section;
}

}  // namespace tickmark
