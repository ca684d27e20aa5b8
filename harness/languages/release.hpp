#pragma once

#include <compare>
#include <string>
#include <string_view>

namespace tickmark {

/// The first two numbers of a compiler's version.
struct Release {
  int major = 0;
  int minor = 0;

  auto operator<=>(const Release&) const = default;
  /// "12.2"
  [[nodiscard]] std::string text() const;
};

/// From the first line of `--version`, such as "gcc (Debian 12.2.0-14) 12.2.0". Zero if it names none.
Release release_in(std::string_view version);

}  // namespace tickmark
