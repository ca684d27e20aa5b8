#include "languages/c_family/compile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "abi/tickmark_plugin.h"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/loading.hpp"
#include "languages/c_family/other_files.hpp"
#include "languages/c_family/rules.hpp"
#include "languages/c_family/sanitizers.hpp"
#include "languages/c_family/scan.hpp"
#include "languages/c_family/unit_salvage.hpp"
#include "languages/c_family/vtables.hpp"

namespace tickmark {
namespace {

constexpr int kCarefulSalvageSteps = 10;
constexpr int kMostSalvageSteps = 16;
constexpr int kMostAdapterRepairs = 30;
constexpr int kMostAccommodations = 4;
constexpr int kMostFailedInitialisers = 8;
constexpr int kMostUndefinedVirtuals = 8;
constexpr std::size_t kMostErrorsShown = 3;
constexpr const char* kObject = "tickmark-solution.o";

/// None for a run that was stopped or ran out of memory, which is therefore never tried again.
std::vector<CompilerError> errors_of(const ToolRun& run) {
  return run.succeeded || !run.stopped.empty() ? std::vector<CompilerError>() : read_compiler_errors(run.output);
}

bool is_called_in(const CSource& source, const std::string& name) {
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    if (source.definitions[index].header && source.calls(index, name)) return true;
  }
  return false;
}

/// The line on which a ";" parts the header of the function `name` from its body.
std::optional<int> line_of_parted_body(const CSource& source, const std::string& name) {
  const CodeTokens& tokens = source.tokens;
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    for (std::size_t at = source.definitions[index].first; at < source.definitions[index].end && tokens.text(at) != "{";
         at = tokens.skip(at)) {
      if (tokens.text(at) != name || tokens.text(at + 1) != "(") continue;
      const std::size_t after = tokens.skip(at + 1);
      if (tokens.text(after) == ";" && tokens.text(after + 1) == "{")
        return source.line_of(tokens.all[after].span.begin);
    }
  }
  return std::nullopt;
}

bool defines_variable(const CSource& source, const std::string& name) {
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    if (source.name_of(index) == name && source.tokens.text(source.definitions[index].first) != "extern") return true;
  }
  return false;
}

class Compiler {
 public:
  Compiler(Translation& translation, std::string source)
      : translation_(translation),
        build_folder_(translation.build_folder),
        file_(translation.file()),
        original_(std::move(source)),
        text_(original_) {}

  Compilation compile() {
    if (build_folder_.sanitized) result_.environment = sanitizer_environment(build_folder_, is_cpp());
    ToolRun run = compile_with_adapter();
    // Alone, the file shows whether the fault is its own, and in words that name only its own lines.
    if (const ToolRun alone = errors_of(run).empty() ? ToolRun{true} : check_alone(); !alone.succeeded) {
      if (!salvage_file(alone)) return result_;
      run = compile_with_adapter();
    }
    for (int repairs = 0; repairs < kMostAdapterRepairs && translation_.repair_adapter(errors_of(run), text_);
         ++repairs)
      run = compile_with_adapter();
    throw_if_adapter_failed(run);
    if (run.succeeded) {
      Link linked = link();
      if (translation_.forgo_shortcuts(linked.undefined)) linked = compile_and_link_again();
      for (int tries = 0; tries < kMostUndefinedVirtuals && move_vtables(linked.undefined); ++tries) {
        const ToolRun again = compile_with_adapter();
        linked = again.succeeded ? link() : Link{again};
      }
      run = linked.run;
      helpers_ = linked.helpers;
      std::ranges::copy(linked.problems, back_inserter(result_.problems));
      if (run.succeeded) report_undefined(linked.undefined);
    }
    if (!run.succeeded) give_up(run);
    result_.has_plugin = run.succeeded;
    result_.clean = result_.problems.empty();
    for (std::string& doubt : translation_.doubts()) {
      if (std::ranges::count(result_.doubts, doubt) == 0) result_.doubts.push_back(std::move(doubt));
    }
    result_.can_drop_initialisers = !build_folder_.failed_to_load;
    if (result_.has_plugin && build_folder_.failed_to_load) result_.has_plugin = drop_failing_initialisers();
    if (result_.has_plugin) result_.facts = c_family_facts(translation_, text_, helpers_);
    return result_;
  }

