// Reads what GHC prints.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tickmark::haskell {

struct Complaint {
  std::string file;
  int line = 0;
  int column = 0;
  std::string text;
  /// Whether it is an error only because of -Werror.
  bool is_warning = false;
};

/// The errors that have a place.
std::vector<Complaint> read_complaints(std::string_view output);

/// The name that it quotes after `words`, or "".
std::string name_after(const Complaint& complaint, std::string_view words);

}  // namespace tickmark::haskell
