#include "languages/haskell/solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <optional>
#include <ranges>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "languages/haskell/binder.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/doubts.hpp"
#include "languages/haskell/draft.hpp"
#include "languages/haskell/ghc.hpp"
#include "languages/haskell/linker.hpp"
#include "languages/haskell/modules.hpp"
#include "languages/haskell/rules.hpp"
#include "languages/haskell/solution_imports.hpp"
#include "languages/haskell/stand_ins.hpp"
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

constexpr std::string_view kHarnessModules =
    "Prelude TickmarkAnySolution TickmarkAsk TickmarkBind TickmarkDriver TickmarkForm TickmarkGlue TickmarkHandouts "
    "TickmarkMatch TickmarkObject TickmarkPlan TickmarkServe TickmarkShape TickmarkSolution TickmarkStub "
    "TickmarkValues TickmarkWire";

std::string module_path(const std::string& module) { return replace_all(module, ".", "/"); }

class SolutionBuilder {
 public:
  SolutionBuilder(const BuildFolder& build_folder, const SourceFile& solution, const SourceFiles& given,
                  StandInPlan* stand_ins = nullptr)
      : build_folder_(build_folder), stand_ins_(stand_ins), given_(handout_modules(given)) {
    for (const Module& module : given_) taken_names_.insert(module.name());
    // GHC quotes from the file that its message names.
    build_folder.write(solution.name, solution.content);
    Draft draft({original_name(build_folder.path, solution.name), solution.content});
    // It keeps its name if it can, since it may use that to qualify its own functions.
    const std::string name = draft.module_name();
    draft.open_as(!name.empty() && claim(name) ? name : "TickmarkSolution");
    add_after_its_imports(std::move(draft));
    export_hidden_types();
  }

  Compilation build() {
    ToolRun run = compile_all();
    const auto can_go_on = [&] { return !run.succeeded && run.stopped.empty(); };
    for (int runs = 1; can_go_on() && runs < kMostRuns && repair(run); ++runs) run = compile_all();
    // The driver and the named functions are each given up in one more run.
    for (int runs = 1; can_go_on() && runs <= kMostRuns + 2; ++runs) {
      const std::string first = binder_->repair(read_complaints(run.output), runs >= kMostRuns);
      if (first.empty()) break;
      run = compile(first);
    }
    if (run.succeeded) run = link_plugin(build_folder_, objects_);
    if (!run.succeeded) record_failure(run);
    std::ranges::stable_sort(problems_, {}, &BuildProblem::line);
    return {.has_plugin = run.succeeded,
            .clean = problems_.empty(),
            .problems = std::move(problems_),
            .doubts = doubts_about_types(binder_->scope()),
            .facts = run.succeeded ? code_facts(build_folder_, kDraftFolder, drafts_) : nullptr};
  }

 private:
  /// Modules that the solution does not reach, such as the student's tests, are never compiled.
  void add_after_its_imports(Draft draft) {
    for (const std::string& module : draft.outline().imports()) {
      const std::string file = module_path(module) + ".hs";
      if (!claim(module)) continue;
      auto content = try_read_file(build_folder_.path / file);
      // An exam with no types hands out no such module, but importing it out of habit is harmless.
      if (!content && module == types_module_name(build_folder_.exam)) content = "";
      if (!content) continue;
      Draft companion({original_name(build_folder_.path, file), *content});
      if (companion.module_name() != module) companion.open_as(module);
      add_after_its_imports(std::move(companion));
    }
    drafts_.push_back(std::move(draft));
  }

  bool claim(const std::string& module) {
    return !has_word(kHarnessModules, module) && taken_names_.insert(module).second;
  }

  /// The solution comes first.
  [[nodiscard]] std::vector<Module> modules() const {
    std::vector<Module> all;
    for (const Draft& draft : std::views::reverse(drafts_)) all.push_back({Module::Origin::own, draft.remaining()});
    all.insert(all.end(), given_.begin(), given_.end());
    return all;
  }

