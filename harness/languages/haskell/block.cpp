#include "languages/haskell/block.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tickmark::haskell {
namespace {

constexpr std::string_view kDeclarationWords =
    "class data default deriving foreign import infix infixl infixr instance newtype type";

bool is_definable_operator(const Token& token) {
  return token.kind == Token::Kind::symbol && token.text[0] != ':' && !has_word("= | \\ <- -> => @ ~ ! ..", token.text);
}

/// A variable or a bracketed operator, or else empty.
std::string leading_name(Tokens tokens) {
  if (!tokens.empty() && is_variable(tokens[0])) return std::string(tokens[0].text);
  if (text_at(tokens, 0) != "(" || text_at(tokens, 2) != ")" || tokens[1].kind != Token::Kind::symbol) return "";
  return '(' + std::string(tokens[1].text) + ')';
}

std::string defined_name(Tokens tokens, bool has_body) {
  Tokens rest = tokens.subspan(atom_length(tokens));
  // The left operand may be a longer pattern, as in "xs@(x : _) +++ ys" or "Parser p <*> Parser q".
  if (text_at(rest, 0) == "@") rest = rest.subspan(1 + atom_length(rest.subspan(1)));
  while (is_upper(tokens[0].text[0]) && !rest.empty() && rest[0].kind != Token::Kind::symbol && rest[0].text != "`")
    rest = rest.subspan(atom_length(rest));
  if (has_body && text_at(rest, 0) == "`" && text_at(rest, 2) == "`") return std::string(rest[1].text);
  if (has_body && !rest.empty() && is_definable_operator(rest[0])) return '(' + std::string(rest[0].text) + ')';
  return leading_name(tokens);
}

bool is_file_pragma(const Token& token) {
  const std::string words = to_lower(trim(token.text.substr(3)));
  return words.starts_with("language") || words.starts_with("options");
}

bool can_start_declaration(const Token& token) {
  if (token.kind == Token::Kind::name)
    return !has_word(kKeywords, token.text) || has_word(kDeclarationWords, token.text);
  return token.kind == Token::Kind::pragma || has_word("( [ _", token.text) || is_digit(token.text[0]) ||
         token.text[0] == '"' || token.text[0] == '\'';
}

Block read_simple_declaration(Tokens tokens) {
  if (tokens[0].kind == Token::Kind::broken_comment) return block_of(Block::Kind::loose, tokens);
  if (tokens[0].kind == Token::Kind::pragma && is_file_pragma(tokens[0])) return block_of(Block::Kind::pragma, tokens);
  Block block = block_of(Block::Kind::other, tokens);
  block.starts_soundly = can_start_declaration(tokens[0]);
  block.runs_on = tokens.back().text == "do";
  for (const Token& token : tokens) {
    const bool is_name = token.kind == Token::Kind::name && !has_word(kKeywords, token.text);
    if (is_name || is_definable_operator(token)) block.references.emplace(token.text);
  }
  if (tokens[0].text == "import") {
    block.kind = Block::Kind::import;
    const auto name = std::ranges::find_if(tokens, is_module_name, &Token::text);
    if (name != tokens.end()) block.names.emplace_back(name->text);
  } else if (block.names = signature_head(tokens).names; !block.names.empty()) {
    block.kind = Block::Kind::signature;
  } else if (!has_word(kDeclarationWords, tokens[0].text) && tokens[0].kind != Token::Kind::pragma) {
    block.is_whole = std::ranges::count(tokens, "=", &Token::text) > 0;
    if (std::string name = defined_name(tokens, block.is_whole); !name.empty()) {
      block.kind = Block::Kind::equation;
      block.names.push_back(std::move(name));
    } else if (!block.is_whole && tokens[0].text != "::") {
      block.kind = Block::Kind::loose;
    }
  }
  return block;
}

/// From "Ord a => Heap a = ..." or "Heap :: Type -> Type where ...".
void read_type_head(Tokens tokens, Block& block) {
  const std::vector<Tokens> sides = split_at(split_at(split_at(tokens, "= where deriving")[0], "=> ⇒").back(), ":: ∷");
  if (!is_module_name(text_at(sides[0], 0))) return;
  block.type_name = sides[0][0].text;
  for (Tokens rest = sides[0].subspan(1); !rest.empty(); rest = rest.subspan(atom_length(rest)))
    ++block.type_parameters;
  if (sides.size() > 1) block.type_parameters += split_at(sides[1], "-> →").size() - 1;
}

void read_types(Tokens tokens, Block& block) {
  for (const Tokens type : split_at(split_at(tokens, "=> ⇒ .").back(), "-> →")) {
    std::vector<std::string>& words = block.types.emplace_back();
    for (const Token& token : type) {
      if (!has_word("( )", token.text)) words.emplace_back(token.text);
    }
  }
}

}  // namespace

bool Block::is_for(std::string_view name) const { return std::ranges::count(names, name) > 0; }

bool is_variable(const Token& token) {
  return token.kind == Token::Kind::name && !is_upper(token.text[0]) && !has_word(kKeywords, token.text);
}

SignatureHead signature_head(Tokens tokens) {
  SignatureHead head;
  for (std::string name = leading_name(tokens); !name.empty(); name = leading_name(tokens)) {
    head.names.push_back(name);
    const std::size_t length = atom_length(tokens);
    head.length += length + 1;
    if (has_word(":: ∷", text_at(tokens, length))) return head;
    if (text_at(tokens, length) != ",") break;
    tokens = tokens.subspan(length + 1);
  }
  return {};
}

Block block_of(Block::Kind kind, Tokens tokens) {
  return {.kind = kind,
          .begin = tokens[0].offset,
          .end = tokens.back().end(),
          .line = tokens[0].line,
          .column = tokens[0].column};
}

Block read_declaration(Tokens tokens) {
  Block block = read_simple_declaration(tokens);
  if (has_word("class data newtype type", tokens[0].text)) read_type_head(tokens.subspan(1), block);
  if (block.kind == Block::Kind::signature) read_types(tokens.subspan(signature_head(tokens).length), block);
  block.data = read_data_declaration(tokens);
  const auto where = std::ranges::find(tokens, "where", &Token::text);
  if (tokens[0].text == "instance" && where != tokens.end()) {
    for (const Tokens item : layout_items({where + 1, tokens.end()}))
      block.methods.push_back(read_simple_declaration(item));
  }
  return block;
}

}  // namespace tickmark::haskell
