#include "runner/machine.hpp"

namespace tickmark {
namespace {

std::vector<fs::path> with_path(std::vector<fs::path> paths, const fs::path& another) {
  paths.push_back(another);
  return paths;
}

}  // namespace

Machine::Machine(Sandbox::Mode mode, std::vector<fs::path> secrets)
    : Machine(mode, std::move(secrets), Cache::user_folder("")) {}

Machine::Machine(Sandbox::Mode mode, std::vector<fs::path> secrets, const fs::path& cache_folder)
    : sandbox(mode, with_path(std::move(secrets), cache_folder)),
      cache(cache_folder.empty() ? sandbox.private_folder("cache") : cache_folder),
      runners(sandbox) {}

}  // namespace tickmark
