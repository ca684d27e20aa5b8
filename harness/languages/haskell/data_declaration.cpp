#include "languages/haskell/data_declaration.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tickmark::haskell {
namespace {

using DeclaredConstructor = DataDeclaration::Constructor;

/// Without marks of strictness.
std::vector<Tokens> atoms_of(Tokens tokens) {
  std::vector<Tokens> atoms;
  for (std::size_t length = 0; !tokens.empty(); tokens = tokens.subspan(length)) {
    length = atom_length(tokens);
    if (tokens[0].kind != Token::Kind::pragma && !has_word("! ~", tokens[0].text))
      atoms.push_back(tokens.first(length));
  }
  return atoms;
}

/// The word or bracketed operator that `tokens` are, or "".
std::string only_word(Tokens tokens) {
  const std::vector<Tokens> atoms = atoms_of(tokens);
  if (atoms.size() != 1) return "";
  if (atoms[0].size() == 3 && atoms[0][0].text == "(") return std::string(atoms[0][1].text);
  return atoms[0].size() == 1 ? std::string(atoms[0][0].text) : "";
}

/// From "{x, y :: Int, name :: String}".
void read_record(Tokens braces, DeclaredConstructor& constructor) {
  if (braces.size() <= 2) return;
  for (const Tokens field : split_at(braces.subspan(1, braces.size() - 2), ",")) {
    const std::vector<Tokens> sides = split_at(field, ":: ∷ ::!");
    constructor.labels.push_back(only_word(sides[0]));
    if (sides.size() > 1) constructor.fields.resize(constructor.labels.size(), only_word(sides[1]));
  }
  constructor.fields.resize(constructor.labels.size());
}

DeclaredConstructor read_constructor(Tokens tokens) {
  for (std::size_t at = 0; at < tokens.size(); at += atom_length(tokens.subspan(at))) {
    const bool is_quoted = tokens[at].text == "`" && at + 2 < tokens.size();
    if (!is_quoted && !tokens[at].text.starts_with(':')) continue;
    return {std::string(tokens[is_quoted ? at + 1 : at].text),
            {only_word(tokens.first(at)), only_word(tokens.subspan(at + (is_quoted ? 3 : 1)))}};
  }
  const std::vector<Tokens> atoms = atoms_of(tokens);
  if (atoms.empty()) return {};
  DeclaredConstructor constructor{only_word(atoms[0])};
  for (const Tokens field : std::span(atoms).subspan(1)) {
    if (field[0].text == "{") {
      read_record(field, constructor);
    } else {
      constructor.fields.push_back(only_word(field));
    }
  }
  return constructor;
}

/// From "Leaf, Tip :: Int -> Tree".
void read_signature(Tokens tokens, std::vector<DeclaredConstructor>& constructors) {
  const std::vector<Tokens> sides = split_at(tokens, ":: ∷");
  if (sides.size() != 2) return;
  std::vector<Tokens> fields = split_at(sides[1], "-> →");
  fields.pop_back();
  for (const Tokens name : split_at(sides[0], ",")) {
    DeclaredConstructor& constructor = constructors.emplace_back(DeclaredConstructor{only_word(name)});
    for (const Tokens field : fields) {
      if (text_at(field, 0) == "{") {
        read_record(field, constructor);
      } else {
        constructor.fields.push_back(only_word(field));
      }
    }
  }
}

}  // namespace

const DataDeclaration::Constructor* DataDeclaration::find(std::string_view constructor) const {
  const auto found = std::ranges::find(constructors, constructor, &Constructor::name);
  return found == constructors.end() ? nullptr : &*found;
}

std::optional<DataDeclaration> read_data_declaration(Tokens tokens) {
  if (!has_word("data newtype", text_at(tokens, 0)) || !is_module_name(text_at(tokens, 1))) return std::nullopt;
  const Tokens clauses = tokens.subspan(split_at(tokens, "deriving")[0].size());
  tokens = tokens.first(tokens.size() - clauses.size());
  if (split_at(tokens, "forall ∀ => ⇒").size() > 1) return std::nullopt;
  const Tokens head = split_at(tokens, "= where")[0];
  if (head.size() == tokens.size()) return std::nullopt;

  DataDeclaration declaration{std::string(tokens[1].text)};
  for (const Tokens parameter : atoms_of(split_at(head.subspan(2), ":: ∷")[0]))
    declaration.parameters.emplace_back(text_at(parameter, parameter.size() > 1 ? 1 : 0));
  for (const Token& token : clauses) {
    if (is_module_name(token.text)) declaration.derived.emplace_back(split(token.text, '.').back());
  }
  const Tokens body = tokens.subspan(head.size() + 1);
  if (tokens[head.size()].text == "=") {
    for (const Tokens part : split_at(split_at(body, ";")[0], "|"))
      declaration.constructors.push_back(read_constructor(part));
  } else {
    for (const Tokens item : layout_items(body)) read_signature(item, declaration.constructors);
  }
  const auto is_sound = [](const DeclaredConstructor& one) { return is_upper(one.name[0]) || one.name[0] == ':'; };
  if (declaration.constructors.empty() || !std::ranges::all_of(declaration.constructors, is_sound)) return std::nullopt;
  return declaration;
}

}  // namespace tickmark::haskell
