#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "languages/build_folder.hpp"
#include "results/result.hpp"

namespace tickmark {

/// The toolchain's program with `flags`, the spec's flags, and then `arguments`.
std::vector<std::string> compiler_command(const BuildFolder& build_folder, const std::vector<std::string>& flags,
                                          const std::vector<std::string>& arguments);

/// Compiles each of the examiner's given files that has `extension`, while preparing.
void compile_given_sources(const BuildFolder& build_folder, const std::vector<std::string>& flags,
                           std::string_view extension);

struct LinkedSource {
  /// In the build folder.
  std::string place;
  /// As the student knows it.
  std::string name;
  bool is_cpp = false;
};

struct Link {
  ToolRun run;
  /// The symbols that nothing defines, mangled.
  std::set<std::string> undefined;
  /// What did not compile in the student's other files that were needed.
  std::vector<BuildProblem> problems;
  /// The student's other files that were linked, in the order in which they are initialised.
  std::vector<LinkedSource> helpers;
};

/// Given the symbols that are undefined so far, gives all the student's other object files that are to be linked.
using OtherObjects = std::function<std::vector<std::string>(const std::set<std::string>&)>;

/// Links `inputs`, those given files and the spec's packages into plugin.so. A function that is called but was never
/// defined becomes `tickmark_undefined`, which the inputs must define, so it costs only the cases that reach it.
/// `other_objects` is asked before each try.
Link link_plugin(const BuildFolder& build_folder, std::vector<std::string> inputs, std::string_view given_extension,
                 const OtherObjects& other_objects);

/// A C++ symbol as its source would name it. Any other is left as it is.
std::string demangled(const std::string& symbol);

/// Whether any type of the exam holds an Integer.
bool uses_integer(const Interface& exam);

/// The macros of <errno.h>, each after a space.
std::string error_number_names();

/// Words that C or C++ reserve, or that their usual headers define as macros or types.
const std::string& c_family_reserved_words();

}  // namespace tickmark
