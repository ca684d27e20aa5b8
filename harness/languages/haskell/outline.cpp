#include "languages/haskell/outline.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "languages/haskell/tokens.hpp"

namespace tickmark::haskell {
namespace {

int last_line(const Token& token) { return token.line + static_cast<int>(std::ranges::count(token.text, '\n')); }

/// The tokens of the first line.
Tokens first_line(Tokens tokens) {
  return {tokens.begin(),
          std::ranges::find_if(tokens, [&](const Token& token) { return token.line > tokens[0].line; })};
}

bool has_any(Tokens tokens, std::string_view words) {
  return std::ranges::any_of(tokens, [&](const Token& token) { return has_word(words, token.text); });
}

/// Whether a line in the margin was meant for the declaration before it, as an unindented guard is. Another language's
/// comment, a prompt or a rule of "=====" was not.
bool continues_in_margin(Tokens line, bool after_gap) {
  const Token& first = line[0];
  if (has_word("| where then else of in", first.text))
    return !after_gap || has_any(line, "=") || (first.text == "where" && line.size() == 1);
  if (after_gap) return has_word(") ] ,", first.text);
  if (first.text == "`") return text_at(line, 1) != "`";
  const bool is_mark = first.text.size() > 2 || has_word("// /* */ # ## > ::", first.text);
  return has_word(") ] ,", first.text) ||
         (first.kind == Token::Kind::symbol && (!is_mark || has_word(">>= <$> <*> <|>", first.text)));
}

/// Whether an indented line seems not to belong to `before`: it has lost its first word, or is prose.
bool stands_apart(Tokens before, Tokens line, bool after_gap, int margin) {
  const Token& first = line[0];
  if (first.kind == Token::Kind::broken_comment) return after_gap || first.column == margin + 1;
  if (first.text == "import") return true;
  const bool is_word = first.kind == Token::Kind::name && !has_word(kKeywords, first.text);
  if (first.column == margin + 1) {
    const bool is_complete =
        has_word("import type data newtype", before[0].text) && !has_word("= | , (", before.back().text);
    if (first.text == "::") return before.size() > 1;
    if (is_word && first.text != "hiding" && is_complete) return true;
    if (after_gap && (is_word || has_word("= data type newtype", first.text))) return !has_any(before, "do");
  }
  if (!after_gap || has_any(before, "do")) return false;
  return has_word("// /* #", first.text) || (is_word && !has_any(line, "= -> <- ::"));
}

/// The number of tokens in the first declaration.
std::size_t declaration_length(Tokens tokens, int margin) {
  if (tokens[0].kind == Token::Kind::broken_comment) return 1;
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    if (tokens[i].kind == Token::Kind::broken_comment && tokens[i].text.starts_with("{-") &&
        !tokens[i].text.starts_with("{-#"))
      return i;
    const int gap = tokens[i].line - last_line(tokens[i - 1]);
    if (gap == 0) continue;
    const Tokens line = first_line(tokens.subspan(i));
    // Looking back only so far keeps this linear.
    constexpr std::size_t kLongestLookedAt = 2000;
    if (tokens[i].column <= margin ? !continues_in_margin(line, gap > 1)
                                   : i < kLongestLookedAt && stands_apart(tokens.first(i), line, gap > 1, margin))
      return i;
  }
  return tokens.size();
}

/// Prose says nothing of the margin, so it is that of the leftmost line which declares something.
int find_margin(Tokens tokens) {
  int margin = 0;
  for (Tokens rest = tokens, line; !rest.empty(); rest = rest.subspan(line.size())) {
    line = first_line(rest);
    const bool declares = line[0].text == "import" || has_any(line, "= :: ∷");
    if (declares && (margin == 0 || line[0].column < margin)) margin = line[0].column;
  }
  // An equation's first line may hold no "=", if its guards follow.
  return tokens.empty() ? 1 : margin == 0 ? tokens[0].column : std::min(margin, tokens[0].column);
}

/// Whether a line without "=", which starts with a function's name, is no equation of that function that has lost its
/// "=". It is then prose or a test, such as `total [1, 2] == 3`.
bool is_loose(const std::vector<Block>& blocks, const std::vector<Tokens>& tokens, std::size_t at) {
  const std::string& name = blocks[at].names[0];
  const auto is_equation = [&](const Block& block) {
    return block.kind == Block::Kind::equation && block.is_whole && block.is_for(name);
  };
  const bool follows_its_own = at > 0 && blocks[at - 1].is_for(name) && blocks[at - 1].kind != Block::Kind::loose;
  if (at + 1 < blocks.size() && is_equation(blocks[at + 1])) return false;
  if (!follows_its_own) return true;
  if (!is_equation(blocks[at - 1]) || has_any(tokens[at], "| _")) return false;
  const auto is_after_gap = [&](std::size_t block) {
    return !tokens[block - 1].empty() && tokens[block][0].line > last_line(tokens[block - 1].back()) + 1;
  };
  const bool spaces_its_equations = at > 1 && blocks[at - 2].is_for(name) && is_after_gap(at - 1);
  if (is_after_gap(at) && !spaces_its_equations) return true;
  const auto is_unbound = [&](const Token& token) { return is_variable(token) && token.text != name; };
  return has_any(tokens[at], "==") && std::ranges::none_of(tokens[at], is_unbound);
}

/// Layout is off between braces, so they may rightly close in a later block.
std::vector<std::size_t> blocks_with_open_braces(const std::vector<Tokens>& tokens) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    for (const Token& token : tokens[i]) {
      if (token.text == "{") open.push_back(i);
      if (token.text == "}" && !open.empty()) open.pop_back();
    }
  }
  return open;
}

