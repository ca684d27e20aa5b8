#pragma once

#include <map>
#include <mutex>
#include <set>
#include <string>

#include "key/answer_key.hpp"

namespace tickmark {

/// The reference's answers to students' calls of their faulty helpers. Safe to share between threads.
class StandInAnswers {
 public:
  /// `key` must outlive it.
  explicit StandInAnswers(const AnswerKey& key);

  /// See StandIn. It holds only the verdict, the value and the exception's class, and no text of the reference's.
  /// `reference` is asked unless the answer is remembered.
  [[nodiscard]] Outcome answer(const Request& request, Oracle& reference) const;

 private:
  using Asked = std::pair<std::string, std::string>;

  /// The calls that cases make of the functions whose stand-in is limited to those.
  std::set<Asked> examined_;
  mutable std::mutex mutex_;
  mutable std::map<Asked, Outcome> remembered_;
  mutable std::size_t bytes_remembered_ = 0;
};

}  // namespace tickmark
