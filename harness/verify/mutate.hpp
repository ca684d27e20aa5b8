// Small changes to C or C++ source. Builds nothing.
#pragma once

#include <string>
#include <vector>

#include "verify/c_tokens.hpp"

namespace tickmark {

/// Puts `replacement` in place of the bytes from `offset` to `end`, which lie on one line.
struct Mutation {
  std::size_t offset = 0;
  std::size_t end = 0;
  std::string replacement;
};

/// Every change to one definition, in the order of the source.
std::vector<Mutation> mutations_of(std::string_view source, const std::vector<CToken>& tokens,
                                   const CDefinition& definition);

}  // namespace tickmark
