#include "languages/toolchain.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/language.hpp"
#include "sandbox/grants.hpp"
#include "sandbox/tool.hpp"

namespace tickmark {
namespace {

std::string ask_version(const Sandbox& sandbox, const Toolchain& toolchain) {
  const auto folder = sandbox.make_folder();
  const Limits usual;
  const Job job{.command = {toolchain.program, "--version"},
                .folder = folder->path(),
                .readable = toolchain.readable,
                .self_exe = toolchain.executable};
  const ToolRun run = run_tool(sandbox, job, usual.compile_ms, usual.compile_memory_bytes);
  const std::string_view output = trim(run.output);
  if (!run.succeeded)
    throw HarnessError(fmt::format("{} does not run: {}", toolchain.program.native(), abbreviate(output, 500)));
  return std::string(output.substr(0, output.find('\n')));
}

}  // namespace

Toolchain find_toolchain(const Sandbox& sandbox, const Cache& cache, const LanguageInfo& language,
                         const std::string& compiler) {
  const std::string& name = compiler.empty() ? language.compiler : compiler;
  Toolchain toolchain{find_program(name)};
  if (toolchain.program.empty()) {
    const std::string advice = name == language.compiler ? "on Debian, run: apt-get install " + language.packages
                                                         : "install it, or change the spec's \"compiler\"";
    throw HarnessError(
        fmt::format("{} needs {}, which is not installed or not on PATH; {}", language.name, name, advice));
  }
  // A link such as /usr/bin/c++ goes through /etc, which a confined program cannot see.
  if (fs::is_symlink(toolchain.program) && fs::read_symlink(toolchain.program).native().starts_with("/etc/")) {
    const fs::path chosen = fs::read_symlink(toolchain.program);
    toolchain.program = chosen.parent_path() / fs::read_symlink(chosen);
  }
  toolchain.executable =
      language.executable_behind != nullptr ? language.executable_behind(toolchain.program) : toolchain.program;
  toolchain.readable = installation_paths(toolchain.program);
  toolchain.readable.insert(toolchain.readable.end(), language.extra_paths.begin(), language.extra_paths.end());
  toolchain.identity =
      fmt::format("{} {} {}", fs::canonical(toolchain.program).native(), fs::file_size(toolchain.program),
                  fs::last_write_time(toolchain.program).time_since_epoch().count());
  const std::string key = "version of " + toolchain.identity;
  auto version = cache.load(key);
  if (!version) cache.store(key, *(version = ask_version(sandbox, toolchain)));
  toolchain.version = *version;
  return toolchain;
}

}  // namespace tickmark
