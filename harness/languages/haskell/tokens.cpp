#include "languages/haskell/tokens.hpp"

#include <algorithm>
#include <string>

#include "base/text.hpp"

namespace tickmark::haskell {
namespace {

constexpr int kTabStop = 8;

bool is_symbol(char c) { return std::string_view("!#$%&*+./<=>?@\\^|-~:").find(c) != std::string_view::npos; }
bool is_ascii(char c) { return (c & 0x80) == 0; }
bool is_name_character(char c) { return is_word_character(c) || c == '\'' || !is_ascii(c); }

std::size_t run_length(std::string_view text, bool (*belongs)(char)) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, belongs) - text.begin());
}

std::size_t line_length(std::string_view text) { return std::min(text.find('\n'), text.size()); }

/// 0 if it is never closed.
std::size_t block_comment_length(std::string_view text) {
  int depth = 0;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    const std::string_view pair = text.substr(at, 2);
    if (pair != "{-" && pair != "-}") continue;
    depth += pair == "{-" ? 1 : -1;
    ++at;
    if (depth == 0) return at + 1;
  }
  return 0;
}

bool starts_preamble_line(std::string_view line) {
  return trim(line).starts_with("module ") || trim(line).starts_with("import ") || trim(line).starts_with("{-#");
}

/// Nothing says where it was meant to end, and commented-out code must not be marked, so it takes the rest of the file.
/// But no one means to comment out a whole module, so one that precedes all code stops at the header or an import.
std::size_t unclosed_comment_length(std::string_view text, bool after_code) {
  std::size_t end = line_length(text);
  if (text.starts_with("{-#")) return end;
  while (end < text.size()) {
    const std::string_view rest = text.substr(end + 1);
    const std::string_view line = rest.substr(0, line_length(rest));
    if (!after_code && starts_preamble_line(line)) break;
    end += 1 + line.size();
  }
  return end;
}

/// Joins a "-}" that nothing opened, the last of `tokens`, with its line. If that is not prose, its paragraph goes too.
void join_unopened_comment(std::string_view source, std::vector<Token>& tokens) {
  const Token closer = tokens.back();
  std::size_t first = tokens.size() - 1;
  while (first > 0 && tokens[first - 1].line == closer.line) --first;
  const std::string_view before = source.substr(tokens[first].offset, closer.offset - tokens[first].offset);
  if (before.empty() || contains(before, " = ")) {
    for (std::size_t at = first; at-- > 0;) {
      const Token& token = tokens[at];
      if (token.line < tokens[at + 1].line - 1 || token.kind == Token::Kind::broken_comment) break;
      if (at > 0 && tokens[at - 1].line == token.line) continue;
      if (starts_preamble_line(source.substr(token.offset, sizeof "module"))) break;
      first = at;
    }
  }
  tokens.resize(first + 1);
  tokens.back().kind = Token::Kind::broken_comment;
  tokens.back().text = source.substr(tokens.back().offset, closer.end() - tokens.back().offset);
}

std::size_t string_length(std::string_view text) {
  std::size_t at = 1;
  while (at < text.size() && text[at] != '"' && text[at] != '\n') {
    // After a backslash comes one character, or a gap of white space and another backslash.
    at += text[at] == '\\' ? 2 + run_length(text.substr(at + 1), is_space) : 1;
  }
  return at < text.size() && text[at] == '"' ? at + 1 : line_length(text);
}

std::size_t character_length(std::string_view text) {
  constexpr std::size_t kLongestLiteral = 12;
  const bool escaped = text.starts_with("'\\");
  const std::size_t earliest = escaped ? 3 : 1 + utf8_length(text.substr(1));
  const std::size_t close = text.substr(0, line_length(text.substr(0, kLongestLiteral))).find('\'', earliest);
  return close == earliest || (escaped && close != std::string_view::npos) ? close + 1 : 1;
}

std::size_t name_length(std::string_view text) {
  std::size_t part = 0;
  for (;;) {
    const std::size_t end = part + run_length(text.substr(part), is_name_character);
    if (!is_upper(text[part]) || end + 1 >= text.size() || text[end] != '.' || !is_word_character(text[end + 1]))
      return end;
    part = end + 1;
  }
}

struct Lexeme {
  std::size_t length = 1;
  Token::Kind kind = Token::Kind::other;
  bool is_blank = false;
};

