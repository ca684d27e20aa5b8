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

std::string stub_for(const std::string& name, const std::string& stub = "") {
  return fmt::format("{} = {}", name, stub.empty() ? "TickmarkStub.setAside " + string_literal(name) : stub);
}

bool is_preamble(const Block& block) {
  return block.kind == Block::Kind::pragma || block.kind == Block::Kind::header || block.kind == Block::Kind::import;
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

std::string Draft::rewritten(std::size_t index) const {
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

std::string Draft::preamble(bool has_stubs) const {
  std::string text;
  for (const Block::Kind kind : {Block::Kind::pragma, Block::Kind::header, Block::Kind::import}) {
    for (std::size_t i = 0; i < outline_.blocks.size(); ++i) {
      if (outline_.blocks[i].kind == kind) text += restart(outline_.blocks[i].line, outline_.margin) + rewritten(i);
    }
    if (kind == Block::Kind::header && has_stubs) text += restart(1, outline_.margin) + kStubImport;
  }
  return text;
}

std::string Draft::text() const {
  const bool has_stubs = std::ranges::any_of(replacements_, [](const auto& entry) { return !entry.second.empty(); }) ||
                         !method_replacements_.empty();
  std::string text = reordered_ ? preamble(has_stubs) + restart(1, 1) : line_pragma(1, file_name());
  std::size_t copied = 0;
  bool moved = false;
  for (std::size_t i = 0; i < outline_.blocks.size(); ++i) {
    const Block& block = outline_.blocks[i];
    text.append(original_.content, copied, block.begin - copied);
    if (has_stubs && !reordered_ && i > 0 && outline_.blocks[i - 1].kind == Block::Kind::header) {
      text += restart(block.line, outline_.margin) + kStubImport;
      moved = true;
    }
    const std::string part = reordered_ && is_preamble(block) ? "" : rewritten(i);
    const bool is_stub = !part.empty() && block.kind != Block::Kind::header && replacements_.contains(i);
    if (moved || is_stub) text += restart(block.line, is_stub ? outline_.margin : block.column);
    moved = part != source_of(block);
    text += part;
    copied = block.end;
  }
  return text.append(original_.content, copied);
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

bool Draft::is_misplaced(std::size_t block) const {
  const std::vector<Block>& blocks = outline_.blocks;
  const bool is_import = blocks[block].kind == Block::Kind::import;
  if (reordered_ || (!is_import && blocks[block].kind != Block::Kind::header)) return false;
  if (is_import && (block < outline_.header() || blocks[block].column != outline_.margin)) return true;
  for (std::size_t i = 0; i < block; ++i) {
    if (!is_blank(i) && (is_import ? !is_preamble(blocks[i]) : blocks[i].kind != Block::Kind::pragma)) return true;
  }
  return false;
}

std::optional<std::size_t> Draft::unfinished_before(std::size_t block, const Complaint& complaint) const {
  const std::vector<Block>& blocks = outline_.blocks;
  std::optional<std::size_t> previous;
  for (std::size_t i = 0; i < block; ++i) {
    if (is_preamble(blocks[i]) || replacements_.contains(i)) continue;
    if (blocks[i].runs_on) return i;
    previous = i;
  }
  // "then" and "else" may start a line, so an "if" that lacks one fails only on the next declaration's first token.
  const Block& next = blocks[block];
  const bool is_at_start = complaint.line == next.line && complaint.column == next.column;
  const bool is_innocent = next.starts_soundly && !next.is_detached && !is_preamble(next);
  return is_at_start && is_innocent && contains(complaint.text, "parse error on input") ? previous : std::nullopt;
}

std::optional<std::size_t> Draft::blamed_block(const Complaint& complaint) const {
  const std::vector<Block>& blocks = outline_.blocks;
  // What is left unfinished is noticed only at the start of the next block.
  const bool unfinished = contains(complaint.text, "possibly incorrect indentation");
  const std::pair place(complaint.line, complaint.column - (unfinished ? 1 : 0));
  std::optional<std::size_t> blamed;
  std::optional<std::size_t> loose;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const int column = reordered_ && is_preamble(blocks[i]) ? outline_.margin : blocks[i].column;
    if (std::pair(blocks[i].line, column) > place) break;
    if (is_blank(i)) continue;
    blamed = i;
    if (!loose && blocks[i].kind == Block::Kind::loose) loose = i;
  }
  if (!blamed) return std::nullopt;
  const std::size_t header = outline_.header();
  if (header < *blamed && !blocks[header].is_whole && !replacements_.contains(header)) return header;
  if (contains(to_lower(complaint.text), "parse error")) {
    // Prose often reads as an expression, and then the compiler stumbles only on what comes after it.
    if (loose) return loose;
    for (std::size_t i = header + 1; i < *blamed; ++i) {
      if (is_blank(i)) continue;
      // An indented first line moves the margin for all the others.
      if (blocks[i].is_detached && !reordered_) return i;
      break;
    }
    if (header > *blamed && blocks[*blamed].kind != Block::Kind::pragma && is_misplaced(header)) return header;
    blamed = unfinished_before(*blamed, complaint).value_or(*blamed);
  }
  std::size_t next = *blamed + 1;
  while (next < blocks.size() && blocks[next].is_detached && is_blank(next)) ++next;
  const bool is_joined = next < blocks.size() && blocks[next].is_detached && !replacements_.contains(next) &&
                         !(reordered_ && is_preamble(blocks[next]));
  return is_joined && !blocks[*blamed].is_detached ? next : blamed;
}

std::optional<std::size_t> Draft::blamed_method(std::size_t block, const Complaint& complaint) const {
  // As at the top level, what is left unfinished is noticed only at the start of the next.
  const std::pair place(complaint.line, complaint.column - (contains(complaint.text, "parse error") ? 1 : 0));
  const std::vector<Block>& methods = outline_.blocks[block].methods;
  std::optional<std::size_t> blamed;
  for (std::size_t i = 0; i < methods.size() && std::pair(methods[i].line, methods[i].column) <= place; ++i) {
    const auto replacement = method_replacements_.find({block, i});
    if (replacement == method_replacements_.end() || !replacement->second.empty()) blamed = i;
  }
  return blamed;
}

std::string Draft::culprit(const Complaint& complaint) const {
  const auto index = blamed_block(complaint);
  if (!index) return "";
  const Block& block = outline_.blocks[*index];
  if (is_misplaced(*index)) return "";
  if (block.kind == Block::Kind::loose) {
    if (source_of(block).starts_with("{-") && block.end == original_.content.size())
      return fmt::format("everything from the unclosed comment at line {}", block.line);
    // A test of a function must not read as if the function had been set aside.
    const bool is_named = !block.names.empty() && !outline_.has(Block::Kind::equation, block.names[0]) &&
                          !outline_.has(Block::Kind::signature, block.names[0]);
    return is_named ? block.names[0] : fmt::format("the text at line {}", block.line);
  }
  if (is_definition(block) && !block.is_detached) return block.names[0];
  if (const auto method = blamed_method(*index, complaint); method && is_definition(block.methods[*method]))
    return fmt::format("{} in the instance at line {}", block.methods[*method].names[0], block.line);
  if (block.kind == Block::Kind::header) return "the module header";
  if (block.kind == Block::Kind::import && !block.names.empty()) return "the import of " + block.names[0];
  return fmt::format("the {} at line {}", block.kind == Block::Kind::pragma ? "pragma" : "declaration", block.line);
}

void Draft::set_definition_aside(const std::string& name, bool with_signature, const std::string& stub) {
  bool needs_stub = true;
  for (std::size_t i = 0; i < outline_.blocks.size(); ++i) {
    const Block& block = outline_.blocks[i];
    if (!is_definition(block) || !block.is_for(name) || is_blank(i)) continue;
    if (block.kind == Block::Kind::signature && !with_signature) continue;
    replacements_[i] = needs_stub ? stub_for(name, stub) : "";
    needs_stub = false;
  }
}

// Without the instance, every function that uses any of its methods would be lost. A stub keeps the class's default
// from being marked in the method's place, and goes only if it is faulty too, as when the class has no such method.
void Draft::set_method_aside(std::size_t block, std::size_t blamed, const std::string& stub) {
  const std::vector<Block>& methods = outline_.blocks[block].methods;
  const bool is_new = method_replacements_.insert_or_assign({block, blamed}, "").second;
  if (!is_new || methods[blamed].kind != Block::Kind::equation) return;
  const std::string& name = methods[blamed].names[0];
  for (std::size_t i = 0; i < methods.size(); ++i) {
    if (methods[i].is_for(name)) method_replacements_[{block, i}] = i == blamed ? stub_for(name, stub) : "";
  }
}

void Draft::set_loose_text_aside(std::size_t block) {
  // Each would cost a run of the compiler, so after the first few the rest go unreported.
  constexpr int kMostReported = 3;
  const bool takes_all = ++loose_texts_ >= kMostReported;
  const std::vector<Block>& blocks = outline_.blocks;
  for (std::size_t i = block; i < blocks.size() && (takes_all || blocks[i].kind == Block::Kind::loose); ++i) {
    const bool may_be_code = blocks[i].is_detached && i != block && !is_blank(i - 1);
    if (blocks[i].kind == Block::Kind::loose && !may_be_code) replacements_[i] = "";
  }
}

bool Draft::set_aside(const Complaint& complaint, const std::string& stub) {
  const auto index = blamed_block(complaint);
  if (!index) return false;
  if (is_misplaced(*index)) return reordered_ = true;
  if (const auto method = blamed_method(*index, complaint)) {
    set_method_aside(*index, *method, stub);
    return true;
  }
  const auto before = replacements_;
  const Block& block = outline_.blocks[*index];
  if (block.kind == Block::Kind::loose) {
    set_loose_text_aside(*index);
  } else if (is_definition(block) && !block.is_detached) {
    // A sound signature stays, so that the types in the definition's callers are still known.
    set_definition_aside(block.names[0], block.kind == Block::Kind::signature || before.contains(*index), stub);
  } else {
    replacements_[*index] = "";
  }
  return replacements_ != before;
}

}  // namespace tickmark::haskell
