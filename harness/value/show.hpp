// Values as Haskell's `show` prints them. The text is printable, and is ASCII unless the spec's strings are Unicode.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "value/type.hpp"

namespace tickmark {

/// How objects are written, by their encodings. Any other is "_".
using ObjectNames = std::map<std::string, std::string, std::less<>>;

/// `bytes` must be a checked value. With `as_argument`, "Just 1" and "-1" get brackets.
std::string show(const Type& type, std::string_view bytes, bool as_argument = false, const ObjectNames& objects = {});

/// `name` and each of the encoded `arguments`.
std::string show_call(std::string_view name, const Signature& signature, std::string_view arguments,
                      const ObjectNames& objects = {});

/// With `unicode`, `text` is UTF-8, and a visible character stands for itself.
std::string show_string(std::string_view text, bool unicode = false);
std::string show_character(std::string_view character, bool unicode = false);
std::string show_double(double number);
/// In the fewest digits that give the same float, if it is one.
std::string show_float(double number);

}  // namespace tickmark
