#include "languages/haskell/declarations.hpp"

#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "languages/haskell/tokens.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::haskell {
namespace {

constexpr std::string_view kPreludeConstructors = "False True Nothing Just Left Right LT EQ GT";

/// The Prelude's functions, types and classes.
bool in_prelude(const std::string& name) { return has_word(languages_assets().get("haskell/prelude.txt"), name); }

/// Keeps the exam's names from being ambiguous, and still lets a module use the Prelude's names that it needs.
class PreludeImport {
 public:
  explicit PreludeImport(const Interface& exam) {
    for (const Type* type : exam.types) hide_if(in_prelude(type->name), type->name);
  }

  void hide_if(bool clashes, const std::string& name) {
    if (clashes) hidden_.insert(name);
  }

  std::string use(const std::string& name) {
    if (!hidden_.contains(name)) return name;
    qualified_ = true;
    return "Prelude." + name;
  }

  [[nodiscard]] std::string text() const {
    if (hidden_.empty()) return "";
    return fmt::format("import Prelude hiding ({})\n{}", join({hidden_.begin(), hidden_.end()}, ", "),
                       qualified_ ? "import qualified Prelude\n" : "");
  }

 private:
  std::set<std::string> hidden_;
  bool qualified_ = false;
};

std::string module_text(const Interface& exam, const std::string& name, const std::string& imports,
                        const std::string& body) {
  return fmt::format("{}module {} where\n{}{}{}", comment_lines(exam.title, "--"), name, imports.empty() ? "" : "\n",
                     imports, body);
}

}  // namespace

std::string identifier(const std::string& name) { return unreserved(name, kKeywords); }

std::string types_module_name(const Interface& exam) {
  return capitalised(exam.file) == "Types" ? "ExamTypes" : "Types";
}

std::string types_module(const Interface& exam) {
  PreludeImport prelude(exam);
  std::string body;
  for (const Type* type : exam.types) {
    body += fmt::format("\n{}\n", declaration_text(*type));
    if (type->kind == Kind::data) body += fmt::format("  deriving ({}, {})\n", prelude.use("Eq"), prelude.use("Show"));
  }
  return module_text(exam, types_module_name(exam), prelude.text(), body);
}

std::string starter(const Interface& exam) {
  PreludeImport prelude(exam);
  for (const Type* type : exam.types) {
    for (const Constructor& constructor : type->constructors)
      prelude.hide_if(has_word(kPreludeConstructors, constructor.name), constructor.name);
  }
  for (const Function& function : exam.functions)
    prelude.hide_if(function.role != Function::Role::examiner && in_prelude(function.name), function.name);

  std::string body;
  for (const Function& function : exam.functions) {
    if (function.role != Function::Role::examined) continue;
    std::string parameters;
    for (const std::string& parameter : function.parameter_names) parameters += ' ' + identifier(parameter);
    body += fmt::format("\n{0}{1} :: {2}\n{1}{3} = {4}\n", comment_lines(function.description, "--"),
                        identifier(function.name), signature_text(function.signature), parameters,
                        prelude.use("undefined"));
  }
  const std::string types = exam.types.empty() ? "" : fmt::format("import {}\n", types_module_name(exam));
  return module_text(exam, solution_module_name(exam), prelude.text() + types, body);
}

std::string solution_module_name(const Interface& exam) {
  const std::string name = capitalised(exam.file);
  return name != "Main" && name != "Prelude" ? name : "Solution";
}

}  // namespace tickmark::haskell
