#include "languages/haskell/haskell.hpp"

#include "languages/haskell/declarations.hpp"
#include "languages/haskell/ghc.hpp"
#include "languages/haskell/modules.hpp"
#include "languages/haskell/solution.hpp"
#include "languages/haskell/source_tokens.hpp"
#include "languages/haskell/support.hpp"

namespace tickmark {
namespace {

class Haskell : public Language {
 public:
  [[nodiscard]] const LanguageInfo& info() const override {
    static const LanguageInfo info{.id = "haskell",
                                   .name = "Haskell",
                                   .extensions = {".hs", haskell::kLiterateExtension},
                                   .companion_extensions = {".hs", haskell::kLiterateExtension},
                                   .literate_extension = haskell::kLiterateExtension,
                                   .capitalised = true,
                                   .compiler = "ghc",
                                   .packages = "ghc",
                                   .toolchain = haskell::ghc_rules(),
                                   .has_operator_names = true};
    return info;
  }

  [[nodiscard]] std::string cannot_hold(const Interface& /*exam*/, const Type& /*type*/) const override { return ""; }

  [[nodiscard]] bool has_construct(std::string_view word) const override {
    return word != construct::kLoops && word != construct::kMutation;
  }

  [[nodiscard]] SourceFiles declarations(const Interface& exam) const override {
    if (haskell::shared_types(exam).empty()) return {};
    return {{haskell::types_module_name(exam) + ".hs", haskell::types_module(exam)}};
  }

  [[nodiscard]] std::string starter(const Interface& exam) const override { return haskell::starter(exam); }

  [[nodiscard]] std::vector<SourceToken> tokens(const std::string& source) const override {
    return haskell::source_tokens(source);
  }

  void prepare(const BuildFolder& build_folder) const override {
    haskell::prepare_support(build_folder, given(build_folder.exam));
  }

  [[nodiscard]] Layout lay_out(std::string source, const OwnFiles& own) const override {
    return haskell::lay_out_modules(source, own);
  }

  [[nodiscard]] Compilation compile(const BuildFolder& build_folder, const std::string& source) const override {
    return haskell::build_solution(build_folder, {solution_name(build_folder.exam), source}, given(build_folder.exam));
  }

 private:
  [[nodiscard]] SourceFiles given(const Interface& exam) const {
    return haskell::importable_handouts(exam, handouts(exam));
  }
};

}  // namespace

const Language& haskell_language() {
  static const Haskell language;
  return language;
}

}  // namespace tickmark
