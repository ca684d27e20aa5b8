#include "moderation/typed_sheet.hpp"

#include <fmt/format.h>

namespace tickmark {
namespace {

Sheet::Headings all_headings(const std::vector<Sheet::Headings>& fields) {
  Sheet::Headings all;
  for (const Sheet::Headings& field : fields) all.insert(all.end(), field.begin(), field.end());
  return all;
}

}  // namespace

TypedSheet::TypedSheet(const fs::path& path, const std::vector<Sheet::Headings>& fields)
    : sheet_(Sheet::read(path, all_headings(fields))) {
  for (const Sheet::Headings& field : fields) {
    if (const auto column = sheet_.column(field)) columns_[field.front()] = *column;
  }
}

std::string TypedSheet::cell(std::size_t row, const std::string& field) const {
  return has(field) ? sheet_.cell(row, columns_.at(field)) : "";
}

std::string TypedSheet::cell_after(std::size_t row, const std::string& field) const {
  return has(field) ? sheet_.cell(row, columns_.at(field) + 1) : "";
}

std::vector<std::size_t> TypedSheet::rows(std::vector<std::string>& warnings, Diagnostics& faults) const {
  std::vector<std::string> ignored = sheet_.headings();
  const std::size_t width = ignored.size();
  for (const auto& [field, column] : columns_) ignored.at(column).clear();
  std::erase(ignored, "");
  for (const std::string& heading : ignored)
    warnings.push_back(fmt::format("{}: the column \"{}\" is ignored", sheet_.file(), heading));

  std::vector<std::size_t> rows = sheet_.data_rows();
  for (const std::size_t row : rows) {
    // An unquoted decimal comma moves every later cell along, and would be read as another mark.
    for (std::size_t column = width; column < sheet_.width(row); ++column) {
      if (sheet_.cell(row, column).empty()) continue;
      faults.error(sheet_.place(row), "this row has more cells than there are headings",
                   "put quotes round any cell that holds the separator");
      break;
    }
  }
  return rows;
}

}  // namespace tickmark
