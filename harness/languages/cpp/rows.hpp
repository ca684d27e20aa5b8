// What the adapter defines for the glue to call.
#pragma once

#include <string>
#include <vector>

#include "languages/cpp/spelling.hpp"

namespace tickmark::cpp {

/// One instance of one of the exam's functions, or one of its named functions.
struct Row {
  /// One of these is null.
  const Function* function = nullptr;
  const NamedValue* value = nullptr;
  Signature instance;
  /// With `speller`, it gives the types that a template has at this instance: a String may be a std::vector<char>.
  Signature written;
  Speller speller;

  /// "RESULT name(PARAMETER& a0, PARAMETER& a1)"
  [[nodiscard]] std::string header(const std::string& name) const;
  /// Whether a change to this argument is reported. Objects and functions cannot be compared.
  [[nodiscard]] bool is_watched(std::size_t position) const;
};

/// The glue's function that encodes a watched argument of the row at `index`.
std::string encoder_name(std::size_t index, std::size_t position);

/// The functions' first, as in the plugin's table. The adapter defines "bound0" for the first, and so on.
std::vector<Row> rows_of(const Interface& exam);

/// "PREFIX0", "PREFIX1", ...
std::vector<std::string> numbered(std::string_view prefix, std::size_t count);

/// Any bytes, as a string literal.
std::string literal(std::string_view text);

}  // namespace tickmark::cpp
