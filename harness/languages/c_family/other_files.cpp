#include "languages/c_family/other_files.hpp"

#include <algorithm>
#include <map>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"
#include "languages/c_family/helpers.hpp"
#include "languages/c_family/includes.hpp"
#include "languages/c_family/scan.hpp"
#include "languages/c_family/source.hpp"
#include "languages/c_family/unit_salvage.hpp"
#include "sandbox/grants.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostOtherFiles = 40;
constexpr int kMostHelperSalvageSteps = 8;

/// The word that the definition of a symbol must hold: "push" for Stack::push(int), and "Shape" for its vtable.
std::string word_of_symbol(const std::string& symbol) {
  const std::string whole = demangled(symbol);
  std::string_view name = whole;
  if (whole != symbol && contains(name, "operator")) return "operator";
  name = name.substr(0, name.find_first_of("(<["));
  return std::string(name.substr(name.find_last_of(": ~") + 1));
}

/// A compiler that was installed apart has its own, which may share its prefix, as in "x86_64-linux-gnu-nm".
fs::path find_nm(const Toolchain& toolchain) {
  for (const fs::path& compiler : {toolchain.program, toolchain.executable}) {
    const std::string name = compiler.filename();
    const std::size_t dash = std::min(name.rfind("-gcc"), name.rfind("-g++"));
    for (const std::string& prefix : {dash == std::string::npos ? "" : name.substr(0, dash + 1), std::string()}) {
      fs::path found = find_program(compiler.parent_path() / (prefix + "nm"));
      const auto holds_it = [&](const fs::path& folder) { return is_within(found, folder); };
      if (!found.empty() && std::ranges::any_of(toolchain.readable, holds_it)) return found;
    }
  }
  for (const char* name : {"/usr/bin/nm", "nm"}) {
    if (fs::path found = find_program(name); !found.empty()) return found;
  }
  throw HarnessError(
      "a solution in several files needs nm, which is neither beside the compiler nor on PATH; "
      "on Debian, run: apt-get install binutils");
}

class HelperLinker {
 public:
  HelperLinker(const BuildFolder& build_folder, const Language& language, const std::vector<std::string>& flags,
               const std::vector<std::string>& examined, const Removals& removed)
      : build_folder_(build_folder),
        removed_(removed),
        language_(language.info()),
        flags_(flags),
        files_(read_folder(build_folder.path)) {
    solution_.file = language.solution_name(build_folder.exam);
    SourceFiles sources;
    for (const SourceFile& file : files_) {
      if (file.name == kChosenFiles) solution_.choice = file.content;
      if (file.name != solution_.file && is_linkable_source(file.name, language_)) sources.push_back(file);
    }
    if (sources.empty()) return;
    read_with_includes(solution_.file);
    for (const std::string& name : examined) {
      if (defined_.contains(name)) solution_.examined.insert(name);
    }
    std::erase_if(sources, [&](const SourceFile& file) { return read_.contains(file.name); });
    helpers_ = rank_helpers(sources, solution_);
  }

  Link link(const std::vector<std::string>& inputs) {
    unlisted_.push_back(inputs[0]);
    Link link =
        link_plugin(build_folder_, inputs, language_.extensions[0], [&](const std::set<std::string>& undefined) {
          for (const std::string& symbol : undefined) take_symbol(symbol);
          while (take_a_name_unasked()) continue;
          return objects_;
        });
    link.problems = std::move(problems_);
    link.helpers = std::move(linked_);
    return link;
  }

 private:
  struct Compiled {
    /// Empty if nothing of it compiles.
    std::string object;
    std::set<std::string> symbols;
    std::vector<BuildProblem> problems;
    bool is_cpp = false;
    bool is_taken = false;
  };

