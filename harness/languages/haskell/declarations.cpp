#include "languages/haskell/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "base/text.hpp"
#include "languages/haskell/tokens.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::haskell {
namespace {

constexpr std::string_view kPreludeConstructors = "False True Nothing Just Left Right LT EQ GT";
constexpr std::array kOrdered{"Eq", "Ord"};

/// The Prelude's functions, types and classes.
bool in_prelude(const std::string& name) { return has_word(languages_assets().get("haskell/prelude.txt"), name); }

/// Keeps the exam's names from being ambiguous, and still lets a module use the Prelude's names that it needs.
class PreludeImport {
 public:
  explicit PreludeImport(const Interface& exam) {
    for (const Type* type : exam.types) hide_if(in_prelude(type->name), type->name);
  }

  void hide_if(bool clashes, const std::string& name) {
    if (clashes) hidden_.insert(name);
  }

  std::string use(const std::string& name) {
    if (!hidden_.contains(name)) return name;
    qualified_ = true;
    return "Prelude." + name;
  }

  [[nodiscard]] std::string text() const {
    if (hidden_.empty()) return "";
    return fmt::format("import Prelude hiding ({})\n{}", join({hidden_.begin(), hidden_.end()}, ", "),
                       qualified_ ? "import qualified Prelude\n" : "");
  }

 private:
  std::set<std::string> hidden_;
  bool qualified_ = false;
};

/// Every type that the spec writes or uses, with variables or without.
std::vector<const Type*> all_types(const Interface& exam) {
  std::vector<const Type*> roots = exam.types_in_use();
  roots.insert(roots.end(), exam.types.begin(), exam.types.end());
  return reachable_types(roots);
}

void add_container_imports(const Type& type, std::set<std::string>& lines) {
  if (type.kind == Kind::map) lines.insert("import Data.Map (Map)\n");
  if (type.kind == Kind::set) lines.insert("import Data.Set (Set)\n");
  for (const Type* argument : type.arguments) add_container_imports(*argument, lines);
}

/// Whether every data type within `type` will have the class, so that `type` can derive it.
bool can_derive(const Interface& exam, const Type& type, const std::string& type_class) {
  return std::ranges::none_of(reachable_types({&type}), [&](const Type* inside) {
    if (inside->kind != Kind::data || exam.format == 1) return inside->kind == Kind::function;
    const auto& written = inside->declaration->deriving;
    return written && std::ranges::count(*written, type_class) == 0;
  });
}

/// What deriving a class takes beyond Haskell 2010 and the Prelude.
void add_needs_of(const std::string& type_class, const Type& type, std::set<std::string>& extensions,
                  std::set<std::string>& imports) {
  if (type_class == "Ix") imports.insert("import Data.Ix (Ix)\n");
  if (type_class == "Generic") imports.insert("import GHC.Generics (Generic)\n");
  if (type_class == "Data") imports.insert("import Data.Data (Data)\n");
  if (has_word("Functor Foldable Traversable Generic Data", type_class)) {
    extensions.insert(type_class == "Data" ? "DeriveDataTypeable" : "Derive" + type_class);
  } else if (type.is_newtype && !has_word("Eq Ord Show Read Bounded Ix", type_class)) {
    extensions.insert("GeneralizedNewtypeDeriving");
  }
}

/// A fixity belongs in the module that declares the name.
std::string fixities_of(const Interface& exam, const std::set<std::string>& names) {
  std::string text;
  const std::string all = exam.type_table->fixities_text();
  for (const std::string_view line : split_lines(all)) {
    if (names.contains(identifier(replace_all(split(line, ' ').back(), "`", "")))) text.append(line).append("\n");
  }
  return text.empty() ? "" : '\n' + text;
}

std::string concatenated(const std::set<std::string>& lines) { return join({lines.begin(), lines.end()}, ""); }

/// What a generated module is put together from.
struct ModuleParts {
  std::set<std::string> extensions;
  std::set<std::string> imports;
  std::set<std::string> names;
  std::string body;
};

void add_declaration(const Interface& exam, const Type& type, PreludeImport& prelude, ModuleParts& module) {
  module.names.merge(names_declared_by(type));
  if (type.kind == Kind::abstract) {
    module.body += "\n-- Represent this as you like: give it constructors, or make it a newtype or a synonym.\n";
    module.body += fmt::format("data {}\n", type_text(type));
    return;
  }
  Type declared = type;
  for (Constructor& constructor : declared.constructors) {
    for (std::string& field : constructor.field_names) field = identifier(field);
    for (const Type* field : constructor.fields) add_container_imports(*field, module.imports);
  }
  for (const Type* part : type.parts) add_container_imports(*part, module.imports);
  module.body += fmt::format("\n{}\n", declaration_text(declared));
  if (type.kind != Kind::data) return;
  std::vector<std::string> classes = derived_classes(exam, type);
  for (std::string& type_class : classes) {
    add_needs_of(type_class, type, module.extensions, module.imports);
    type_class = prelude.use(type_class);
  }
  if (!classes.empty()) module.body += fmt::format("  deriving ({})\n", join(classes, ", "));
}

std::string module_text(const Interface& exam, const std::string& name, const std::string& imports,
                        const ModuleParts& module) {
  const std::string extensions = join({module.extensions.begin(), module.extensions.end()}, ", ");
  return fmt::format("{}{}module {} where\n{}{}{}{}",
                     extensions.empty() ? "" : fmt::format("{{-# LANGUAGE {} #-}}\n", extensions),
                     comment_lines(exam.title, "--"), name, imports.empty() ? "" : "\n", imports,
                     fixities_of(exam, module.names), module.body);
}

}  // namespace

