#include "languages/c/detours.hpp"

#include <fmt/format.h>

#include <optional>
#include <vector>

#include "base/text.hpp"

namespace tickmark::c {
namespace {

/// The names of the parameters in the brackets that `open` starts.
std::vector<std::string> parameters_named(const CodeTokens& tokens, std::size_t open) {
  std::vector<std::string> names;
  if (tokens.is_among(open + 1, ") void") && tokens.skip(open) <= open + 3) return names;
  names.emplace_back();
  for (std::size_t at = open + 1; at < tokens.partner(open);) {
    if (tokens.text(at) == ",") names.emplace_back();
    if (tokens.is_name(at) && tokens.text(at) != "__attribute__") names.back() = tokens.text(at);
    // Other brackets hold a bound, or the parameters of a function that is passed.
    at = tokens.text(at) == "(" && tokens.text(at + 1) == "*" ? at + 1 : tokens.skip(at);
  }
  return names;
}

/// Declares the stand-in with the definition's own header, so that no type needs to be known here.
std::string detour_declaration(const CodeTokens& tokens, const Definition& definition, std::size_t row) {
  std::string text;
  for (std::size_t at = definition.first; at < definition.header->end; ++at) {
    if (at < definition.header->name && tokens.text(at) == "__attribute__") {
      at = tokens.skip(at + 1) - 1;
    } else if (at > definition.header->name || !tokens.is_among(at, "static extern inline __inline __inline__")) {
      text += at == definition.header->name ? fmt::format("tickmark_detour{} ", row) : tokens.all[at].text + ' ';
    }
  }
  return fmt::format("extern int tickmark_uses_own; {}__asm__(\"{}\"); ", text, stand_in_name(row));
}

}  // namespace

std::string stand_in_name(std::size_t row) { return fmt::format("tickmark_stand_in{}", row); }

bool add_detours(std::string& text, const std::string& function, std::size_t row, bool is_compiled_apart) {
  if (!contains(text, function)) return false;
  const CSource source(text);
  const CodeTokens& tokens = source.tokens;
  bool has_any = false;
  for (std::size_t index = source.definitions.size(); index-- > 0;) {
    const Definition& definition = source.definitions[index];
    const std::optional<CodeTokens::Header>& header = definition.header;
    if (!header || tokens.text(header->name) != function || tokens.text(header->end) != "{") continue;
    if (is_compiled_apart &&
        (tokens.text(definition.first) == "static" || tokens.text(definition.first + 1) == "static"))
      continue;
    text.insert(tokens.all[header->end].span.end,
                fmt::format(" if (!tickmark_uses_own) return tickmark_detour{}({}); tickmark_uses_own = 0; ", row,
                            join(parameters_named(tokens, header->name + 1), ", ")));
    text.insert(source.span_of(index).begin, detour_declaration(tokens, definition, row));
    has_any = true;
  }
  return has_any;
}

std::string behind_macro(const CSource& code, const std::string& function) {
  for (const std::string& macro : code.directives("define")) {
    const CodeTokens words(macro);
    if (words.all.size() != 2 || words.text(0) != function || !words.is_name(1)) continue;
    // The prelude hides the solution's names in this way while it reads the library's headers.
    if (!words.text(1).starts_with("tickmark")) return words.all[1].text;
  }
  return function;
}

std::string with_only_declaration(const std::string& text, const std::string& function, const std::string& prototype) {
  const CSource source(text);
  std::string edited = text;
  std::optional<std::size_t> first_use;
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    if (source.definitions[index].parent || !source.references(index).contains(function)) continue;
    const bool is_its = source.name_of(index, {&function, 1}) == function;
    if (is_its && (!source.is_prototype(index) || !prototype.empty())) blank_span(edited, source.span_of(index));
    if (!is_its && !first_use) first_use = source.span_of(index).begin;
  }
  if (first_use && !prototype.empty()) edited.insert(*first_use, prototype + "; ");
  return edited;
}

}  // namespace tickmark::c
