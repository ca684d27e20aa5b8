#pragma once

#include <memory>
#include <string>
#include <vector>

#include "languages/build_folder.hpp"
#include "languages/haskell/draft.hpp"
#include "rules/facts.hpp"

namespace tickmark::haskell {

/// For the student's modules, of which the solution is the last. They have been compiled in `draft_folder`.
/// See facts_if_wanted.
std::shared_ptr<const CodeFacts> code_facts(const BuildFolder& build_folder, const std::string& draft_folder,
                                            const std::vector<Draft>& drafts);

}  // namespace tickmark::haskell
