// Why a host lacks a layer of confinement, going by its settings. `root` is "/" but for tests.
#pragma once

#include <string>

#include "base/files.hpp"

namespace tickmark {

struct Explanation {
  /// Empty if no setting explains it.
  std::string cause;
  std::string remedy;
};

/// `program` is what the system runs when it runs tickmark.
Explanation explain_no_namespaces(const fs::path& root, const fs::path& program);
Explanation explain_no_landlock(const fs::path& root);
Explanation explain_no_fixed_addresses(const fs::path& root);

}  // namespace tickmark
