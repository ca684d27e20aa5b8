// Reads what GHC prints.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tickmark::haskell {

struct Complaint {
  enum class Kind {
    error,
    deferred,       ///< An error that the compiler has turned into an exception.
    fatal_warning,  ///< An error only because of -Werror.
  };

  Kind kind = Kind::error;
  std::string file;
  int line = 0;
  int column = 0;
  /// As GHC would have put it had nothing been deferred.
  std::string text;
};

/// Those that have a place. Ordinary warnings are left out.
std::vector<Complaint> read_complaints(std::string_view output);

}  // namespace tickmark::haskell
