// Text files as editors and spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tickmark {

enum class Encoding { utf8, utf8_with_bom, utf16_le, utf16_be, windows_1252 };

/// Goes by the byte-order mark, then by where the zero bytes lie, then by whether the bytes are valid UTF-8.
Encoding detect_encoding(std::string_view bytes);

/// UTF-8 with no byte-order mark; line ends are untouched. Bytes that the encoding does not allow become U+FFFD.
std::string decode_text(std::string_view bytes, Encoding encoding);

/// The inverse of decode_text, mark included. Nothing if the encoding lacks one of the characters.
std::optional<std::string> encode_text(std::string_view utf8, Encoding encoding);

/// Turns CRLF and lone CR into LF.
std::string normalise_line_ends(std::string_view text);

/// Any text file as UTF-8 with LF line ends.
std::string clean_text(std::string_view bytes);

}  // namespace tickmark
