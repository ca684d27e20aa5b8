// JSON and YAML hold only Unicode, but an id or a student's text may be any bytes, and must come back unchanged.
#pragma once

#include <string>
#include <string_view>

namespace tickmark {

/// Valid UTF-8, in which each invalid byte 0xNN has become the private-use character U+EFNN.
std::string to_stored_text(std::string_view bytes);

/// The exact inverse.
std::string from_stored_text(std::string_view text);

}  // namespace tickmark
