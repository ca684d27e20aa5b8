#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "key/answer_key.hpp"
#include "results/result.hpp"

namespace tickmark {

/// Names the known mistake whose answers to a question are the student's. A mistake is built and run only when a
/// student first fails one of its questions. Safe to share between threads.
class Diagnoser {
 public:
  /// `question_digests` cover each question's cases, in the key's order.
  Diagnoser(const AnswerKey& key, const Builder& builder, const Reference& reference, const Cache& cache,
            std::vector<std::string> question_digests);

  [[nodiscard]] std::optional<Diagnosis> diagnose(std::size_t question, const QuestionResult& result) const;

  /// What a student who makes just this mistake has as QuestionResult::fingerprint; "" if the mistake cannot be built.
  [[nodiscard]] std::string fingerprint(std::size_t mistake, std::size_t question) const;

  /// One for each mistake that could not be built. That costs advice, never a mark.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  struct Known {
    std::mutex mutex;
    std::shared_ptr<const Runnable> runnable;
    std::string fault;
    std::map<std::size_t, std::string> fingerprints;
  };
  std::string run_mistake(const Mistake& mistake, Known& known, std::size_t question) const;

  const AnswerKey& key_;
  const Builder& builder_;
  const Reference& reference_;
  const Cache& cache_;
  std::vector<std::string> question_digests_;
  mutable std::vector<Known> known_;
};

}  // namespace tickmark