  /// Values of a spec's type cannot be made without its constructors. They stay hidden if the student's code can see
  /// others of the same names, which would then be ambiguous.
  void export_hidden_types() {
    const auto is_seen = [&](const Module& module) {
      return module.origin == Module::Origin::own || std::ranges::any_of(drafts_, [&](const Draft& draft) {
               return draft.outline().has(Block::Kind::import, module.name());
             });
    };
    for (Draft& draft : drafts_) {
      const Outline outline = draft.remaining();
      for (const Block& block : outline.blocks) {
        if (!block.data || outline.offers(*block.data)) continue;
        if (type_meant(build_folder_.exam, *block.data) == nullptr) continue;
        const auto clashes = [&](const Module& other) {
          const std::set<std::string> names = names_declared_in(other.outline);
          const auto is_taken = [&](const std::string& name) { return names.contains(prefix_form(name)); };
          return other.name() != draft.module_name() && is_seen(other) &&
                 (is_taken(block.data->name) || std::ranges::any_of(block.data->constructors, [&](const auto& one) {
                    return is_taken(one.name) || std::ranges::any_of(one.labels, is_taken);
                  }));
        };
        if (std::ranges::none_of(modules(), clashes)) draft.also_export(block.data->name);
      }
    }
  }

  ToolRun compile_all() {
    binder_.emplace(build_folder_.exam, modules());
    return compile(drafts_[0].module_name());
  }

  /// The modules before `first` have been compiled already.
  ToolRun compile(const std::string& first) {
    std::vector<std::string> arguments = build_folder_.settings.flags;
    for (const std::string_view flag : split(kSolutionFlags, ' ')) arguments.emplace_back(flag);
    arguments.push_back(fmt::format("-i{}:support/{}", kDraftFolder, kCompiledFolder));
    if (leaves_main_untyped(drafts_.back())) arguments.insert(arguments.end(), {"-main-is", "Main"});
    if (forgives_warnings_) arguments.emplace_back("-Wwarn");
    if (generalises_) arguments.emplace_back("-XNoMonomorphismRestriction");
    SourceFiles sources;
    std::vector<Revision> revisions(drafts_.size());
    if (stand_ins_ != nullptr) {
      revisions = stand_ins_->revisions(binder_->scope(), drafts_);
      std::ranges::move(stand_ins_->flags(), std::back_inserter(arguments));
    }
    for (std::size_t i = 0; i < drafts_.size(); ++i)
      sources.push_back({drafts_[i].module_name(), drafts_[i].text(revisions[i])});
    std::ranges::move(binder_->sources(), std::back_inserter(sources));
    objects_.clear();
    bool is_due = false;
    for (const auto& [module, text] : sources) {
      const std::string stem = fmt::format("{}/{}", kDraftFolder, module_path(module));
      objects_.push_back(stem + ".o");
      is_due = is_due || module == first;
      if (!is_due) continue;
      build_folder_.write(stem + ".hs", text);
      arguments.push_back(stem + ".hs");
    }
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
    // "largest = maximum" takes its type from its callers, and those may just have been set aside.
    const auto is_ambiguous = [](const Complaint& fault) { return contains(fault.text, "Ambiguous type variable"); };
    if (!problems_.empty() && std::ranges::any_of(faults, is_ambiguous) && !std::exchange(generalises_, true))
      return true;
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
  StandInPlan* stand_ins_;
  std::vector<Module> given_;
  std::set<std::string> taken_names_;
  /// Each after those that it imports, so the solution is last.
  std::vector<Draft> drafts_;
  std::optional<Binder> binder_;
  std::vector<std::string> objects_;
  bool forgives_warnings_ = false;
  bool generalises_ = false;
  std::vector<BuildProblem> problems_;
};

}  // namespace

Compilation build_solution(const BuildFolder& build_folder, const SourceFile& solution, const SourceFiles& given) {
  // Where there are stand-ins, this has been done before, and comes from the cache.
  Compilation plain = SolutionBuilder(build_folder, solution, given).build();
  if (build_folder.stand_ins.empty()) return plain;
  for (StandInPlan plan(build_folder.exam, build_folder.stand_ins); !plan.is_empty();) {
    Compilation revised = SolutionBuilder(build_folder, solution, given, &plan).build();
    std::string complaints;
    for (const BuildProblem& problem : revised.problems) {
      const bool is_old = std::ranges::count(plain.problems, problem.set_aside, &BuildProblem::set_aside) > 0;
      if (problem.set_aside.empty() ? !revised.has_plugin : !is_old && !plan.has(problem.set_aside))
        complaints += problem.message + '\n';
    }
    if (revised.has_plugin && complaints.empty()) return revised;
    plan.retreat(complaints);
  }
  return {};
}

}  // namespace tickmark::haskell
