#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "moderation/request.hpp"
#include "moderation/typed_sheet.hpp"

namespace tickmark {

std::vector<TypedDecision> read_requests(const fs::path& path, const TypedDecision& defaults,
                                         std::vector<std::string>& warnings) {
  std::vector<Sheet::Headings> fields{{"student", "id", "student id"}, {"question"}, {"why", "reason"}, {"who"}};
  for (const std::string& word : kActionWords) fields.push_back({word});
  const TypedSheet sheet(path, fields);
  if (std::ranges::none_of(kActionWords, [&](const std::string& word) { return sheet.has(word); })) {
    throw InputError(
        fmt::format("{}: no column holds a decision; head the columns student, question, why and one of {}",
                    path.native(), join_words(kActionWords, "or")));
  }
  std::vector<TypedDecision> requests;
  Diagnostics faults;
  for (const std::size_t row : sheet.rows(warnings, faults)) {
    const auto cell = [&](const std::string& field) { return sheet.cell(row, field); };
    TypedDecision request{cell("student"), cell("question"), {}, cell("who"), cell("why"), sheet.sheet().place(row)};
    for (const std::string& word : kActionWords) {
      if (!cell(word).empty()) request.decisions[word] = cell(word);
    }
    // The sheet may be a whole class list with a few rows filled in.
    if (request.decisions.empty() && request.why.empty()) continue;
    request.everyone = request.student == "*";
    if (request.everyone) request.student.clear();
    if (request.who.empty()) request.who = defaults.who;
    if (request.why.empty()) request.why = defaults.why;
    requests.push_back(std::move(request));
  }
  faults.throw_if_any();
  if (requests.empty()) throw InputError(path.native() + ": no row holds a decision");
  return requests;
}

}  // namespace tickmark
