#include "review/anonymiser.hpp"

#include <algorithm>

#include "base/sheet.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kHiddenName = "[hidden]";
/// The most pieces that one term may have, and the most bytes between two of them.
constexpr std::size_t kMostPieces = 24;
constexpr std::size_t kWidestGap = 3;

enum class Script { gap, digit, lower, upper, ideograph };

Script script_at(std::string_view text) {
  if (is_digit(text[0])) return Script::digit;
  if (is_upper(text[0])) return Script::upper;
  if (utf8_length(text) < 2) return is_lower(text[0]) ? Script::lower : Script::gap;
  const char32_t code = first_code_point(text);
  if (code < 0xC0 || (code >= 0x2000 && code <= 0x303F) || (code >= 0xFF00 && code <= 0xFF20)) return Script::gap;
  // These are written with no spaces between words.
  return code > 0x303F ? Script::ideograph : Script::lower;
}

/// A word, a number, or one hump of a name such as "adaSort".
struct TextPiece {
  std::size_t begin;
  std::size_t end;
  std::string key;
};

std::vector<TextPiece> pieces_of(std::string_view text) {
  std::vector<TextPiece> pieces;
  Script last = Script::gap;
  for (std::size_t at = 0; at < text.size();) {
    const Script script = script_at(text.substr(at));
    const std::size_t end = at + std::max<std::size_t>(utf8_length(text.substr(at)), 1);
    const bool continues =
        script == last ? script != Script::ideograph : script == Script::lower && last == Script::upper;
    if (script != Script::gap && !continues) pieces.push_back({at, end});
    if (script != Script::gap) pieces.back().end = end;
    last = script;
    at = end;
  }
  for (TextPiece& piece : pieces) {
    const std::string_view word = text.substr(piece.begin, piece.end - piece.begin);
    piece.key = std::ranges::all_of(word, is_alphanumeric) ? to_lower(word) : folded(word);
  }
  return pieces;
}

/// One letter, or a number below 100, is in all code and tells nothing.
void add_term(std::unordered_set<std::string>& terms, std::string_view text) {
  std::string key;
  for (const TextPiece& piece : pieces_of(text)) key += piece.key;
  if (key.size() >= (std::ranges::all_of(key, is_digit) ? 3U : 2U)) terms.insert(std::move(key));
}

}  // namespace

void Anonymiser::Terms::add(const Student& student) {
  for (const std::string& whole :
       {student.id, student.name, student.email, student.email.substr(0, student.email.find('@'))})
    add_term(wholes, whole);
  // An id is often a name too, or a number after a letter.
  for (const std::string& name : {student.name, student.id}) {
    const std::string spaced = replace_all(replace_all(replace_all(name, "-", " "), "_", " "), ".", " ");
    for (const std::string_view part : split(spaced, ' ')) add_term(parts, part);
  }
  for (const TextPiece& piece : pieces_of(student.id)) {
    if (is_digit(piece.key[0]) && piece.key.size() > 4) wholes.insert(piece.key);
  }
}

Anonymiser::Anonymiser(const std::vector<Student>& students) : is_active_(true) {
  for (const Student& student : students) everyone_.add(student);
}

std::string Anonymiser::hide(std::string_view text, const Student* author, const Terms& others) const {
  if (!is_active_) return std::string(text);
  Terms own;
  if (author != nullptr) own.add(*author);
  const std::vector<TextPiece> pieces = pieces_of(text);
  std::string shown;
  std::size_t done = 0;
  for (std::size_t first = 0; first < pieces.size(); ++first) {
    if (pieces[first].begin < done) continue;
    const bool is_capital = !is_lower(text[pieces[first].begin]);
    std::string key;
    std::size_t end = 0;
    for (std::size_t last = first; last < std::min(pieces.size(), first + kMostPieces); ++last) {
      if (last > first && pieces[last].begin - pieces[last - 1].end > kWidestGap) break;
      key += pieces[last].key;
      // "1, 0, 0" is not the id 100.
      if (last > first && is_digit(key[0]) && pieces[last].begin > pieces[last - 1].end + 1) break;
      if (own.wholes.contains(key) || own.parts.contains(key) || others.wholes.contains(key) ||
          (is_capital && others.parts.contains(key)))
        end = pieces[last].end;
    }
    if (end == 0) continue;
    shown.append(text.substr(done, pieces[first].begin - done)).append(kHiddenName);
    done = end;
  }
  return shown.append(text.substr(done));
}

std::string Anonymiser::in_prose(std::string_view text, const Student* author) const {
  return hide(text, author, everyone_);
}

std::string Anonymiser::in_code(std::string_view text, const Student& author) const { return hide(text, &author, {}); }

}  // namespace tickmark
