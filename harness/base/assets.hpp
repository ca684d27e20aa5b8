#pragma once

#include <string_view>
#include <vector>

namespace tickmark {

/// Files built into the program. `tickmark_embed(PART)` in CMake defines `const Assets& PART_assets()`.
class Assets {
 public:
  struct Entry {
    std::string_view name;
    std::string_view content;
  };

  explicit Assets(std::vector<Entry> entries) : entries_(std::move(entries)) {}

  /// Throws HarnessError if there is no such file.
  [[nodiscard]] std::string_view get(std::string_view name) const;
  /// The files under `folder`, which ends in a slash, named from there.
  [[nodiscard]] std::vector<Entry> under(std::string_view folder) const;
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

}  // namespace tickmark
