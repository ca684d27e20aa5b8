#include "languages/cpp/cpp.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/errors.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "languages/c_family/compile.hpp"
#include "languages/c_family/includes.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/scan.hpp"
#include "languages/c_family/source_tokens.hpp"
#include "languages/cpp/adapter.hpp"
#include "languages/cpp/declarations.hpp"
#include "languages/cpp/instantiations.hpp"
#include "languages/cpp/layout_macros.hpp"
#include "languages/cpp/spelling.hpp"

namespace tickmark {
namespace {

constexpr const char* kCppStandard = "-std=c++20";
/// g++ passes over a precompiled header when a macro that the header tests is defined.
constexpr const char* kWithoutPrecompiledHeader = "TICKMARK_WITHOUT_PRECOMPILED_HEADER";

bool is_clang(const BuildFolder& build_folder) { return contains(build_folder.toolchain.version, "clang"); }

enum class Templates { left_to_each_solution, instantiated_once };

/// The glue and the precompiled header, side by side.
void compile_shared_code(const BuildFolder& build_folder, Templates templates) {
  std::string header = "#include \"exam.hpp\"\n#include \"tickmark_bound.hpp\"\n";
  header += fmt::format("#ifdef {}\n#endif\n", kWithoutPrecompiledHeader);
  std::string glue = cpp::glue_source(build_folder.exam);
  if (templates == Templates::instantiated_once) {
    for (const std::string& instantiation : cpp::common_instantiations(build_folder.exam)) {
      header += "extern template " + instantiation + ";\n";
      glue += "template " + instantiation + ";\n";
    }
    header += cpp::warm_up_code(build_folder.exam);
  }
  build_folder.write("tickmark_glue.cpp", glue);
  std::vector<std::vector<std::string>> steps{{"-w", "-c", "tickmark_glue.cpp"}};
  if (!is_clang(build_folder)) {
    build_folder.write("tickmark_precompiled.hpp", header);
    steps.push_back({"-x", "c++-header", "tickmark_precompiled.hpp", "-o", "tickmark.gch"});
  }
  for_each_in_parallel(steps.size(), build_folder.jobs, [&](std::size_t step) {
    // The same flags as for a solution, or the precompiled header would not be used.
    build_folder.run_or_throw(compiler_command(build_folder, common_flags(build_folder, kCppStandard), steps[step]));
  });
  // g++ takes exam.hpp.gch only for a file that includes exam.hpp first, so it never changes what compiles. The glue
  // must not see it: g++ would leave out of the glue's instantiations those that the header has already made.
  if (!is_clang(build_folder)) fs::rename(build_folder.path / "tickmark.gch", build_folder.path / "exam.hpp.gch");
}

/// They are only a speed-up, which the spec's flags or another version of the library may not allow.
bool compile_with_shared_templates(const BuildFolder& build_folder) {
  try {
    compile_shared_code(build_folder, Templates::instantiated_once);
    return true;
  } catch (const HarnessError&) {
    return false;
  }
}

class CppTranslation : public Translation {
 public:
  CppTranslation(const BuildFolder& build_folder, const Language& language, const CSource& code)
      : Translation(build_folder, language) {
    read(code);
  }

  void read(const CSource& code) final {
    if (cpp::may_change_instantiations(code.tokens)) may_use_precompiled_header_ = false;
    adapter_.macros = code.macros();
    adapter_.bindings.clear();
    // Only a name that the student declares is bound, or "using namespace std" would lend them std::gcd.
    for (const Function& function : build_folder.exam.functions)
      adapter_.bindings.push_back(code.mentions_outside_bodies(cpp::identifier(function.name)) ? Binding::bound
                                                                                               : Binding::missing);
  }

  [[nodiscard]] std::vector<std::string> flags() const override {
    std::vector<std::string> all = common_flags(build_folder, kCppStandard);
    for (std::string& flag : adapter_.flags()) all.push_back(std::move(flag));
    if (!may_use_precompiled_header_) all.push_back(fmt::format("-D{}", kWithoutPrecompiledHeader));
    return all;
  }
  [[nodiscard]] std::string identifier(const std::string& name) const override { return cpp::identifier(name); }
  [[nodiscard]] std::string adapter() const override { return adapter_.text(build_folder.exam, endings); }

  bool repair_adapter(const std::vector<CompilerError>& errors, const std::string& source) override {
    bool repaired = false;
    for (const CompilerError& error : errors) repaired = repair(error, source) || repaired;
    return repaired;
  }

