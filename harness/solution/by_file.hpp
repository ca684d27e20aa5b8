// Several files as one solution: each request goes to the file that holds its function.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "solution/builder.hpp"

namespace tickmark {

/// One for each file of an exam, in the order of Exam::each_file.
using Builders = std::vector<const Builder*>;

/// `start` is asked for each file once, when a request first needs it. A file that does not load fails only its own.
std::shared_ptr<const Runnable> runnable_by_file(
    std::function<std::unique_ptr<Session>(const std::string& file, const Limits&)> start);

/// Stands for a file that cannot be run, and gives every request this outcome.
std::unique_ptr<Session> refusing_session(Outcome outcome);

}  // namespace tickmark
