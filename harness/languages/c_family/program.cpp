#include "languages/c_family/program.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "abi/tickmark_plugin.h"
#include "base/text.hpp"
#include "languages/c/translation.hpp"
#include "languages/c_family/compile.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/salvage.hpp"
#include "languages/cpp/translation.hpp"

namespace tickmark {
namespace {

bool is_cpp_language(const Language& language) { return language.info().id == "cpp"; }

std::string c_program_starter(const Interface& exam) {
  if (!exam.functions.empty()) return "\nint main(void) {\n  not_implemented();\n}\n";
  return program_heading(exam, "//") + "#include <stdio.h>\n\nint main(void) {\n  return 0;\n}\n";
}

std::string cpp_program_starter(const Interface& exam) {
  if (!exam.functions.empty()) return "\nint main() {\n  not_implemented();\n}\n";
  return program_heading(exam, "//") + "#include <iostream>\n\nint main() {\n  return 0;\n}\n";
}

bool has_void_main(const CSource& code) {
  for (std::size_t at = 0; at + 2 < code.tokens.all.size(); ++at) {
    if (code.tokens.text(at) == "void" && code.tokens.text(at + 1) == "main" && code.tokens.text(at + 2) == "(")
      return true;
  }
  return false;
}

/// The solution is compiled as it stands, and linked with the few lines that call its `main`.
class ProgramTranslation : public Translation {
 public:
  ProgramTranslation(const BuildFolder& build_folder, const Language& language, const Interface& whole_exam,
                     const std::string& source)
      : Translation(build_folder, language),
        uses_integer_(uses_integer(whole_exam)),
        is_starter_(trim(source) == trim(program_rules(language).starter(whole_exam))) {
    const CSource code = all_code(build_folder, source);
    if (!is_cpp_language(language)) prelude_.emplace(build_folder, code);
    emits_inline_ = !contains(code.text, "extern inline");
    has_void_main_ = has_void_main(CSource(source));
  }

  void read(const CSource& code) override {
    if (prelude_) prelude_->read(code);
  }

  [[nodiscard]] std::vector<std::string> flags() const override {
    return prelude_ ? c::solution_flags(build_folder, *prelude_, emits_inline_)
                    : common_flags(build_folder, cpp::kStandard);
  }

  [[nodiscard]] std::string identifier(const std::string& name) const override { return name; }

  /// See program_start.c.
  [[nodiscard]] std::string adapter() const override {
    std::string text = "\n#line 1 \"tickmark-binding\"\n";
    const std::string linkage = prelude_ ? "" : "extern \"C\" ";
    const auto ending = endings.find(0);
    if (is_starter_ || ending != endings.end()) {
      text += fmt::format(
          "{0}void tickmark_end_case(signed, const char*);\n{0}void tickmark_before_main(void) {{ {1} }}\n", linkage,
          is_starter_ ? ending_statements(TICKMARK_NOT_IMPLEMENTED, "it is the starter, unchanged") : ending->second);
    }
    return has_void_main_ && prelude_ ? text + "char tickmark_main_is_void;\n" : text;
  }

  bool repair_adapter(const std::vector<CompilerError>& /*errors*/, const std::string& /*source*/) override {
    return false;
  }

  bool accommodate(const ToolRun& run, const std::string& source) override {
    return prelude_ && prelude_->learn(run, file(), source);
  }

  bool forgo_shortcuts(const std::set<std::string>& undefined) override {
    lacks_main = undefined.contains("main") && endings.empty();
    return false;
  }

  [[nodiscard]] std::vector<std::string> doubts() const override { return {}; }

  [[nodiscard]] std::vector<std::string> link_inputs() const override {
    std::vector<std::string> inputs{"support/tickmark_start.o", "-lm"};
    if (uses_integer_ && !prelude_) inputs.emplace_back("-lgmpxx");
    if (uses_integer_) inputs.emplace_back("-lgmp");
    return inputs;
  }

  bool lacks_main = false;

 private:
  /// Only in C.
  std::optional<c::Prelude> prelude_;
  bool uses_integer_;
  bool is_starter_;
  bool emits_inline_ = false;
  bool has_void_main_ = false;
};

void prepare_c_program(const Language& language, const BuildFolder& build_folder) {
  for (const std::string name : {"program_host.c", "program_start.c", "loading.h"})
    build_folder.write("tickmark_" + replace_all(name, "program_", ""), languages_assets().get("c_family/" + name));
  build_folder.write("tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
  // The spec's flags are for solutions.
  const std::vector<std::string> own{build_folder.toolchain.program, "-O1", "-fPIC", "-fvisibility=hidden", "-x", "c"};
  const auto compile = [&](std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), own.begin(), own.end());
    build_folder.run_or_throw(arguments);
  };
  compile({"-c", "tickmark_start.c"});
  // The libraries that programs need are loaded once, with the host, and not in each run.
  compile({"-shared", "-Wl,--no-as-needed,-z,now", "-DPROGRAM_NAME=" + string_literal(build_folder.exam.file),
           fmt::format("-DPROGRAM_LIBRARY=\"./{}\"", kProgramLibrary), "tickmark_host.c", "-o", "plugin.so", "-lm"});
  const bool is_cpp = is_cpp_language(language);
  compile_given_sources(build_folder, common_flags(build_folder, is_cpp ? cpp::kStandard : c::kStandard),
                        language.info().extensions[0]);
}

Compilation compile_c_program(const Language& language, const BuildFolder& build_folder, const std::string& source) {
  const ProgramFolder program(language, build_folder, "main");
  ProgramTranslation translation(program.folder, language, build_folder.exam, source);
  Compilation compilation = compile_solution(translation, source);
  // Its initialisers run in each case, and fail there.
  compilation.can_drop_initialisers = false;
  if (translation.lacks_main) {
    compilation.notes.clear();
    compilation.problems.push_back({.message = translation.file() + ": error: the program has no main function"});
    compilation.has_plugin = compilation.clean = false;
  }
  if (!compilation.has_plugin) return compilation;
  fs::rename(build_folder.path / "plugin.so", build_folder.path / kProgramLibrary);
  fs::create_symlink("support/plugin.so", build_folder.path / "plugin.so");
  return compilation;
}

}  // namespace

ProgramRules c_program_rules() { return {c_program_starter, prepare_c_program, compile_c_program}; }
ProgramRules cpp_program_rules() { return {cpp_program_starter, prepare_c_program, compile_c_program}; }

}  // namespace tickmark
