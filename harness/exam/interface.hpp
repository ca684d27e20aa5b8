// What a solution must provide: all that a language needs to know of an exam.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/source_file.hpp"
#include "exam/method.hpp"
#include "value/read.hpp"
#include "value/type_text.hpp"

namespace tickmark {

/// How a function's values are passed, where that is not the language's usual way. Positions count from 0.
struct Passing {
  /// The parameter whose value after the call is the result. Haskell returns it as usual.
  std::optional<std::size_t> in_place;
  /// In C and C++: the position, among the spec's parameters, before which one more parameter receives the result.
  /// For one that comes last, it is their number.
  std::optional<std::size_t> out_parameter;
  /// In Python: the parameters in which every list, at any depth, is passed as a tuple.
  std::set<std::size_t> tuples;
  /// In Python: whether a list in the result may be a generator, or any other iterator.
  bool generator = false;
};

struct Function {
  enum class Role {
    examined,  ///< The student writes it.
    given,     ///< The examiner's starter or given files define it.
    examiner,  ///< Only the reference has it, and students never see its name.
  };

  enum class Form {
    plain,
    constructor,    ///< It has its abstract type's name, perhaps with primes.
    method,         ///< "Stack.push". Its first parameter is the object, which the spec leaves out.
    static_method,  ///< "Stack.of", which takes no object.
  };

  /// The arguments for which the reference may answer in place of a faulty solution's own function.
  enum class StandsIn { any, examined, never };

  /// May have primes, or be an operator.
  std::string name;
  /// As it is written, so it may have variables.
  Signature signature;
  /// One for each parameter, or none if the spec names none.
  std::vector<std::string> parameter_names;
  std::string description;
  Role role = Role::examined;
  /// Other functions that a solution to this one is meant to call.
  std::vector<std::string> uses;
  /// Whether the examiner's driver defines it. In a language with no driver, as a reference's may be, the solution
  /// does.
  bool in_driver = false;
  Passing passing;
  /// The signatures, with no variables, at which cases call a polymorphic function. There is at least one.
  std::vector<Signature> examined_at;
  Location place;
  /// Whether it stands for the whole program: see solution/program.hpp.
  bool is_program = false;
  Form form = Form::plain;
  /// Unless it is plain: the declaration of the abstract type that it belongs to.
  const Type* owner = nullptr;
  /// Whether the glue must report a call that changes an argument.
  bool watches_arguments = false;
  /// The solution's file that holds it, named as Interface::file is.
  std::string file;
  /// No build depends on it, so the interface's digest leaves it out.
  StandsIn stand_in = StandsIn::any;
  /// For it and the student's helpers that it reaches.
  MethodRules method;

  /// The spec's word for each StandsIn.
  static inline const std::vector<std::string> kStandInWords = {"any", "examined", "never"};

  /// A plugin's table has a row for each: `examined_at`, or else the one signature.
  [[nodiscard]] std::vector<Signature> instances() const;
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
  /// The examiner's source that defines the functions which are `in_driver`, in terms of a solution's names.
  std::optional<SourceFile> driver;
};

struct Interface {
  std::string title;
  /// The solution's name without its extension. In the whole of an exam of several files, it is the first one's.
  std::string file;
  /// Owns every type that is pointed to.
  std::shared_ptr<TypeTable> type_table;
  /// Data types, abstract types and synonyms, in the order written. Those with parameters hold variables.
  std::vector<const Type*> types;
  /// By constructor, where the spec names the fields of one that is not a record.
  std::map<std::string, std::vector<std::string>> field_names;
  std::vector<Function> functions;
  /// By language id. If the spec lists none, all are permitted.
  std::map<std::string, LanguageSettings> languages;
  /// Of the spec. It decides defaults, and whether generated Haskell derives Eq and Show beside what is written.
  int format = 1;
  /// Whether a String is text, sent as UTF-8, and not bytes.
  bool unicode = false;
  /// Whether a Python result may be any built-in value that == takes for the right one, such as 6.0 for 6.
  bool equal_results = false;
  /// The name of a language in use whose Char is one byte, or "". No case may then hold a larger one.
  std::string narrow_char_language;
  /// The glue compiles each that is a function.
  std::vector<NamedValue> values;
  /// The spec's other names for operators, primed names, abstract types and methods. Haskell does not use them.
  std::map<std::string, std::string> aliases;
  /// Put in the folder where a solution runs, under their relative paths.
  SourceFiles data_files;
  /// For the whole of a solution.
  MethodRules method;
  /// One for each file that is run as a whole program.
  std::vector<Function> programs;

  /// Whether it or any function has rules on method.
  [[nodiscard]] bool has_rules() const;
  /// For a starter: the function's description, and then the rules that bear on it.
  [[nodiscard]] std::string instructions(const Function& function) const;
  [[nodiscard]] const Function* find_function(std::string_view name) const;
  [[nodiscard]] const Function* find_program(std::string_view in_file) const;
  /// Whether its file is run, and no function of it is called.
  [[nodiscard]] bool is_only_a_program() const { return functions.empty() && !programs.empty(); }
  [[nodiscard]] const NamedValue* find_value(std::string_view name) const;
  /// For reading calls. The functions are in the same order.
  [[nodiscard]] Vocabulary vocabulary() const;
  /// The types of every function's instances and of every named function, and all inside them. None has variables.
  [[nodiscard]] std::vector<const Type*> types_in_use() const;
  /// Any name of the spec's, for a language that has no operators or primes. It is the alias if there is one, and
  /// otherwise "size_" for "size'", "less_plus_greater" for "<+>", "Plus" for ":+:" and "Stack_push" for "Stack.push".
  [[nodiscard]] std::string plain_name(const std::string& name) const;
  /// A method's name within its class: its alias, or else "push" for "Stack.push".
  [[nodiscard]] std::string member_name(const Function& method) const;
  [[nodiscard]] bool permits(const std::string& language) const;
  [[nodiscard]] const LanguageSettings& settings(const std::string& language) const;
  /// Changes whenever anything here does.
  [[nodiscard]] std::string digest() const;
};

}  // namespace tickmark
