#include "languages/python/interpreter.hpp"

#include <cstdlib>

#include "base/text.hpp"
#include "languages/language.hpp"
#include "sandbox/grants.hpp"

namespace tickmark {
namespace {

/// The system's is first, so that an environment which happens to be active changes no mark. The one on PATH is last,
/// since it is often a version manager's script.
std::vector<std::string> usual_pythons() {
  std::vector<std::string> programs{"/usr/bin/python3"};
  for (const char* variable : {"VIRTUAL_ENV", "CONDA_PREFIX"}) {
    const char* active = std::getenv(variable);
    if (active != nullptr && *active == '/') programs.push_back(fs::path(active) / "bin/python3");
  }
  programs.emplace_back("python3");
  return programs;
}

/// For a prefix that is not granted whole, such as the home folder.
void add_own_entries(const fs::path& prefix, std::vector<fs::path>& paths) {
  for (const char* folder : {"lib", "lib64", "include"}) {
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(prefix / folder, error)) {
      const std::string name = entry.path().filename();
      if (name.starts_with("python3") || name.starts_with("libpython3")) paths.push_back(entry.path());
    }
  }
}

std::vector<fs::path> needed_by_python(const fs::path& program) {
  const fs::path environment = program.parent_path().parent_path();
  std::vector<fs::path> paths;
  fs::path base = program;
  if (const auto settings = try_read_file(environment / "pyvenv.cfg")) {
    paths = {environment / "pyvenv.cfg", environment / "lib", environment / "lib64"};
    for (const std::string_view line : split_lines(*settings)) {
      const std::size_t equals = line.find('=');
      // A venv's program may be a copy, so only this says which Python it belongs to.
      if (equals != std::string_view::npos && trim(line.substr(0, equals)) == "home" && !fs::is_symlink(program))
        base = fs::path(trim(line.substr(equals + 1))) / "python3";
    }
    std::ranges::copy(installation_paths(base), std::back_inserter(paths));
  }
  std::error_code error;
  const fs::path prefix = fs::canonical(base, error).parent_path().parent_path();
  if (!error && holds_home(prefix)) add_own_entries(prefix, paths);
  return paths;
}

}  // namespace

ToolchainRules python_toolchain_rules() {
  return {.oldest = {3, 10},
          .newest = Release{3, 14},
          .usual_programs = usual_pythons,
          .needed_to_start = needed_by_python,
          .trial = {"-I", "-B", "-c", std::string(languages_assets().get("python/tickmark_installation.py"))}};
}

}  // namespace tickmark
