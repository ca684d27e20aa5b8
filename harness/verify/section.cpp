#include "verify/section.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

const char* label(Finding::Kind kind) {
  if (kind == Finding::Kind::warning) return "warning";
  return kind == Finding::Kind::fault ? "fault" : "not checked";
}

}  // namespace

void Section::warn(const Location& place, std::string text) {
  findings.push_back({Finding::Kind::warning, place, std::move(text)});
}

void Section::fault(const Location& place, std::string text) {
  findings.push_back({Finding::Kind::fault, place, std::move(text)});
}

std::size_t Section::count(Finding::Kind kind) const {
  return static_cast<std::size_t>(std::ranges::count(findings, kind, &Finding::kind));
}

std::string Section::text() const {
  std::string all = fmt::format("{}: {}\n", title, summary);
  for (const Finding& finding : findings) {
    all += fmt::format("  {}: {}: {}\n", finding.place.text(), label(finding.kind), trim(indent(finding.text, "    ")));
  }
  return printable(all + details);
}

}  // namespace tickmark
