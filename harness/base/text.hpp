// Small operations on text. None depends on the locale.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

/// Whether it is a byte of UTF-8 that is not a character's first.
constexpr bool continues_character(char c) { return (c & 0xC0) == 0x80; }

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_alphanumeric(char c) { return is_digit(c) || is_upper(c) || is_lower(c); }
constexpr bool is_word_character(char c) { return is_alphanumeric(c) || c == '_'; }
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

bool contains(std::string_view text, std::string_view part);
/// Whether `word` is one of `words`, which are separated by white space.
bool has_word(std::string_view words, std::string_view word);
std::string_view trim(std::string_view text);
std::string to_lower(std::string_view text);
std::string capitalised(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
/// Splits at line feeds; a final one starts no further line.
std::vector<std::string_view> split_lines(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// "a", "a or b", "a, b or c".
std::string join_words(const std::vector<std::string>& words, std::string_view conjunction);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
/// Puts `prefix` before each line that is not empty, and ends every line with a line feed.
std::string indent(std::string_view text, std::string_view prefix);

/// A decimal integer with an optional minus sign, and nothing else.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// "1 case", "2 cases".
std::string counted(std::size_t count, std::string_view noun);
/// "256 MiB", "12 bytes".
std::string size_text(std::uint64_t bytes);
/// "2 s", "250 ms".
std::string duration_text(std::int64_t milliseconds);

/// The length of the valid UTF-8 character that starts `text`, or 0 if there is none.
std::size_t utf8_length(std::string_view text);
/// The number of the valid UTF-8 character that starts `text`.
char32_t first_code_point(std::string_view text);
std::string utf8_of(char32_t code_point);
/// Whether a character shows as itself: it is no control, space, combining accent or unassigned number.
bool is_visible_character(char32_t code_point);
bool is_utf8(std::string_view text);
/// Shows each byte that is not valid UTF-8 as \xNN.
std::string repair_utf8(std::string_view text);
/// At most `max_bytes` from the start, ending on a character boundary.
std::string_view utf8_prefix(std::string_view text, std::size_t max_bytes);
/// `text`, or its start and "..." if it is longer than `max_bytes`.
std::string abbreviate(std::string_view text, std::size_t max_bytes);
/// The number of terminal columns that valid UTF-8 takes.
std::size_t display_width(std::string_view text);

}  // namespace tickmark
