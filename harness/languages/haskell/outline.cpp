#include "languages/haskell/outline.hpp"

#include <algorithm>
#include <span>

#include "base/text.hpp"
#include "languages/haskell/tokens.hpp"

namespace tickmark::haskell {
namespace {

using Tokens = std::span<const Token>;

constexpr std::string_view kDeclarationWords =
    "class data default deriving foreign import infix infixl infixr instance newtype type";

bool is_variable(const Token& token) {
  return token.kind == Token::Kind::name && !is_upper(token.text[0]) && !has_word(kKeywords, token.text);
}

bool is_definable_operator(const Token& token) {
  return token.kind == Token::Kind::symbol && token.text[0] != ':' && !has_word("= | \\ <- -> => @ ~ ! ..", token.text);
}

std::string_view text_at(Tokens tokens, std::size_t index) { return index < tokens.size() ? tokens[index].text : ""; }

/// The length of the first token, or of the bracketed group that it opens.
std::size_t atom_length(Tokens tokens) {
  int depth = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].text == "(" || tokens[i].text == "[") ++depth;
    if (tokens[i].text == ")" || tokens[i].text == "]") --depth;
    if (depth <= 0) return i + 1;
  }
  return tokens.size();
}

/// A variable or a bracketed operator, or else empty.
std::string leading_name(Tokens tokens) {
  if (!tokens.empty() && is_variable(tokens[0])) return std::string(tokens[0].text);
  if (text_at(tokens, 0) != "(" || text_at(tokens, 2) != ")" || tokens[1].kind != Token::Kind::symbol) return "";
  return '(' + std::string(tokens[1].text) + ')';
}

/// Empty unless the tokens start a signature.
std::vector<std::string> signature_names(Tokens tokens) {
  std::vector<std::string> names;
  for (std::string name = leading_name(tokens); !name.empty(); name = leading_name(tokens)) {
    names.push_back(name);
    const std::size_t length = atom_length(tokens);
    if (has_word(":: ∷", text_at(tokens, length))) return names;
    if (text_at(tokens, length) != ",") break;
    tokens = tokens.subspan(length + 1);
  }
  return {};
}

std::string defined_name(Tokens tokens, bool has_body) {
  const Tokens rest = tokens.subspan(atom_length(tokens));
  if (has_body && text_at(rest, 0) == "`" && text_at(rest, 2) == "`") return std::string(rest[1].text);
  if (has_body && !rest.empty() && is_definable_operator(rest[0])) return '(' + std::string(rest[0].text) + ')';
  return leading_name(tokens);
}

Block block_of(Block::Kind kind, Tokens tokens) {
  return {.kind = kind,
          .begin = tokens[0].offset,
          .end = tokens.back().end(),
          .line = tokens[0].line,
          .column = tokens[0].column};
}

Block read_declaration(Tokens tokens) {
  if (tokens[0].text == "::") return block_of(Block::Kind::stray_signature, tokens);
  Block block = block_of(Block::Kind::other, tokens);
  for (const Token& token : tokens) {
    const bool is_name = token.kind == Token::Kind::name && !has_word(kKeywords, token.text);
    if (is_name || is_definable_operator(token)) block.references.emplace(token.text);
  }
  if (tokens[0].text == "import") {
    block.kind = Block::Kind::import;
    const auto name = std::ranges::find_if(tokens, is_module_name, &Token::text);
    if (name != tokens.end()) block.names.emplace_back(name->text);
  } else if (block.names = signature_names(tokens); !block.names.empty()) {
    block.kind = Block::Kind::signature;
  } else if (!has_word(kDeclarationWords, tokens[0].text)) {
    block.is_whole = std::ranges::count(tokens, "=", &Token::text) > 0;
    if (std::string name = defined_name(tokens, block.is_whole); !name.empty()) {
      block.kind = Block::Kind::equation;
      block.names.push_back(std::move(name));
    }
  }
  return block;
}

/// The number of tokens in the first declaration. A line that cannot start one, such as an unindented guard, is counted
/// with the one that it was meant for.
std::size_t declaration_length(Tokens tokens, int margin) {
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (token.text == "::" && token.line > tokens[i - 1].line + 1 && token.column <= margin + 1) return i;
    if (token.column > margin || token.line == tokens[i - 1].line) continue;
    if (token.kind != Token::Kind::symbol && !has_word("where then else of in ) ] , `", token.text)) return i;
  }
  return tokens.size();
}

/// Takes the header from the front of `tokens`.
Block read_header(Tokens& tokens, std::size_t source_size) {
  if (text_at(tokens, 0) != "module") {
    Block absent = tokens.empty() ? Block{.begin = source_size} : block_of(Block::Kind::header, tokens);
    return {Block::Kind::header, {"Main"}, absent.begin, absent.begin, absent.line, absent.column};
  }
  std::size_t length = std::min<std::size_t>(2, tokens.size());
  while (length < tokens.size() && tokens[length].kind == Token::Kind::pragma) ++length;
  if (text_at(tokens, length) == "(") length += atom_length(tokens.subspan(length));
  const bool is_whole = text_at(tokens, length) == "where";
  length = is_whole ? length + 1 : declaration_length(tokens, tokens[0].column);
  Block header = block_of(Block::Kind::header, tokens.first(length));
  if (is_module_name(text_at(tokens, 1))) header.names.emplace_back(tokens[1].text);
  header.is_whole = is_whole && !header.names.empty();
  tokens = tokens.subspan(length);
  return header;
}

}  // namespace

bool Block::is_for(std::string_view name) const { return std::ranges::count(names, name) > 0; }

Outline::Outline(std::string_view source) {
  const std::vector<Token> all = read_tokens(source);
  Tokens tokens = all;
  for (; !tokens.empty() && tokens[0].kind == Token::Kind::pragma; tokens = tokens.subspan(1))
    blocks.push_back(block_of(Block::Kind::pragma, tokens.first(1)));
  const Tokens from_header = tokens;
  blocks.push_back(read_header(tokens, source.size()));
  for (std::size_t i = 2; i + 1 < from_header.size() - tokens.size(); ++i)
    export_list.emplace_back(from_header[i].text);
  const int margin = tokens.empty() ? 1 : tokens[0].column;
  while (!tokens.empty()) {
    const std::size_t length = declaration_length(tokens, margin);
    blocks.push_back(read_declaration(tokens.first(length)));
    tokens = tokens.subspan(length);
  }
}

std::string Outline::module_name() const {
  const Block& header = *std::ranges::find(blocks, Block::Kind::header, &Block::kind);
  return header.names.empty() ? "" : header.names[0];
}

std::vector<std::string> Outline::imports() const {
  std::vector<std::string> modules;
  for (const Block& block : blocks) {
    if (block.kind == Block::Kind::import) modules.insert(modules.end(), block.names.begin(), block.names.end());
  }
  return modules;
}

bool Outline::offers(std::string_view name) const {
  const auto lists = [&](std::string_view word) { return std::ranges::count(export_list, word) > 0; };
  return has(Block::Kind::equation, name) && (export_list.empty() || lists(name) || lists(module_name()));
}

bool Outline::has(Block::Kind kind, std::string_view name) const {
  return std::ranges::any_of(blocks, [&](const Block& block) { return block.kind == kind && block.is_for(name); });
}

}  // namespace tickmark::haskell
