#include "languages/haskell/linker.hpp"

#include <fmt/format.h>

#include <set>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/haskell/ghc.hpp"
#include "sandbox/grants.hpp"

namespace tickmark::haskell {
namespace {

constexpr const char* kSharedObject = "tickmark-shared.o";
constexpr const char* kStandInPrefix = "tickmark-";

std::vector<std::string> linker_command(const BuildFolder& build_folder, std::vector<std::string> arguments,
                                        const std::vector<std::string>& inputs) {
  const fs::path linker = find_linker(build_folder.toolchain.program);
  if (linker.empty())
    throw HarnessError(
        "Haskell needs ld, which is neither beside GHC nor on PATH; on Debian, run: apt-get install binutils");
  arguments.insert(arguments.begin(), linker);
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

}  // namespace

fs::path find_linker(const fs::path& ghc) {
  std::error_code error;
  const fs::path own = fs::canonical(ghc, error).parent_path();
  // An environment's tools may carry their target's name, as x86_64-conda-linux-gnu-ld does.
  std::set<std::string> prefixes{""};
  if (own != "/usr/bin") {
    for (const auto& entry : fs::directory_iterator(own, error)) {
      const std::string name = entry.path().filename();
      if (name.ends_with("-linux-gnu-ld")) prefixes.insert(name.substr(0, name.size() - 2));
    }
  }
  for (const fs::path& folder : {own, fs::path("/usr/bin"), fs::path()}) {
    // The first is much the quicker.
    for (const char* name : {"ld.gold", "ld"}) {
      for (const std::string& prefix : prefixes) {
        if (fs::path found = find_program(folder / (prefix + name)); !found.empty()) return found;
      }
    }
  }
  return {};
}

// Reading the real libraries would be most of the linker's work for each solution. So it is shown empty stand-ins, each
// of which gives the real one's path as its name.
void prepare_linking(const BuildFolder& build_folder, const std::vector<std::string>& objects) {
  build_folder.run_or_throw(linker_command(build_folder, {"-r", "-o", kSharedObject}, objects));
  build_folder.write("tickmark-empty.s", ".section .note.GNU-stack,\"\",%progbits\n");
  build_folder.run_or_throw(ghc_command(build_folder, {"-c", "tickmark-empty.s"}), ghc_options(build_folder));
  for (const fs::path& library : haskell_libraries(build_folder, "tickmark-empty.o")) {
    const std::string stand_in = kStandInPrefix + library.filename().native();
    build_folder.run_or_throw(
        linker_command(build_folder, {"-shared", "-soname", library, "-o", stand_in}, {"tickmark-empty.o"}));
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
  return build_folder.run(linker_command(build_folder, {"-shared", "-Bsymbolic", "-s", "-o", "plugin.so"}, inputs));
}

}  // namespace tickmark::haskell
