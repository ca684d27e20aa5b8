#include "languages/toolchain.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/language.hpp"
#include "languages/program_digest.hpp"
#include "languages/toolchain_folders.hpp"
#include "sandbox/grants.hpp"
#include "sandbox/tool.hpp"

namespace tickmark {
namespace {

std::string variable_for(const LanguageInfo& language) {
  std::string name = "TICKMARK_";
  for (const char letter : language.id) name += capitalised({&letter, 1});
  return name;
}

/// Best first, and at least one.
std::vector<fs::path> candidates(const LanguageInfo& language, std::string chosen) {
  const std::string variable = variable_for(language);
  const char* own_choice = std::getenv(variable.c_str());
  const bool is_overridden = own_choice != nullptr && *own_choice != '\0';
  if (is_overridden) chosen = own_choice;
  std::vector<std::string> names{chosen.empty() ? language.compiler : chosen};
  if (chosen.empty() && language.toolchain.usual_programs != nullptr) names = language.toolchain.usual_programs();
  std::vector<fs::path> programs;
  for (const std::string& name : names) {
    if (fs::path found = find_program(name); !found.empty() && std::ranges::count(programs, found) == 0)
      programs.push_back(found);
  }
  if (!programs.empty()) return programs;
  const std::string advice = chosen.empty() || chosen == language.compiler
                                 ? "on Debian, run: apt-get install " + language.packages
                                 : "install it, or change " + (is_overridden ? variable : "the spec's \"compiler\"");
  throw HarnessError(
      fmt::format("{} needs {}, which is not installed or not on PATH; {}", language.name, names.back(), advice));
}

/// Why a program that exists does not start in confinement, after "; ", if that can be told.
std::string advice_on_starting(const Sandbox& sandbox, const LanguageInfo& language, const Toolchain& toolchain) {
  const Layers& layers = sandbox.layers();
  const fs::path closed = closed_folder_above(toolchain.program);
  if (::geteuid() == 0 && layers.unprivileged.available && !closed.empty()) {
    return fmt::format(
        "; when root runs tickmark, compilers run as another user, who cannot enter {0}. Run \"chmod o+x {0}\", or run "
        "tickmark as an ordinary user",
        closed.native());
  }
  if (toolchain.program.parent_path().filename() != "shims") return "";
  return fmt::format("; that is a version manager's script, so set {} to the program that it starts",
                     variable_for(language));
}

ToolRun ask(const Sandbox& sandbox, const Toolchain& toolchain, std::vector<std::string> arguments) {
  const auto folder = sandbox.make_folder();
  const Limits usual;
  arguments.insert(arguments.begin(), toolchain.program);
  const Job job{.command = arguments,
                .folder = folder->path(),
                .readable = toolchain.readable,
                .environment = toolchain.tool_environment,
                .self_exe = toolchain.executable};
  return run_tool(sandbox, job, usual.compile_ms, usual.compile_memory_bytes);
}

std::string ask_version(const Sandbox& sandbox, const LanguageInfo& language, const Toolchain& toolchain) {
  std::string failure;
  try {
    const ToolRun run = ask(sandbox, toolchain, {"--version"});
    const std::string_view output = trim(run.output);
    if (run.succeeded) return std::string(output.substr(0, output.find('\n')));
    failure = abbreviate(output, 500);
  } catch (const HarnessError& error) {
    failure = error.what();
  }
  // It fails for want of its own files, and its words would send people looking for the wrong fault.
  if (language.toolchain.executable_behind != nullptr && !script_text(toolchain.executable).empty()) {
    throw HarnessError(
        fmt::format("{} is a script, and tickmark cannot tell which {} it starts; set {} to that program",
                    toolchain.program.native(), language.compiler, variable_for(language)));
  }
  throw HarnessError(fmt::format("{} does not run: {}{}", toolchain.program.native(), failure,
                                 advice_on_starting(sandbox, language, toolchain)));
}

void add_own_folders(const Sandbox& sandbox, const Cache& cache, const ToolchainRules& rules, Toolchain& toolchain) {
  const auto answer_to = [&](const std::vector<std::string>& question) {
    const std::string key = fmt::format("{} asked {}", toolchain.identity, join(question, " "));
    if (auto remembered = cache.load(key)) return std::move(*remembered);
    const ToolRun run = ask(sandbox, toolchain, question);
    if (!run.succeeded) return std::string();
    cache.store(key, run.output);
    return run.output;
  };
  for (const std::vector<std::string>& question : rules.folder_questions) {
    std::vector<fs::path> known = system_toolchain_paths();
    known.insert(known.end(), toolchain.readable.begin(), toolchain.readable.end());
    // A folder that holds the exam is the examiner's, whatever a wrapper's -I says.
    std::ranges::copy_if(folders_named_in(answer_to(question), known), std::back_inserter(toolchain.readable),
                         [&](const fs::path& folder) { return !sandbox.holds_secret(folder); });
  }
  if (rules.library_question.empty()) return;
  std::error_code error;
  const fs::path library = fs::canonical(trim(answer_to({rules.library_question})), error);
  // The system's loader knows the system's folders, but not those of a compiler that was installed apart.
  if (!error && !is_within(library, "/usr/lib") && !is_within(library, "/usr/lib64"))
    toolchain.run_environment.push_back("LD_LIBRARY_PATH=" + library.parent_path().native());
}

std::string run_trial(const Sandbox& sandbox, const LanguageInfo& language, Toolchain toolchain,
                      const std::vector<std::string>& packages) {
  std::vector<std::string> arguments = language.toolchain.trial;
  std::ranges::copy(packages, std::back_inserter(arguments));
  std::ranges::copy(language.run_environment, std::back_inserter(toolchain.tool_environment));
  const ToolRun run = ask(sandbox, toolchain, arguments);
  if (run.succeeded) return run.output;
  throw HarnessError(fmt::format(
      "{} cannot mark this exam: {}{}", toolchain.program.native(),
      toolchain.unsupported.empty() ? abbreviate(trim(run.output), 4000) : toolchain.unsupported, run.stopped));
}

std::string lack_of_support(const LanguageInfo& language, const Toolchain& toolchain) {
  const ToolchainRules& rules = language.toolchain;
  const Release& release = toolchain.release;
  if (release == Release() || (release >= rules.oldest && release <= rules.newest.value_or(release))) return "";
  return fmt::format(
      "tickmark supports {} {} {}, and this is {}; install one of those, and put it first on PATH or name it in {}",
      fs::path(language.compiler).filename().native(), rules.oldest.text(),
      rules.newest ? "to " + rules.newest->text() : "and later", release.text(), variable_for(language));
}

Toolchain examine(const Sandbox& sandbox, const Cache& cache, const LanguageInfo& language, const fs::path& program,
                  const std::vector<std::string>& packages) {
  const ToolchainRules& rules = language.toolchain;
  Toolchain toolchain{program};
  toolchain.executable = rules.executable_behind != nullptr ? rules.executable_behind(toolchain.program)
                                                            : fs::canonical(toolchain.program);
  toolchain.readable = installation_paths(toolchain.program);
  if (rules.needed_to_start != nullptr)
    std::ranges::copy(rules.needed_to_start(toolchain.program), std::back_inserter(toolchain.readable));
  // A compiler that was installed apart may call its own assembler or C compiler by name.
  if (const fs::path folder = fs::canonical(toolchain.program).parent_path(); folder != "/usr/bin")
    toolchain.tool_environment = {fmt::format("PATH={}:/usr/bin:/bin", folder.native())};
  toolchain.digest = digest_programs(cache, {toolchain.program, toolchain.executable});
  toolchain.identity =
      fmt::format("{} {} {}", toolchain.program.native(), fs::canonical(toolchain.program).native(), toolchain.digest);
  toolchain.version =
      cache.remember("version of " + toolchain.identity, [&] { return ask_version(sandbox, language, toolchain); });
  toolchain.release = release_in(toolchain.version);
  toolchain.unsupported = lack_of_support(language, toolchain);
  add_own_folders(sandbox, cache, rules, toolchain);
  if (rules.trial.empty()) return toolchain;
  // Packages are tried on every run, since one that has broken since the last would cost students their marks.
  if (!packages.empty()) {
    const std::string state = run_trial(sandbox, language, toolchain, packages);
    toolchain.identity += state;
    toolchain.digest += state;
  } else {
    cache.remember("trial of " + toolchain.identity, [&] { return run_trial(sandbox, language, toolchain, {}); });
  }
  return toolchain;
}

}  // namespace

Toolchain find_toolchain(const Sandbox& sandbox, const Cache& cache, const LanguageInfo& language,
                         const LanguageSettings& settings) {
  std::vector<std::string> failures;
  for (const fs::path& program : candidates(language, settings.compiler)) {
    try {
      return examine(sandbox, cache, language, program, settings.packages);
    } catch (const HarnessError& error) {
      failures.emplace_back(error.what());
    }
  }
  throw HarnessError(join(failures, "\n"));
}

}  // namespace tickmark
