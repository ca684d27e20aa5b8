// Reads the record that a sanitized plugin leaves at its first error.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

struct SanitizerReport {
  /// For a student: "heap-use-after-free: it used memory after freeing it".
  std::string kind;
  /// Offsets in the plugin, in hexadecimal, innermost call first.
  std::vector<std::string> addresses;
};

/// Nothing if `text` holds no record, or one that says only that the sanitizer ran out of stack or memory.
std::optional<SanitizerReport> read_sanitizer_report(std::string_view text);

}  // namespace tickmark
