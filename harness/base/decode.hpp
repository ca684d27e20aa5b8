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

/// The name of a zip's entry. One that is not UTF-8 is read in code page 850, which western European Windows writes,
/// and which has nearly all the accented letters of the zip format's own code page 437 in the same places.
std::string decode_zip_name(std::string_view bytes);

/// Turns CRLF and lone CR into LF.
std::string normalise_line_ends(std::string_view text);
/// Any text file as UTF-8 with LF line ends.
std::string clean_text(std::string_view bytes);

}  // namespace tickmark
