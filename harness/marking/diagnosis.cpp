#include "marking/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "marking/question.hpp"

namespace tickmark {
namespace {

/// Failing on everything looks the same whatever the cause.
bool gave_an_answer(const QuestionResult& question) {
  return std::ranges::any_of(question.groups, [](const GroupResult& group) {
    return std::ranges::any_of(
        group.verdicts, [](Verdict verdict) { return verdict == Verdict::passed || verdict == Verdict::wrong_answer; });
  });
}

/// The subjects of the cases that fail in this question.
std::set<std::string> failing_subjects(const KeyQuestion& question, const QuestionResult& result) {
  std::set<std::string> failing;
  for (std::size_t g = 0; g < question.groups.size(); ++g) {
    const std::vector<Verdict>& verdicts = result.groups[g].verdicts;
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      const bool failed =
          verdicts[i] != Verdict::passed && verdicts[i] != Verdict::unjudged && verdicts[i] != Verdict::not_run;
      if (failed) failing.insert(question.groups[g].cases[i]->subject());
    }
  }
  return failing;
}

}  // namespace

Diagnoser::Diagnoser(const AnswerKey& key, const Builder& builder, const Reference& reference, const Cache& cache,
                     std::vector<std::string> question_digests)
    : key_(key),
      builder_(builder),
      reference_(reference),
      cache_(cache),
      question_digests_(std::move(question_digests)),
      known_(key.exam->mistakes.size()) {}

std::string Diagnoser::run_mistake(const Mistake& mistake, Known& known, std::size_t question) const {
  const ExaminerSolution& solution = *mistake.solution;
  const std::string built_from = builder_.digest(solution.language, solution.content, solution.companions);
  const std::string key = Digest().add("fingerprint").add(built_from).add(question_digests_[question]).hex();
  if (auto remembered = cache_.load(key)) return std::move(*remembered);
  const Limits& limits = key_.exam->limits;
  if (!known.runnable)
    known.runnable = build_examiners(builder_, limits, solution, fmt::format("the mistake \"{}\"", mistake.name));
  ReferenceOracle oracle(reference_);
  std::string fingerprint =
      run_question(key_.questions[question], limits, *known.runnable->start(limits), {&oracle}).fingerprint;
  cache_.store(key, fingerprint);
  return fingerprint;
}

std::string Diagnoser::fingerprint(std::size_t mistake, std::size_t question) const {
  const Mistake& spec = key_.exam->mistakes[mistake];
  if (!spec.solution) {
    const auto stated = spec.fingerprints.find(key_.questions[question].spec->id);
    return stated == spec.fingerprints.end() ? "" : stated->second;
  }
  Known& known = known_[mistake];
  const std::scoped_lock lock(known.mutex);
  if (known.fault.empty() && !known.fingerprints.contains(question)) {
    try {
      known.fingerprints[question] = run_mistake(spec, known, question);
    } catch (const std::runtime_error& error) {
      known.fault = fmt::format("nobody is told of the mistake \"{}\": {}", spec.name, trim(error.what()));
    }
  }
  return known.fault.empty() ? known.fingerprints[question] : "";
}

std::optional<Diagnosis> Diagnoser::diagnose(std::size_t question, const QuestionResult& result) const {
  if (!has_failure(result) || !gave_an_answer(result)) return std::nullopt;
  std::optional<Diagnosis> found;
  const std::vector<Mistake>& mistakes = key_.exam->mistakes;
  // A mistake that another job is building is left until last, so that jobs share the building and do not queue.
  std::vector<std::size_t> candidates;
  for (std::size_t i = 0; i < mistakes.size(); ++i) {
    if (std::ranges::count(mistakes[i].questions, result.id) == 0) continue;
    candidates.push_back(i);
    const bool is_free = std::unique_lock(known_[i].mutex, std::try_to_lock).owns_lock();
    if (is_free) static_cast<void>(fingerprint(i, question));
  }
  for (const std::size_t i : candidates) {
    if (fingerprint(i, question) != result.fingerprint) continue;
    if (found) return std::nullopt;
    found = {mistakes[i].name, mistakes[i].advice};
  }
  return found;
}

std::vector<std::string> Diagnoser::warnings() const {
  std::vector<std::string> all;
  for (Known& known : known_) {
    const std::scoped_lock lock(known.mutex);
    if (!known.fault.empty()) all.push_back(known.fault);
  }
  return all;
}

void note_follow_through(const AnswerKey& key, std::vector<QuestionResult>& questions) {
  std::vector<std::set<std::string>> failing;
  std::set<std::string> failing_anywhere;
  bool attempted = false;
  for (std::size_t q = 0; q < questions.size(); ++q) {
    failing.push_back(failing_subjects(key.questions[q], questions[q]));
    failing_anywhere.insert(failing.back().begin(), failing.back().end());
    attempted = attempted || gave_an_answer(questions[q]);
  }
  for (std::size_t q = 0; q < questions.size(); ++q) {
    questions[q].follow_through.clear();
    // A blank paper has nothing to follow through.
    if (!attempted) continue;
    for (const Function& function : key.exam->interface.functions) {
      if (!failing[q].contains(function.name)) continue;
      std::vector<std::string> culprits = function.uses;
      std::erase_if(culprits,
                    [&](const std::string& used) { return used == function.name || !failing_anywhere.contains(used); });
      if (culprits.empty()) continue;
      questions[q].follow_through.push_back(
          fmt::format("{} fails together with {}, which it uses, so the fault may lie there.", function.name,
                      join_words(culprits, "and")));
    }
  }
}

}  // namespace tickmark
