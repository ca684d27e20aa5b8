#pragma once

#include <functional>
#include <set>
#include <string>

#include "key/answer_key.hpp"

namespace tickmark {

/// What a kit must not give away: the calls of a key's hidden groups, and the long strings in them.
class HiddenInputs {
 public:
  /// Shorter texts turn up everywhere by chance, so they count only as whole calls.
  static constexpr std::size_t kShortest = 12;

  HiddenInputs(const ExamContext& context, const AnswerKey& key);

  /// Whether `text` holds one, as notation shows it.
  [[nodiscard]] bool appear_in(std::string_view text) const;
  /// Whether the case is a hidden one, or holds one's text in its call, its inner calls or its value.
  [[nodiscard]] bool given_away_by(const KeyCase& key_case) const;

 private:
  void add_text(std::string text);
  void add_strings_in(std::string_view notation);

  std::set<std::pair<const Function*, std::string>> calls_;
  /// None starts with another, so one look-up finds any that starts at a given place.
  std::set<std::string, std::less<>> texts_;
};

/// "CALL == VALUE" or "CALL == error", with no inner call.
std::string literal_case(const KeyCase& key_case);

}  // namespace tickmark
