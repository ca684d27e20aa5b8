#include "languages/cpp/driver.hpp"

#include <algorithm>

#include "base/files.hpp"
#include "base/text.hpp"
#include "languages/c_family/blame.hpp"

namespace tickmark::cpp {
namespace {

std::size_t outermost_definition(const CSource& source, std::size_t index) {
  for (auto parent = source.definitions[index].parent; parent && !source.definitions[*parent].is_namespace;
       parent = source.definitions[index].parent)
    index = *parent;
  return index;
}

}  // namespace

Driver::Driver(const std::string& source, const std::set<std::string>& read) : includes_(source), body_(source) {
  const CSource code(source);
  blank_span(includes_, {0, source.size()});
  for (const Span directive : code.tokens.directives) {
    const std::string line = source.substr(directive.begin, directive.end - directive.begin);
    const std::string name = included_name(line);
    if (name.empty()) continue;
    blank_span(body_, directive);
    if (!read.contains(fs::path(name).filename())) includes_.replace(directive.begin, line.size(), line);
  }
  // In the namespace, a prototype of the student's function would declare another.
  const std::vector<std::string> defined = code.functions();
  for (std::size_t index = 0; index < code.definitions.size(); ++index) {
    if (!code.definitions[index].parent && code.is_prototype(index) &&
        std::ranges::count(defined, code.name_of(index)) == 0)
      blank_span(body_, code.span_of(index));
  }
  declarations_ = OwnDeclarations(CSource(body_));
}

bool Driver::drop_include(const CompilerError& error) {
  const SourcePlace* place = error.place_in(kDriverIncludesFile);
  const auto lines = split_lines(includes_);
  if (place == nullptr || place->line < 1 || place->line > std::ssize(lines)) return false;
  const std::string_view line = lines[static_cast<std::size_t>(place->line - 1)];
  if (trim(line).empty()) return false;
  const auto begin = static_cast<std::size_t>(line.data() - includes_.data());
  blank_span(includes_, {begin, begin + line.size()});
  return true;
}

bool Driver::set_aside(const std::vector<Fault>& faults) {
  const CSource code(body_);
  struct Edit {
    Span span;
    std::string addition;
  };
  // The last first, so that offsets hold.
  std::map<std::size_t, Edit, std::greater<>> edits;
  for (const auto& [error, own_ending] : faults) {
    const auto offset = error_offset(code, kDriverFile, *error);
    const auto holder = offset ? code.definition_at(*offset) : std::nullopt;
    if (!holder) continue;
    const auto cause = std::ranges::find_if(removed_, [&remark = error->places[0].remark](const auto& removal) {
      return contains(remark, '\'' + removal.first + '\'');
    });
    const std::string ending = cause != removed_.end() ? cause->second : own_ending;
    const auto& header = code.definitions[*holder].header;
    const bool has_body = header && code.tokens.text(header->end) == "{" && !code.calls(*holder, "tickmark_end_case");
    if (has_body && *offset > code.tokens.all[header->end].span.begin) {
      const Span body{code.tokens.all[header->end].span.begin, code.span_of(*holder).end};
      edits.try_emplace(*holder, Edit{body, "{ " + ending + " }"});
    } else {
      const std::size_t whole = outermost_definition(code, *holder);
      edits[whole] = {code.span_of(whole), ""};
      removed_.try_emplace(code.name_of(whole), ending);
    }
  }
  for (const auto& [index, edit] : edits) {
    const std::size_t whole = outermost_definition(code, index);
    if (whole != index && edits.contains(whole)) continue;
    blank_span(body_, edit.span);
    body_.insert(edit.span.begin, edit.addition);
  }
  return !edits.empty();
}

std::optional<std::string> Driver::ending_of(const std::string& name) const {
  const auto found = removed_.find(name);
  return found == removed_.end() ? std::nullopt : std::optional(found->second);
}

std::string included_name(std::string_view directive) {
  constexpr std::string_view kWord = "include";
  directive = trim(directive.substr(1));
  if (!directive.starts_with(kWord)) return "";
  directive = trim(directive.substr(kWord.size()));
  if (!directive.starts_with('"') && !directive.starts_with('<')) return "";
  return std::string(directive.substr(1, directive.find_first_of("\">", 1) - 1));
}

}  // namespace tickmark::cpp
