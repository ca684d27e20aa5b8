// What a solution must provide: all that a language needs to know of an exam.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/source_file.hpp"
#include "value/read.hpp"
#include "value/type.hpp"

namespace tickmark {

class TypeTable;

struct Function {
  enum class Role {
    examined,  ///< The student writes it.
    given,     ///< The examiner's starter or given files define it.
    examiner,  ///< Only the reference has it, and students never see its name.
  };

  std::string name;
  Signature signature;
  /// One for each parameter, or none if the spec names none.
  std::vector<std::string> parameter_names;
  std::string description;
  Role role = Role::examined;
  /// Other functions that a solution to this one is meant to call.
  std::vector<std::string> uses;
};

struct LanguageSettings {
  /// Empty for the language's usual one.
  std::string compiler;
  /// Added after tickmark's own.
  std::vector<std::string> flags;
  std::vector<std::string> packages;
  /// Handed out in place of the generated starter.
  std::optional<std::string> starter;
  /// Put beside every solution, in place of any student's copy and of any generated file of the same name.
  SourceFiles given;
};

struct Interface {
  std::string title;
  /// The solution's name without its extension.
  std::string file;
  /// Owns every type that is pointed to.
  std::shared_ptr<TypeTable> type_table;
  /// Data types and synonyms, in the order written.
  std::vector<const Type*> types;
  /// By constructor, where the spec names its fields.
  std::map<std::string, std::vector<std::string>> field_names;
  std::vector<Function> functions;
  /// By language id. If the spec lists none, all are permitted.
  std::map<std::string, LanguageSettings> languages;

  [[nodiscard]] const Function* find_function(std::string_view name) const;
  /// The functions, in the same order, for reading calls.
  [[nodiscard]] std::vector<Callable> callables() const;
  [[nodiscard]] bool permits(const std::string& language) const;
  [[nodiscard]] const LanguageSettings& settings(const std::string& language) const;
  /// Changes whenever anything here does.
  [[nodiscard]] std::string digest() const;
};

}  // namespace tickmark
