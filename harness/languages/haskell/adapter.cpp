#include "languages/haskell/adapter.hpp"

#include <fmt/format.h>

#include <set>

#include "base/errors.hpp"
#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::haskell {
namespace {

std::string import_types(const Interface& exam) {
  return exam.types.empty() ? "" : fmt::format("import qualified {}\n", types_module_name(exam));
}

/// With synonyms expanded, since an examiner's Types need not have them.
std::string qualified_type(const Interface& exam, const Type& written) {
  const Type& type = resolve(written);
  std::vector<std::string> parts;
  parts.reserve(type.parts.size());
  for (const Type* part : type.parts) parts.push_back(qualified_type(exam, *part));
  switch (type.kind) {
    case Kind::list: return '[' + parts[0] + ']';
    case Kind::tuple: return '(' + join(parts, ", ") + ')';
    case Kind::maybe: return "(Prelude.Maybe " + parts[0] + ')';
    case Kind::data: return types_module_name(exam) + '.' + type.name;
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::boolean:
    case Kind::character:
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return "Prelude." + type_text(type);
  }
  unreachable();
}

/// Applies `function` to `count` values that are read in turn.
std::string applied(const std::string& function, std::size_t count) {
  std::string text = "pure " + function;
  for (std::size_t i = 0; i < count; ++i) text += " <*> get";
  return text;
}

std::string wire_instance(const Interface& exam, const Type& type) {
  std::string gets;
  std::string puts;
  for (std::size_t tag = 0; tag < type.constructors.size(); ++tag) {
    const Constructor& constructor = type.constructors[tag];
    const std::string name = types_module_name(exam) + '.' + constructor.name;
    std::string fields;
    std::string writes;
    for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
      // The annotation refuses an examiner's Types whose fields are not the spec's.
      fields += fmt::format(" x{}", i);
      writes += fmt::format(" . put (x{} :: {})", i, qualified_type(exam, *constructor.fields[i]));
    }
    gets += fmt::format("    {} -> {}\n", tag, applied(name, constructor.fields.size()));
    puts += fmt::format("  put ({}{}) = putTag {}{}\n", name, fields, tag, writes);
  }
  return fmt::format(
      "\ninstance Wire {} where\n  get = getTag $ \\tag -> case tag of\n{}{}  put _ = unknownConstructor \"{}\"\n",
      qualified_type(exam, type), gets, puts, type.name);
}

std::string fill_bind_module(const Interface& exam, const std::set<std::string>& imports,
                             const std::vector<std::string>& expressions) {
  std::string import_lines = import_types(exam);
  for (const std::string& module : imports) import_lines += fmt::format("import {}\n", module);
  std::string bindings = "{-# LINE 1 \"tickmark-binding\" #-}\n";
  for (std::size_t i = 0; i < expressions.size(); ++i) {
    const Signature& signature = exam.functions[i].signature;
    std::string type;
    for (const Type* parameter : signature.parameters) type += qualified_type(exam, *parameter) + " -> ";
    // One deferred error stops GHC from defaulting anything in the module, even an empty call stack.
    bindings += fmt::format("tickmark'{0} :: {1}{2}\ntickmark'{0} = let ?callStack = GHC.Stack.emptyCallStack in {3}\n",
                            i, type, qualified_type(exam, *signature.result), expressions[i]);
  }
  return fill_template(languages_assets().get("haskell/TickmarkBind.hs.in"),
                       {{"imports", import_lines}, {"bindings", bindings}});
}

const Outline& home_of(const Function& function, const Outline& solution, const std::vector<Outline>& companions,
                       const std::vector<Outline>& given) {
  const std::string name = identifier(function.name);
  if (solution.has(Block::Kind::equation, name) || solution.has(Block::Kind::signature, name)) return solution;
  for (const Outline& module : companions) {
    if (solution.has(Block::Kind::import, module.module_name()) && module.offers(name)) return module;
  }
  for (const Outline& module : given) {
    if (function.role == Function::Role::given && module.offers(name)) return module;
  }
  return solution;
}

}  // namespace

std::string plugin_source(const Interface& exam) {
  std::string calls;
  std::string functions;
  for (std::size_t i = 0; i < exam.functions.size(); ++i) {
    calls += fmt::format("DEFINE_CALL({})\n", i);
    functions += fmt::format("    {{\"{}\", \"{}\", call{}}},\n", exam.functions[i].name,
                             abi_signature(exam.functions[i].signature), i);
  }
  return fill_template(languages_assets().get("haskell/plugin.c.in"), {{"calls", calls}, {"functions", functions}});
}

std::string glue_module(const Interface& exam) {
  std::string instances;
  for (const Type* type : exam.types) {
    if (type->kind == Kind::data) instances += wire_instance(exam, *type);
  }
  std::string calls;
  for (std::size_t i = 0; i < exam.functions.size(); ++i) {
    const Function& function = exam.functions[i];
    calls += fmt::format("call {} = serve \"{}\" \"{}\" (answer ({}))\n", i, identifier(function.name),
                         signature_text(function.signature),
                         applied(fmt::format("TickmarkBind.tickmark'{}", i), function.signature.parameters.size()));
  }
  return fill_template(languages_assets().get("haskell/TickmarkGlue.hs.in"),
                       {{"import_types", import_types(exam)}, {"instances", instances}, {"calls", calls}});
}

std::string stub_bind_module(const Interface& exam) {
  // Unoptimised, its interface tells the glue nothing but the types.
  return "{-# OPTIONS_GHC -O0 #-}\n" +
         fill_bind_module(exam, {}, std::vector<std::string>(exam.functions.size(), "Prelude.undefined"));
}

std::string bind_module(const Interface& exam, const std::string& solution_name, const Outline& solution,
                        const std::vector<Outline>& companions, const std::vector<Outline>& given) {
  std::set<std::string> imports{solution_name};
  std::vector<std::string> expressions;
  for (const Function& function : exam.functions) {
    const std::string name = identifier(function.name);
    const Outline& home = home_of(function, solution, companions, given);
    std::string expression = name;
    if (&home != &solution) imports.insert(fmt::format("{} ({})", home.module_name(), name));
    if (!home.has(Block::Kind::signature, name) && home.has(Block::Kind::equation, name)) {
      imports.insert("qualified TickmarkFit");
      expression.insert(0, "TickmarkFit.fit ");
    }
    expressions.push_back(expression);
  }
  return fill_bind_module(exam, imports, expressions);
}

}  // namespace tickmark::haskell
