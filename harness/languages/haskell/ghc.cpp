#include "languages/haskell/ghc.hpp"

#include <algorithm>
#include <iterator>

#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/linker.hpp"
#include "languages/program_digest.hpp"
#include "sandbox/grants.hpp"

namespace tickmark::haskell {
namespace {

/// GHC's own script says where the executable is. A wrapper names that script, by its path or as it is on PATH.
fs::path started_by(const fs::path& program) {
  constexpr std::string_view kSetting = "exedir=\"";
  const std::string script = script_text(program);
  for (const std::string_view line : split_lines(script)) {
    if (line.starts_with(kSetting) && line.ends_with('"'))
      return fs::path(line.substr(kSetting.size(), line.size() - kSetting.size() - 1)) / "ghc";
  }
  for (const fs::path& named : programs_named_in(program)) {
    const std::string name = named.filename();
    const bool is_ghc = name == "ghc" || (name.starts_with("ghc-") && is_digit(name[4]));
    if (std::error_code error; is_ghc && !fs::equivalent(named, program, error)) return named;
  }
  return {};
}

/// `program`, and each that is started in turn.
std::vector<fs::path> ghc_chain(const fs::path& program) {
  constexpr std::size_t kLongestChain = 8;
  std::vector<fs::path> chain;
  for (fs::path next = program; !next.empty() && chain.size() < kLongestChain; next = started_by(next))
    chain.push_back(next);
  return chain;
}

fs::path real_ghc(const fs::path& program) {
  std::error_code error;
  return fs::weakly_canonical(ghc_chain(program).back(), error);
}

std::vector<fs::path> ghcs_own_folder(const fs::path& program) {
  const fs::path folder = real_ghc(program).parent_path().parent_path();
  // Debian keeps the list of packages apart, and GHC answers nothing without it.
  std::vector<fs::path> paths{"/var/lib/ghc"};
  if (folder.filename().native().starts_with("ghc") && !holds_home(folder)) paths.push_back(folder);
  std::vector<fs::path> programs = ghc_chain(program);
  programs[0] = find_linker(program);
  for (const fs::path& other : programs) std::ranges::copy(installation_paths(other), std::back_inserter(paths));
  return paths;
}

}  // namespace

ToolchainRules ghc_rules() {
  return {.oldest = {8, 8},
          .newest = Release{9, 10},
          .executable_behind = real_ghc,
          .needed_to_start = ghcs_own_folder,
          .folder_questions = {{"--print-libdir"}, {"--print-global-package-db"}}};
}

ToolOptions ghc_options(const BuildFolder& build_folder) {
  // Messages then have plain quotation marks, and quote the source faithfully.
  return {{"LC_ALL=C", "GHC_CHARENC=UTF-8"}, build_folder.toolchain.executable};
}

std::vector<std::string> ghc_command(const BuildFolder& build_folder, const std::vector<std::string>& arguments) {
  std::vector<std::string> command{build_folder.toolchain.program};
  // A larger nursery costs more in page faults than it saves. With no timer, GHC does not wait for a tick as it exits.
  for (const std::string_view flag :
       split("+RTS -A8m -V0 -RTS -v0 -XHaskell2010 -XNondecreasingIndentation -dynamic -fPIC -package-env - "
             "-no-user-package-db -hide-all-packages -package=base -main-is TickmarkNoMain",
             ' ')) {
    command.emplace_back(flag);
  }
  const std::vector<std::string> usual{"containers", "array", "mtl", "transformers"};
  for (const std::string& package : build_folder.settings.packages.empty() ? usual : build_folder.settings.packages)
    command.push_back("-package=" + package);
  if (!build_folder.settings.packages.empty() && needs_containers(build_folder.exam))
    command.emplace_back("-package=containers");
  command.insert(command.end(), arguments.begin(), arguments.end());
  return command;
}

}  // namespace tickmark::haskell