/// Where the header starts, if a line starts one. Otherwise it would follow the pragmas.
std::size_t header_start(Tokens tokens) {
  const auto starts_header = [&](std::size_t at, bool strictly) {
    if (tokens[at].text != "module" ||
        (at > 0 && tokens[at - 1].line == tokens[at].line && tokens[at - 1].kind != Token::Kind::pragma))
      return false;
    return !strictly || (is_module_name(text_at(tokens, at + 1)) && has_word("where (", text_at(tokens, at + 2)));
  };
  for (const bool strictly : {true, false}) {
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (starts_header(at, strictly)) return at;
    }
  }
  return static_cast<std::size_t>(
      std::ranges::find_if(tokens, [](const Token& token) { return token.kind != Token::Kind::pragma; }) -
      tokens.begin());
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

Outline::Outline(std::string_view source) {
  const std::vector<Token> all = read_tokens(source);
  const Tokens from_header = Tokens(all).subspan(header_start(all));
  Tokens body = from_header;
  const Block header = read_header(body, source.size());
  for (std::size_t i = 2; i + 1 < from_header.size() - body.size(); ++i) export_list.emplace_back(from_header[i].text);
  margin = find_margin(body);

  std::vector<Tokens> tokens_of;
  const auto read = [&](Tokens tokens, bool is_body) {
    while (!tokens.empty()) {
      const bool is_pragma = !is_body && tokens[0].kind == Token::Kind::pragma;
      const Tokens own = tokens.first(is_pragma ? 1 : declaration_length(tokens, is_body ? margin : tokens[0].column));
      blocks.push_back(is_pragma ? block_of(Block::Kind::pragma, own) : read_declaration(own));
      blocks.back().is_detached = is_body && own[0].column > margin;
      tokens_of.push_back(own);
      tokens = tokens.subspan(own.size());
    }
  };
  read(Tokens(all).first(all.size() - from_header.size()), false);
  blocks.push_back(header);
  tokens_of.emplace_back();
  read(body, true);
  for (const std::size_t block : blocks_with_open_braces(tokens_of)) blocks[block].runs_on = true;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (blocks[i].kind == Block::Kind::equation && !blocks[i].is_whole && is_loose(blocks, tokens_of, i))
      blocks[i].kind = Block::Kind::loose;
  }
}

std::size_t Outline::header() const {
  return static_cast<std::size_t>(std::ranges::find(blocks, Block::Kind::header, &Block::kind) - blocks.begin());
}

std::string Outline::module_name() const {
  const std::vector<std::string>& names = blocks[header()].names;
  return names.empty() ? "" : names[0];
}

std::vector<std::string> Outline::imports() const {
  std::vector<std::string> modules;
  for (const Block& block : blocks) {
    if (block.kind == Block::Kind::import) modules.insert(modules.end(), block.names.begin(), block.names.end());
  }
  return modules;
}

bool Outline::offers(std::string_view name) const {
  const std::string_view bare = name.starts_with('(') ? name.substr(1, name.size() - 2) : name;
  return has(Block::Kind::equation, name) && (exports_all() || std::ranges::count(export_list, bare) > 0);
}

bool Outline::offers(const DataDeclaration& type) const {
  if (exports_all()) return true;
  const auto name = std::ranges::find(export_list, type.name);
  if (export_list.end() - name > 2 && name[1] == "(" && name[2] == "..") return true;
  return name != export_list.end() && std::ranges::all_of(type.constructors, [&](const auto& constructor) {
           return std::count(name + 1, export_list.end(), constructor.name) > 0;
         });
}

std::string Outline::passes_on(const std::string& name) const {
  if (!is_lower(name[0]) || std::ranges::count(export_list, name) == 0) return "";
  const auto import = std::ranges::find_if(blocks, [&](const Block& block) {
    return block.kind == Block::Kind::import && !block.names.empty() && block.references.contains(name) &&
           !block.references.contains("hiding");
  });
  return import == blocks.end() ? "" : import->names[0];
}

bool Outline::exports_all() const {
  const std::array<std::string, 2> itself{"module", module_name()};
  return is_open || export_list.empty() || !std::ranges::search(export_list, itself).empty();
}

bool Outline::has(Block::Kind kind, std::string_view name) const {
  return std::ranges::any_of(blocks, [&](const Block& block) { return block.kind == kind && block.is_for(name); });
}

}  // namespace tickmark::haskell
