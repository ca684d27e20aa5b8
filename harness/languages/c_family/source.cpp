#include "languages/c_family/source.hpp"

#include <algorithm>
#include <functional>

#include "base/text.hpp"
#include "languages/c_family/scan.hpp"

namespace tickmark {

CSource::CSource(std::string source) : text(std::move(source)), tokens(text), definitions(split_definitions(tokens)) {}

Span CSource::span_of(std::size_t definition) const {
  return {tokens.all[definitions[definition].first].span.begin, tokens.all[definitions[definition].end - 1].span.end};
}

std::string CSource::name_of(std::size_t definition, std::span<const std::string> expected) const {
  const Definition& found = definitions[definition];
  if (found.header && tokens.text(found.header->name - 1) == "~") return '~' + tokens.all[found.header->name].text;
  if (found.header && (found.header->has_result_type || is_constructor(definition)))
    return tokens.all[found.header->name].text;
  const std::size_t last = found.end - (found.is_unfinished ? 1 : 2);
  if (tokens.text(found.first) == "typedef" && !found.has_unmatched_brace && tokens.is_name(last))
    return tokens.all[last].text;
  std::size_t at = found.first;
  for (; at < found.end && !tokens.is_among(at, "{ = [ ( ; :"); ++at) {
    if (std::ranges::count(expected, tokens.text(at)) > 0) return tokens.all[at].text;
  }
  const bool declares = at > found.first + 1 && tokens.is_name(at - 1) && tokens.text(at - 2) != "namespace";
  return declares ? tokens.all[at - 1].text : "";
}

bool CSource::is_in_class(std::size_t definition) const {
  const auto& parent = definitions[definition].parent;
  return parent && !definitions[*parent].is_namespace;
}

bool CSource::is_constructor(std::size_t definition) const {
  const Definition& found = definitions[definition];
  if (!found.header || !found.parent || definitions[*found.parent].is_namespace) return false;
  std::size_t keyword = definitions[*found.parent].first;
  while (keyword < found.first && !tokens.is_among(keyword, "class struct")) keyword = tokens.skip(keyword);
  return tokens.text(keyword + 1) == tokens.text(found.header->name);
}

bool CSource::is_prototype(std::size_t definition) const {
  const Definition& found = definitions[definition];
  const auto header = tokens.header_at(found.first);
  if (found.header || !header || !header->has_result_type || found.has_unmatched_brace) return false;
  // "Table table(100);" is a variable.
  const std::size_t argument = header->name + 2;
  return tokens.text(found.end - 1) != "}" && (tokens.is_name(argument) || tokens.text(argument) == ")");
}

bool CSource::is_stray(std::size_t definition) const {
  const Definition& found = definitions[definition];
  if (found.is_scope || found.header || found.has_unmatched_brace) return false;
  if (tokens.text(found.end - 1) == "}") return tokens.is_among(found.first, "if else for while switch {");
  return !tokens.starts_declaration(found.first) && !tokens.is_preamble(found.first, found.first + 1);
}

std::optional<std::size_t> CSource::definition_at(std::size_t offset) const {
  for (std::size_t index = definitions.size(); index-- > 0;) {
    // "expected ';'" points just past the last token.
    const Span span = span_of(index);
    if (span.holds(offset) || span.end == offset) return index;
  }
  return std::nullopt;
}

int CSource::line_of(std::size_t offset) const {
  return static_cast<int>(std::ranges::count(std::string_view(text).substr(0, offset), '\n')) + 1;
}

std::set<std::string> CSource::references(std::size_t definition) const {
  std::set<std::string> names;
  for (std::size_t at = definitions[definition].first; at < definitions[definition].end; ++at) {
    if (tokens.is_name(at)) names.emplace(tokens.text(at));
  }
  return names;
}

bool CSource::calls(std::size_t definition, std::string_view name) const {
  const Definition& found = definitions[definition];
  for (std::size_t at = found.header ? found.header->end : found.first; at < found.end; ++at) {
    if (tokens.text(at) == name && tokens.text(at + 1) == "(" && !tokens.is_among(at - 1, ". ->")) return true;
  }
  return false;
}

bool CSource::is_mention(std::size_t token, std::string_view name) const {
  if (tokens.text(token) != name || tokens.is_among(token - 1, ". ->")) return false;
  if (tokens.text(token - 1) == "::" && tokens.text(token - 2) == "std") return false;
  const bool follows_type = tokens.is_name(token - 1) || tokens.is_among(token - 1, "& && * >");
  if (!follows_type || !tokens.is_among(token + 1, ") , =")) return true;
  while (token != kNoToken && !tokens.is_among(token, "( ) ; { }")) --token;
  return tokens.text(token) != "(";
}

bool CSource::is_in_a_macro(std::string_view name) const {
  return std::ranges::any_of(directives("define"), [&](std::string words) {
    std::ranges::replace_if(words, std::not_fn(is_word_character), ' ');
    return has_word(words, name);
  });
}

bool CSource::mentions(std::string_view name) const {
  for (std::size_t at = 0; at < tokens.all.size(); ++at) {
    if (is_mention(at, name)) return true;
  }
  return is_in_a_macro(name);
}

bool CSource::mentions_outside_bodies(std::string_view name) const {
  if (std::ranges::any_of(definitions, &Definition::has_unmatched_brace)) return mentions(name);
  for (std::size_t index = 0; index < definitions.size(); ++index) {
    if (is_in_class(index)) continue;
    const Definition& definition = definitions[index];
    for (std::size_t at = definition.first; at < definition.end;
         at = tokens.text(at) == "{" ? tokens.skip(at) : at + 1) {
      if (is_mention(at, name)) return true;
    }
  }
  return is_in_a_macro(name);
}

std::vector<std::string> CSource::functions() const {
  std::vector<std::string> names;
  for (const Definition& definition : definitions) {
    if (definition.header && !definition.parent && tokens.text(definition.header->end) == "{")
      names.emplace_back(tokens.text(definition.header->name));
  }
  return names;
}

std::vector<std::string> CSource::directives(std::string_view keyword) const {
  std::vector<std::string> found;
  for (const Span span : tokens.directives) {
    const std::string code = code_only(std::string_view(text).substr(span.begin + 1, span.end - span.begin - 1));
    if (word_at(trim(code), 0) == keyword) found.emplace_back(trim(trim(code).substr(keyword.size())));
  }
  return found;
}

std::vector<std::string> CSource::macros() const {
  std::vector<std::string> names;
  for (const std::string& definition : directives("define")) {
    const std::string_view name = word_at(definition, 0);
    if (!name.empty() && !is_digit(name[0])) names.emplace_back(name);
  }
  return names;
}

void blank_span(std::string& text, Span span) {
  for (std::size_t at = span.begin; at < span.end; ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
}

}  // namespace tickmark
