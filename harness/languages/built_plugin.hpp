#pragma once

#include <memory>
#include <string>

#include "runner/machine.hpp"
#include "solution/builder.hpp"

namespace tickmark {

/// A plugin whose cases each run in a fork. `file` is the solution's name as it was compiled.
std::shared_ptr<const Runnable> runnable_plugin(const Machine& machine, Plugin plugin, std::string file);

}  // namespace tickmark
