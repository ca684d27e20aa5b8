// The start of a result's `build_digest`, which covers the text of the student's other files and nothing else.
// Unlike the rest of that digest it outlasts a change of exam or compiler, so hand marks can be tied to it.
#pragma once

#include <string>
#include <string_view>

namespace tickmark {

inline constexpr char kHelpersTagEnd = ':';

/// With its end. Empty if the student has no other files.
inline std::string helpers_tag_in(std::string_view build_digest) {
  const std::size_t end = build_digest.find(kHelpersTagEnd);
  return end == std::string_view::npos ? "" : std::string(build_digest.substr(0, end + 1));
}

}  // namespace tickmark
