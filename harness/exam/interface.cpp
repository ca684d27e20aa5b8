#include "exam/interface.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/text.hpp"

namespace tickmark {

const Function* Interface::find_function(std::string_view name) const {
  const auto found = std::ranges::find(functions, name, &Function::name);
  return found == functions.end() ? nullptr : &*found;
}

std::vector<Callable> Interface::callables() const {
  std::vector<Callable> all;
  all.reserve(functions.size());
  for (const Function& function : functions) all.push_back({function.name, function.signature});
  return all;
}

bool Interface::permits(const std::string& language) const { return languages.empty() || languages.contains(language); }

const LanguageSettings& Interface::settings(const std::string& language) const {
  static const LanguageSettings usual;
  const auto found = languages.find(language);
  return found == languages.end() ? usual : found->second;
}

std::string Interface::digest() const {
  Digest digest;
  digest.add(title).add(file);
  for (const Type* type : types) digest.add(declaration_text(*type));
  for (const auto& [constructor, names] : field_names) digest.add(constructor).add(join(names, " "));
  for (const Function& function : functions) {
    digest.add(function.name).add(signature_text(function.signature)).add(join(function.parameter_names, " "));
    digest.add(function.description).add(static_cast<std::uint64_t>(function.role)).add(join(function.uses, " "));
  }
  for (const auto& [id, settings] : languages) {
    digest.add(id).add(settings.compiler).add(join(settings.flags, "\n")).add(join(settings.packages, "\n"));
    digest.add(settings.starter.value_or("")).add(settings.given);
  }
  return digest.hex();
}

}  // namespace tickmark
