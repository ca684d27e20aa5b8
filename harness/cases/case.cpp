#include "cases/case.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "value/show.hpp"

namespace tickmark {

std::set<std::string> Case::proves() const { return must_fail() ? std::set<std::string>() : std::set{subject()}; }

std::vector<Request> requests_of(const Cases& cases) {
  std::vector<Request> requests;
  requests.reserve(cases.size());
  for (const auto& one : cases) requests.push_back(one->request());
  return requests;
}

void add_strings_in(std::string_view notation, bool unicode, std::vector<std::string>& texts) {
  for (TokenStream tokens(notation); !tokens.at_end();) {
    const Token& token = tokens.take();
    if (token.kind != TokenKind::string) continue;
    const std::string shown = show_string(tokens.unquote(token, unicode), unicode);
    texts.push_back(shown.substr(1, shown.size() - 2));
  }
}

std::string brief_text(std::string_view text) {
  constexpr std::size_t kLongestShown = 300;
  return abbreviate(text, kLongestShown);
}

std::string short_form(const std::string& text) {
  constexpr std::size_t kLongest = 2000;
  if (text.size() <= kLongest) return text;
  return fmt::format("{} #{}...", utf8_prefix(text, kLongest), sha256(text).substr(0, 8));
}

}  // namespace tickmark
