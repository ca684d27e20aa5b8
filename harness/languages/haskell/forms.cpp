#include "languages/haskell/forms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"

namespace tickmark::haskell {
namespace {

/// A library's type that may stand for a list, Set or Map.
struct Container {
  std::string module;
  std::string name;
  std::string_view collection;
  std::size_t parameters = 0;
  bool has_ordered_keys = false;
};

std::vector<Container> containers() {
  return {{"Data.Map", "Map", "Map", 2, true},  {"Data.IntMap", "IntMap", "Map", 1},
          {"Data.Set", "Set", "Set", 1, true},  {"Data.IntSet", "IntSet", "Set"},
          {"Data.Sequence", "Seq", "List", 1},  {"Data.Text", "Text", "List"},
          {"Data.Vector", "Vector", "List", 1}, {"Data.Text.Lazy", "Text", "List"}};
}

/// `ordered` says, for each of the type's parameters, whether it must have Ord.
std::string instances_for(const std::string& type, const std::vector<bool>& ordered, const std::string& form) {
  std::vector<std::string> context;
  std::string applied = type;
  for (std::size_t i = 0; i < ordered.size(); ++i) {
    applied += fmt::format(" a{}", i);
    context.push_back(fmt::format("TickmarkForm.Known a{}", i));
    if (ordered[i]) context.push_back(fmt::format("Prelude.Ord a{}", i));
  }
  return fmt::format(
      "{{-# LINE 1 \"{0}{1}\" #-}}\ninstance {{-# INCOHERENT #-}} TickmarkForm.Like a {1}\n"
      "instance ({2}) => TickmarkForm.Known ({3}) where form = {4}\n",
      kFormFile, type, join(context, ", "), applied, form);
}

std::string container_instances(const Container& container) {
  std::vector<bool> ordered(container.parameters);
  if (container.has_ordered_keys) ordered[0] = true;
  return instances_for(container.module + '.' + container.name, ordered,
                       fmt::format("TickmarkForm.collection TickmarkForm.{}", container.collection));
}

std::string declaration_instances(const Candidate& candidate) {
  std::vector<std::string> constructors;
  std::vector<std::string> alternatives;
  for (const auto& constructor : candidate.data->constructors) {
    const std::string qualified = '(' + candidate.module->name() + '.' + constructor.name + ')';
    std::string maker = "TickmarkForm.Made " + qualified;
    std::string pattern = is_operator(constructor.name) ? qualified : qualified.substr(1, qualified.size() - 2);
    std::vector<std::string> fields;
    for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
      maker = fmt::format("TickmarkForm.Field ({})", maker);
      pattern += fmt::format(" x{}", i);
      fields.push_back(fmt::format("TickmarkForm.Part x{}", i));
    }
    const std::string name = string_literal(constructor.name);
    constructors.push_back(
        fmt::format("TickmarkForm.Constructor {} {} ({})", name, string_list(constructor.labels), maker));
    alternatives.push_back(fmt::format("{} -> ({}, [{}])", pattern, name, join(fields, ", ")));
  }
  const std::vector<const Type*> keys = key_types({candidate.meant});
  const auto& variables = candidate.meant->arguments;
  std::vector<bool> ordered;
  for (std::size_t i = 0; i < candidate.data->parameters.size(); ++i)
    ordered.push_back(i < variables.size() && std::ranges::count(keys, variables[i]) > 0);
  // An examiner's declaration may have constructors that no case uses.
  const bool may_have_more = candidate.module->origin == Module::Origin::handout;
  return instances_for(
      candidate.qualified_name(), ordered,
      fmt::format("TickmarkForm.Constructors Prelude.{} [{}] (\\x -> case x of {{{}}})",
                  may_have_more ? "True" : "False", join(constructors, ", "), join(alternatives, "; ")));
}

}  // namespace

std::string form_instances(const Scope& scope, Forms which, std::set<std::string>& imports) {
  std::string text;
  const auto add = [&](bool is_shared, const std::string& module, const std::string& instances) {
    if (is_shared != (which == Forms::shared)) return;
    imports.insert(module);
    text += instances;
  };
  for (const Container& container : containers()) {
    const auto imported_by = [&](Module::Origin origin) { return scope.is_imported(container.module, origin); };
    const bool is_list = container.collection == "List";
    const bool is_used = is_list ? imported_by(Module::Origin::own) || imported_by(Module::Origin::driver) ||
                                       imported_by(Module::Origin::handout)
                                 : needs_containers(scope.exam());
    if (is_used)
      add(!is_list || imported_by(Module::Origin::handout), container.module, container_instances(container));
  }
  for (const Candidate& candidate : scope.candidates()) {
    const Module& module = *candidate.module;
    const bool is_shared =
        module.origin == Module::Origin::handout ||
        (module.origin == Module::Origin::library && scope.is_imported(module.name(), Module::Origin::handout));
    if (module.origin != Module::Origin::prelude) add(is_shared, module.name(), declaration_instances(candidate));
  }
  // A kind is never a deferred error. If a declaration has one that the exam's cannot, it is blamed here and left out.
  std::size_t count = 0;
  for (const Type* type : which == Forms::own ? scope.exam().types_in_use() : std::vector<const Type*>()) {
    if (type->kind != Kind::abstract || scope.abstract_name(*type).empty()) continue;
    text += fmt::format("{{-# LINE 1 \"{}{}\" #-}}\ntype Tickmark'{} = [{}]\n", kFormFile, scope.abstract_name(*type),
                        count++, scope.spelling(*type, imports));
  }
  return text;
}

}  // namespace tickmark::haskell