  /// Notes what the file, and those of the student's that it includes, declare and define.
  void read_with_includes(const std::string& place) {
    const auto file = std::ranges::find(files_, place, &SourceFile::name);
    if (file == files_.end() || !read_.insert(place).second) return;
    // The adapter, which follows the solution, names every function of the exam.
    const std::string_view text = std::string_view(file->content).substr(0, file->content.find("\n#line 1 \"tickmark"));
    const CSource& code = used_code_.emplace_back(std::string(text));
    for (const std::string& name : code.functions()) defined_.insert(name);
    for (const std::string& name : quoted_includes(text)) {
      solution_.included.insert(to_lower(fs::path(name).stem().native()));
      read_with_includes((fs::path(folder_prefix(place)) / name).lexically_normal());
    }
  }

  /// The linker would find `pow` in the library and never miss it. So what one of the student's current files defines
  /// is taken without waiting for that. From a distant file, it is taken only if their code declares it.
  bool take_a_name_unasked() {
    for (const Helper& helper : helpers_) {
      if (helper.standing > Helper::Standing::far) break;
      for (const std::string& name : helper.globals) {
        const auto uses = [&](const CSource& code) {
          return helper.standing == Helper::Standing::far ? code.mentions_outside_bodies(name) : code.mentions(name);
        };
        if (defined_.contains(name) || considered_.contains(name)) continue;
        if (std::ranges::none_of(used_code_, uses) || !is_referenced(name)) continue;
        take_symbol(name);
        return true;
      }
    }
    return false;
  }

  bool is_referenced(const std::string& symbol) {
    for (; !unlisted_.empty(); unlisted_.pop_back())
      referenced_.merge(symbols_of(unlisted_.back(), "--undefined-only"));
    return referenced_.contains(symbol);
  }

  [[nodiscard]] std::set<std::string> symbols_of(const std::string& object, const std::string& which) const {
    const ToolRun listing = build_folder_.run({find_nm(build_folder_.toolchain), which, "--extern-only", "-P", object});
    if (!listing.succeeded) throw HarnessError("nm cannot list an object file: " + abbreviate(listing.output, 500));
    std::set<std::string> symbols;
    for (const std::string_view line : split_lines(listing.output)) symbols.emplace(line.substr(0, line.find(' ')));
    return symbols;
  }

  void take_symbol(const std::string& symbol) {
    if (!considered_.insert(symbol).second) return;
    const std::string word = word_of_symbol(symbol);
    const auto defines = [&](const Helper& helper) {
      const Compiled& compiled = compile(helper);
      // The current file is still the current one when it does not compile.
      return compiled.symbols.contains(symbol) || (!compiled.problems.empty() && may_define(helper, word));
    };
    std::vector<const Helper*> naming;
    std::vector<const Helper*> others;
    for (const Helper& helper : helpers_) {
      if (contains(helper.text, word)) {
        naming.push_back(&helper);
      } else if (helper.standing <= Helper::Standing::current) {
        others.push_back(&helper);
      }
    }
    const Helper* helper = helper_for(word, naming, solution_, defines);
    // A macro, or a file that the helper includes, may hold the definition.
    if (helper == nullptr) helper = helper_for(word, others, solution_, defines);
    if (helper != nullptr) take(*helper);
  }

  static bool may_define(const Helper& helper, const std::string& word) {
    return helper.functions.contains(word) ||
           (helper.standing <= Helper::Standing::far && CSource(helper.text).mentions_outside_bodies(word));
  }

  void take(const Helper& helper) {
    Compiled& compiled = compile(helper);
    if (std::exchange(compiled.is_taken, true)) return;
    for (const BuildProblem& problem : compiled.problems) throw_unclear_include(problem.message);
    std::ranges::copy(compiled.problems, back_inserter(problems_));
    if (compiled.object.empty()) return;
    // Where two define one name, the first stands.
    objects_.insert(helper.standing == Helper::Standing::chosen ? objects_.begin() : objects_.end(), compiled.object);
    linked_.insert(helper.standing == Helper::Standing::chosen ? linked_.begin() : linked_.end(),
                   {helper.place, helper.name, compiled.is_cpp});
    unlisted_.push_back(compiled.object);
    read_with_includes(helper.place);
  }

