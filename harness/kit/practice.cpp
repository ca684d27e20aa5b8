#include "kit/practice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "marking/question.hpp"
#include "rules/warnings.hpp"

namespace tickmark {
namespace {

/// By question, where it shows. Its answers are judged as in a kit, with no reference.
std::map<std::string, std::string> fingerprints_of(const Mistake& mistake, const Builder& builder,
                                                   const AnswerKey& key) {
  std::map<std::string, std::string> fingerprints;
  const Limits& limits = key.exam->limits;
  const auto session = build_examiners(builder, limits, *mistake.solution, "its solution")->start(limits);
  for (const KeyQuestion& question : key.questions) {
    if (std::ranges::count(mistake.questions, question.spec->id) == 0) continue;
    const QuestionResult result = run_question(question, limits, *session, {});
    if (has_failure(result)) fingerprints[result.id] = result.fingerprint;
  }
  return fingerprints;
}

}  // namespace

std::string Practice::seed_for(const Exam& exam) {
  const std::string seed = "practice inputs";
  return exam.seed == seed ? seed + " again" : seed;
}

Practice::Practice(const AnswerKey& drawn, const HiddenInputs& hidden, const Builders& builders, unsigned jobs)
    : key{drawn.exam}, warnings(near_miss_lines(drawn.exam->interface)) {
  for (const KeyQuestion& question : drawn.questions) add_question(question, hidden);
  for (std::size_t i = 0; i < builders.size(); ++i) add_mistakes(key.exam->each_file()[i].mistakes, *builders[i], jobs);
}

Cases Practice::practice_cases(const KeyGroup& group, const HiddenInputs& hidden) {
  const Group& spec = *group.spec;
  Cases kept;
  bool warned_of_group = false;
  for (const auto& one : group.cases) {
    const auto& [way, place] = one->origin();
    const bool given_away = hidden.given_away_by(*one);
    if (given_away && way == CaseOrigin::Way::drawn) continue;
    kept.push_back(one);
    const bool is_listed = way == CaseOrigin::Way::listed;
    if (!given_away || (!is_listed && std::exchange(warned_of_group, true))) continue;
    repeats_hidden = true;
    warnings.push_back(fmt::format("{}: the visible case {} repeats a hidden input",
                                   (is_listed ? place : spec.place).text(), abbreviate(one->text(), 100)));
  }
  if (kept.empty())
    warnings.push_back(spec.place.text() + ": every practice input here is also hidden, so the kit has none of them");
  return kept;
}

void Practice::add_question(const KeyQuestion& drawn, const HiddenInputs& hidden) {
  KeyQuestion& question = key.questions.emplace_back(KeyQuestion{drawn.spec});
  // One stands for all the hidden groups, whose names would hint at their cases.
  Group withheld{.name = "hidden cases", .hidden = true, .withheld = true};
  bool withholds = false;
  for (const KeyGroup& group : drawn.groups) {
    const Group& spec = *group.spec;
    Cases cases = spec.hidden ? Cases() : practice_cases(group, hidden);
    if (cases.empty()) {
      withheld.marks += spec.marks;
      withholds = true;
      continue;
    }
    groups_.emplace_back(spec).drawn = spec.is_generated();
    question.groups.push_back({&groups_.back(), std::move(cases)});
  }
  if (!withholds) return;
  while (std::ranges::count(question.groups, withheld.name, [](const KeyGroup& one) { return one.spec->name; }) > 0)
    withheld.name.insert(0, "more ");
  question.groups.push_back({&groups_.emplace_back(std::move(withheld))});
}

void Practice::add_mistakes(const std::vector<Mistake>& known, const Builder& builder, unsigned jobs) {
  std::vector<std::map<std::string, std::string>> all(known.size());
  std::vector<std::string> faults(known.size());
  for_each_in_parallel(known.size(), jobs, [&](std::size_t i) {
    try {
      if (known[i].solution) all[i] = fingerprints_of(known[i], builder, key);
    } catch (const std::runtime_error& error) {
      faults[i] = fmt::format("the kit cannot name the mistake \"{}\": {}", known[i].name, trim(error.what()));
    }
  });
  std::map<std::pair<std::string, std::string>, int> makers;
  for (const auto& fingerprints : all) {
    for (const auto& answers : fingerprints) ++makers[answers];
  }
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (!faults[i].empty()) warnings.push_back(faults[i]);
    std::erase_if(all[i], [&](const auto& answers) { return makers[answers] > 1; });
    if (!all[i].empty())
      mistakes.push_back({.name = known[i].name, .advice = known[i].advice, .fingerprints = std::move(all[i])});
  }
}

}  // namespace tickmark
