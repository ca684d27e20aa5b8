// Text files as editors and spreadsheets save them.
#pragma once

#include <string>
#include <string_view>

namespace tickmark {

struct Encoding {
  /// As ICU names it.
  std::string name = "UTF-8";
  bool has_byte_order_mark = false;
};

struct DecodedText {
  /// UTF-8 with no byte-order mark. Line ends are untouched.
  std::string text;
  Encoding encoding;
};

/// The one way from bytes to text. It goes by the byte-order mark. With none, bytes of which every other one is zero
/// are UTF-16, and any others that are not UTF-8 are Windows-1252. What the encoding does not allow becomes U+FFFD.
DecodedText decode_text(std::string_view bytes);
/// The inverse. A character that the encoding lacks becomes "?".
std::string encode_text(std::string_view utf8, const Encoding& encoding);

/// Turns CRLF and lone CR into LF.
std::string normalise_line_ends(std::string_view text);
/// Any text file as UTF-8 with LF line ends.
std::string clean_text(std::string_view bytes);

}  // namespace tickmark
