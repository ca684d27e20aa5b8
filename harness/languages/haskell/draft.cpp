#include "languages/haskell/draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/haskell/tokens.hpp"

namespace tickmark::haskell {
namespace {

constexpr const char* kStubImport = "import qualified TickmarkStub";

std::string line_pragma(int line, const std::string& file) {
  return fmt::format("{{-# LINE {} \"{}\" #-}}\n", line, file);
}

/// Only extensions and optimisation stay. Other options could hide errors, make warnings fatal, or run programs.
std::string without_options(std::string_view pragma) {
  if (!to_lower(trim(pragma.substr(3))).starts_with("options")) return std::string(pragma);
  std::string words = replace_all(pragma, "#-}", "");
  std::ranges::replace_if(words, is_space, ' ');
  std::string kept = "{-# OPTIONS_GHC";
  for (const std::string_view word : split(words, ' ')) {
    if (word.starts_with("-X") || word.starts_with("-O") || word == "-cpp") kept.append(" ").append(word);
  }
  return kept + " #-}";
}

}  // namespace

Draft::Draft(SourceFile original)
    : original_(std::move(original)), outline_(original_.content), module_name_(outline_.module_name()) {}

void Draft::open_as(const std::string& module_name) {
  module_name_ = module_name;
  opened_ = true;
}

void Draft::also_export(const std::string& type) { more_exports_.push_back(type); }

void Draft::replace(std::size_t block, std::string text) {
  if (!is_blank(block)) replacements_[block] = std::move(text);
}

Outline Draft::remaining() const {
  Outline outline = outline_;
  for (std::size_t i = 0; i < outline.blocks.size(); ++i) {
    if (i != outline_.header() && is_blank(i)) outline.blocks[i] = {};
  }
  outline.blocks[outline_.header()].names = {module_name_};
  for (const std::string& type : more_exports_)
    outline.export_list.insert(outline.export_list.begin(), {type, "(", "..", ")"});
  outline.is_open = opened_ || replacements_.contains(outline_.header());
  return outline;
}

std::string_view Draft::source_of(const Block& block) const {
  return std::string_view(original_.content).substr(block.begin, block.end - block.begin);
}

std::string Draft::part(std::size_t index) const {
  const Block& block = outline_.blocks[index];
  const auto replacement = replacements_.find(index);
  if (block.kind == Block::Kind::header && ((opened_ && block.is_whole) || replacement != replacements_.end()))
    return fmt::format("{}module {} where", restart(block.line, block.column), module_name_);
  if (replacement != replacements_.end()) return replacement->second;
  if (block.kind == Block::Kind::pragma) return without_options(source_of(block));
  // An annotation is for other tools, and would make GHC start its interpreter, which not every installation can.
  if (source_of(block).starts_with("{-# ANN ") && source_of(block).ends_with("#-}")) return "";
  std::string text(source_of(block));
  if (const std::vector<Token> tokens = block.kind == Block::Kind::header ? read_tokens(text) : std::vector<Token>();
      text_at(tokens, 2) == "(") {
    for (const std::string& type : more_exports_) text.insert(tokens[2].end(), type + " (..), ");
  }
  for (std::size_t i = block.methods.size(); i-- > 0;) {
    const Block& method = block.methods[i];
    const auto stub = method_replacements_.find({index, i});
    if (stub == method_replacements_.end()) continue;
    const auto lines = static_cast<std::size_t>(std::ranges::count(source_of(method), '\n'));
    text.replace(method.begin - block.begin, method.end - method.begin, stub->second + std::string(lines, '\n'));
  }
  return text;
}

// Layout depends on the column, and messages on the line.
std::string Draft::restart(int line, int column) const {
  return '\n' + line_pragma(line, file_name()) + std::string(static_cast<std::size_t>(column - 1), ' ');
}

std::string Draft::preamble(const std::string& more_imports) const {
  std::string text;
  for (const Block::Kind kind : {Block::Kind::pragma, Block::Kind::header, Block::Kind::import}) {
    for (std::size_t i = 0; i < outline_.blocks.size(); ++i) {
      if (outline_.blocks[i].kind == kind) text += restart(outline_.blocks[i].line, outline_.margin) + part(i);
    }
    if (kind == Block::Kind::header && !more_imports.empty()) text += restart(1, outline_.margin) + more_imports;
  }
  return text;
}

std::string Draft::ending(const std::vector<std::string>& declarations) const {
  if (declarations.empty()) return "";
  // If the last block is unfinished, the compiler stumbles on this line, and the block is blamed as it would have been.
  const int line = static_cast<int>(std::ranges::count(original_.content, '\n')) + 2;
  std::string text = restart(line, outline_.margin) + "tickmark'end = ()\n" + line_pragma(1, "tickmark-revision");
  return text + indent(join(declarations, "\n"), std::string(static_cast<std::size_t>(outline_.margin - 1), ' '));
}

std::string Draft::text(const Revision& revision) const {
  const bool has_stubs = std::ranges::any_of(replacements_, [](const auto& entry) { return !entry.second.empty(); }) ||
                         !method_replacements_.empty();
  std::string more_imports = has_stubs ? kStubImport : "";
  if (!revision.imports.empty()) more_imports = fmt::format("{}; {}", kStubImport, revision.imports);
  std::string text = reordered_ ? preamble(more_imports) + restart(1, 1) : line_pragma(1, file_name());
  std::size_t copied = 0;
  bool moved = false;
  for (std::size_t i = 0; i < outline_.blocks.size(); ++i) {
    const Block& block = outline_.blocks[i];
    text.append(original_.content, copied, block.begin - copied);
    if (!more_imports.empty() && !reordered_ && i > 0 && outline_.blocks[i - 1].kind == Block::Kind::header) {
      text += restart(block.line, outline_.margin) + more_imports;
      moved = true;
    }
    const auto revised = revision.parts.find(i);
    std::string own = revised == revision.parts.end() ? part(i) : revised->second;
    if (reordered_ && block.is_preamble()) own.clear();
    const bool is_stub = !own.empty() && block.kind != Block::Kind::header && replacements_.contains(i);
    if (moved || is_stub) text += restart(block.line, is_stub ? outline_.margin : block.column);
    moved = own != source_of(block);
    text += own;
    copied = block.end;
  }
  text.append(original_.content, copied);
  if (!reordered_ && !more_imports.empty() && outline_.blocks.back().kind == Block::Kind::header)
    text += restart(1, outline_.margin) + more_imports;
  return text + ending(revision.declarations);
}

bool Draft::defines(std::string_view name) const {
  for (std::size_t i = 0; i < outline_.blocks.size(); ++i) {
    if (outline_.blocks[i].kind == Block::Kind::equation && outline_.blocks[i].is_for(name) && !is_blank(i))
      return true;
  }
  return false;
}

bool Draft::is_blank(std::size_t block) const {
  const auto replacement = replacements_.find(block);
  return replacement != replacements_.end() && replacement->second.empty();
}

}  // namespace tickmark::haskell
