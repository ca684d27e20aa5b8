// Reads a case of several steps, such as "s = Stack 2; s.push 7; s.pop == 7".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark {

struct WrittenStep {
  /// Up to any "==", on one line.
  std::string text;
  Call call;
  /// What follows "==", or the pattern before "=".
  std::optional<Expression> value;
  bool is_pattern = false;
  bool must_fail = false;
  /// Those that "== error" names.
  std::vector<std::string> exceptions;
};

/// `hints` are further steps, each after a semicolon, which only help to settle the types. Throws SyntaxError.
std::vector<WrittenStep> read_steps(std::string_view text, Vocabulary vocabulary, std::string_view hints = "");

/// Whether this notation, which may have holes, has several steps or names anything that handles an object.
bool involves_steps(std::string_view text, const Interface& interface);

}  // namespace tickmark
