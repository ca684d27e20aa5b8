#include "languages/haskell/solution_imports.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"

namespace tickmark::haskell {
namespace {

struct Import {
  explicit Import(std::string_view text) {
    const std::vector<Token> tokens = read_tokens(text);
    for (const Token& token : tokens) {
      const std::string word(token.text);
      has_list = has_list || word == "(";
      if (has_list) {
        if (token.kind != Token::Kind::other && word != "..") listed.insert(prefix_form(word));
      } else if (is_module_name(word)) {
        alias = word;
        if (module.empty()) module = word;
      } else {
        is_qualified = is_qualified || word == "qualified";
        is_hiding = is_hiding || word == "hiding";
      }
    }
  }

  /// Whether the importer does not ask for `name`. A list is not kept, since one name that is absent would spoil it.
  [[nodiscard]] bool leaves_out(const std::string& name) const {
    const bool is_function = !is_upper(name[0]) && !name.starts_with("(:");
    return is_hiding ? listed.contains(name) : has_list && is_function && !listed.contains(name);
  }

  [[nodiscard]] std::string of(const std::string& other, const std::string& list) const {
    return fmt::format("import {}{} as {} {}", is_qualified ? "qualified " : "", other, alias, list);
  }

  [[nodiscard]] std::string of(const Module& other, std::set<std::string> hidden) const {
    for (const Block& block : other.outline.blocks) {
      if (block.kind == Block::Kind::equation && leaves_out(block.names[0])) hidden.insert(block.names[0]);
    }
    if (is_hiding) hidden.insert(listed.begin(), listed.end());
    return of(other.name(), "hiding (" + join({hidden.begin(), hidden.end()}, ", ") + ')');
  }

  std::string module;
  std::string alias;
  bool is_qualified = false;
  bool is_hiding = false;
  bool has_list = false;
  std::set<std::string> listed;
};

std::string import_of_type(const Scope& scope, const Import& import, const Type& type) {
  const Candidate* candidate = type.kind == Kind::data ? scope.chosen(type) : nullptr;
  return import.of(scope.home_of(type)->name(),
                   candidate == nullptr ? '(' + type.name + ')' : '(' + candidate->data->name + " (..))");
}

bool is_from_library(const Module& module) {
  return module.origin == Module::Origin::library || module.origin == Module::Origin::prelude;
}

/// The names of the spec's types that `module` must not supply, since another does.
std::set<std::string> declared_elsewhere(const Scope& scope, const Module& module) {
  std::set<std::string> names;
  for (const Type* type : scope.exam().types) {
    if (scope.home_of(*type) != nullptr && scope.home_of(*type) != &module) names.merge(names_declared_by(*type));
  }
  for (const Type* type : scope.exam().types) {
    if (scope.home_of(*type) != &module) continue;
    for (const std::string& name : names_declared_by(*type)) names.erase(name);
  }
  for (const Function& function : scope.exam().functions) {
    if (&scope.home_of(function) == &module) names.erase(identifier(function.name));
  }
  return names;
}

bool is_drawn_on(const Scope& scope, const Module& module) {
  const Module& solution = scope.modules()[0];
  const Interface& exam = scope.exam();
  return &module == &solution || solution.outline.has(Block::Kind::import, module.name()) ||
         std::ranges::any_of(exam.types, [&](const Type* type) { return scope.home_of(*type) == &module; }) ||
         std::ranges::any_of(exam.functions, [&](const Function& one) { return &scope.home_of(one) == &module; });
}

}  // namespace

std::string import_of_solution(const Scope& scope, std::string_view text, const std::set<std::string>& hidden,
                               bool with_driver) {
  const Import import(text);
  std::vector<std::string> imports;
  std::set<std::string> taken = hidden;
  const auto add = [&](const Module& module) {
    std::set<std::string> unwanted = declared_elsewhere(scope, module);
    unwanted.insert(hidden.begin(), hidden.end());
    for (const std::string& name : names_declared_in(module.outline)) {
      if (!unwanted.contains(name) && !taken.insert(name).second) unwanted.insert(name);
    }
    imports.push_back(import.of(module, unwanted));
  };
  // Of two definitions of one name, the driver's comes before the student's, and the solution's before any other.
  for (const Module& module : scope.modules()) {
    if (with_driver && module.origin == Module::Origin::driver) add(module);
  }
  for (const Module& module : scope.modules()) {
    if (module.origin != Module::Origin::driver && !is_from_library(module) && is_drawn_on(scope, module)) add(module);
  }
  // A function that the solution both imports and exports by name is as good as its own.
  const Outline& solution = scope.modules()[0].outline;
  for (const std::string& name : solution.export_list) {
    const std::string library = solution.passes_on(name);
    if (!library.empty() && !import.leaves_out(name) && taken.insert(name).second)
      imports.push_back(import.of(library, '(' + name + ')'));
  }
  for (const Type* type : scope.exam().types) {
    const Module* home = scope.home_of(*type);
    if (home != nullptr && is_from_library(*home)) imports.push_back(import_of_type(scope, import, *type));
  }
  return join(imports, "; ");
}

std::string import_of_handout(const Scope& scope, std::string_view text) {
  const Import import(text);
  const auto handout = std::ranges::find(scope.modules(), import.module, &Module::name);
  if (handout == scope.modules().end() || handout->origin != Module::Origin::handout) return "";
  std::string others;
  std::set<std::string> hidden;
  for (const Type* type : scope.exam().types) {
    const Module* home = scope.home_of(*type);
    if (home == nullptr || home->origin == Module::Origin::handout) continue;
    hidden.merge(names_declared_by(*type));
    if (home->origin != Module::Origin::driver) others += "; " + import_of_type(scope, import, *type);
  }
  const std::set<std::string> elsewhere = declared_elsewhere(scope, *handout);
  std::erase_if(hidden, [&](const std::string& name) { return !elsewhere.contains(name); });
  return hidden.empty() ? "" : import.of(*handout, hidden) + others;
}

std::set<std::string> names_declared_in(const Outline& module) {
  std::set<std::string> names;
  for (const Block& block : module.blocks) {
    if (block.kind == Block::Kind::equation) names.insert(block.names[0]);
    if (!block.type_name.empty()) names.insert(block.type_name);
    if (!block.data) continue;
    for (const auto& constructor : block.data->constructors) {
      names.insert(prefix_form(constructor.name));
      for (const std::string& label : constructor.labels) names.insert(prefix_form(label));
    }
  }
  return names;
}

}  // namespace tickmark::haskell
