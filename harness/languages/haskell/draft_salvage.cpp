// The part of Draft that finds which block a complaint is about, and sets it aside.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/haskell/draft.hpp"

namespace tickmark::haskell {
namespace {

std::string stub_for(const std::string& name, const std::string& stub = "") {
  return fmt::format("{} = {}", name, stub.empty() ? "TickmarkStub.setAside " + string_literal(name) : stub);
}

bool is_definition(const Block& block) {
  return block.kind == Block::Kind::equation || (block.kind == Block::Kind::signature && block.names.size() == 1);
}

}  // namespace

bool Draft::is_misplaced(std::size_t block) const {
  const std::vector<Block>& blocks = outline_.blocks;
  const bool is_import = blocks[block].kind == Block::Kind::import;
  if (reordered_ || (!is_import && blocks[block].kind != Block::Kind::header)) return false;
  if (is_import && (block < outline_.header() || blocks[block].column != outline_.margin)) return true;
  for (std::size_t i = 0; i < block; ++i) {
    if (!is_blank(i) && (is_import ? !blocks[i].is_preamble() : blocks[i].kind != Block::Kind::pragma)) return true;
  }
  return false;
}

std::optional<std::size_t> Draft::unfinished_before(std::size_t block, const Complaint& complaint) const {
  const std::vector<Block>& blocks = outline_.blocks;
  std::optional<std::size_t> previous;
  for (std::size_t i = 0; i < block; ++i) {
    if (blocks[i].is_preamble() || replacements_.contains(i)) continue;
    if (blocks[i].runs_on) return i;
    previous = i;
  }
  // "then" and "else" may start a line, so an "if" that lacks one fails only on the next declaration's first token.
  const Block& next = blocks[block];
  const bool is_at_start = complaint.line == next.line && complaint.column == next.column;
  const bool is_innocent = next.starts_soundly && !next.is_detached && !next.is_preamble();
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
    const int column = reordered_ && blocks[i].is_preamble() ? outline_.margin : blocks[i].column;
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
                         !(reordered_ && blocks[next].is_preamble());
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
