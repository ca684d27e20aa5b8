#pragma once

#include <memory>

#include "languages/build_folder.hpp"
#include "rules/facts.hpp"

namespace tickmark::python {

/// For the solution that is in the folder as `file`. Null unless the folder wants facts.
std::shared_ptr<const CodeFacts> code_facts(const BuildFolder& build_folder, const std::string& file);

}  // namespace tickmark::python
