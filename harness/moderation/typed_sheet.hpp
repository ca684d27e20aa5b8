// A sheet that an examiner filled in, as rows of named cells.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/sheet.hpp"

namespace tickmark {

class TypedSheet {
 public:
  /// Each of `fields` is its own name, and then the other headings that mean it. Throws InputError.
  TypedSheet(const fs::path& path, const std::vector<Sheet::Headings>& fields);

  [[nodiscard]] const Sheet& sheet() const { return sheet_; }
  [[nodiscard]] bool has(const std::string& field) const { return columns_.contains(field); }
  /// "" if there is no such column.
  [[nodiscard]] std::string cell(std::size_t row, const std::string& field) const;
  /// The cell to the right of that one.
  [[nodiscard]] std::string cell_after(std::size_t row, const std::string& field) const;

  /// The data rows, which needs a header. Adds a warning for each column that is ignored, and a fault for each row
  /// that is too long.
  std::vector<std::size_t> rows(std::vector<std::string>& warnings, Diagnostics& faults) const;

 private:
  Sheet sheet_;
  std::map<std::string, std::size_t> columns_;
};

}  // namespace tickmark
