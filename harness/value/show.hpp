// Values as Haskell's `show` prints them. The text is always printable ASCII.
#pragma once

#include <string>
#include <string_view>

#include "value/type.hpp"

namespace tickmark {

/// `bytes` must be a checked value. With `as_argument`, "Just 1" and "-1" get brackets.
std::string show(const Type& type, std::string_view bytes, bool as_argument = false);

/// `name` and each of the encoded `arguments`.
std::string show_call(std::string_view name, const Signature& signature, std::string_view arguments);

std::string show_string(std::string_view text);
std::string show_character(char character);
std::string show_double(double number);

}  // namespace tickmark
