#pragma once

#include "intake/download.hpp"

namespace tickmark {

std::vector<Work> read_github_classroom(Download& download);

}  // namespace tickmark
