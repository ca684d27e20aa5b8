#include "kit/practice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "marking/question.hpp"

namespace tickmark {
namespace {

/// The same for every exam, so that nothing in a kit leads back to the real seed.
constexpr std::string_view kPracticeSeed = "practice inputs";

bool is_enumerated(const Group& group, const Derivation& derivation) {
  return std::ranges::any_of(group.generations, [&](const Generation& generation) {
    return generation.rule == derivation.rule && !generation.count;
  });
}

/// By question, where it shows.
std::map<std::string, std::string> fingerprints_of(const Mistake& mistake, const ExamContext& context,
                                                   const AnswerKey& key) {
  std::map<std::string, std::string> fingerprints;
  const Plugin plugin = context.build_examiners(*mistake.solution, "its solution");
  Session session(context.runners, plugin);
  Oracle oracle(context, false);
  for (const KeyQuestion& question : key.questions) {
    if (std::ranges::count(mistake.questions, question.spec->id) == 0) continue;
    const QuestionResult result = run_question(context, question, session, oracle, nullptr);
    if (has_failure(result)) fingerprints[result.id] = result.fingerprint;
  }
  return fingerprints;
}

}  // namespace

Practice::Practice(const ExamContext& context, const HiddenInputs& hidden, unsigned jobs) {
  const std::string seed = std::string(kPracticeSeed) + (context.exam.seed == kPracticeSeed ? " again" : "");
  for (const KeyQuestion& question : make_key(context, seed).questions) add_question(question, hidden);
  add_mistakes(context, jobs);
}

std::vector<KeyCase> Practice::practice_cases(const KeyGroup& group, const HiddenInputs& hidden) {
  const Group& spec = *group.spec;
  std::vector<KeyCase> kept;
  bool warned_of_group = false;
  for (std::size_t i = 0; i < group.cases.size(); ++i) {
    const KeyCase& key_case = group.cases[i];
    const bool given_away = hidden.given_away_by(key_case);
    if (given_away && key_case.derivation && !is_enumerated(spec, *key_case.derivation)) continue;
    kept.push_back(key_case);
    if (!given_away || (key_case.derivation && std::exchange(warned_of_group, true))) continue;
    repeats_hidden = true;
    warnings.push_back(fmt::format("{}: the visible case {} repeats a hidden input",
                                   (key_case.derivation ? spec.place : spec.cases[i].place).text(),
                                   abbreviate(key_case.call, 100)));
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
    std::vector<KeyCase> cases = spec.hidden ? std::vector<KeyCase>() : practice_cases(group, hidden);
    if (cases.empty()) {
      withheld.marks += spec.marks;
      withholds = true;
      continue;
    }
    groups_.push_back({.name = spec.name,
                       .hint = spec.hint,
                       .marks = spec.marks,
                       .drawn = spec.drawn || !spec.generations.empty(),
                       .scoring = spec.scoring,
                       .comparison = spec.comparison,
                       .open_ended = spec.open_ended});
    question.groups.push_back({&groups_.back(), std::move(cases)});
  }
  if (!withholds) return;
  while (std::ranges::count(question.groups, withheld.name, [](const KeyGroup& one) { return one.spec->name; }) > 0)
    withheld.name.insert(0, "more ");
  question.groups.push_back({&groups_.emplace_back(std::move(withheld))});
}

void Practice::add_mistakes(const ExamContext& context, unsigned jobs) {
  const std::vector<Mistake>& known = context.exam.mistakes;
  std::vector<std::map<std::string, std::string>> all(known.size());
  std::vector<std::string> faults(known.size());
  for_each_in_parallel(known.size(), jobs, [&](std::size_t i) {
    try {
      if (known[i].solution) all[i] = fingerprints_of(known[i], context, key);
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
