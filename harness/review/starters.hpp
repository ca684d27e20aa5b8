#pragma once

#include <map>
#include <string>

#include "results/folder.hpp"

namespace tickmark {

/// By language id, what students were handed.
using Starters = std::map<std::string, SourceFile>;

/// From the folder's copy of the exam. Runs nothing. Throws InputError if that copy is damaged.
Starters read_starters(const ResultsFolder& folder, const RunRecord& run);

/// "" if there is none for that language.
const std::string& starter_text(const Starters& starters, const std::string& language);

}  // namespace tickmark
