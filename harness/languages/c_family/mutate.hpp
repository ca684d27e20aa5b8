// Small changes to C or C++ source. Builds nothing.
#pragma once

#include <string>
#include <vector>

#include "languages/c_family/source.hpp"

namespace tickmark {

/// Puts `replacement` in place of the bytes from `offset` to `end`, which lie on one line.
struct Mutation {
  std::size_t offset = 0;
  std::size_t end = 0;
  std::string replacement;
};

/// Every change to one definition, in the order of the source.
std::vector<Mutation> mutations_of(const CSource& source, std::size_t definition);

}  // namespace tickmark