std::string identifier(const std::string& name) { return prefix_form(unreserved(name, kKeywords)); }

std::set<std::string> names_declared_by(const Type& type) {
  std::set<std::string> names{type.name};
  for (const Constructor& constructor : type.constructors) {
    names.insert(identifier(constructor.name));
    for (const std::string& field : constructor.field_names) names.insert(identifier(field));
  }
  return names;
}

std::vector<const Type*> shared_types(const Interface& exam) {
  std::vector<const Type*> types = exam.types;
  std::erase_if(types, [](const Type* type) { return reaches(*type, Kind::abstract); });
  return types;
}

bool is_action(const Interface& exam, const Function& function) {
  const auto is_mutable = [&](const Type* type) {
    const auto is_it = [&](const Type* other) { return resolve(*other).declaration == type->declaration; };
    return type->kind == Kind::abstract && std::ranges::any_of(exam.functions, [&](const Function& other) {
             return resolve(*other.signature.result).kind == Kind::unit &&
                    std::ranges::any_of(other.signature.parameters, is_it);
           });
  };
  return std::ranges::any_of(reachable_types(function.signature.types()), is_mutable);
}

std::string signature_in_haskell(const Interface& exam, const Function& function) {
  if (!is_action(exam, function)) return signature_text(function.signature);
  Signature signature = function.signature;
  signature.written = nullptr;
  std::string text = signature_text(signature);
  text.resize(text.size() - type_text(*signature.result).size());
  return text + "IO " + type_text(*signature.result, Synonyms::keep, true);
}

bool needs_containers(const Interface& exam) {
  return std::ranges::any_of(all_types(exam),
                             [](const Type* type) { return type->kind == Kind::set || type->kind == Kind::map; });
}

std::vector<const Type*> key_types(const std::vector<const Type*>& roots) {
  std::vector<const Type*> keys;
  for (const Type* type : reachable_types(roots)) {
    if (type->kind == Kind::set || type->kind == Kind::map) keys.push_back(type->arguments[0]);
  }
  return reachable_types(keys);
}

std::vector<std::string> derived_classes(const Interface& exam, const Type& type) {
  std::vector<std::string> classes;
  const auto add = [&](const std::string& type_class) {
    if (std::ranges::count(classes, type_class) == 0) classes.push_back(type_class);
  };
  // The starter's abstract types have no instances to derive from.
  if (reaches(type, Kind::abstract)) return classes;
  for (const char* usual : {"Eq", "Show"}) {
    if ((exam.format == 1 || !type.deriving) && can_derive(exam, type, usual)) add(usual);
  }
  std::ranges::for_each(type.deriving.value_or(std::vector<std::string>()), add);
  // No Set or Map could be made without them.
  if (std::ranges::count(key_types(all_types(exam)), &type, &Type::declaration) > 0)
    std::ranges::for_each(kOrdered, add);
  return classes;
}

std::string types_module_name(const Interface& exam) {
  return capitalised(exam.file) == "Types" ? "ExamTypes" : "Types";
}

std::string types_module(const Interface& exam) {
  PreludeImport prelude(exam);
  ModuleParts module;
  for (const Type* type : shared_types(exam)) add_declaration(exam, *type, prelude, module);
  return module_text(exam, types_module_name(exam), prelude.text() + concatenated(module.imports), module);
}

std::string starter(const Interface& exam) {
  PreludeImport prelude(exam);
  for (const Type* type : exam.types) {
    for (const std::string& name : names_declared_by(*type))
      prelude.hide_if(has_word(kPreludeConstructors, name) || (!is_upper(name[0]) && in_prelude(name)), name);
  }
  for (const Function& function : exam.functions) {
    const bool is_seen = function.role != Function::Role::examiner && !function.in_driver;
    prelude.hide_if(is_seen && in_prelude(function.name), identifier(function.name));
  }

  ModuleParts module;
  for (const Type* type : exam.types) {
    if (reaches(*type, Kind::abstract)) add_declaration(exam, *type, prelude, module);
  }
  for (const Function& function : exam.functions) {
    if (function.role != Function::Role::examined || function.in_driver) continue;
    module.names.insert(identifier(function.name));
    if (function.signature.written != nullptr) add_container_imports(*function.signature.written, module.imports);
    std::string parameters;
    for (const std::string& parameter : function.parameter_names) parameters += ' ' + identifier(parameter);
    module.body += fmt::format("\n{0}{1} :: {2}\n{1}{3} = {4}\n", comment_lines(function.description, "--"),
                               identifier(function.name), signature_in_haskell(exam, function), parameters,
                               prelude.use("undefined"));
  }
  const std::string types = shared_types(exam).empty() ? "" : fmt::format("import {}\n", types_module_name(exam));
  return module_text(exam, solution_module_name(exam), prelude.text() + concatenated(module.imports) + types, module);
}

std::string solution_module_name(const Interface& exam) {
  const std::string name = capitalised(exam.file);
  return name != "Main" && name != "Prelude" ? name : "Solution";
}

}  // namespace tickmark::haskell