Lexeme next_lexeme(std::string_view text, bool starts_line, bool preprocessed, bool after_code) {
  if (is_space(text[0])) return {.is_blank = true};
  if (starts_line && is_directive(text, preprocessed)) return {.length = line_length(text), .is_blank = true};
  if (text.starts_with("{-")) {
    const std::size_t length = block_comment_length(text);
    if (length == 0) return {unclosed_comment_length(text, after_code), Token::Kind::broken_comment};
    return {length, Token::Kind::pragma, !text.starts_with("{-#")};
  }
  if (text.starts_with("-}")) return {2, Token::Kind::broken_comment};
  if (text[0] == '"') return {string_length(text)};
  if (text[0] == '\'') return {character_length(text)};
  if (is_name_character(text[0]))
    return {name_length(text), is_digit(text[0]) ? Token::Kind::other : Token::Kind::name};
  const std::string_view symbol = text.substr(0, run_length(text, is_symbol));
  if (symbol.size() >= 2 && symbol.find_first_not_of('-') == std::string_view::npos)
    return {.length = line_length(text), .is_blank = true};
  return symbol.empty() ? Lexeme() : Lexeme{symbol.size(), Token::Kind::symbol};
}

}  // namespace

std::vector<Token> read_tokens(std::string_view source) {
  std::vector<Token> tokens;
  const bool preprocessed = asks_for_preprocessor(source);
  bool after_code = false;
  int line = 1;
  int column = 1;
  for (std::size_t offset = 0; offset < source.size();) {
    const Lexeme lexeme = next_lexeme(source.substr(offset), column == 1, preprocessed, after_code);
    const std::string_view text = source.substr(offset, lexeme.length);
    if (!lexeme.is_blank) tokens.push_back({lexeme.kind, text, offset, line, column});
    after_code = after_code || text == "=";
    if (text == "-}") join_unopened_comment(source, tokens);
    for (const char c : text) {
      if (c == '\n') {
        ++line;
        column = 1;
      } else if (c == '\t') {
        column += kTabStop - (column - 1) % kTabStop;
      } else if (!continues_character(c)) {
        ++column;
      }
    }
    offset += text.size();
  }
  return tokens;
}

std::string_view text_at(Tokens tokens, std::size_t index) { return index < tokens.size() ? tokens[index].text : ""; }

std::size_t atom_length(Tokens tokens) {
  int depth = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string_view text = tokens[i].text;
    if (text == "(" || text == "[" || text == "{") ++depth;
    if (text == ")" || text == "]" || text == "}") --depth;
    if (depth <= 0) return i + 1;
  }
  return tokens.size();
}

std::vector<Tokens> split_at(Tokens tokens, std::string_view separators) {
  std::vector<Tokens> parts;
  std::size_t start = 0;
  for (std::size_t at = 0; at < tokens.size(); at += atom_length(tokens.subspan(at))) {
    if (!has_word(separators, tokens[at].text)) continue;
    parts.push_back(tokens.subspan(start, at - start));
    start = at + 1;
  }
  parts.push_back(tokens.subspan(start));
  return parts;
}

std::vector<Tokens> layout_items(Tokens tokens) {
  std::vector<Tokens> items;
  if (text_at(tokens, 0) == "{") return items;
  for (std::size_t start = 0, end = 1; end <= tokens.size(); ++end) {
    if (end < tokens.size() && (tokens[end].line == tokens[end - 1].line || tokens[end].column > tokens[0].column))
      continue;
    items.push_back(tokens.subspan(start, end - start));
    start = end;
  }
  return items;
}

bool asks_for_preprocessor(std::string_view source) { return contains(source, "CPP") || contains(source, "-cpp"); }

bool is_directive(std::string_view line, bool asked_for) {
  if (!line.starts_with('#') || (!asked_for && (line.starts_with("# ") || line.starts_with("#include <"))))
    return false;
  const std::string_view rest = line.substr(std::min(line.find_first_not_of(' ', 1), line.size()));
  const std::string_view word = rest.substr(0, run_length(rest, is_word_character));
  return line.starts_with("#!") ||
         (!word.empty() && has_word("define undef include if ifdef ifndef elif else endif pragma line", word));
}

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  const std::string valid = repair_utf8(text);
  for (std::string_view rest = valid; !rest.empty(); rest.remove_prefix(utf8_length(rest))) {
    const char32_t code = first_code_point(rest);
    const bool is_plain = code >= ' ' && code <= '~' && code != '"' && code != '\\';
    literal += is_plain ? std::string(1, rest[0]) : '\\' + std::to_string(code) + "\\&";
  }
  return literal + '"';
}

std::string string_list(std::vector<std::string> texts) {
  for (std::string& text : texts) text = string_literal(text);
  return '[' + join(texts, ", ") + ']';
}

bool is_module_name(std::string_view text) {
  return !text.empty() && std::ranges::all_of(split(text, '.'), [](std::string_view part) {
    return !part.empty() && is_upper(part[0]) && std::ranges::all_of(part, is_name_character);
  });
}

}  // namespace tickmark::haskell
