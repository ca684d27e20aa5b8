// The answer key: literal calls and expected values. It points into the Exam for everything else.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generate/derivation.hpp"
#include "key/context.hpp"
#include "results/run.hpp"

namespace tickmark {

struct KeyCase {
  const Function* function = nullptr;
  /// Encoded.
  std::string arguments;
  /// Encoded; nothing if the call must fail.
  std::optional<std::string> expected;
  /// As it is shown to people: with its inner calls, unless one of those is the examiner's alone.
  std::string call;
  /// How it was generated, if it was.
  std::optional<Derivation> derivation;
  /// Whether a smaller input may be one on which the call must fail.
  bool allows_errors = false;
  /// Everyone is credited for it, so its time-out never ends its group.
  bool voided = false;
};

struct KeyGroup {
  const Group* spec = nullptr;
  /// Listed cases, then generated ones.
  std::vector<KeyCase> cases;
};

struct KeyQuestion {
  const Question* spec = nullptr;
  std::vector<KeyGroup> groups;
};

struct AnswerKey {
  std::string seed;
  std::vector<KeyQuestion> questions;
};

/// `seed` replaces the spec's, unless it is empty. Throws LocatedError with the spec's faults and everything that the
/// reference contradicts or rejects.
AnswerKey make_key(const ExamContext& context, const std::string& seed = "");

ExamOutline outline_of(const Exam& exam, const AnswerKey& key);

/// A call as it stands in an outline.
std::string outline_call(const KeyCase& key_case);

/// See KeyCase::call. `text` is the call as written, and `arguments` are evaluated.
std::string shown_call(const Interface& exam, const Call& call, const std::string& text, std::string_view arguments);

}  // namespace tickmark
