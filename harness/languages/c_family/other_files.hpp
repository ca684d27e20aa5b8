// Which of a student's other C or C++ files are linked with the solution.
#pragma once

#include <string>
#include <vector>

#include "languages/c_family/link.hpp"
#include "languages/c_family/salvage.hpp"
#include "languages/language.hpp"

namespace tickmark {

/// Links `inputs` into plugin.so, with as many of the student's other files, compiled with `flags`, as are needed. The
/// first input is the solution's object file. `removed` is what its headers have lost to salvage. Throws UnclearFiles
/// if only a person can say which file is meant.
Link link_solution(const BuildFolder& build_folder, const Language& language, const std::vector<std::string>& flags,
                   const std::vector<std::string>& inputs, const Removals& removed);

}  // namespace tickmark
