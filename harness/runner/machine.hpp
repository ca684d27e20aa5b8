#pragma once

#include <vector>

#include "base/cache.hpp"
#include "runner/forking_session.hpp"

namespace tickmark {

/// What this computer gives for building and running solutions, whatever the exam. Make it before starting any thread.
class Machine {
 public:
  /// No solution can read `secrets`, or the cache. Throws HarnessError.
  explicit Machine(Sandbox::Mode mode = Sandbox::Mode::confined, std::vector<fs::path> secrets = {});

  const Sandbox sandbox;
  const Cache cache;
  const Runners runners;

 private:
  Machine(Sandbox::Mode mode, std::vector<fs::path> secrets, const fs::path& cache_folder);
};

}  // namespace tickmark
