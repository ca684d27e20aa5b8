#pragma once

#include <map>
#include <string>

#include "results/folder.hpp"

namespace tickmark {

/// What students were handed, by language id and then, in an exam of several files, the exam's name for the file.
using Starters = std::map<std::pair<std::string, std::string>, SourceFile>;

/// From the folder's copy of the exam. Runs nothing. Throws InputError if that copy is damaged.
Starters read_starters(const ResultsFolder& folder, const RunRecord& run);

/// "" if there is none for that one of a student's files.
const std::string& starter_text(const Starters& starters, const StudentResult& file);

}  // namespace tickmark
