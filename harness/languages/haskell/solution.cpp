#include "languages/haskell/solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "languages/haskell/adapter.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/draft.hpp"
#include "languages/haskell/ghc.hpp"
#include "languages/haskell/support.hpp"

namespace tickmark::haskell {
namespace {

/// GHC stops at a file's first syntax error, so each costs a run, though a short one.
constexpr int kMostRuns = 16;
constexpr std::size_t kMostWarnings = 10;
constexpr const char* kDraftFolder = "tickmark-drafts";
/// Errors are not deferred: after one, GHC defaults no type in the module, and sound functions fail when they run.
constexpr std::string_view kSolutionFlags =
    "-c -fforce-recomp -fno-defer-type-errors -fno-show-valid-hole-fits -fno-error-spans -fdiagnostics-color=never -i";

std::string module_path(const std::string& module) { return replace_all(module, ".", "/"); }

class SolutionBuilder {
 public:
  SolutionBuilder(const BuildFolder& build_folder, const SourceFile& solution, const SourceFiles& given)
      : build_folder_(build_folder) {
    for (const SourceFile& file : given) {
      given_.emplace_back(file.content);
      taken_names_.insert(given_.back().module_name());
    }
    // GHC quotes from the file that its message names.
    build_folder.write(solution.name, solution.content);
    Draft draft(solution);
    // It keeps its name if it can, since it may use that to qualify its own functions.
    const std::string name = draft.module_name();
    draft.open_as(!name.empty() && taken_names_.insert(name).second ? name : "TickmarkSolution");
    add_after_its_imports(std::move(draft));
  }

  Compilation build() {
    ToolRun run = compile();
    for (int runs = 1; !run.succeeded && run.stopped.empty() && runs < kMostRuns && repair(run); ++runs)
      run = compile();
    if (run.succeeded) run = link_plugin(build_folder_, files(".o"));
    if (!run.succeeded) record_failure(run);
    std::ranges::stable_sort(problems_, {}, &BuildProblem::line);
    return {.has_plugin = run.succeeded, .clean = problems_.empty(), .problems = std::move(problems_)};
  }

 private:
  /// Modules that the solution does not reach, such as the student's tests, are never compiled.
  void add_after_its_imports(Draft draft) {
    for (const std::string& module : draft.outline().imports()) {
      const std::string file = module_path(module) + ".hs";
      if (!taken_names_.insert(module).second) continue;
      auto content = try_read_file(build_folder_.path / file);
      // An exam with no types hands out no such module, but importing it out of habit is harmless.
      if (!content && module == types_module_name(build_folder_.exam)) content = "";
      if (!content) continue;
      Draft companion({file, *content});
      if (companion.module_name() != module) companion.open_as(module);
      add_after_its_imports(std::move(companion));
    }
    drafts_.push_back(std::move(draft));
  }

  /// One for each draft, and then the binding's.
  [[nodiscard]] std::vector<std::string> files(std::string_view extension) const {
    std::vector<std::string> names;
    names.reserve(drafts_.size() + 1);
    for (const Draft& draft : drafts_)
      names.push_back(fmt::format("{}/{}{}", kDraftFolder, module_path(draft.module_name()), extension));
    names.push_back(fmt::format("TickmarkBind{}", extension));
    return names;
  }

  [[nodiscard]] ToolRun compile() const {
    const std::vector<std::string> sources = files(".hs");
    std::vector<Outline> companions;
    for (std::size_t i = 0; i < drafts_.size(); ++i) {
      build_folder_.write(sources[i], drafts_[i].text());
      if (i + 1 < drafts_.size()) companions.push_back(drafts_[i].outline());
    }
    const Draft& solution = drafts_.back();
    build_folder_.write(sources.back(), bind_module(build_folder_.exam, solution.module_name(), solution.outline(),
                                                    companions, given_));
    std::vector<std::string> arguments = build_folder_.settings.flags;
    for (const std::string_view flag : split(kSolutionFlags, ' ')) arguments.emplace_back(flag);
    arguments.push_back(fmt::format("-i{}:support/{}", kDraftFolder, kCompiledFolder));
    if (leaves_main_untyped(solution)) arguments.insert(arguments.end(), {"-main-is", "Main"});
    if (forgives_warnings_) arguments.emplace_back("-Wwarn");
    arguments.insert(arguments.end(), sources.begin(), sources.end());
    return build_folder_.run(ghc_command(build_folder_, arguments), ghc_options(build_folder_));
  }

