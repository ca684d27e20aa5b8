#include "languages/release.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace tickmark {

std::string Release::text() const { return fmt::format("{}.{}", major, minor); }

Release release_in(std::string_view version) {
  int brackets = 0;
  for (const std::string_view word : split(version, ' ')) {
    // What is in brackets is the packager's.
    brackets += word.starts_with('(') ? 1 : 0;
    const auto numbers = split(word.substr(0, word.find_first_not_of("0123456789.")), '.');
    const auto major = parse_integer(numbers[0]);
    const auto minor = numbers.size() > 1 ? parse_integer(numbers[1]) : std::nullopt;
    if (brackets == 0 && major && minor) return {static_cast<int>(*major), static_cast<int>(*minor)};
    brackets -= brackets > 0 && word.ends_with(')') ? 1 : 0;
  }
  return {};
}

}  // namespace tickmark