  bool forgo_shortcuts(const std::set<std::string>& undefined) override {
    return std::ranges::any_of(undefined, cpp::may_be_instantiation) &&
           std::exchange(may_use_precompiled_header_, false);
  }

  [[nodiscard]] std::vector<std::string> link_inputs() const override {
    if (!uses_integer(build_folder.exam)) return {"support/tickmark_glue.o"};
    return {"support/tickmark_glue.o", "-lgmpxx", "-lgmp"};
  }

 private:
  bool repair(const CompilerError& error, const std::string& source) {
    for (std::size_t i = 0; i < adapter_.bindings.size(); ++i) {
      if (error.place_in(binding_file(i)) == nullptr) continue;
      if (adapter_.bindings[i] != Binding::bound) return false;
      const std::string& remark = error.places[0].remark;
      const bool absent = contains(remark, "has not been declared") || contains(remark, "no member named");
      adapter_.bindings[i] = absent ? Binding::missing : Binding::wrong_signature;
      return true;
    }
    const SourcePlace* earlier = error.place_in(file());
    if (earlier == nullptr || !earlier->remark.starts_with("note:") || !error.places[0].file.starts_with('/'))
      return false;
    const std::string_view word = word_at(source, earlier->line, earlier->column);
    return !word.empty() && adapter_.clashes.emplace(word).second;
  }

  cpp::Adapter adapter_;
  bool may_use_precompiled_header_ = true;
};

class Cpp : public Language {
 public:
  [[nodiscard]] const LanguageInfo& info() const override {
    static const LanguageInfo info{
        .id = "cpp",
        .name = "C++",
        .extensions = {".cpp", ".cc", ".cxx"},
        .companion_extensions = {".hpp", ".h", ".hh", ".hxx", ".inc", ".tpp", ".ipp", ".cpp", ".cc", ".cxx", ".c"},
        .compiler = "g++",
        .packages = "g++ libgmp-dev",
        .toolchain = {.oldest = {11},
                      .folder_questions = {{"-print-search-dirs"}, {"-E", "-Wp,-v", "-x", "c++", "/dev/null"}},
                      .library_question = "-print-file-name=libstdc++.so"},
        .has_sanitizers = true,
        .has_narrow_char = true};
    return info;
  }

  [[nodiscard]] std::string cannot_hold(const Interface& /*exam*/, const Type& type) const override {
    const auto held = {Kind::int64,     Kind::integer, Kind::real,  Kind::boolean,
                       Kind::character, Kind::list,    Kind::tuple, Kind::maybe};
    const bool is_plain_data = type.kind == Kind::data && type.arguments.empty();
    return is_plain_data || std::ranges::count(held, type.kind) > 0 ? "" : "it is not supported";
  }

  [[nodiscard]] SourceFiles declarations(const Interface& exam) const override {
    return {{"exam.hpp", cpp::exam_header(exam)}};
  }

  [[nodiscard]] std::string starter(const Interface& exam) const override { return cpp::starter(exam); }

  [[nodiscard]] std::vector<SourceToken> tokens(const std::string& source) const override {
    return c_source_tokens(source);
  }

  void prepare(const BuildFolder& build_folder) const override {
    build_folder.write("tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
    build_folder.write("tickmark_binding.hpp", languages_assets().get("cpp/binding.hpp"));
    build_folder.write("tickmark_loading.h", languages_assets().get("c_family/loading.h"));
    build_folder.write("tickmark_glue.hpp", languages_assets().get("cpp/glue.hpp"));
    build_folder.write("tickmark_bound.hpp", cpp::bound_header(build_folder.exam));
    if (is_clang(build_folder) || !compile_with_shared_templates(build_folder))
      compile_shared_code(build_folder, Templates::left_to_each_solution);
    compile_given_sources(build_folder, common_flags(build_folder, kCppStandard), ".cpp");
  }

  [[nodiscard]] Layout lay_out(std::string source, const OwnFiles& own) const override {
    return lay_out_includes(std::move(source), own, info());
  }

  [[nodiscard]] Compilation compile(const BuildFolder& build_folder, const std::string& source) const override {
    const std::string text = cpp::without_layout_macros(source);
    for (const SourceFile& other : read_folder(build_folder.path)) {
      if (const std::string plain = cpp::without_layout_macros(other.content); plain != other.content)
        build_folder.write(other.name, plain);
    }
    CppTranslation translation(build_folder, *this, all_code(build_folder, text));
    return compile_solution(translation, text);
  }
};

}  // namespace

const Language& cpp_language() {
  static const Cpp language;
  return language;
}

}  // namespace tickmark
