#include "cases/case.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace tickmark {

std::vector<Request> requests_of(const Cases& cases) {
  std::vector<Request> requests;
  requests.reserve(cases.size());
  for (const auto& one : cases) requests.push_back(one->request());
  return requests;
}

std::string short_form(const std::string& text) {
  constexpr std::size_t kLongest = 2000;
  if (text.size() <= kLongest) return text;
  return fmt::format("{} #{}...", utf8_prefix(text, kLongest), sha256(text).substr(0, 8));
}

}  // namespace tickmark
