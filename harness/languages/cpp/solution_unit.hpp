// A solution as its compiler reads it, and the names that it offers to the examiner's code.
#pragma once

#include <set>
#include <string>

#include "languages/build_folder.hpp"
#include "languages/c_family/messages.hpp"
#include "languages/cpp/own_types.hpp"

namespace tickmark::cpp {

class SolutionUnit {
 public:
  /// `source` is that of `file`, and `all` is what `all_code` gives for it.
  SolutionUnit(const BuildFolder& build_folder, const std::string& file, const std::string& source, const CSource& all);
  SolutionUnit(const SolutionUnit&) = delete;
  SolutionUnit& operator=(const SolutionUnit&) = delete;
  ~SolutionUnit() = default;

  /// The files that it includes, itself among them, by their names without folders.
  [[nodiscard]] const std::set<std::string>& files() const { return files_; }
  [[nodiscard]] const OwnDeclarations& declarations() const { return declarations_; }
  [[nodiscard]] const OwnTypes& types() const { return types_; }

  /// Whether any name in it is this one, but for letter case and underscores.
  [[nodiscard]] bool has_name_like(const std::string& name) const { return words_.contains(bare_name(name)); }
  /// Whether it defines this operator, or one that could serve for it.
  [[nodiscard]] bool may_have_operator(const std::string& symbol) const;

  /// The namespaces that may hold it: none if the solution lacks it, and several if a person must choose.
  [[nodiscard]] const std::vector<std::string>& scopes_of(const Function& function) const;

  /// Declarations under which the examiner's `source` finds the solution's names, wherever those are. The exam's types
  /// are the student's own, or else the generated ones.
  [[nodiscard]] std::vector<std::string> usings_for(const std::string& source) const;
  /// Declarations under which the exam's types are the generated ones.
  [[nodiscard]] std::string generated_usings_for(const std::string& source) const;

  /// The statements that end a case because the examiner's code, as in "the driver", met `error` with this solution.
  [[nodiscard]] std::string ending_for(const CompilerError& error, const std::string& what) const;
  /// The same, for a named function.
  [[nodiscard]] std::string ending_for(const CompilerError& error, const NamedValue& value) const;

 private:
  [[nodiscard]] std::string using_for(const std::string& name) const;

  const Interface& exam_;
  std::set<std::string> files_;
  /// Every name in it, made bare.
  std::set<std::string> words_;
  /// The first character after each word "operator".
  std::string operators_;
  OwnDeclarations declarations_;
  OwnTypes types_;
  std::map<const Function*, std::vector<std::string>> scopes_;
};

/// What the compiler says is wrong, in one line.
std::string complaint_of(const CompilerError& error);

}  // namespace tickmark::cpp
