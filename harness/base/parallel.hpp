#pragma once

#include <cstddef>
#include <functional>

namespace tickmark {

/// The number of cores that this process may use.
unsigned available_cores();

/// Calls `work(0)` to `work(count - 1)`, at most `jobs` at a time. After an exception no more are started, and
/// the first one is rethrown once the rest have returned.
void for_each_in_parallel(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& work);

/// Told how much of some work is done, from one thread at a time.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

}  // namespace tickmark
