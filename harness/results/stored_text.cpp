#include "results/stored_text.hpp"

#include "base/text.hpp"

namespace tickmark {
namespace {

bool starts_with_stand_in(std::string_view text) {
  return text.size() >= 3 && text[0] == '\xEE' && (text[1] == '\xBE' || text[1] == '\xBF');
}

/// A YAML writer would replace these.
bool starts_with_noncharacter(std::string_view text) {
  const char32_t code = utf8_length(text) > 2 ? first_code_point(text) : 0;
  return (code & 0xFFFE) == 0xFFFE || (code >= 0xFDD0 && code <= 0xFDEF);
}

}  // namespace

std::string to_stored_text(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    // A real character of the stand-ins' range is stored byte by byte, so that it is not mistaken for one.
    const std::size_t length = starts_with_stand_in(bytes) || starts_with_noncharacter(bytes) ? 0 : utf8_length(bytes);
    if (length > 0) {
      text += bytes.substr(0, length);
    } else {
      text += {'\xEE', (bytes[0] & 0x40) != 0 ? '\xBF' : '\xBE', static_cast<char>(bytes[0] & ~0x40)};
    }
    bytes.remove_prefix(length > 0 ? length : 1);
  }
  return text;
}

std::string from_stored_text(std::string_view text) {
  std::string bytes;
  bytes.reserve(text.size());
  while (!text.empty()) {
    const bool stand_in = starts_with_stand_in(text);
    bytes += stand_in ? static_cast<char>(text[2] | (text[1] == '\xBF' ? 0x40 : 0)) : text[0];
    text.remove_prefix(stand_in ? 3 : 1);
  }
  return bytes;
}

}  // namespace tickmark
