// Tells which of a student's other C or C++ files holds the current definition of a name.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/source_file.hpp"

namespace tickmark {

/// A source file that could be linked with the solution.
struct Helper {
  /// Best first.
  enum class Standing {
    chosen,  ///< By the examiner.
    current,
    far,     ///< Outside the solution's folder, with nothing to tie it to the solution.
    side,    ///< A test, the starter, or a program with its own `main`.
    backup,  ///< By its name.
    never,   ///< Another version of the solution, or of a helper that stands better.
  };

  /// In the build folder.
  std::string place;
  /// As the student knows it, from the solution's folder.
  std::string name;
  std::string text;
  /// Defined outside any class or namespace.
  std::set<std::string> functions;
  /// Those, and the variables and whatever else it defines there.
  std::set<std::string> globals;
  Standing standing = Standing::current;
};

struct SolutionFacts {
  std::string file;
  /// The exam's functions that it defines.
  std::set<std::string> examined;
  /// The stems of the files that it includes, directly or not, in lower case.
  std::set<std::string> included;
  /// See OwnFiles::choice.
  std::optional<std::string> choice;
};

/// `sources` are named by their places. Gives those that may ever be linked, the best first.
std::vector<Helper> rank_helpers(const SourceFiles& sources, const SolutionFacts& solution);

/// The one of `helpers` to take `name` from, or null. `defines` is asked about as few as possible. Throws UnclearFiles
/// if several that differ stand equally well, or if only a backup defines it and the examiner has not decided.
const Helper* helper_for(const std::string& name, const std::vector<const Helper*>& helpers,
                         const SolutionFacts& solution, const std::function<bool(const Helper&)>& defines);

}  // namespace tickmark
