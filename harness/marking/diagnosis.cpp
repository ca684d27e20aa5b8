#include "marking/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "marking/question.hpp"

namespace tickmark {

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

}  // namespace tickmark
