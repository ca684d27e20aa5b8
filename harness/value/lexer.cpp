#include "value/lexer.hpp"

#include <fmt/format.h>

#include <charconv>

#include "base/text.hpp"
#include "value/type.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kControlNames[] = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT",  "LF",  "VT", "FF", "CR", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US", "SP"};

template <typename Predicate>
std::size_t skip_while(std::string_view text, std::size_t at, Predicate holds) {
  while (at < text.size() && holds(text[at])) ++at;
  return at;
}

std::size_t number_end(std::string_view text, std::size_t at) {
  const auto digit_at = [&](std::size_t i) { return i < text.size() && is_digit(text[i]); };
  at = skip_while(text, at, is_digit);
  if (digit_at(at + 1) && text[at] == '.') at = skip_while(text, at + 1, is_digit);
  if (at + 1 < text.size() && (text[at] == 'e' || text[at] == 'E')) {
    const std::size_t digits = at + (text[at + 1] == '-' || text[at + 1] == '+' ? 2 : 1);
    if (digit_at(digits)) at = skip_while(text, digits, is_digit);
  }
  if (at < text.size() && is_word_character(text[at])) {
    throw SyntaxError{at, "a number runs into a letter", "write numbers in decimal, with a space before the next word"};
  }
  return at;
}

std::size_t closed_literal_end(std::string_view text, std::size_t start) {
  if (const std::optional<std::size_t> end = literal_end(text, start)) return *end;
  throw SyntaxError{start, "this quote is never closed", fmt::format("add the closing {}", text[start])};
}

std::size_t operator_end(std::string_view text, std::size_t at) {
  const std::size_t end = std::min(text.find_first_not_of(kOperatorSymbols, at), text.size());
  // As in "==-1" and "::!Int", the last symbol may belong to what follows.
  const bool has_sign = text[end - 1] == '-' && end < text.size() && is_digit(text[end]);
  return end - at > 1 && (has_sign || has_word("==- ::!", text.substr(at, end - at))) ? end - 1 : end;
}

/// `at` itself if no comment starts there.
std::size_t comment_end(std::string_view text, std::size_t at) {
  if (text.substr(at).starts_with("{-")) {
    const std::size_t end = text.find("-}", at + 2);
    if (end == std::string_view::npos) throw SyntaxError{at, "this comment is never closed", "add the closing -}"};
    return end + 2;
  }
  const std::size_t after_dashes = skip_while(text, at, [](char c) { return c == '-'; });
  if (after_dashes - at < 2 || text.substr(after_dashes).starts_with('>')) return at;
  return skip_while(text, at, [](char c) { return c != '\n'; });
}

Token scan(std::string_view text, std::size_t at) {
  const auto token = [&](TokenKind kind, std::size_t end) { return Token{text.substr(at, end - at), kind}; };
  const char first = text[at];
  if (is_digit(first)) return token(TokenKind::number, number_end(text, at));
  if (is_word_character(first)) {
    const auto word_end = [&] {
      return skip_while(text, at, [](char c) { return is_word_character(c) || c == '\''; });
    };
    std::size_t end = word_end();
    for (; is_upper(text[at]) && end + 1 < text.size() && text[end] == '.' &&
           (is_upper(text[end + 1]) || is_lower(text[end + 1]));
         end = word_end()) {
      at = end + 1;
    }
    return token(is_upper(text[at]) ? TokenKind::upper_name : TokenKind::lower_name, end);
  }
  if (first == '"') return token(TokenKind::string, closed_literal_end(text, at));
  if (first == '\'') return token(TokenKind::character, closed_literal_end(text, at));
  if (is_operator(text.substr(at, 1))) return token(TokenKind::symbol, operator_end(text, at));
  for (const std::string_view curly : {"“", "”", "‘", "’"}) {
    if (text.substr(at).starts_with(curly)) throw SyntaxError{at, "this is a curly quote", "use a straight one"};
  }
  return token(TokenKind::symbol, at + std::max<std::size_t>(utf8_length(text.substr(at)), 1));
}

/// Reads what follows a backslash from `rest`. Gives its number, -1 for the empty escape, or -2 if it is none.
int read_escape(std::string_view& rest) {
  const auto taking = [&](std::size_t count, int code) {
    rest.remove_prefix(count);
    return code;
  };
  const char first = rest[0];
  if (first == '&') return taking(1, -1);
  if (const auto at = std::string_view("abfnrtv\\\"'").find(first); at != std::string_view::npos) {
    return taking(1, "\a\b\f\n\r\t\v\\\"'"[at]);
  }
  if (first == '^' && rest.size() > 1 && rest[1] >= '@' && rest[1] <= '_') return taking(2, rest[1] - '@');
  if (rest.starts_with("DEL")) return taking(3, 127);
  // SOH comes before SO, so the longer name wins.
  for (int code = 0; const std::string_view name : kControlNames) {
    if (rest.starts_with(name)) return taking(name.size(), code);
    ++code;
  }
  const int base = first == 'x' ? 16 : first == 'o' ? 8 : 10;
  unsigned code = 0;
  const auto [end, error] = std::from_chars(rest.data() + (base == 10 ? 0 : 1), rest.data() + rest.size(), code, base);
  if (error != std::errc() || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return -2;
  return taking(static_cast<std::size_t>(end - rest.data()), static_cast<int>(code));
}

}  // namespace

