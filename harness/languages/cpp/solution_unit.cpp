#include "languages/cpp/solution_unit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "abi/tickmark_plugin.h"
#include "base/text.hpp"
#include "languages/c_family/salvage.hpp"
#include "languages/c_family/scan.hpp"
#include "languages/cpp/declarations.hpp"
#include "languages/cpp/driver.hpp"
#include "languages/cpp/library_types.hpp"
#include "languages/cpp/rows.hpp"

namespace tickmark::cpp {
namespace {

constexpr std::string_view kAbsentPrefix = "tickmark_absent_";
constexpr std::size_t kLongestComplaint = 300;

/// `text`, which lies at `place`, with each of `files` put where it is first included.
std::string with_includes(const std::string& place, const std::string& text, const SourceFiles& files,
                          std::set<std::string>& read) {
  std::string whole;
  std::size_t done = 0;
  for (const Span directive : CodeTokens(text).directives) {
    const std::string name =
        included_name(std::string_view(text).substr(directive.begin, directive.end - directive.begin));
    if (name.empty()) continue;
    auto file =
        std::ranges::find(files, (fs::path(place).parent_path() / name).lexically_normal().native(), &SourceFile::name);
    if (file == files.end()) file = std::ranges::find(files, name, &SourceFile::name);
    if (file == files.end() || !read.insert(file->name).second) continue;
    whole += text.substr(done, directive.begin - done) + with_includes(file->name, file->content, files, read) + '\n';
    done = directive.end;
  }
  return whole + text.substr(done);
}

/// The names that `source` uses without saying where they are.
std::set<std::string> unqualified_names(const std::string& source, const std::set<std::string>& namespaces) {
  const CodeTokens tokens(source);
  std::set<std::string> names;
  for (std::size_t at = 0; at < tokens.all.size(); ++at) {
    if (!tokens.is_name(at) || tokens.is_among(at - 1, ". -> :: namespace")) continue;
    if (tokens.text(at + 1) != "::" || !namespaces.contains(tokens.all[at].text)) names.insert(tokens.all[at].text);
  }
  return names;
}

/// Whether its number of parameters rules it out. Arrays may add lengths, and a synonym may hide parameters.
bool cannot_be(const OwnDeclaration& own, const Function& function) {
  if (own.sort != OwnDeclaration::Sort::function) return false;
  const std::size_t count = function.signature.parameters.size() + (function.passing.out_parameter ? 1 : 0);
  const std::vector<OwnPart>& parameters = own.parts;
  if (parameters.size() <= count)
    return parameters.size() != count && parameters.size() != written_parameters(function.signature, function.passing);
  return !parameters[count].has_default && std::ranges::none_of(parameters, &OwnPart::is_pointer);
}

bool is_generated_name(const Interface& exam, const std::string& name) {
  return std::ranges::count(declared_names(exam), name) > 0 ||
         std::ranges::count(library_types(exam, all_kinds(exam)).names, name) > 0;
}

/// The name that the compiler could not find, or "".
std::string absent_name(const CompilerError& error) {
  for (const SourcePlace& place : error.places) {
    if (const std::size_t at = place.remark.find(kAbsentPrefix); at != std::string::npos)
      return std::string(word_at(place.remark, at + kAbsentPrefix.size()));
  }
  const std::string_view remark = error.places[0].remark;
  for (const std::string_view lead : {" named '", "undeclared identifier '", "unknown type name '"}) {
    if (const std::size_t at = remark.find(lead); at != std::string_view::npos)
      return std::string(word_at(remark, at + lead.size()));
  }
  for (const std::string_view words :
       {"not declared", "not been declared", "does not name a type", "not a member of"}) {
    if (contains(remark, words)) return std::string(word_at(remark, remark.find('\'') + 1));
  }
  return "";
}

}  // namespace

SolutionUnit::SolutionUnit(const BuildFolder& build_folder, const std::string& file, const std::string& source,
                           const CSource& all)
    : exam_(build_folder.exam) {
  SourceFiles files = read_folder(build_folder.path);
  std::string given;
  for (const SourceFile& one : build_folder.settings.given) {
    if (contains(one.content, "EXAM_TYPES_HPP")) continue;
    files.push_back(one);
    given += code_only(one.content) + '\n';
  }
  std::set<std::string> read{file};
  const CSource code(with_includes(file, source, files, read));
  for (const std::string& place : read) files_.insert(fs::path(place).filename());
  for (const CodeToken& token : code.tokens.all) words_.insert(bare_name(token.text));
  for (std::size_t at = 1; at < code.tokens.all.size(); ++at) {
    if (code.tokens.text(at - 1) == "operator") operators_ += code.tokens.text(at)[0];
  }
  declarations_ = OwnDeclarations(code);
  types_ = OwnTypes(exam_, declarations_);

  const OwnDeclarations examiners{CSource(given)};
  for (const Function& function : exam_.functions) {
    std::vector<std::string>& scopes = scopes_[&function];
    if (function.owner != nullptr) continue;
    const std::string name = identifier(exam_, function.name);
    OwnDeclarations candidates = declarations_;
    // What a given file defines in a namespace is not the student's answer, and nor is a type of the same name.
    std::erase_if(candidates.all, [&](const OwnDeclaration& one) {
      if (one.name != name || (one.sort != OwnDeclaration::Sort::function && one.sort != OwnDeclaration::Sort::other))
        return true;
      return function.role != Function::Role::given && !one.scope.empty() &&
             std::ranges::any_of(examiners.overloads(one.scope, name), &OwnDeclaration::is_definition);
    });
    // A namespace that has only helpers of the same name is no rival.
    std::set<std::string> fitting;
    for (const OwnDeclaration& one : candidates.all) {
      if (!one.is_redeclaration && !cannot_be(one, function)) fitting.insert(one.scope);
    }
    if (!fitting.empty())
      std::erase_if(candidates.all, [&](const OwnDeclaration& one) { return !fitting.contains(one.scope); });
    scopes = candidates.scopes_of(name);
    // A macro may declare it. Only a name that the student mentions is tried, or "using namespace std" would lend them
    // std::gcd.
    if (scopes.empty() && !declarations_.namespaces.contains(name) && all.mentions_outside_bodies(name))
      scopes.emplace_back();
  }
}

const std::vector<std::string>& SolutionUnit::scopes_of(const Function& function) const {
  return scopes_.at(&function);
}

bool SolutionUnit::may_have_operator(const std::string& symbol) const {
  // Comparisons come of "==" and "<=>", and text of "<<".
  const std::string firsts = has_word("== != < <= > >= std::string", symbol) ? "=!<>s" : symbol.substr(0, 1);
  return operators_.find_first_of(firsts) != std::string::npos;
}

std::string SolutionUnit::using_for(const std::string& name) const {
  std::vector<std::string> scopes = declarations_.scopes_of(name);
  for (const Function& function : exam_.functions) {
    if (function.owner != nullptr || identifier(exam_, function.name) != name || is_in_driver(exam_, function))
      continue;
    scopes = scopes_of(function);
    // An object hides the library's function of that name, even from lookup by arguments.
    if (scopes.empty()) return fmt::format("struct {0}{1} {{}} {1};", kAbsentPrefix, name);
  }
  // Even a global name is repeated, so that it hides what the student's "using namespace std" brings in.
  if (scopes.size() == 1) return fmt::format("using {}::{};", scopes[0], name);
  if (!scopes.empty() || !is_generated_name(exam_, name)) return "";
  const auto own = types_.chosen.find(name);
  if (own == types_.chosen.end()) return fmt::format("using {}{};", kTypeScope, name);
  const std::size_t count = own->second->template_parameters;
  if (count == 0) return fmt::format("using {} = {};", name, own->second->full_name());
  return fmt::format("template <{}> using {} = {}<{}>;", join(numbered("typename T", count), ", "), name,
                     own->second->full_name(), join(numbered("T", count), ", "));
}

std::vector<std::string> SolutionUnit::usings_for(const std::string& source) const {
  std::vector<std::string> usings;
  for (const std::string& name : unqualified_names(source, declarations_.namespaces)) {
    if (std::string one = using_for(name); !one.empty()) usings.push_back(std::move(one));
  }
  return usings;
}

std::string SolutionUnit::generated_usings_for(const std::string& source) const {
  std::string usings;
  for (const std::string& name : unqualified_names(source, {})) {
    if (is_generated_name(exam_, name)) usings += fmt::format("using {}{}; ", kTypeScope, name);
  }
  return usings;
}

std::string SolutionUnit::ending_for(const CompilerError& error, const std::string& what) const {
  const std::string name = absent_name(error);
  // If the solution has something like it, a person should look.
  if (!name.empty() && !has_name_like(name))
    return ending_statements(TICKMARK_NOT_IMPLEMENTED, fmt::format("{} needs {}, which is not defined", what, name));
  return ending_statements(TICKMARK_WRONG_SIGNATURE,
                           fmt::format("{} does not compile with this solution: {}", what,
                                       name.empty() ? complaint_of(error) : name + " was not found"));
}

std::string SolutionUnit::ending_for(const CompilerError& error, const NamedValue& value) const {
  CompilerError plainer = error;
  // The compiler names only our lambda around the source, and not the cause.
  if (contains(error.places[0].remark, "tickmark_value"))
    plainer.places[0].remark = "it does not have the type " + Speller{exam_}.type(resolve(*value.type));
  for (const std::string& declaration : usings_for(value.sources.at("cpp")))
    plainer.places.push_back({.remark = declaration});
  return ending_for(plainer, "the exam's function " + value.name);
}

std::string complaint_of(const CompilerError& error) {
  std::string text = error.places[0].remark;
  for (const char* noise : {"fatal error: ", "error: ", "tickmark_own_",
                            "tickmark_scope::driver::", "tickmark_scope::", "exam_types::", "__cxx11::"})
    text = replace_all(text, noise, "");
  return abbreviate(text, kLongestComplaint);
}

}  // namespace tickmark::cpp
