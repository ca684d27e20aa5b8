#include "exam/interface.hpp"

#include <algorithm>
#include <iterator>

#include "base/hash.hpp"
#include "base/text.hpp"

namespace tickmark {

namespace {

/// In the order of kOperatorSymbols.
constexpr std::string_view kSymbolNames[] = {"bang",      "hash",  "dollar", "percent", "and",     "star",     "plus",
                                             "dot",       "slash", "less",   "equals",  "greater", "question", "at",
                                             "backslash", "caret", "bar",    "minus",   "tilde",   "colon"};
static_assert(std::size(kSymbolNames) == kOperatorSymbols.size());

void add_passing(Digest& digest, const Passing& passing) {
  digest.add(passing.in_place.value_or(SIZE_MAX)).add(passing.out_parameter.value_or(SIZE_MAX));
  digest.add(passing.generator ? 1 : 0).add(passing.tuples.size());
  for (const std::size_t position : passing.tuples) digest.add(position);
}

void add_method(Digest& digest, const MethodRules& rules) {
  for (const MethodRule& rule : rules) digest.add(rule.text()).add(rule.only_flags ? 1 : 0);
}

}  // namespace

bool Interface::has_rules() const {
  return !method.empty() || std::ranges::any_of(functions, [](const Function& one) { return !one.method.empty(); });
}

std::string Interface::instructions(const Function& function) const {
  MethodRules own = function.method;
  MethodRules shared;
  for (const MethodRule& rule : method) {
    const bool is_exempt = rule.word == construct::kMutation && function.passing.in_place;
    if (rule.is_required) shared.push_back(rule);
    if (!rule.is_required && !is_exempt && find_rule(own, rule.word, false) == nullptr) own.push_back(rule);
  }
  std::vector<std::string> parts{rules_sentence("It", own), rules_sentence("The solution as a whole", shared)};
  std::erase(parts, "");
  if (parts.empty()) return function.description;
  if (!function.description.empty()) parts.emplace(parts.begin(), trim(function.description));
  return join(parts, "\n");
}

std::vector<Signature> Function::instances() const {
  return examined_at.empty() ? std::vector{signature} : examined_at;
}

const Function* Interface::find_function(std::string_view name) const {
  const auto found = std::ranges::find(functions, name, &Function::name);
  return found == functions.end() ? nullptr : &*found;
}

const Function* Interface::find_program(std::string_view in_file) const {
  const auto found = std::ranges::find(programs, in_file, &Function::file);
  return found == programs.end() ? nullptr : &*found;
}

const NamedValue* Interface::find_value(std::string_view name) const {
  const auto found = std::ranges::find(values, name, &NamedValue::name);
  return found == values.end() ? nullptr : &*found;
}

Vocabulary Interface::vocabulary() const {
  Vocabulary all{.types = type_table.get()};
  for (const Function& function : functions) all.callables.push_back({function.name, function.signature});
  for (const NamedValue& value : values) all.values.push_back(&value);
  return all;
}

std::vector<const Type*> Interface::types_in_use() const {
  std::vector<const Type*> roots;
  for (const Function& function : functions) {
    for (const Signature& instance : function.instances()) std::ranges::copy(instance.types(), back_inserter(roots));
  }
  for (const NamedValue& value : values) {
    if (value.is_function()) roots.push_back(value.type);
  }
  return reachable_types(roots);
}

std::string Interface::plain_name(const std::string& name) const {
  if (const auto alias = aliases.find(name); alias != aliases.end()) return alias->second;
  if (!is_operator(name)) return replace_all(replace_all(name, "'", "_"), ".", "_");
  std::string_view symbols = name;
  const bool is_constructor = name[0] == ':';
  if (is_constructor && symbols.size() > 1) symbols.remove_prefix(1);
  if (is_constructor && symbols.size() > 1 && symbols.ends_with(':')) symbols.remove_suffix(1);
  std::vector<std::string> words;
  for (const char symbol : symbols) {
    const std::string_view word = kSymbolNames[kOperatorSymbols.find(symbol)];
    words.push_back(is_constructor ? capitalised(word) : std::string(word));
  }
  return join(words, is_constructor ? "" : "_");
}

std::string Interface::member_name(const Function& method) const {
  return plain_name(aliases.contains(method.name) ? method.name : method.name.substr(method.owner->name.size() + 1));
}

bool Interface::permits(const std::string& language) const { return languages.empty() || languages.contains(language); }

const LanguageSettings& Interface::settings(const std::string& language) const {
  static const LanguageSettings usual;
  const auto found = languages.find(language);
  return found == languages.end() ? usual : found->second;
}

std::string Interface::digest() const {
  Digest digest;
  digest.add(title).add(file).add(static_cast<std::uint64_t>(format)).add(unicode ? 1 : 0).add(equal_results ? 1 : 0);
  digest.add(type_table ? type_table->fixities_text() : "").add(data_files);
  add_method(digest, method);
  for (const Function& program : programs) digest.add(program.name);
  for (const auto& [name, alias] : aliases) digest.add(name).add(alias);
  for (const NamedValue& value : values) {
    if (!value.is_function()) continue;
    digest.add(value.name).add(type_text(*value.type));
    for (const auto& [language, source] : value.sources) digest.add(language).add(source);
  }
  for (const Type* type : types) digest.add(declaration_text(*type) + deriving_text(*type));
  for (const auto& [constructor, names] : field_names) digest.add(constructor).add(join(names, " "));
  for (const Function& function : functions) {
    digest.add(function.name).add(signature_text(function.signature)).add(join(function.parameter_names, " "));
    digest.add(function.description).add(static_cast<std::uint64_t>(function.role)).add(join(function.uses, " "));
    digest.add(static_cast<std::uint64_t>(function.form)).add(function.watches_arguments ? 1 : 0);
    add_passing(digest.add(function.in_driver ? 1 : 0), function.passing);
    add_method(digest, function.method);
    for (const Signature& instance : function.examined_at) digest.add(signature_text(instance));
  }
  for (const auto& [id, settings] : languages) {
    digest.add(id).add(settings.compiler).add(join(settings.flags, "\n")).add(join(settings.packages, "\n"));
    digest.add(settings.starter.value_or("")).add(settings.given);
    if (settings.driver) digest.add(SourceFiles{*settings.driver});
  }
  return digest.hex();
}

}  // namespace tickmark