std::optional<std::size_t> literal_end(std::string_view text, std::size_t start) {
  for (std::size_t at = start + 1; at < text.size(); ++at) {
    if (text[at] == text[start]) return at + 1;
    if (text[at] == '\\') at += text.substr(at + 1).starts_with('^') ? 2 : 1;
  }
  return std::nullopt;
}

std::string_view control_character_name(unsigned char code) { return kControlNames[code]; }

TokenStream::TokenStream(std::string_view text) : text_(text) {
  std::vector<std::size_t> open_brackets;
  for (std::size_t at = skip_while(text, 0, is_space); at < text.size(); at = skip_while(text, at, is_space)) {
    if (const std::size_t end = comment_end(text, at); end != at) {
      at = end;
      continue;
    }
    Token token = scan(text, at);
    if (offset(token) > at) token.qualifier = text.substr(at, offset(token) - at - 1);
    if (token.text == "(" || token.text == "[" || token.text == "{") open_brackets.push_back(tokens_.size());
    if (!open_brackets.empty() && token.text == ",") tokens_[open_brackets.back()].opens_tuple = true;
    if (!open_brackets.empty() && (token.text == ")" || token.text == "]" || token.text == "}"))
      open_brackets.pop_back();
    tokens_.push_back(token);
    at = offset(token) + token.text.size();
  }
  tokens_.push_back({text.substr(text.size()), TokenKind::end});
}

const Token& TokenStream::take() { return at_end() ? tokens_[next_] : tokens_[next_++]; }

void TokenStream::restore_qualifier() {
  Token& name = tokens_[next_];
  name.text = {name.qualifier.data(), name.qualifier.size() + 1 + name.text.size()};
  name.qualifier = {};
}

bool TokenStream::accept(std::string_view text) {
  if (peek().text != text) return false;
  take();
  return true;
}

void TokenStream::expect(std::string_view text) {
  if (!accept(text)) fail_expected(fmt::format("\"{}\"", text));
}

void TokenStream::expect_end() const {
  if (!at_end()) fail_expected("nothing more", "remove it, or check the brackets before it");
}

bool TokenStream::at_atom() const {
  const Token& next = peek();
  return next.kind == TokenKind::symbol ? next.text == "(" || next.text == "[" || next.text == "-" : !at_end();
}

std::size_t TokenStream::offset(const Token& token) const {
  return static_cast<std::size_t>(token.text.data() - text_.data());
}

std::string TokenStream::unquote(const Token& literal, bool unicode) const {
  std::string bytes;
  std::string_view rest = literal.text.substr(1, literal.text.size() - 2);
  while (!rest.empty()) {
    const char first = rest[0];
    const Token here{rest};
    rest.remove_prefix(1);
    const int code = first == '\\' ? read_escape(rest) : static_cast<unsigned char>(first);
    if (code == -2 || (code > 255 && !unicode)) {
      fail(here,
           fmt::format("\"{}\" does not begin an escape for one {}", utf8_prefix(here.text, 6),
                       unicode ? "character" : "byte"),
           fmt::format(R"(use Haskell's escapes, such as \n, \\ or \233{})", unicode ? "" : R"(, up to \255)"));
    }
    if (code >= 0 && unicode && first == '\\') {
      bytes += utf8_of(static_cast<char32_t>(code));
    } else if (code >= 0) {
      bytes += static_cast<char>(code);
    }
  }
  return bytes;
}

void TokenStream::fail(const Token& at, std::string cause, std::string fix) const {
  throw SyntaxError{offset(at), std::move(cause), std::move(fix)};
}

void TokenStream::fail_found(const Token& found, std::string_view wanted, std::string fix) const {
  const bool quoted = found.kind == TokenKind::string || found.kind == TokenKind::character;
  const std::string text = abbreviate(found.text, 40);
  const std::string shown = found.kind == TokenKind::end ? "the end" : quoted ? text : '"' + text + '"';
  if (fix.empty()) fix = fmt::format("write {} here", wanted);
  fail(found, fmt::format("expected {}, but found {}", wanted, shown), std::move(fix));
}

void TokenStream::fail_expected(std::string_view wanted, std::string fix) const {
  fail_found(peek(), wanted, std::move(fix));
}

}  // namespace tickmark
