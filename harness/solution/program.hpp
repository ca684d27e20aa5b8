// A run of a whole program, as the arguments and the result of a request.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark {

struct RunInput {
  /// Without the program's name.
  std::vector<std::string> args;
  std::string standard_input;
  /// Put in the folder where it runs.
  SourceFiles files;

  [[nodiscard]] std::string encoded() const;
  static RunInput decode(std::string_view arguments);
};

/// The value of an outcome. One that has no value holds, in its place, the start of the standard output.
struct RunOutput {
  /// Any bytes.
  std::string_view standard_output;
  std::int64_t status = 0;

  [[nodiscard]] std::string encoded() const;
  /// It points into `value`.
  static RunOutput decode(std::string_view value);
};

/// As a list of strings.
std::string encoded_args(const std::vector<std::string>& args);

/// For Interface::programs. Its signature is that of the two encodings above.
Function program_function(const std::string& file);

}  // namespace tickmark
