// What a language's compiler or interpreter says of a solution, in terms that every language shares.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace tickmark {

/// One thing that a definition does. Code that can be seen never to run does nothing.
struct CodeUse {
  enum class Kind : std::uint8_t {
    calls,        ///< Calls the definition `target`, or passes it on to be called.
    needs,        ///< Depends on `target` in a way that is never recursion, as on a table that was made earlier.
    calls_value,  ///< Calls a function that it was handed, which may be any that `is_passed`.
    library,      ///< Refers to `name`, which is not the student's. Dots join its parts, as in "math.fsum".
    module,       ///< Refers to something from the module or header `name`.
    synonym,      ///< `name` is another whole name for something that it refers to, as "std.abs" is for "abs".
    construct,    ///< Has the construct `name`.
    unknown,      ///< May do anything, by means of `name`, such as "eval".
  };

  Kind kind = Kind::unknown;
  std::string name;
  std::size_t target = 0;
  int line = 0;
  /// False if it may not be so, as when a method is called on an object of unknown class.
  bool is_sure = true;
};

/// A function, method, lambda, variable or top-level statement of the student's own.
struct CodeDefinition {
  /// Empty if it has none.
  std::string name;
  /// Empty for the solution's own file.
  std::string file;
  int line = 0;
  std::vector<CodeUse> uses;
  /// Whether it is ever handled as a value.
  bool is_passed = false;
};

/// No function has this name.
inline constexpr const char* kProgramEntry = "";

struct CodeFacts {
  std::vector<CodeDefinition> definitions;
  /// By the spec's name for a function, or kProgramEntry: the definitions that its cases may call. Several are
  /// alternatives.
  std::map<std::string, std::vector<std::size_t>> entries;
  /// Why nothing is known, as in "the compiler's report was not understood", or "".
  std::string failure;
};

}  // namespace tickmark
