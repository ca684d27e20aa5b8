#include "languages/cpp/cpp.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/errors.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "languages/c_family/compile.hpp"
#include "languages/c_family/includes.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/source_tokens.hpp"
#include "languages/cpp/declarations.hpp"
#include "languages/cpp/glue.hpp"
#include "languages/cpp/instantiations.hpp"
#include "languages/cpp/layout_macros.hpp"
#include "languages/cpp/stand_ins.hpp"
#include "languages/cpp/translation.hpp"

namespace tickmark {
namespace {

bool is_clang(const BuildFolder& build_folder) { return contains(build_folder.toolchain.version, "clang"); }

enum class Templates { left_to_each_solution, instantiated_once };

/// The glue and the precompiled header, side by side.
void compile_shared_code(const BuildFolder& build_folder, Templates templates) {
  std::string header = "#include \"exam.hpp\"\n#include \"tickmark_bound.hpp\"\n";
  header += fmt::format("#ifdef {}\n#endif\n", cpp::kWithoutPrecompiledHeader);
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
    // Without -c, a linker's option among the spec's flags would make g++ link it.
    steps.push_back({"-c", "-x", "c++-header", "tickmark_precompiled.hpp", "-o", "tickmark.gch"});
  }
  for_each_in_parallel(steps.size(), build_folder.jobs, [&](std::size_t step) {
    // The same flags as for a solution, or the precompiled header would not be used.
    build_folder.run_or_throw(compiler_command(build_folder, common_flags(build_folder, cpp::kStandard), steps[step]));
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
        .has_narrow_char = true,
        .has_methods = true};
    return info;
  }

  [[nodiscard]] std::string cannot_hold(const Interface& /*exam*/, const Type& type) const override {
    return type.kind == Kind::data && reaches(type, Kind::abstract)
               ? "a data type is declared before the student's classes, so it cannot hold an object; a tuple can"
               : "";
  }

  [[nodiscard]] bool has_construct(std::string_view word) const override { return word != construct::kComprehensions; }

  [[nodiscard]] SourceFiles declarations(const Interface& exam) const override {
    return {{"exam.hpp", cpp::exam_header(exam)}};
  }

  [[nodiscard]] std::string starter(const Interface& exam) const override { return cpp::starter(exam); }

  [[nodiscard]] std::vector<SourceToken> tokens(const std::string& source) const override {
    return c_source_tokens(source);
  }

  void prepare(const BuildFolder& build_folder) const override {
    build_folder.write("tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
    build_folder.write("tickmark_loading.h", languages_assets().get("c_family/loading.h"));
    for (const std::string part : {"binding", "containers", "codec", "conversions", "functions", "glue", "members",
                                   "objects", "own_types", "passing", "stand_ins", "trials", "watching"})
      build_folder.write("tickmark_" + part + ".hpp", languages_assets().get("cpp/" + part + ".hpp"));
    build_folder.write("tickmark_leaks.h", languages_assets().get("c_family/leaks.h"));
    build_folder.write("tickmark_fields.hpp", cpp::fields_header(build_folder.exam));
    build_folder.write("tickmark_types.hpp", cpp::types_header(build_folder.exam));
    build_folder.write("tickmark_bound.hpp", cpp::bound_header(build_folder.exam));
    if (is_clang(build_folder) || !compile_with_shared_templates(build_folder))
      compile_shared_code(build_folder, Templates::left_to_each_solution);
    compile_given_sources(build_folder, common_flags(build_folder, cpp::kStandard), ".cpp");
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
    return build_folder.stand_ins.empty() ? cpp::translate(build_folder, *this, text)
                                          : cpp::translate_with_stand_ins(build_folder, *this, text);
  }
};

}  // namespace

const Language& cpp_language() {
  static const Cpp language;
  return language;
}

}  // namespace tickmark
