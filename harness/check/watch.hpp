#pragma once

#include <functional>
#include <vector>

#include "base/files.hpp"

namespace tickmark {

/// Calls `work`, and again after each save of one of `paths`, or of a source or YAML file under one, until Ctrl-C.
/// A save during `work` is not missed. `own_output` is a file that `work` writes, or "".
void repeat_on_save(const std::vector<fs::path>& paths, const fs::path& own_output, const std::function<void()>& work);

}  // namespace tickmark