 private:
  [[nodiscard]] bool is_cpp() const { return translation_.language.info().id == "cpp"; }

  ToolRun run_compiler(const std::string& appended, const std::vector<std::string>& arguments) {
    build_folder_.write(file_, text_ + appended);
    for (int tries = 0;; ++tries) {
      ToolRun run = build_folder_.run(compiler_command(build_folder_, translation_.flags(), arguments));
      if (!run.stopped.empty() || tries == kMostAccommodations || !translation_.accommodate(run, text_)) return run;
    }
  }

  ToolRun compile_with_adapter() {
    translation_.inspect(text_);
    return run_compiler(translation_.adapter(), {"-c", file_, "-o", kObject});
  }

  ToolRun check_alone() { return run_compiler("", {"-fsyntax-only", file_}); }

  Link link() {
    const std::string& extension = translation_.language.info().extensions[0];
    std::vector<std::string> inputs{kObject};
    if (build_folder_.sanitized)
      std::ranges::copy(sanitizer_link_inputs(build_folder_, extension), back_inserter(inputs));
    std::ranges::copy(translation_.link_inputs(), back_inserter(inputs));
    return link_solution(build_folder_, translation_.language, translation_.flags(), inputs, removed_from_headers_);
  }

  /// The file has compiled once, so a failure now is not the student's.
  Link compile_and_link_again() {
    const ToolRun run = compile_with_adapter();
    if (run.succeeded) return link();
    throw HarnessError("the solution compiles with the precompiled header, but links only without it, and then:\n" +
                       abbreviate(run.output, 2000) + run.stopped);
  }

  /// Gives whether any file has changed. A changed copy of a given header is found before the examiner's.
  bool move_vtables(const std::set<std::string>& undefined) {
    if (undefined.empty()) return false;
    SourceFiles files = read_folder(build_folder_.path);
    for (const SourceFile& given : build_folder_.settings.given) {
      if (std::ranges::count(files, given.name, &SourceFile::name) == 0) files.push_back(given);
    }
    bool has_changed = false;
    for (const SourceFile& file : files) {
      if (file.name.ends_with(".o")) continue;
      const std::optional<std::string> changed = with_vtables(file.name == file_ ? text_ : file.content, undefined);
      if (!changed) continue;
      has_changed = true;
      if (file.name == file_) text_ = *changed;
      build_folder_.write(file.name, *changed);
    }
    return has_changed;
  }

  /// A missing function is work not yet done, and fails where it is called. A missing variable cannot be made to.
  void report_undefined(const std::set<std::string>& symbols) {
    if (symbols.empty()) return;
    // The copy in the folder ends with the adapter, whose calls are not the student's.
    build_folder_.write(file_, text_);
    const CSource source = all_code(build_folder_, text_);
    const std::string& code = source.text;
    for (const std::string& symbol : symbols) {
      const std::string name = demangled(symbol);
      if (name.starts_with("tickmark") || name.starts_with("__")) continue;
      const std::size_t parameters = name.find('(');
      if (parameters != std::string::npos || contains(code, name + '(') || contains(code, name + " (")) {
        const std::string function = name.substr(0, parameters);
        const std::string own_name = function.substr(function.rfind(':') + 1);
        if (const auto line = line_of_parted_body(CSource(original_), own_name)) {
          result_.notes.push_back(fmt::format(
              "{} is not defined, because the ; on line {} parts its header from its body.", function, *line));
          continue;
        }
        // The adapter calls the exam's functions, whether or not the student does.
        const bool is_called = std::ranges::count(examined(), own_name) == 0 || is_called_in(source, own_name);
        result_.notes.push_back(
            fmt::format("{} is {}, but never defined.", function, is_called ? "called" : "declared"));
      } else {
        result_.problems.push_back(
            {.message = file_ + ": error: " + name + " is declared and used, but never defined"});
      }
    }
  }

