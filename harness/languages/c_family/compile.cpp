#include "languages/c_family/compile.hpp"

#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/scan.hpp"

namespace tickmark {
namespace {

constexpr int kMostAdapterRepairs = 30;
constexpr int kMostAccommodations = 4;
constexpr std::size_t kMostErrorsShown = 3;
constexpr const char* kObject = "tickmark-solution.o";

std::vector<BuildProblem> problems_of(const ToolRun& run, const std::string& name) {
  if (!run.stopped.empty()) return {{.message = run.stopped}};
  std::vector<BuildProblem> problems;
  for (const CompilerError& error : read_compiler_errors(run.output)) {
    const SourcePlace* place = error.place_in(name);
    if (problems.size() < kMostErrorsShown)
      problems.push_back({.line = place != nullptr ? place->line : 0, .message = error.text});
  }
  if (problems.empty()) problems.push_back({.message = abbreviate(run.output, 2000)});
  return problems;
}

ToolRun run_compiler(Translation& translation, const std::string& source, const std::string& appended,
                     const std::vector<std::string>& arguments) {
  const Workshop& workshop = translation.workshop;
  workshop.write(translation.name, source + appended);
  for (int tries = 0;; ++tries) {
    ToolRun run = workshop.run(compiler_command(workshop, translation.flags(), arguments));
    if (!run.stopped.empty() || tries == kMostAccommodations || !translation.accommodate(run, source)) return run;
  }
}

ToolRun compile_with_adapter(Translation& translation, const std::string& source) {
  return run_compiler(translation, source, translation.adapter(), {"-c", translation.name, "-o", kObject});
}

bool has_errors(const ToolRun& run) { return !run.succeeded && run.stopped.empty(); }

}  // namespace

std::vector<std::string> common_flags(const Workshop& workshop, const std::string& standard) {
  return {standard,
          "-O0",
          "-fPIC",
          "-fvisibility=hidden",
          "-fsigned-char",
          "-ftabstop=1",
          "-pipe",
          "-fmax-errors=20",
          workshop.support.empty() ? "-I." : "-Isupport"};
}

std::string all_code(const Workshop& workshop, const std::string& source) {
  std::string code = code_only(source);
  for (const SourceFiles& files : {read_folder(workshop.folder), workshop.settings.given}) {
    for (const SourceFile& file : files) code.append("\n").append(code_only(file.content));
  }
  return code;
}

Compilation compile_solution(Translation& translation, const std::string& source) {
  const std::string& name = translation.name;
  ToolRun run = compile_with_adapter(translation, source);
  if (has_errors(run)) {
    // Alone, the file shows whether the fault is its own, and in words that name only its own lines.
    if (const ToolRun alone = run_compiler(translation, source, "", {"-fsyntax-only", name}); !alone.succeeded)
      return {.problems = problems_of(alone, name)};
  }
  for (int repairs = 0; has_errors(run) && repairs < kMostAdapterRepairs; ++repairs) {
    if (!translation.repair_adapter(read_compiler_errors(run.output), source)) break;
    run = compile_with_adapter(translation, source);
  }
  if (run.succeeded) run = translation.link(kObject);
  if (!run.succeeded) return {.problems = problems_of(run, name)};
  return {.has_plugin = true, .clean = true};
}

}  // namespace tickmark
