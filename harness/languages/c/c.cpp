#include "languages/c/c.hpp"

#include "languages/c/declarations.hpp"
#include "languages/c/glue.hpp"
#include "languages/c/stand_ins.hpp"
#include "languages/c/translation.hpp"
#include "languages/c_family/compile.hpp"
#include "languages/c_family/includes.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/source_tokens.hpp"

namespace tickmark {
namespace {

class C : public Language {
 public:
  [[nodiscard]] const LanguageInfo& info() const override {
    static const LanguageInfo info{
        .id = "c",
        .name = "C",
        .extensions = {".c"},
        .companion_extensions = {".h", ".inc", ".c"},
        .compiler = "gcc",
        .packages = "gcc libc6-dev libgmp-dev",
        .toolchain = {.oldest = {11},
                      .folder_questions = {{"-print-search-dirs"}, {"-E", "-Wp,-v", "-x", "c", "/dev/null"}}},
        .has_sanitizers = true,
        .has_narrow_char = true,
        .has_methods = true};
    return info;
  }

  [[nodiscard]] std::string cannot_hold(const Interface& /*exam*/, const Type& type) const override {
    return c::lack_of_form(type);
  }

  [[nodiscard]] bool has_construct(std::string_view word) const override { return word != construct::kComprehensions; }

  [[nodiscard]] SourceFiles declarations(const Interface& exam) const override {
    return {{"exam.h", c::exam_header(exam)}};
  }

  [[nodiscard]] std::string starter(const Interface& exam) const override { return c::starter(exam); }

  [[nodiscard]] std::vector<SourceToken> tokens(const std::string& source) const override {
    return c_source_tokens(source);
  }

  void prepare(const BuildFolder& build_folder) const override {
    build_folder.write("tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
    build_folder.write("tickmark_leaks.h", languages_assets().get("c_family/leaks.h"));
    build_folder.write("tickmark_loading.h", languages_assets().get("c_family/loading.h"));
    for (const std::string part : {"binding.h", "walk.h", "decode.h", "encode.h", "objects.h", "stand_in.h", "watch.h"})
      build_folder.write("tickmark_" + part, languages_assets().get("c/" + part));
    build_folder.write("tickmark_glue.c", c::glue_source(build_folder.exam));
    const std::vector<std::string> flags = common_flags(build_folder, c::kStandard);
    // Without -fno-builtin, the optimiser would turn a loop into a call of strlen, which a student may define.
    build_folder.run_or_throw(compiler_command(
        build_folder, flags, {"-w", "-O1", "-fno-builtin", "-fno-strict-aliasing", "-c", "tickmark_glue.c"}));
    compile_given_sources(build_folder, flags, ".c");
  }

  [[nodiscard]] Layout lay_out(std::string source, const OwnFiles& own) const override {
    return lay_out_includes(std::move(source), own, info());
  }

  [[nodiscard]] Compilation compile(const BuildFolder& build_folder, const std::string& source) const override {
    if (!build_folder.stand_ins.empty()) return c::compile_with_stand_ins(build_folder, *this, source);
    c::CTranslation translation(build_folder, *this, all_code(build_folder, source));
    return compile_solution(translation, source);
  }
};

}  // namespace

const Language& c_language() {
  static const C language;
  return language;
}

}  // namespace tickmark