  /// The file compiles alone, so an error that names only our code earns no zero.
  void throw_if_adapter_failed(const ToolRun& run) const {
    const std::vector<CompilerError> errors = errors_of(run);
    if (!run.succeeded && run.stopped.empty() && errors.empty() && contains(run.output, "tickmark-binding"))
      throw HarnessError("the compiler crashed on the code that calls the solution:\n" + abbreviate(run.output, 2000));
    if (errors.empty() || errors[0].place_in(file_) != nullptr) return;
    if (std::ranges::any_of(errors[0].places,
                            [](const SourcePlace& place) { return contains(place.file, "tickmark"); }))
      throw HarnessError("the solution compiles alone, but not with the code that calls it:\n" + errors[0].text);
  }

  [[nodiscard]] std::vector<std::string> examined() const {
    std::vector<std::string> names;
    names.reserve(build_folder_.exam.functions.size());
    for (const Function& function : build_folder_.exam.functions) {
      // In C++ it has its class's name, which starts many a definition of something else.
      if (!is_cpp() || function.form != Function::Form::constructor)
        names.push_back(translation_.identifier(function.name));
    }
    return names;
  }

  /// Sets code aside until the compiler, whose last word was `run`, accepts the rest. Gives its new last word.
  ToolRun set_aside_faults(UnitSalvage& salvage, ToolRun run) {
    for (int steps = 0; steps < kMostSalvageSteps && salvage.step(errors_of(run), steps >= kCarefulSalvageSteps);
         ++steps) {
      text_ = salvage.main_file().text();
      run = check_alone();
    }
    const std::vector<Function>& functions = build_folder_.exam.functions;
    for (std::size_t i = 0; i < functions.size(); ++i) {
      const std::string name = translation_.identifier(functions[i].name);
      if (salvage.has_lost(name)) translation_.endings.emplace(i, salvage.main_file().ending(name));
    }
    return run;
  }

  /// Gives whether what is left of the file compiles.
  bool salvage_file(const ToolRun& failure) {
    UnitSalvage salvage(build_folder_, file_, text_, examined(), is_cpp());
    const ToolRun run = set_aside_faults(salvage, failure);
    result_.problems = salvage.problems();
    removed_from_headers_ = salvage.removed_from_headers();
    if (run.succeeded) translation_.read(all_code(build_folder_, text_));
    if (!run.succeeded) give_up(run);
    return run.succeeded;
  }

  /// Removes, one at a time, whatever fails while loading. Gives whether there is still a plugin.
  bool drop_failing_initialisers() {
    for (int dropped = 0;; ++dropped) {
      // The solution comes first, and then each helper.
      std::deque<CSource> sources;
      std::vector<Checkpoints> checkpoints{{sources.emplace_back(text_), is_cpp(), 0}};
      text_ = checkpoints[0].text();
      for (const LinkedSource& helper : helpers_) {
        sources.emplace_back(try_read_file(build_folder_.path / helper.place).value_or(""));
        checkpoints.emplace_back(sources.back(), helper.is_cpp, checkpoints.back().end());
        build_folder_.write(helper.place, checkpoints.back().text());
      }
      if (!compile_with_adapter().succeeded || !link().run.succeeded) return false;
      if (dropped == kMostFailedInitialisers) return true;
      std::optional<FailedInitialiser> failure;
      std::size_t file = 0;
      for (; file < sources.size(); ++file) {
        failure = checkpoints[file].find_failure(build_folder_, result_.environment);
        if (failure) break;
      }
      if (!failure) return true;
      if (!drop_initialiser(sources, file, *failure)) return false;
    }
  }

