#include "cases/call/definitions.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "value/encoding.hpp"
#include "value/show.hpp"

namespace tickmark {

std::string definitions_text(const Interface& interface, std::set<std::string> names, const Signature& signature,
                             std::string_view arguments) {
  constexpr std::size_t kLongestDefinition = 1000;
  if (interface.values.empty()) return "";
  if (!arguments.empty()) {
    for (const Node& function : nodes_of(Kind::function, signature.parameters, arguments))
      names.emplace(function.content);
  }
  std::vector<std::string> lines;
  for (const std::string& name : names) {
    const NamedValue& value = *interface.find_value(name);
    if (!value.is_function())
      lines.push_back(name + " = " + abbreviate(show(*value.type, value.bytes), kLongestDefinition));
    for (const auto& [language, source] : value.sources) {
      if (!interface.permits(language)) continue;
      lines.push_back(fmt::format("{}{} = {}", name, interface.languages.size() == 1 ? "" : " (" + language + ')',
                                  abbreviate(trim(source), kLongestDefinition)));
    }
  }
  return join(lines, "\n");
}

}  // namespace tickmark
