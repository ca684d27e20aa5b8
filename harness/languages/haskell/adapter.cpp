#include "languages/haskell/adapter.hpp"

#include <fmt/format.h>

#include <set>

#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/forms.hpp"
#include "languages/haskell/solution_imports.hpp"
#include "languages/language.hpp"

namespace tickmark::haskell {
namespace {

constexpr std::string_view kBindingPrefix = "tickmark'";

std::string qualified_imports(const std::set<std::string>& modules) {
  std::string text;
  for (const std::string& module : modules) text += fmt::format("import qualified {}\n", module);
  return text;
}

/// Each has a definition of its own, so that a fault in one spoils no other.
std::string bindings(const std::vector<std::string>& expressions) {
  std::string text;
  std::vector<std::string> names;
  for (const std::string& expression : expressions) {
    names.push_back(fmt::format("{}{}", kBindingPrefix, names.size()));
    text += fmt::format("{0} :: TickmarkForm.Binding\n{0} = {1}\n", names.back(), expression);
  }
  return text + fmt::format("{0}all :: [TickmarkForm.Binding]\n{0}all = [{1}]\n", kBindingPrefix, join(names, ", "));
}

std::string deferring_module(const std::string& name, const std::string& imports, const std::string& body) {
  return fill_template(languages_assets().get("haskell/TickmarkBind.hs.in"),
                       {{"name", name}, {"imports", imports}, {"body", body}});
}

std::string function_binding(const Scope& scope, const Function& function, const Signature& instance,
                             std::set<std::string>& imports) {
  const Module& home = scope.home_of(function);
  std::string name = identifier(function.name);
  const bool is_defined = home.outline.has(Block::Kind::equation, name);
  const bool is_signed = home.outline.has(Block::Kind::signature, name);
  if (home.origin == Module::Origin::driver && !is_defined && !is_signed) {
    imports.insert("TickmarkStub");
    return "TickmarkStub.lacking " + string_literal("the driver lacks " + name);
  }
  std::string module = &home == scope.modules().data() ? "" : home.name();
  // A library's function can work on the solution's own type only through the solution's instances or choice of type.
  if (module.empty() && reaches(function.signature, Kind::abstract) && !names_declared_in(home.outline).contains(name))
    module = home.outline.passes_on(name);
  if (!module.empty()) {
    imports.insert(module);
    name.insert(is_operator(function.name) ? 1 : 0, module + '.');
  }
  std::vector<std::string> types;
  for (const Type* type : instance.types()) types.push_back(scope.spelling(*type, imports));
  if (is_action(scope.exam(), function)) types.back() = "TickmarkForm.Acting " + types.back();
  // One deferred error stops GHC from defaulting anything in the module, even an empty call stack.
  return fmt::format("let ?callStack = GHC.Stack.emptyCallStack in TickmarkForm.{} @({}) {}",
                     is_defined && !is_signed && home.origin != Module::Origin::driver ? "unsigned" : "signed",
                     join(types, " -> "), name);
}

/// The exam's names, which a named function means in place of any that a library has.
std::string names_of_the_exam(const Scope& scope) {
  std::set<std::string> names;
  for (const Function& function : scope.exam().functions) names.insert(identifier(function.name));
  for (const Type* type : scope.exam().types) names.merge(names_declared_by(*type));
  return join({names.begin(), names.end()}, ", ");
}

}  // namespace

std::string handouts_module(const Scope& scope) {
  std::set<std::string> imports;
  const std::string instances = form_instances(scope, Forms::shared, imports);
  return deferring_module("TickmarkHandouts", qualified_imports(imports), instances);
}

std::string bind_module(const Scope& scope) {
  std::set<std::string> imports{"TickmarkHandouts"};
  const std::string instances = form_instances(scope, Forms::own, imports);
  std::vector<std::string> expressions;
  for (const Function& function : scope.exam().functions) {
    for (const Signature& instance : function.instances())
      expressions.push_back(function_binding(scope, function, instance, imports));
  }
  return deferring_module("TickmarkBind",
                          fmt::format("import {}\n{}", scope.modules()[0].name(), qualified_imports(imports)),
                          instances + "{-# LINE 1 \"tickmark-binding\" #-}\n" + bindings(expressions));
}

std::string values_module(const Scope& scope) {
  const Interface& exam = scope.exam();
  std::set<std::string> imports;
  std::vector<std::string> expressions;
  for (const NamedValue& value : exam.values) {
    if (!value.is_function()) continue;
    const auto source = value.sources.find("haskell");
    expressions.push_back(
        fmt::format("TickmarkForm.signed @{} (\n{}    )", scope.spelling(*value.type, imports),
                    indent(source == value.sources.end() ? "Prelude.undefined" : source->second, "        ")));
  }
  std::string lines = qualified_imports(imports) + fmt::format("import {}\n", kAnySolution);
  if (needs_containers(exam)) lines += "import qualified Data.Map as Map\nimport qualified Data.Set as Set\n";
  return fill_template(languages_assets().get("haskell/TickmarkValues.hs.in"),
                       {{"hidden", names_of_the_exam(scope)}, {"imports", lines}, {"body", bindings(expressions)}});
}

// Unoptimised, its interface tells the glue nothing but the type.
std::string stub_module(const std::string& name, const std::string& stub) {
  return "{-# OPTIONS_GHC -O0 #-}\n" +
         deferring_module(
             name, "import qualified TickmarkStub\n",
             fmt::format("{0}all :: [TickmarkForm.Binding]\n{0}all = Prelude.repeat ({1})\n", kBindingPrefix, stub));
}

std::string value_bound_by(const Interface& exam, const std::string& definition) {
  std::size_t index = 0;
  for (const NamedValue& value : exam.values) {
    if (value.is_function() && definition == fmt::format("{}{}", kBindingPrefix, index++)) return value.name;
  }
  return "";
}

}  // namespace tickmark::haskell
