#include "languages/haskell/ghc.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "sandbox/grants.hpp"

namespace tickmark::haskell {
namespace {

constexpr const char* kSharedObject = "tickmark-shared.o";
constexpr const char* kStandInPrefix = "tickmark-";
constexpr std::uintmax_t kLargestScript = 16 * kKiB;

std::vector<std::string> linker_command(std::vector<std::string> arguments, const std::vector<std::string>& inputs) {
  arguments.insert(arguments.begin(), fs::exists("/usr/bin/ld.gold") ? "/usr/bin/ld.gold" : "/usr/bin/ld");
  arguments.insert(arguments.end(), inputs.begin(), inputs.end());
  return arguments;
}

/// The runtime, the exam's packages and those that they need, read from the command by which GHC would link them.
std::set<fs::path> haskell_libraries(const BuildFolder& build_folder, const std::string& object) {
  const ToolRun run = build_folder.run(
      ghc_command(build_folder, {"-v", "-no-hs-main", "-pgml", "true", object, "-o", "tickmark-unused"}),
      ghc_options(build_folder));
  const std::string output = replace_all(replace_all(run.output, "\n", " "), "'", "");
  const std::vector<std::string_view> words = split(output, ' ');
  std::set<fs::path> libraries;
  for (const std::string_view library : words) {
    if (!library.starts_with("-lHS")) continue;
    const std::string file = fmt::format("lib{}.so", library.substr(2));
    for (const std::string_view folder : words) {
      if (folder.starts_with("-L/") && fs::exists(fs::path(folder.substr(2)) / file))
        libraries.insert(fs::path(folder.substr(2)) / file);
    }
  }
  if (libraries.empty()) throw HarnessError("cannot find GHC's shared libraries:\n" + abbreviate(run.output, 4000));
  return libraries;
}

/// Every library makes each case's fork dearer, so a plugin loads only those whose symbols it may mention. A symbol
/// starts with its package's name, in which only "z" and punctuation are encoded.
bool is_needed(const std::string& name, const std::string& object_code) {
  return name.starts_with("rts") || contains(object_code, name.substr(0, name.find_first_of("-_zZ")));
}

/// `ghc` is a script.
fs::path real_ghc(const fs::path& program) {
  constexpr std::string_view kSetting = "exedir=\"";
  const std::string script = fs::file_size(program) <= kLargestScript ? try_read_file(program).value_or("") : "";
  for (const std::string_view line : split_lines(script)) {
    if (line.starts_with(kSetting) && line.ends_with('"'))
      return fs::path(line.substr(kSetting.size(), line.size() - kSetting.size() - 1)) / "ghc";
  }
  return fs::canonical(program);
}

std::vector<fs::path> ghcs_own_folder(const fs::path& program) {
  const fs::path folder = real_ghc(program).parent_path().parent_path();
  // Debian keeps the list of packages apart, and GHC answers nothing without it.
  std::vector<fs::path> paths{"/var/lib/ghc"};
  if (folder.filename().native().starts_with("ghc") && !holds_home(folder)) paths.push_back(folder);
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
  for (const std::string_view flag :
       split("+RTS -A32m -RTS -v0 -XHaskell2010 -XNondecreasingIndentation -dynamic -fPIC -package-env - "
             "-no-user-package-db -hide-all-packages -package=base -main-is TickmarkNoMain",
             ' ')) {
    command.emplace_back(flag);
  }
  const std::vector<std::string> usual{"containers", "array", "mtl", "transformers"};
  for (const std::string& package : build_folder.settings.packages.empty() ? usual : build_folder.settings.packages)
    command.push_back("-package=" + package);
  command.insert(command.end(), arguments.begin(), arguments.end());
  return command;
}

// Reading the real libraries would be most of the linker's work for each solution. So it is shown empty stand-ins, each
// of which gives the real one's path as its name.
void prepare_linking(const BuildFolder& build_folder, const std::vector<std::string>& objects) {
  build_folder.run_or_throw(linker_command({"-r", "-o", kSharedObject}, objects));
  build_folder.write("tickmark-empty.s", ".section .note.GNU-stack,\"\",%progbits\n");
  build_folder.run_or_throw({"/usr/bin/as", "tickmark-empty.s", "-o", "tickmark-empty.o"});
  for (const fs::path& library : haskell_libraries(build_folder, "tickmark-empty.o")) {
    const std::string stand_in = kStandInPrefix + library.filename().native();
    build_folder.run_or_throw(linker_command({"-shared", "-soname", library, "-o", stand_in}, {"tickmark-empty.o"}));
  }
}

ToolRun link_plugin(const BuildFolder& build_folder, const std::vector<std::string>& objects) {
  std::vector<std::string> inputs = objects;
  inputs.push_back(fmt::format("support/{}", kSharedObject));
  std::string object_code;
  for (const std::string& object : inputs) {
    const fs::path path = build_folder.path / object;
    if (fs::is_regular_file(fs::symlink_status(path))) object_code += try_read_file(path).value_or("");
  }
  const std::string prefix = std::string(kStandInPrefix) + "libHS";
  std::set<std::string> libraries;
  for (const auto& entry : fs::directory_iterator(build_folder.support)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(prefix) && is_needed(name.substr(prefix.size()), object_code))
      libraries.insert("support/" + name);
  }
  inputs.insert(inputs.end(), libraries.begin(), libraries.end());
  return build_folder.run(linker_command({"-shared", "-Bsymbolic", "-s", "-o", "plugin.so"}, inputs));
}

}  // namespace tickmark::haskell
