#include "languages/c_family/vtables.hpp"

#include "languages/c_family/link.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark {
namespace {

bool could_hold_vtable(const CSource& source, const Definition& member) {
  bool is_virtual = false;
  for (std::size_t at = member.first; at < member.end; at = source.tokens.skip(at)) {
    if (source.tokens.is_among(at, "inline = {")) return false;
    is_virtual = is_virtual || source.tokens.is_among(at, "virtual override final");
  }
  return is_virtual;
}

}  // namespace

std::optional<std::string> with_vtables(const std::string& text, const std::set<std::string>& undefined) {
  std::set<std::string> classes;
  for (const std::string& symbol : undefined) {
    if (!symbol.starts_with("_ZTV")) continue;
    const std::string name = demangled(symbol);
    classes.insert(name.substr(name.find_last_of(": ") + 1));
  }
  if (classes.empty()) return std::nullopt;
  const CSource source(text);
  std::string changed = text;
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    const Definition& member = source.definitions[index];
    if (!source.is_in_class(index) || !could_hold_vtable(source, member)) continue;
    if (classes.erase(std::string(source.tokens.text(source.definitions[member.parent.value_or(0)].first + 1))) == 0)
      continue;
    std::size_t at = member.first;
    while (source.tokens.text(at) == "[") at = source.tokens.skip(at);
    changed.insert(source.tokens.all[at].span.begin + changed.size() - text.size(), "inline ");
  }
  return changed != text ? std::optional(changed) : std::nullopt;
}

}  // namespace tickmark
