#include "sandbox/grants.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/text.hpp"

namespace tickmark {
namespace {

void grant(const fs::path& path, const std::vector<fs::path>& secrets, std::vector<fs::path>& granted) {
  if (std::ranges::count(secrets, path) > 0) return;
  if (std::ranges::any_of(granted, [&](const fs::path& earlier) { return is_within(path, earlier); })) return;
  if (std::ranges::none_of(secrets, [&](const fs::path& secret) { return is_within(secret, path); })) {
    granted.push_back(path);
    return;
  }
  std::vector<fs::path> inside;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(path, error)) {
    std::vector<fs::path> part;
    grant(entry.path(), secrets, part);
    inside.insert(inside.end(), part.begin(), part.end());
  }
  granted.insert(granted.end(), inside.begin(), inside.end());
}

/// Each link that the system follows in resolving `path`, named free of links.
std::vector<fs::path> links_on_the_way(const fs::path& path) {
  constexpr std::size_t kMostLinks = 40;
  std::vector<fs::path> links;
  std::vector<fs::path> to_walk{path};
  std::error_code error;
  while (!to_walk.empty() && links.size() < kMostLinks) {
    const fs::path walked = std::move(to_walk.back());
    to_walk.pop_back();
    fs::path reached;
    for (const fs::path& part : walked) {
      reached /= part;
      if (!fs::is_symlink(reached, error) || part.empty()) continue;
      const fs::path folder = fs::canonical(reached.parent_path(), error);
      if (std::ranges::count(links, folder / part) > 0) continue;
      links.push_back(folder / part);
      to_walk.push_back(folder / fs::read_symlink(reached, error));
    }
  }
  return links;
}

}  // namespace

std::vector<fs::path> system_toolchain_paths() {
  return {"/usr/bin", "/usr/lib", "/usr/lib64",         "/usr/libexec",   "/usr/include",     "/bin",
          "/lib",     "/lib64",   "/usr/local/include", "/usr/local/lib", "/etc/ld.so.cache", "/etc/alternatives"};
}

bool holds_home(const fs::path& folder) {
  const char* home = std::getenv("HOME");
  std::error_code error;
  return is_within(fs::weakly_canonical(home != nullptr && *home == '/' ? home : "/", error), folder);
}

std::vector<fs::path> installation_paths(const fs::path& program) {
  std::error_code error;
  const fs::path real = fs::canonical(program, error);
  if (error) return {};
  const fs::path prefix = real.parent_path().parent_path();

  // A script kept among the examiner's own files opens up only itself.
  const bool installed = real.parent_path().filename() == "bin" && !holds_home(prefix);
  if (!installed) return {real, program};
  std::vector<fs::path> paths{prefix / "bin",     prefix / "lib",     prefix / "lib64",
                              prefix / "libexec", prefix / "include", program};
  // GNU tools keep a C library of their own in a folder named for the target, and name it only if they can see it.
  for (const auto& entry : fs::directory_iterator(prefix, error)) {
    if (entry.path().filename().native().ends_with("-linux-gnu")) paths.push_back(entry.path());
  }
  return paths;
}

std::vector<fs::path> without_secrets(const std::vector<fs::path>& paths, const std::vector<fs::path>& secrets) {
  std::vector<fs::path> granted;
  for (const fs::path& path : paths) {
    std::error_code error;
    const fs::path real = fs::canonical(path, error);
    if (error) continue;
    grant(real, secrets, granted);
    for (const fs::path& link : links_on_the_way(path)) grant(link, secrets, granted);
  }
  return granted;
}

fs::path find_program(const std::string& name) {
  const auto runnable = [](const fs::path& path) {
    std::error_code error;
    return fs::is_regular_file(path, error) && ::access(path.c_str(), X_OK) == 0;
  };
  if (contains(name, "/")) return runnable(name) ? fs::absolute(name) : fs::path();
  const char* search = std::getenv("PATH");
  for (const std::string_view folder : split(search != nullptr ? search : "/usr/local/bin:/usr/bin:/bin", ':')) {
    // ccache's stand-ins need a home of their own, which a confined program lacks.
    const bool usable = folder.starts_with('/') && !contains(folder, "ccache");
    if (usable && runnable(fs::path(folder) / name)) return fs::path(folder) / name;
  }
  return {};
}

}  // namespace tickmark
