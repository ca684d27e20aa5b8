#include "marking/sanitizer_report.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kRecord = "tickmark-sanitizer";
constexpr std::string_view kAddressError = "ERROR: AddressSanitizer: ";

struct Meaning {
  /// How AddressSanitizer's description starts.
  std::string_view start;
  std::string_view words;
};

constexpr Meaning kMeanings[] = {
    {"heap-buffer-overflow", "heap-buffer-overflow: it went outside a block of memory that was allocated"},
    {"stack-buffer-", "stack-buffer-overflow: it went outside a local array"},
    {"dynamic-stack-buffer-", "stack-buffer-overflow: it went outside a local array"},
    {"global-buffer-overflow", "global-buffer-overflow: it went outside a global array or a string literal"},
    {"heap-use-after-free", "heap-use-after-free: it used memory that had been freed"},
    {"stack-use-after-return", "stack-use-after-return: it used a local variable of a function that had returned"},
    {"stack-use-after-scope", "stack-use-after-scope: it used a local variable after the end of its block"},
    {"attempting double-free", "double-free: it freed the same memory twice"},
    {"attempting free", "bad-free: it freed memory that was not allocated"},
    {"alloc-dealloc-mismatch",
     "alloc-dealloc-mismatch: it mixed malloc and free, new and delete, or new[] and delete[]"},
    {"SEGV", "bad pointer: it used memory that is not its own, or wrote to a constant"},
};

/// Nothing for the sanitizer's own want of room, which says nothing of the code.
std::optional<std::string> describe_address_error(std::string_view text) {
  for (const std::string_view want :
       {"stack-overflow", "allocator is out of memory", "out of memory", "requested allocation size"}) {
    if (text.starts_with(want)) return std::nullopt;
  }
  if (text.starts_with("SEGV") && contains(text, "points to the zero page")) return "it used a null pointer";
  for (const auto& [start, words] : kMeanings) {
    if (text.starts_with(start)) return std::string(words);
  }
  return std::string(text.substr(0, text.find_first_of(" :\n")));
}

/// Addresses differ between machines, and tell a student nothing.
std::string without_addresses(std::string_view text) {
  std::vector<std::string> words;
  for (const std::string_view word : split(text, ' '))
    words.emplace_back(word.starts_with("0x") ? "(an address)" : word);
  return join(words, " ");
}

}  // namespace

std::optional<SanitizerReport> read_sanitizer_report(std::string_view text) {
  const std::size_t start = text.find(kRecord);
  const std::size_t line_end = text.find('\n', start);
  if (start == std::string_view::npos || line_end == std::string_view::npos) return std::nullopt;
  SanitizerReport report;
  for (const std::string_view word : split(text.substr(start, line_end - start), ' ')) {
    // The student's process wrote these, and they go on a command line.
    if (!word.empty() && word.size() <= 16 && std::ranges::all_of(word, is_alphanumeric))
      report.addresses.emplace_back(word);
  }
  const std::string_view said = text.substr(line_end + 1);
  if (const std::size_t at = said.find(kAddressError); at != std::string_view::npos) {
    const auto kind = describe_address_error(said.substr(at + kAddressError.size()));
    if (!kind) return std::nullopt;
    report.kind = *kind;
  } else {
    report.kind = abbreviate(without_addresses(said.substr(0, said.find('\n'))), 300);
  }
  return report;
}

}  // namespace tickmark
