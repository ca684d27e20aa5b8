#include "base/escape.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

bool is_unprintable(unsigned code) {
  if (code == '\t' || code == '\n') return false;
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  shown.reserve(text.size());
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    const unsigned code = length > 1 ? first_code_point(character) : static_cast<unsigned char>(character[0]);
    if (length > 0 && !is_unprintable(code)) {
      shown += character;
    } else {
      shown += length > 1 ? fmt::format("\\u{:04x}", code) : fmt::format("\\x{:02x}", code);
    }
    text.remove_prefix(character.size());
  }
  return shown;
}

std::string printable_line(std::string_view text) {
  return replace_all(replace_all(printable(text), "\n", "\\n"), "\t", "\\t");
}

std::string escape_html(std::string_view text) {
  std::string html;
  for (const char c : printable(text)) {
    switch (c) {
      case '&': html += "&amp;"; break;
      case '<': html += "&lt;"; break;
      case '>': html += "&gt;"; break;
      case '"': html += "&quot;"; break;
      case '\'': html += "&#39;"; break;
      default: html += c;
    }
  }
  return html;
}

std::string csv_cell(std::string_view text, bool guard_formulas) {
  std::string cell = printable(text);
  const std::string_view start = cell.starts_with(" ") ? trim(cell) : std::string_view(cell);
  const bool formula =
      guard_formulas && std::ranges::any_of(std::initializer_list<std::string_view>{"=", "+", "-", "@", "\t", "\n",
                                                                                    "＝", "＋", "－", "＠"},
                                            [&](std::string_view sign) { return start.starts_with(sign); });
  if (formula) cell.insert(0, "'");
  if (!formula && cell.find_first_of("\",;\t\n") == std::string::npos && trim(cell) == cell) return cell;
  return '"' + replace_all(cell, "\"", "\"\"") + '"';
}

std::string shell_word(std::string_view text) {
  const bool plain = !text.empty() && std::ranges::all_of(text, [](char c) {
    return is_word_character(c) || c == '/' || c == '.' || c == '-';
  });
  return plain ? std::string(text) : '\'' + replace_all(text, "'", "'\\''") + '\'';
}

}  // namespace tickmark
