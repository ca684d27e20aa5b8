#include "languages/c/c.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/adapter.hpp"
#include "languages/c/declarations.hpp"
#include "languages/c/glue.hpp"
#include "languages/c/library.hpp"
#include "languages/c_family/compile.hpp"
#include "languages/c_family/includes.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/source_tokens.hpp"

namespace tickmark {
namespace {

/// C17 with the library's usual extras, such as strdup, which is what plain gcc gives.
constexpr const char* kCStandard = "-std=gnu17";
constexpr const char* kPreprocessed = "tickmark-preprocessed.i";
constexpr std::size_t kLargestPreprocessed = 16 * kMiB;

/// gcc 14 and Clang 16 made errors of some warnings, and a file must earn the same marks under older releases and
/// newer.
std::vector<std::string> lenient_flags(const Toolchain& toolchain) {
  if (contains(toolchain.version, "clang")) {
    return {"-Wno-error=implicit-function-declaration", "-Wno-error=implicit-int", "-Wno-error=int-conversion",
            "-Wno-error=incompatible-pointer-types", "-Wno-error=return-type"};
  }
  return toolchain.release >= Release{14} ? std::vector<std::string>{"-fpermissive"} : std::vector<std::string>();
}

class CTranslation : public Translation {
 public:
  CTranslation(const BuildFolder& build_folder, const Language& language, const CSource& code)
      : Translation(build_folder, language),
        spelling_(build_folder.exam),
        prelude_(build_folder, code),
        emits_inline_(!contains(code.text, "extern inline")) {
    read(code);
  }

  void read(const CSource& code) final {
    prelude_.read(code);
    code_.emplace(code.text);
    adapter_.reset();
  }

  void inspect(const std::string& source) override {
    if (!adapter_)
      adapter_.emplace(build_folder, spelling_, source, *code_,
                       [this](const std::string& text) { return preprocess(text); });
  }

  [[nodiscard]] std::vector<std::string> flags() const override {
    std::vector<std::string> flags = common_flags(build_folder, kCStandard);
    std::ranges::copy(lenient_flags(build_folder.toolchain), std::back_inserter(flags));
    // By C17's rule, a function that is only `inline` has no code to call.
    if (emits_inline_) flags.emplace_back("-fgnu89-inline");
    for (std::string& flag : prelude_.flags()) flags.push_back(std::move(flag));
    return flags;
  }

  [[nodiscard]] std::string identifier(const std::string& name) const override { return spelling_.identifier(name); }

  [[nodiscard]] std::string adapter() const override { return adapter_->text(endings); }

  bool repair_adapter(const std::vector<CompilerError>& errors, const std::string& /*source*/) override {
    return adapter_->repair(errors);
  }

  [[nodiscard]] std::vector<std::string> doubts() const override { return adapter_->doubts(); }

  bool accommodate(const ToolRun& run, const std::string& source) override {
    return prelude_.learn(run, file(), source);
  }

  [[nodiscard]] std::vector<std::string> link_inputs() const override {
    // Sanitized, the glue can tell when a result has been freed or has gone out of scope.
    std::vector<std::string> inputs{build_folder.sanitized ? "support/tickmark_glue.c" : "support/tickmark_glue.o",
                                    "-lm"};
    if (uses_integer(build_folder.exam)) inputs.emplace_back("-lgmp");
    return inputs;
  }

 private:
  [[nodiscard]] std::string preprocess(const std::string& text) const {
    build_folder.write(file(), text);
    const ToolRun run =
        build_folder.run(compiler_command(build_folder, flags(), {"-E", "-P", "-w", file(), "-o", kPreprocessed}));
    const fs::path output = build_folder.path / kPreprocessed;
    std::error_code error;
    const bool is_usable = run.succeeded && fs::file_size(output, error) <= kLargestPreprocessed;
    std::string result = is_usable ? try_read_file(output).value_or("") : "";
    fs::remove(output, error);
    return result;
  }

  c::Spelling spelling_;
  c::Prelude prelude_;
  bool emits_inline_;
  std::optional<CSource> code_;
  std::optional<c::Adapter> adapter_;
};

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
        .has_narrow_char = true};
    return info;
  }

  [[nodiscard]] std::string cannot_hold(const Interface& /*exam*/, const Type& type) const override {
    return c::lack_of_form(type);
  }

  [[nodiscard]] SourceFiles declarations(const Interface& exam) const override {
    return {{"exam.h", c::exam_header(exam)}};
  }

  [[nodiscard]] std::string starter(const Interface& exam) const override { return c::starter(exam); }

  [[nodiscard]] std::vector<SourceToken> tokens(const std::string& source) const override {
    return c_source_tokens(source);
  }

  void prepare(const BuildFolder& build_folder) const override {
    build_folder.write("tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
    build_folder.write("tickmark_loading.h", languages_assets().get("c_family/loading.h"));
    for (const std::string part : {"binding.h", "walk.h", "decode.h", "encode.h"})
      build_folder.write("tickmark_" + part, languages_assets().get("c/" + part));
    build_folder.write("tickmark_glue.c", c::glue_source(build_folder.exam));
    const std::vector<std::string> flags = common_flags(build_folder, kCStandard);
    // Without -fno-builtin, the optimiser would turn a loop into a call of strlen, which a student may define.
    build_folder.run_or_throw(compiler_command(
        build_folder, flags, {"-w", "-O1", "-fno-builtin", "-fno-strict-aliasing", "-c", "tickmark_glue.c"}));
    compile_given_sources(build_folder, flags, ".c");
  }

  [[nodiscard]] Layout lay_out(std::string source, const OwnFiles& own) const override {
    return lay_out_includes(std::move(source), own, info());
  }

  [[nodiscard]] Compilation compile(const BuildFolder& build_folder, const std::string& source) const override {
    CTranslation translation(build_folder, *this, all_code(build_folder, source));
    return compile_solution(translation, source);
  }
};

}  // namespace

const Language& c_language() {
  static const C language;
  return language;
}

}  // namespace tickmark
