#pragma once

#include <set>
#include <string>

#include "key/answer_key.hpp"

namespace tickmark {

/// What a kit must not give away: the cases of a key's hidden groups, and the long texts in their inputs.
class HiddenInputs {
 public:
  /// Shorter texts turn up everywhere by chance, so they count only as whole cases.
  static constexpr std::size_t kShortest = 12;

  /// The key must outlive it.
  explicit HiddenInputs(const AnswerKey& key);

  /// Whether `text` holds one, as notation shows it.
  [[nodiscard]] bool appear_in(std::string_view text) const;
  /// Whether the case is a hidden one, or holds one's text in its input or in what it expects.
  [[nodiscard]] bool given_away_by(const Case& visible) const;

 private:
  void add(const Case& hidden);

  std::set<Request> requests_;
  /// None starts with another, so one look-up finds any that starts at a given place.
  std::set<std::string, std::less<>> texts_;
};

}  // namespace tickmark