  /// A program's `main = return ()` has a type only because GHC knows it for the program's start.
  [[nodiscard]] bool leaves_main_untyped(const Draft& solution) const {
    return solution.module_name() == "Main" && solution.defines("main") &&
           !solution.outline().has(Block::Kind::signature, "main") &&
           std::ranges::count(build_folder_.exam.functions, "main", &Function::name) == 0;
  }

  Draft* draft_of(const Complaint& complaint) {
    const auto draft = std::ranges::find(drafts_, complaint.file, &Draft::file_name);
    return draft == drafts_.end() ? nullptr : &*draft;
  }

  /// Those about the student's own code.
  std::vector<Complaint> complaints_of(const ToolRun& run) {
    std::vector<Complaint> complaints = read_complaints(run.output);
    std::erase_if(complaints, [&](const Complaint& complaint) { return draft_of(complaint) == nullptr; });
    return complaints;
  }

  /// Whether another run would differ.
  bool repair(const ToolRun& run) {
    std::vector<Complaint> faults = complaints_of(run);
    for (const Complaint& fault : faults) {
      if (fault.is_warning && problems_.size() < kMostWarnings) problems_.push_back(problem_of(fault, ""));
    }
    // The file has failed to compile, which is all that -Werror can add.
    const bool forgave =
        !std::exchange(forgives_warnings_, true) && std::erase_if(faults, std::mem_fn(&Complaint::is_warning)) > 0;
    return set_aside(faults) || forgave;
  }

  bool set_aside(const std::vector<Complaint>& faults) {
    // All are named first, since setting one aside changes who is blamed for the next.
    std::vector<std::string> culprits;
    culprits.reserve(faults.size());
    for (const Complaint& fault : faults) culprits.push_back(draft_of(fault)->culprit(fault));
    std::set<std::pair<std::string, std::string>> done;
    for (std::size_t i = 0; i < faults.size(); ++i) {
      if (done.contains({faults[i].file, culprits[i]}) || !draft_of(faults[i])->set_aside(faults[i])) continue;
      done.emplace(faults[i].file, culprits[i]);
      if (culprits[i].empty() || std::ranges::count(problems_, culprits[i], &BuildProblem::set_aside) == 0)
        problems_.push_back(problem_of(faults[i], culprits[i]));
    }
    return !done.empty();
  }

  [[nodiscard]] BuildProblem problem_of(const Complaint& complaint, const std::string& culprit) const {
    return {complaint.file == drafts_.back().file_name() ? complaint.line : 0, culprit, complaint.text};
  }

  void record_failure(const ToolRun& run) {
    const std::vector<Complaint> errors = complaints_of(run);
    if (!errors.empty() && run.stopped.empty()) return problems_.push_back(problem_of(errors[0], ""));
    problems_.push_back({.message = run.stopped.empty() ? abbreviate(trim(run.output), 2000) : run.stopped});
  }

  const BuildFolder& build_folder_;
  std::vector<Outline> given_;
  std::set<std::string> taken_names_{"Prelude",       "TickmarkBind",     "TickmarkFit",  "TickmarkGlue",
                                     "TickmarkServe", "TickmarkSolution", "TickmarkStub", "TickmarkWire"};
  /// Each after those that it imports, so the solution is last.
  std::vector<Draft> drafts_;
  bool forgives_warnings_ = false;
  std::vector<BuildProblem> problems_;
};

}  // namespace

Compilation build_solution(const BuildFolder& build_folder, const SourceFile& solution, const SourceFiles& given) {
  return SolutionBuilder(build_folder, solution, given).build();
}

}  // namespace tickmark::haskell
