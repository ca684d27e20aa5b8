#include <fmt/format.h>

#include <algorithm>

#include "base/sheet.hpp"
#include "base/text.hpp"
#include "moderation/request.hpp"

namespace tickmark {
namespace {

/// Each field's own name, then the other headings that mean it.
std::vector<Sheet::Headings> field_headings() {
  std::vector<Sheet::Headings> fields{{"student", "id", "student id"}, {"question"}, {"why", "reason"}, {"who"}};
  for (const std::string& word : kActionWords) fields.push_back({word});
  return fields;
}

}  // namespace

std::vector<TypedDecision> read_requests(const fs::path& path, const TypedDecision& defaults,
                                         std::vector<std::string>& warnings) {
  Sheet::Headings expected;
  for (const Sheet::Headings& field : field_headings()) expected.insert(expected.end(), field.begin(), field.end());
  const Sheet sheet = Sheet::read(path, expected);
  if (sheet.columns(kActionWords).empty()) {
    throw InputError(
        fmt::format("{}: no column holds a decision; head the columns student, question, why and one of {}",
                    path.native(), join_words(kActionWords, "or")));
  }
  std::map<std::string, std::size_t> columns;
  std::vector<std::string> ignored = sheet.headings();
  for (const Sheet::Headings& field : field_headings()) {
    if (const auto column = sheet.column(field)) ignored.at(columns[field.front()] = *column).clear();
  }
  std::erase(ignored, "");
  for (const std::string& heading : ignored)
    warnings.push_back(fmt::format("{}: the column \"{}\" is ignored", path.native(), heading));

  std::vector<TypedDecision> requests;
  Diagnostics faults;
  const std::size_t width = sheet.width(*sheet.header());
  for (const std::size_t row : sheet.data_rows()) {
    const auto cell = [&](const std::string& field) {
      return columns.contains(field) ? sheet.cell(row, columns[field]) : "";
    };
    TypedDecision request{cell("student"), cell("question"), {}, cell("who"), cell("why"), sheet.place(row)};
    for (const std::string& word : kActionWords) {
      if (!cell(word).empty()) request.decisions[word] = cell(word);
    }
    // An unquoted decimal comma moves every later cell along, and would be read as another mark.
    for (std::size_t column = width; column < sheet.width(row); ++column) {
      if (sheet.cell(row, column).empty()) continue;
      faults.error(request.place, "this row has more cells than there are headings",
                   "put quotes round any cell that holds the separator");
      break;
    }
    // The sheet may be a whole class list with a few rows filled in.
    if (request.decisions.empty() && request.why.empty()) continue;
    if (request.who.empty()) request.who = defaults.who;
    if (request.why.empty()) request.why = defaults.why;
    requests.push_back(std::move(request));
  }
  faults.throw_if_any();
  if (requests.empty()) throw InputError(path.native() + ": no row holds a decision");
  return requests;
}

}  // namespace tickmark
