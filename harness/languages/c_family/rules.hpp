#pragma once

#include <memory>
#include <vector>

#include "languages/c_family/compile.hpp"
#include "languages/c_family/link.hpp"
#include "rules/facts.hpp"

namespace tickmark {

/// For a solution that has been linked with `helpers`. `source` is its text as that was compiled, less the adapter.
/// See facts_if_wanted.
std::shared_ptr<const CodeFacts> c_family_facts(const Translation& translation, const std::string& source,
                                                const std::vector<LinkedSource>& helpers);

}  // namespace tickmark
