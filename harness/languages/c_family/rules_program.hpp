// Turns what the compiler made of a C or C++ solution into the facts that rules are judged by.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "languages/c_family/rules_assembly.hpp"
#include "languages/c_family/rules_text.hpp"
#include "rules/facts.hpp"

namespace tickmark {

struct CompiledUnit {
  ExpandedText text;
  Assembly assembly;
};

/// The first unit is the solution's, whose own file is `file`, with the adapter. `spellings` has, by the spec's name
/// for each function, the dotted names that it may have in the solution.
CodeFacts facts_of_units(const std::vector<CompiledUnit>& units, const std::string& file,
                         const std::map<std::string, std::vector<std::string>>& spellings);

}  // namespace tickmark
