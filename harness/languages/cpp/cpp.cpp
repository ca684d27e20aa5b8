#include "languages/cpp/cpp.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/messages.hpp"
#include "languages/c_family/scan.hpp"
#include "languages/cpp/adapter.hpp"
#include "languages/cpp/declarations.hpp"
#include "languages/cpp/spelling.hpp"

namespace tickmark {
namespace {

using cpp::Adapter;

constexpr int kMostAdapterRepairs = 4;
constexpr std::size_t kMostErrorsShown = 3;

/// The same for the precompiled header, which is not used otherwise.
std::vector<std::string> compile_flags(const Workshop& workshop) {
  std::vector<std::string> flags{"-std=c++20",    "-O0",         "-fPIC", "-fvisibility=hidden",
                                 "-fsigned-char", "-ftabstop=1", "-pipe", "-fmax-errors=20"};
  flags.emplace_back(workshop.support.empty() ? "-I." : "-Isupport");
  return flags;
}

bool is_clang(const Workshop& workshop) { return contains(workshop.toolchain.version, "clang"); }

Adapter first_adapter(const Workshop& workshop, const std::string& source) {
  std::string code = code_only(source);
  for (const SourceFiles& files : {read_folder(workshop.folder), workshop.settings.given}) {
    for (const SourceFile& file : files) code.append("\n").append(code_only(file.content));
  }
  Adapter adapter{.macros = defined_macros(code)};
  for (const Function& function : workshop.exam.functions) {
    const bool present = mentions(code, cpp::identifier(function.name));
    adapter.bindings.push_back(present ? Adapter::Binding::bound : Adapter::Binding::missing);
  }
  return adapter;
}

std::string_view word_at_place(const std::string& source, const SourcePlace& place) {
  const auto lines = split_lines(source);
  if (place.line < 1 || place.line > std::ssize(lines) || place.column < 1) return "";
  return word_at(lines[static_cast<std::size_t>(place.line - 1)], static_cast<std::size_t>(place.column - 1));
}

/// Changes the adapter to avoid an error that it caused. False if the error is not of that kind.
bool repair(Adapter& adapter, const CompilerError& error, const std::string& name, const std::string& source) {
  for (std::size_t i = 0; i < adapter.bindings.size(); ++i) {
    if (error.place_in(cpp::binding_file(i)) == nullptr) continue;
    const std::string& remark = error.places[0].remark;
    const bool absent = contains(remark, "has not been declared") || contains(remark, "no member named");
    if (adapter.bindings[i] == Adapter::Binding::bound)
      adapter.bindings[i] = absent ? Adapter::Binding::missing : Adapter::Binding::wrong_signature;
    return true;
  }
  const SourcePlace* earlier = error.place_in(name);
  if (earlier == nullptr || !earlier->remark.starts_with("note:") || !error.places[0].file.starts_with('/'))
    return false;
  const std::string_view word = word_at_place(source, *earlier);
  return !word.empty() && adapter.clashes.emplace(word).second;
}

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

class Cpp : public Language {
 public:
  [[nodiscard]] const LanguageInfo& info() const override {
    static const LanguageInfo info{.id = "cpp",
                                   .name = "C++",
                                   .extensions = {".cpp", ".cc", ".cxx"},
                                   .companion_extensions = {".hpp", ".h", ".hh", ".hxx", ".inc", ".cpp"},
                                   .compiler = "g++",
                                   .packages = "g++ libgmp-dev"};
    return info;
  }

  [[nodiscard]] SourceFiles declarations(const Interface& exam) const override {
    return {{"exam.hpp", cpp::exam_header(exam)}};
  }

  [[nodiscard]] std::string starter(const Interface& exam) const override { return cpp::starter(exam); }

  void prepare(const Workshop& workshop) const override {
    workshop.write("tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
    workshop.write("tickmark_binding.hpp", languages_assets().get("cpp/binding.hpp"));
    workshop.write("tickmark_glue.hpp", languages_assets().get("cpp/glue.hpp"));
    workshop.write("tickmark_bound.hpp", cpp::bound_header(workshop.exam));
    workshop.write("tickmark_glue.cpp", cpp::glue_source(workshop.exam));
    const std::vector<std::string> flags = compile_flags(workshop);
    // g++ takes exam.hpp.gch only for a file that includes exam.hpp first, so it never changes what compiles.
    if (!is_clang(workshop)) {
      workshop.write("tickmark_precompiled.hpp", "#include \"exam.hpp\"\n#include \"tickmark_bound.hpp\"\n");
      workshop.run_or_throw(
          compiler_command(workshop, flags, {"-x", "c++-header", "tickmark_precompiled.hpp", "-o", "tickmark.gch"}));
      fs::rename(workshop.folder / "tickmark.gch", workshop.folder / "exam.hpp.gch");
    }
    workshop.run_or_throw(compiler_command(workshop, flags, {"-w", "-c", "tickmark_glue.cpp"}));
    compile_given_sources(workshop, flags, ".cpp");
  }

  [[nodiscard]] Compilation compile(const Workshop& workshop, const std::string& source) const override {
    const std::string name = solution_name(workshop.exam);
    const auto compile_text = [&](const std::string& text, const std::vector<std::string>& arguments) {
      workshop.write(name, text);
      return workshop.run(compiler_command(workshop, compile_flags(workshop), arguments));
    };
    const std::vector<std::string> to_object{"-c", name, "-o", "tickmark-solution.o"};
    Adapter adapter = first_adapter(workshop, source);
    ToolRun run = compile_text(source + adapter.text(workshop.exam), to_object);
    if (!run.succeeded && run.stopped.empty()) {
      // Alone, the file shows whether the fault is its own, and in words that name only its own lines.
      if (const ToolRun alone = compile_text(source, {"-fsyntax-only", name}); !alone.succeeded)
        return {.problems = problems_of(alone, name)};
    }
    for (int repairs = 0; !run.succeeded && repairs < kMostAdapterRepairs; ++repairs) {
      bool repaired = false;
      for (const CompilerError& error : read_compiler_errors(run.output))
        repaired = repair(adapter, error, name, source) || repaired;
      if (!repaired) break;
      run = compile_text(source + adapter.text(workshop.exam), to_object);
    }
    if (run.succeeded) {
      std::vector<std::string> inputs{"tickmark-solution.o", "support/tickmark_glue.o"};
      if (cpp::uses_integer(workshop.exam)) inputs.insert(inputs.end(), {"-lgmpxx", "-lgmp"});
      run = link_plugin(workshop, inputs, ".cpp");
    }
    if (!run.succeeded) return {.problems = problems_of(run, name)};
    return {.has_plugin = true, .clean = true};
  }
};

}  // namespace

const Language& cpp_language() {
  static const Cpp language;
  return language;
}

}  // namespace tickmark
