#include "languages/c_family/blame.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

bool says_any(const SourcePlace& place, std::initializer_list<std::string_view> phrases) {
  return std::ranges::any_of(phrases, [&](std::string_view phrase) { return contains(place.remark, phrase); });
}

/// Where a macro or template was used. Others may be using it well, so the fault is taken to be the user's.
const SourcePlace* place_of_use(const CompilerError& error, const std::string& file) {
  const SourcePlace* use = nullptr;
  for (const SourcePlace& place : error.places) {
    if (place.file == file && is_use(place)) use = &place;
  }
  return use;
}

std::optional<std::size_t> place_offset(const CSource& source, const SourcePlace* place) {
  const auto lines = split_lines(source.text);
  if (place == nullptr || place->line < 1 || lines.empty()) return std::nullopt;
  const std::string_view line = lines[std::min(static_cast<std::size_t>(place->line), lines.size()) - 1];
  const std::size_t column =
      place->column > 0 ? static_cast<std::size_t>(place->column - 1) : line.find_first_not_of(" \t");
  return static_cast<std::size_t>(line.data() - source.text.data()) + std::min(column, line.size());
}

bool is_in_body(const CSource& source, std::size_t index, std::size_t offset) {
  const Definition& definition = source.definitions[index];
  return definition.header && definition.header->end < definition.end &&
         offset > source.tokens.all[definition.header->end].span.begin;
}

/// After a brace or a semicolon goes missing, the compiler complains of what follows: in C, as late as the next body.
std::optional<std::size_t> earlier_culprit(const CSource& source, std::size_t offset,
                                           const std::set<std::size_t>& settled) {
  std::optional<std::size_t> unfinished;
  for (std::size_t index = 0; index < source.definitions.size() && source.span_of(index).begin <= offset; ++index) {
    const Definition& definition = source.definitions[index];
    if (settled.contains(index)) continue;
    if (definition.has_unmatched_brace) return index;
    const Span span = source.span_of(index);
    if (definition.is_unfinished && span.end <= offset && !unfinished && !may_be_macro(source, index))
      unfinished = index;
    const bool is_member = unfinished && definition.parent && span.begin < source.span_of(*unfinished).end;
    if (is_in_body(source, index, offset) && !is_member) unfinished.reset();
  }
  return unfinished;
}

bool is_whole_but_for_semicolon(const CSource& source, std::size_t index, std::size_t offset) {
  const Definition& definition = source.definitions[index];
  if (!definition.is_unfinished || !source.tokens.starts_declaration(definition.first)) return false;
  const std::string_view last = source.tokens.text(definition.end - 1);
  if (last == "}") return true;
  const bool is_open_literal = (last[0] == '"' || last[0] == '\'') && (last.size() == 1 || last.back() != last[0]);
  return offset >= source.span_of(index).end && definition.end > definition.first + 1 && !is_open_literal;
}

/// Of two declarations that clash, a function's definition stands against a prototype, a stray line or a call that came
/// too early. Otherwise the first stands.
void settle_clash(const CSource& source, const std::string& file, const CompilerError& error, Fault& fault) {
  fault.is_duplicate = says_any(error.places[0], {"redefinition of"});
  for (const SourcePlace& place : error.places) {
    if (place.file != file || !is_earlier_declaration(place)) continue;
    const auto offset = place_offset(source, &place);
    const auto earlier = offset ? source.definition_at(*offset) : std::nullopt;
    if (!earlier || *earlier == fault.definition) return;
    const bool is_call = is_in_body(source, *earlier, *offset);
    if (is_call || (source.definitions[fault.definition].header && !source.definitions[*earlier].header)) {
      fault = {.definition = *earlier, .is_duplicate = !is_call};
    } else {
      fault.is_duplicate = true;
    }
    return;
  }
}

}  // namespace

std::optional<std::size_t> error_offset(const CSource& source, const std::string& file, const CompilerError& error) {
  const SourcePlace* use = place_of_use(error, file);
  return place_offset(source, use != nullptr ? use : error.place_in(file));
}

std::optional<CompilerError> unfinished_before(const CSource& source, const std::string& file, int line) {
  const SourcePlace limit{.line = line, .column = 1};
  const auto offset = line < source.line_of(source.text.size()) ? place_offset(source, &limit) : source.text.size();
  const auto culprit = offset ? earlier_culprit(source, *offset, {}) : std::nullopt;
  if (!culprit) return std::nullopt;
  const Span span = source.span_of(*culprit);
  const std::size_t at = source.definitions[*culprit].has_unmatched_brace ? span.begin : span.end;
  const std::string_view text = split_lines(source.text)[static_cast<std::size_t>(source.line_of(at) - 1)];
  const SourcePlace place{file, source.line_of(at), static_cast<int>(source.text.data() + at - text.data()) + 1,
                          "error: this is not finished"};
  return CompilerError{{place}, fmt::format("{0}:{1}: {2}\n {1:4} | {3}\n", file, place.line, place.remark, text)};
}

bool is_use(const SourcePlace& place) {
  return says_any(place, {"in expansion of macro", "required from here", "requested here"});
}

bool is_earlier_declaration(const SourcePlace& place) {
  return says_any(place, {"note: previous", "note: old declaration", "note: originally defined", "previously de"});
}

bool may_be_macro(const CSource& source, std::size_t definition) {
  const std::size_t first = source.definitions[definition].first;
  const std::string_view word = source.tokens.text(first);
  const bool is_shouted_call =
      source.tokens.is_name(first) && std::ranges::none_of(word, is_lower) && source.tokens.text(first + 1) == "(";
  return is_shouted_call || (source.is_stray(definition) && std::ranges::count(source.macros(), word) > 0);
}

std::optional<Fault> find_fault(const CSource& source, const std::string& file, const CompilerError& error,
                                const std::set<std::size_t>& settled) {
  const auto offset = error_offset(source, file, error);
  if (!offset) return std::nullopt;
  std::optional<std::size_t> culprit = earlier_culprit(source, *offset, settled);
  for (const Span directive : source.tokens.directives) {
    // An unfinished definition makes a fault of the header that follows it.
    if (directive.begin <= *offset && *offset <= directive.end && (!culprit || error.places[0].file == file))
      return Fault{.directive = directive};
  }
  const bool is_here = !culprit;
  if (!culprit) culprit = source.definition_at(*offset);
  for (std::size_t index = source.definitions.size(); !culprit && index-- > 0;) {
    if (source.span_of(index).begin <= *offset) culprit = index;
  }
  if (!culprit) return std::nullopt;

  Fault fault{.definition = *culprit, .lacks_semicolon = is_whole_but_for_semicolon(source, *culprit, *offset)};
  if (!is_here || fault.lacks_semicolon) return fault;
  const auto& header = source.definitions[*culprit].header;
  if (is_in_body(source, *culprit, *offset)) {
    fault.is_contained = !says_any(error.places[0], {"expected", "stray", "missing terminating"}) &&
                         place_of_use(error, file) == nullptr;
    return fault;
  }
  // Of a constant expression, the compiler blames the header for what is in the body.
  fault.is_in_header = header && *offset < source.tokens.all[header->end - 1].span.end &&
                       !says_any(error.places[0], {"constexpr", "consteval"});
  settle_clash(source, file, error, fault);
  return fault;
}

}  // namespace tickmark
