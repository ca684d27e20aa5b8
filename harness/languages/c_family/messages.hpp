// Reads the text that gcc and clang print. Their JSON leaves out errors in templates.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "results/result.hpp"

namespace tickmark {

struct SourcePlace {
  std::string file;
  int line = 0;
  int column = 0;
  /// What follows the place on its line.
  std::string remark;
};

struct CompilerError {
  /// The error's own place, and then each that its context and notes name.
  std::vector<SourcePlace> places;
  /// The error with the source that it quotes, and its first few notes.
  std::string text;

  /// The first place in `file`, or null.
  [[nodiscard]] const SourcePlace* place_in(std::string_view file) const;
};

std::vector<CompilerError> read_compiler_errors(std::string_view output);

/// The error at its line of `file`, which the student wrote as `source`. It quotes that, whatever was compiled in its
/// place, and nothing of ours. A character there that only looks like code is pointed out.
BuildProblem describe_error(const CompilerError& error, const std::string& file, std::string_view source);

}  // namespace tickmark