  Compiled& compile(const Helper& helper) {
    const auto [known, is_new] = compiled_.try_emplace(helper.place);
    Compiled& compiled = known->second;
    if (!is_new || is_stopped_) return compiled;
    if (compiled_.size() > kMostOtherFiles)
      throw HarnessError("the solution needs more than " + counted(kMostOtherFiles, "other source file"));
    const std::string object = "tickmark-other-" + std::to_string(compiled_.size()) + ".o";
    // g++ takes a .c file for C++, but whoever writes `extern "C"` has compiled it apart.
    const auto links_with_c = [](const CSource& code) { return contains(code.text, "extern \"C\""); };
    compiled.is_cpp =
        language_.id == "cpp" && !(helper.name.ends_with(".c") && std::ranges::any_of(used_code_, links_with_c));
    if (!compile_what_compiles(helper, object, compiled.is_cpp, compiled.problems)) return compiled;
    compiled.object = object;
    compiled.symbols = symbols_of(object, "--defined-only");
    return compiled;
  }

  /// Sets aside the definitions that do not compile, as for the solution itself. False if that was not enough.
  bool compile_what_compiles(const Helper& helper, const std::string& object, bool is_cpp,
                             std::vector<BuildProblem>& problems) {
    const std::string file =
        helper.place.starts_with('-') || helper.place.starts_with('@') ? "./" + helper.place : helper.place;
    const auto attempt = [&] {
      return build_folder_.run(
          compiler_command(build_folder_, flags_, {"-c", "-x", is_cpp ? "c++" : "c", file, "-o", object}));
    };
    ToolRun run = attempt();
    if (run.succeeded) return true;
    const std::string complaint = run.stopped.empty() ? abbreviate(run.output, 2000) : run.stopped;
    UnitSalvage salvage(build_folder_, helper.place, helper.text, {}, is_cpp);
    salvage.main_file().set_name(helper.name);
    salvage.main_file().expect_missing(removed_);
    for (int steps = 0; steps < kMostHelperSalvageSteps && !run.succeeded && run.stopped.empty() &&
                        !contains(run.output, kUnclearInclude) && salvage.step(read_compiler_errors(run.output), false);
         ++steps) {
      build_folder_.write(helper.place, salvage.main_file().text());
      run = attempt();
    }
    is_stopped_ = !run.stopped.empty();
    problems = salvage.problems();
    if (!run.succeeded) problems = {{.message = complaint}};
    // This file may never be linked, so each that shares a header must meet its faults for itself.
    salvage.restore_headers();
    return run.succeeded;
  }

  const BuildFolder& build_folder_;
  const Removals& removed_;
  const LanguageInfo& language_;
  const std::vector<std::string>& flags_;
  const SourceFiles files_;
  SolutionFacts solution_;
  std::vector<Helper> helpers_;

  /// Of the solution, the helpers that have been taken, and their headers.
  std::set<std::string> read_;
  std::vector<CSource> used_code_;
  std::set<std::string> defined_;
  /// The symbols that their object files need, apart from the files that have not been listed yet.
  std::set<std::string> referenced_;
  std::vector<std::string> unlisted_;

  std::set<std::string> considered_;
  std::map<std::string, Compiled> compiled_;
  bool is_stopped_ = false;
  std::vector<std::string> objects_;
  std::vector<LinkedSource> linked_;
  std::vector<BuildProblem> problems_;
};

}  // namespace

Link link_solution(const BuildFolder& build_folder, const Language& language, const std::vector<std::string>& flags,
                   const std::vector<std::string>& inputs, const Removals& removed) {
  std::vector<std::string> examined;
  examined.reserve(build_folder.exam.functions.size());
  for (const Function& function : build_folder.exam.functions) examined.push_back(function.name);
  return HelperLinker(build_folder, language, flags, examined, removed).link(inputs);
}

}  // namespace tickmark
