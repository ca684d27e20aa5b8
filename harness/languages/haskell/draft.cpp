#include "languages/haskell/draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark::haskell {
namespace {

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

std::string stub_for(const std::string& name) {
  return fmt::format("{} = TickmarkStub.setAside \"{}\"", name, replace_all(name, "\\", "\\\\"));
}

bool is_definition(const Block& block) {
  return block.kind == Block::Kind::equation || (block.kind == Block::Kind::signature && block.names.size() == 1);
}

}  // namespace

Draft::Draft(SourceFile original)
    : original_(std::move(original)), outline_(original_.content), module_name_(outline_.module_name()) {}

void Draft::open_as(const std::string& module_name) {
  module_name_ = module_name;
  opened_ = true;
}

std::string_view Draft::source_of(const Block& block) const {
  return std::string_view(original_.content).substr(block.begin, block.end - block.begin);
}

std::string Draft::rewritten(std::size_t index) const {
  const Block& block = outline_.blocks[index];
  const auto replacement = replacements_.find(index);
  if (block.kind == Block::Kind::header && ((opened_ && block.is_whole) || replacement != replacements_.end()))
    return fmt::format("\nmodule {} where", module_name_);
  if (replacement != replacements_.end()) return replacement->second;
  return block.kind == Block::Kind::pragma ? without_options(source_of(block)) : std::string(source_of(block));
}

std::string Draft::text() const {
  std::string text = line_pragma(1, file_name());
  std::size_t copied = 0;
  bool moved = false;
  const bool has_stubs = std::ranges::any_of(replacements_, [](const auto& entry) { return !entry.second.empty(); });
  for (std::size_t i = 0; i < outline_.blocks.size(); ++i) {
    const Block& block = outline_.blocks[i];
    text.append(original_.content, copied, block.begin - copied);
    // Layout depends on the column, and messages on the line.
    const std::string restart =
        '\n' + line_pragma(block.line, file_name()) + std::string(static_cast<std::size_t>(block.column - 1), ' ');
    if (has_stubs && i > 0 && outline_.blocks[i - 1].kind == Block::Kind::header) {
      text += restart + "import qualified TickmarkStub";
      moved = true;
    }
    if (moved) text += restart;
    const std::string part = rewritten(i);
    moved = part != source_of(block);
    text += part;
    copied = block.end;
  }
  return text.append(original_.content, copied) + '\n';
}

bool Draft::is_blank(std::size_t block) const {
  const auto replacement = replacements_.find(block);
  return replacement != replacements_.end() && replacement->second.empty();
}

std::optional<std::size_t> Draft::blamed_block(const Complaint& complaint) const {
  const std::vector<Block>& blocks = outline_.blocks;
  // What is left unfinished is noticed only at the start of the next block.
  const bool unfinished = contains(complaint.text, "possibly incorrect indentation");
  const std::pair place(complaint.line, complaint.column - (unfinished ? 1 : 0));
  std::optional<std::size_t> blamed;
  for (std::size_t i = 0; i < blocks.size() && std::pair(blocks[i].line, blocks[i].column) <= place; ++i) {
    if (!is_blank(i)) blamed = i;
  }
  if (!blamed) return std::nullopt;
  const auto broken_header = std::ranges::find_if(
      blocks, [](const Block& block) { return block.kind == Block::Kind::header && !block.is_whole; });
  const auto header = static_cast<std::size_t>(broken_header - blocks.begin());
  if (header < *blamed && !replacements_.contains(header)) return header;
  const std::size_t next = *blamed + 1;
  return next < blocks.size() && blocks[next].kind == Block::Kind::stray_signature && !is_blank(next) ? next : blamed;
}

std::string Draft::culprit(const Complaint& complaint) const {
  const auto index = blamed_block(complaint);
  if (!index) return "";
  const Block& block = outline_.blocks[*index];
  if (is_definition(block)) return block.names[0];
  if (block.kind == Block::Kind::header) return "the module header";
  if (block.kind == Block::Kind::import && !block.names.empty()) return "the import of " + block.names[0];
  return fmt::format("the {} at line {}", block.kind == Block::Kind::pragma ? "pragma" : "declaration", block.line);
}

void Draft::set_definition_aside(const std::string& name, bool with_signature) {
  // Loose text such as "map f xs" defines nothing, and a stub for it would make an imported name ambiguous.
  bool needs_stub =
      std::ranges::any_of(outline_.blocks, [&](const Block& block) { return block.is_for(name) && block.is_whole; });
  for (std::size_t i = 0; i < outline_.blocks.size(); ++i) {
    const Block& block = outline_.blocks[i];
    if (!is_definition(block) || !block.is_for(name)) continue;
    if (block.kind == Block::Kind::signature && !with_signature) continue;
    replacements_[i] = needs_stub ? stub_for(name) : "";
    needs_stub = false;
  }
}

bool Draft::set_aside(const Complaint& complaint) {
  const auto index = blamed_block(complaint);
  if (!index) return false;
  const auto before = replacements_;
  const Block& block = outline_.blocks[*index];
  if (is_definition(block)) {
    // A sound signature stays, so that the types in the definition's callers are still known.
    set_definition_aside(block.names[0], block.kind == Block::Kind::signature || before.contains(*index));
  } else {
    replacements_[*index] = "";
  }
  return replacements_ != before;
}

}  // namespace tickmark::haskell
