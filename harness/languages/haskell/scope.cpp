#include "languages/haskell/scope.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"

namespace tickmark::haskell {
namespace {

using Origin = Module::Origin;

constexpr std::pair<Origin, std::string_view> kLibraryTypes[] = {
    {Origin::prelude, "module Data.Ord where\ndata Ordering = LT | EQ | GT"},
    {Origin::prelude, "module Data.Either where\ndata Either a b = Left a | Right b"},
    {Origin::library, "module Data.Complex where\ndata Complex a = a :+ a"},
    {Origin::library, "module Data.List.NonEmpty where\ndata NonEmpty a = a :| [a]"},
    {Origin::library, "module Data.Tree where\ndata Tree a = Node {rootLabel :: a, subForest :: [Tree a]}"}};

bool has_same_constructors(const DataDeclaration& data, const Type& type) {
  return data.constructors.size() == type.constructors.size() &&
         std::ranges::all_of(type.constructors, [&](const Constructor& wanted) {
           const auto* found = data.find(wanted.name);
           return found != nullptr && found->fields.size() == wanted.fields.size();
         });
}

const Type* type_sharing_a_constructor(const Interface& exam, const DataDeclaration& data) {
  for (const auto& constructor : data.constructors) {
    if (const Type* type = exam.type_table->declaration_with(constructor.name)) return type;
  }
  return nullptr;
}

/// What one of the declaration's parameters is in `type`, which may have other parameters or none. Null if it is open.
const Type* argument_for(const DataDeclaration& data, std::size_t parameter, const Type& type) {
  for (const Constructor& wanted : type.constructors) {
    const auto* found = data.find(wanted.name);
    if (found == nullptr || found->fields.size() != wanted.fields.size()) continue;
    for (std::size_t i = 0; i < found->fields.size(); ++i) {
      if (found->fields[i] != data.parameters[parameter]) continue;
      const auto& labels = wanted.field_names;
      const auto label = found->labels.empty() ? labels.end() : std::ranges::find(labels, found->labels[i]);
      const Type* field = wanted.fields[label == labels.end() ? i : static_cast<std::size_t>(label - labels.begin())];
      // A type cannot be its own argument.
      if (!is_recursive(type) || std::ranges::count(reachable_types({field}), &type) == 0) return field;
    }
  }
  return parameter < type.arguments.size() ? type.arguments[parameter] : nullptr;
}

/// What one parameter of a solution's abstract type stands for, if its signature `own` shows that. With
/// "a -> Queue a -> Queue a" for the spec's "String -> Queue -> Queue", it is String.
const Type* argument_shown_by(const Block& own, const Signature& wanted, const Type& type, std::size_t parameter) {
  const std::vector<const Type*> types = wanted.types();
  if (own.types.size() != types.size()) return nullptr;
  for (std::size_t at = 0; at < types.size(); ++at) {
    const auto name = std::ranges::find(own.types[at], type.name);
    if (std::cmp_less_equal(own.types[at].end() - name, parameter + 1) || !same_type(*types[at], type)) continue;
    const std::string& variable = name[static_cast<std::ptrdiff_t>(parameter) + 1];
    for (std::size_t i = 0; i < types.size(); ++i) {
      if (reaches(*types[i], Kind::abstract)) continue;
      if (own.types[i] == std::vector{variable}) return types[i];
      if (own.types[i] == std::vector<std::string>{"[", variable, "]"} && resolve(*types[i]).kind == Kind::list)
        return resolve(*types[i]).parts[0];
    }
  }
  return nullptr;
}

}  // namespace

const Type* type_meant(const Interface& exam, const DataDeclaration& data) {
  const Type* named = nullptr;
  for (const Type* type : exam.types) {
    if (type->kind == Kind::data && has_same_constructors(data, *type)) return type;
    if (type->kind == Kind::data && type->name == data.name) named = type;
  }
  return named;
}

Scope::Scope(const Interface& exam, std::vector<Module> modules, const std::set<std::string>& left_out)
    : exam_(exam), left_out_(left_out), modules_(std::move(modules)) {
  if (exam.types.empty()) return;
  for (const auto& [origin, source] : kLibraryTypes) {
    Module library{origin, Outline(source)};
    const auto imports_it = [&](Origin by) { return is_imported(library.name(), by); };
    if (origin == Origin::prelude || std::ranges::any_of(std::array{Origin::own, Origin::handout}, imports_it))
      modules_.push_back(std::move(library));
  }
  std::set<std::string> seen = left_out;
  for (const Module& module : modules_) {
    for (const Block& block : module.outline.blocks) {
      if (!block.data || !module.outline.offers(*block.data)) continue;
      Candidate candidate{&module, &*block.data, type_meant(exam, *block.data)};
      // It cannot be the spec's type, but a message can then say how it differs.
      if (candidate.meant == nullptr && module.origin == Origin::own)
        candidate.meant = type_sharing_a_constructor(exam, *block.data);
      const bool is_library = module.origin == Origin::library || module.origin == Origin::prelude;
      if (candidate.meant == nullptr || (is_library && !has_same_constructors(*block.data, *candidate.meant))) continue;
      if (seen.insert(candidate.qualified_name()).second) candidates_.push_back(candidate);
    }
  }
}

bool Scope::is_imported(const std::string& module, Origin by) const {
  const auto is_it = [&](const std::string& name) { return name == module || name.starts_with(module + '.'); };
  return std::ranges::any_of(modules_, [&](const Module& importer) {
    return importer.origin == by && std::ranges::any_of(importer.outline.imports(), is_it);
  });
}

int Scope::rank(const Candidate& candidate) const {
  const bool is_same = has_same_constructors(*candidate.data, *candidate.meant);
  switch (candidate.module->origin) {
    case Origin::own:
    case Origin::driver: return is_same ? 0 : candidate.data->name == candidate.meant->name ? 2 : 5;
    case Origin::handout:
    case Origin::library: return is_imported(candidate.module->name(), Origin::own) ? 1 : 4;
    case Origin::prelude: return 3;
  }
  unreachable();
}

const Candidate* Scope::chosen(const Type& type) const {
  const Candidate* best = nullptr;
  for (const Candidate& candidate : candidates_) {
    if (candidate.meant == type.declaration && (best == nullptr || rank(candidate) < rank(*best))) best = &candidate;
  }
  return best;
}

const Module* Scope::home_of(const Type& type) const {
  if (type.kind == Kind::data) return chosen(type) == nullptr ? nullptr : chosen(type)->module;
  const auto home = std::ranges::find_if(modules_, [&](const Module& module) {
    const Outline& outline = module.outline;
    return std::ranges::count(outline.blocks, type.name, &Block::type_name) > 0 &&
           (outline.exports_all() || std::ranges::count(outline.export_list, type.name) > 0);
  });
  return home == modules_.end() ? nullptr : &*home;
}

std::string Scope::abstract_name(const Type& type) const {
  const Module* home = home_of(type);
  const std::string name = home == nullptr ? "" : home->name() + '.' + type.name;
  return left_out_.contains(name) ? "" : name;
}

std::vector<const Type*> Scope::abstract_arguments(const Type& type) const {
  const std::size_t count =
      std::ranges::find(home_of(type)->outline.blocks, type.name, &Block::type_name)->type_parameters;
  std::vector<const Type*> arguments = type.arguments;
  if (count == arguments.size()) return arguments;
  arguments.resize(count);
  for (const Function& function : exam_.functions) {
    for (const Block& block : home_of(function).outline.blocks) {
      if (block.kind != Block::Kind::signature || !block.is_for(identifier(function.name))) continue;
      for (const Signature& instance : function.instances()) {
        for (std::size_t i = 0; i < count; ++i) {
          if (const Type* shown = argument_shown_by(block, instance, type, i)) arguments[i] = shown;
        }
      }
    }
  }
  return arguments;
}

const Module& Scope::home_of(const Function& function) const {
  const std::string name = identifier(function.name);
  const Module& solution = modules_[0];
  const auto driver = std::ranges::find(modules_, Origin::driver, &Module::origin);
  if (function.in_driver && driver != modules_.end()) return *driver;
  if (solution.outline.has(Block::Kind::equation, name) || solution.outline.has(Block::Kind::signature, name))
    return solution;
  for (const Module& module : modules_) {
    const bool may_have_it = module.origin == Origin::own
                                 ? solution.outline.has(Block::Kind::import, module.name())
                                 : module.origin == Origin::handout && function.role == Function::Role::given;
    if (may_have_it && module.outline.offers(name)) return module;
  }
  return solution;
}

std::string Scope::spelling(const Type& written, std::set<std::string>& imports) const {
  const Type& type = resolve(written);
  const auto each = [&](const std::vector<const Type*>& types, std::string_view separator) {
    std::vector<std::string> parts;
    parts.reserve(types.size());
    for (const Type* part : types) parts.push_back(part == nullptr ? "Prelude.Int" : spelling(*part, imports));
    return join(parts, separator);
  };
  const auto applied = [&](const std::string& module, const std::string& name, const std::vector<const Type*>& types) {
    imports.insert(module);
    return '(' + module + '.' + name + (types.empty() ? "" : " ") + each(types, " ") + ')';
  };
  switch (type.kind) {
    case Kind::unit: return "()";
    case Kind::list: return '[' + each(type.parts, "") + ']';
    case Kind::tuple: return '(' + each(type.parts, ", ") + ')';
    case Kind::function: return '(' + each(type.parts, " -> ") + ')';
    case Kind::set: return applied("Data.Set", "Set", type.arguments);
    case Kind::map: return applied("Data.Map", "Map", type.arguments);
    case Kind::maybe: return applied("Prelude", "Maybe", type.arguments);
    case Kind::either: return applied("Prelude", "Either", type.arguments);
    case Kind::data: {
      const Candidate* candidate = chosen(type);
      if (candidate == nullptr) return "TickmarkForm.Undeclared";
      std::vector<const Type*> arguments;
      for (std::size_t i = 0; i < candidate->data->parameters.size(); ++i)
        arguments.push_back(argument_for(*candidate->data, i, type));
      return applied(candidate->module->name(), candidate->data->name, arguments);
    }
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::single:
    case Kind::rational:
    case Kind::boolean:
    case Kind::character: return "Prelude." + type_text(type);
    case Kind::variable: return type.name;
    case Kind::abstract:
      if (!abstract_name(type).empty()) return applied(home_of(type)->name(), type.name, abstract_arguments(type));
      return type.arguments.size() == 1 ? applied("TickmarkForm", "UnnamedOf", type.arguments) : "TickmarkForm.Unnamed";
    case Kind::synonym: break;
  }
  unreachable();
}

}  // namespace tickmark::haskell
