#include "report/directives.hpp"

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

bool opens_directive(std::string_view text, std::size_t bracket) {
  std::string_view before = text.substr(0, bracket);
  if (before.ends_with('[') && text.substr(bracket + 1).starts_with("ATTACHMENT")) return true;
  while (!before.empty() && is_alphanumeric(before.back())) before.remove_suffix(1);
  return before.ends_with("##");
}

// GitHub skips every Unicode space, so all that is not ASCII is taken for one.
bool may_be_space(char c) { return is_space(c) || static_cast<unsigned char>(c) >= 0x80; }

}  // namespace

std::string without_bracket_directives(std::string_view text, std::string_view bracket) {
  std::string safe;
  std::size_t copied = 0;
  for (auto at = text.find('['); at != std::string_view::npos; at = text.find('[', at + 1)) {
    if (!opens_directive(text, at)) continue;
    safe.append(text.substr(copied, at - copied)).append(bracket);
    copied = at + 1;
  }
  return safe.append(text.substr(copied));
}

std::string without_directives(std::string_view text, std::string_view bracket, std::string_view colon) {
  std::string safe;
  for (const std::string_view line : split(text, '\n')) {
    const auto start = static_cast<std::size_t>(std::ranges::find_if_not(line, may_be_space) - line.begin());
    if (line.substr(start).starts_with("::")) {
      safe.append(line.substr(0, start)).append(colon).append(line.substr(start + 1));
    } else {
      safe += line;
    }
    safe += '\n';
  }
  safe.pop_back();
  return without_bracket_directives(safe, bracket);
}

std::string log_line(std::string_view text) { return without_directives(printable_line(text)); }

}  // namespace tickmark
