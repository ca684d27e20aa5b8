#include "languages/c/c.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/binding.hpp"
#include "languages/c/declarations.hpp"
#include "languages/c/glue.hpp"
#include "languages/c/library.hpp"
#include "languages/c_family/binding.hpp"
#include "languages/c_family/compile.hpp"
#include "languages/c_family/includes.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/source_tokens.hpp"

namespace tickmark {
namespace {

/// C17 with the library's usual extras, such as strdup, which is what plain gcc gives.
constexpr const char* kCStandard = "-std=gnu17";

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
    macros_ = code.macros();
    bindings_.clear();
    for (const Function& function : build_folder.exam.functions) {
      const std::string own_name = c::identifier(function.name);
      bindings_.push_back(code.mentions(own_name) ? Binding::bound : Binding::missing);
      std::erase(macros_, own_name);
    }
  }

  [[nodiscard]] std::vector<std::string> flags() const override {
    std::vector<std::string> flags = common_flags(build_folder, kCStandard);
    std::ranges::copy(lenient_flags(build_folder.toolchain), std::back_inserter(flags));
    // By C17's rule, a function that is only `inline` has no code to call.
    if (emits_inline_) flags.emplace_back("-fgnu89-inline");
    for (std::string& flag : prelude_.flags()) flags.push_back(std::move(flag));
    return flags;
  }

  [[nodiscard]] std::string identifier(const std::string& name) const override { return c::identifier(name); }

  [[nodiscard]] std::string adapter() const override {
    // Two line feeds, in case the student's last line ends in a backslash.
    std::string text = "\n\n#line 1 \"tickmark-adapter\"\n";
    for (const std::string& macro : macros_) text += fmt::format("#undef {}\n", macro);
    text += languages_assets().get("c/binding.h");
    for (std::size_t i = 0; i < bindings_.size(); ++i) {
      text += fmt::format(
          "#line 1 \"{1}\"\nvoid tickmark_bound{0}(void**);\n"
          "void tickmark_bound{0}(void** tickmark_places) {{\n{2}}}\n",
          i, binding_file(i), endings.contains(i) ? endings.at(i) : body(build_folder.exam.functions[i], bindings_[i]));
    }
    return text;
  }

  bool repair_adapter(const std::vector<CompilerError>& errors, const std::string& /*source*/) override {
    const std::vector<Binding> before = bindings_;
    for (std::size_t i = 0; i < bindings_.size(); ++i) {
      const auto is_here = [&](const CompilerError& error) { return error.place_in(binding_file(i)) != nullptr; };
      if (std::ranges::any_of(errors, is_here))
        bindings_[i] = bindings_[i] == Binding::bound ? Binding::wrong_signature : Binding::missing;
    }
    return bindings_ != before;
  }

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
  [[nodiscard]] std::string body(const Function& function, Binding binding) const {
    if (binding == Binding::bound) return c::binding_body(spelling_, function);
    if (binding == Binding::missing) return "tickmark_missing();\n";
    return fmt::format("tickmark_require_own(&{});\ntickmark_wrong_signature();\n", c::identifier(function.name));
  }

  c::Spelling spelling_;
  c::Prelude prelude_;
  std::vector<std::string> macros_;
  bool emits_inline_;
  std::vector<Binding> bindings_;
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
    const auto held = {Kind::int64,     Kind::integer, Kind::real,  Kind::boolean,
                       Kind::character, Kind::list,    Kind::tuple, Kind::maybe};
    const bool is_plain_data = type.kind == Kind::data && type.arguments.empty();
    return is_plain_data || std::ranges::count(held, type.kind) > 0 ? "" : "it is not supported";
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