  /// Gives whether the solution still compiles.
  bool drop_initialiser(const std::deque<CSource>& sources, std::size_t file, const FailedInitialiser& failure) {
    const CSource& source = sources[file];
    const std::string name = source.name_of(failure.definition);
    const std::string what = fmt::format("{} on line {}{}", name.empty() ? "the definition" : name,
                                         source.line_of(source.span_of(failure.definition).begin),
                                         file == 0 ? "" : " of " + helpers_[file - 1].name);
    const bool is_compile_error = failure.reached_code_set_aside && !result_.clean;
    result_.notes.push_back(
        fmt::format("Loading failed at {}, so that was left out, with whatever names it ({}).", what, failure.cause));
    result_.dropped_initialisers = true;
    const std::string ending =
        ending_statements(is_compile_error ? TICKMARK_DOES_NOT_COMPILE : TICKMARK_CRASHED,
                          fmt::format("it needs {}, which was left out ({})", what, failure.cause));
    const bool is_shared =
        !name.empty() && source.tokens.text(source.definitions[failure.definition].first) != "static";
    const auto drop_from = [&](Salvage& salvage, std::size_t position) {
      if (position == file) salvage.remove(failure.definition, ending);
      // Another file's own variable of the same name is not the one that failed.
      if (position == file ? file > 0 && !name.empty() : is_shared && !defines_variable(sources[position], name))
        salvage.remove_users(name, ending);
    };
    for (std::size_t i = 0; i < helpers_.size(); ++i) {
      Salvage salvage(helpers_[i].place, sources[i + 1].text, {}, helpers_[i].is_cpp);
      drop_from(salvage, i + 1);
      build_folder_.write(helpers_[i].place, salvage.text());
    }
    UnitSalvage salvage(build_folder_, file_, sources[0].text, examined(), is_cpp());
    drop_from(salvage.main_file(), 0);
    text_ = salvage.main_file().text();
    return set_aside_faults(salvage, check_alone()).succeeded;
  }

  void give_up(const ToolRun& run) {
    std::vector<BuildProblem>& problems = result_.problems;
    for (BuildProblem& problem : problems) problem.set_aside.clear();
    if (!run.stopped.empty()) problems.push_back({.message = run.stopped});
    if (!problems.empty()) return;
    for (const CompilerError& error : errors_of(run)) {
      if (problems.size() < kMostErrorsShown) problems.push_back(describe_error(error, file_, original_));
    }
    if (problems.empty()) problems.push_back({.message = abbreviate(run.output, 2000)});
  }

  Translation& translation_;
  const BuildFolder& build_folder_;
  const std::string file_;
  const std::string original_;
  /// The student's text, less whatever has been set aside.
  std::string text_;
  Removals removed_from_headers_;
  std::vector<LinkedSource> helpers_;
  Compilation result_;
};

}  // namespace

std::vector<std::string> common_flags(const BuildFolder& build_folder, const std::string& standard) {
  std::vector<std::string> flags{standard,        "-O0",         "-fPIC", "-fvisibility=hidden",
                                 "-fsigned-char", "-ftabstop=1", "-pipe", "-fmax-errors=20"};
  flags.emplace_back(build_folder.support.empty() ? "-I." : "-Isupport");
  if (build_folder.sanitized) std::ranges::copy(sanitizer_flags(), back_inserter(flags));
  // What exam.h allocates cannot be freed. This reaches every copy of that file, whichever release wrote it.
  if (build_folder.counts_leaks) {
    flags.emplace_back(
        "-D__builtin_calloc(n,size)=({ void* tickmark_calloc(__SIZE_TYPE__, __SIZE_TYPE__); tickmark_calloc(n, size); "
        "})");
  }
  return flags;
}

CSource all_code(const BuildFolder& build_folder, const std::string& source) {
  std::string code = code_only(source);
  for (const SourceFiles& files : {read_folder(build_folder.path), build_folder.settings.given}) {
    for (const SourceFile& file : files) {
      if (std::ranges::count(build_folder.exam.data_files, file.name, &SourceFile::name) == 0)
        code.append("\n").append(code_only(file.content));
    }
  }
  return CSource(std::move(code));
}

Compilation compile_solution(Translation& translation, const std::string& source) {
  return Compiler(translation, source).compile();
}

}  // namespace tickmark
