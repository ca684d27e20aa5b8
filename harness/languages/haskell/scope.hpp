// Which module holds each of the exam's types and functions, for one solution.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "languages/haskell/outline.hpp"

namespace tickmark::haskell {

struct Module {
  enum class Origin { own, driver, handout, library, prelude };

  Origin origin = Origin::own;
  Outline outline;

  [[nodiscard]] std::string name() const { return outline.module_name(); }
};

/// A declaration that is, or may have been meant as, one of the spec's data types.
struct Candidate {
  const Module* module = nullptr;
  const DataDeclaration* data = nullptr;
  const Type* meant = nullptr;

  [[nodiscard]] std::string qualified_name() const { return module->name() + '.' + data->name; }
};

/// The spec's data type with the same constructors, or else with the same name. Null if there is none.
const Type* type_meant(const Interface& exam, const DataDeclaration& data);

class Scope {
 public:
  /// The solution, if there is one, comes first. Declarations whose qualified names are `left_out` are not seen.
  Scope(const Interface& exam, std::vector<Module> modules, const std::set<std::string>& left_out = {});
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  [[nodiscard]] const Interface& exam() const { return exam_; }
  /// With the libraries whose types may be the spec's.
  [[nodiscard]] const std::vector<Module>& modules() const { return modules_; }
  [[nodiscard]] const std::vector<Candidate>& candidates() const { return candidates_; }

  /// Whether a module of that origin imports `module`, or one below it, as Data.Map.Strict is below Data.Map.
  [[nodiscard]] bool is_imported(const std::string& module, Module::Origin by) const;

  /// The declaration that the solution most likely uses for a data type. Null if there is none.
  [[nodiscard]] const Candidate* chosen(const Type& type) const;
  /// Of a data type, abstract type or synonym. Null if nothing declares it.
  [[nodiscard]] const Module* home_of(const Type& type) const;
  /// The qualified name of the declaration of an abstract type, or "" if there is none that can be used.
  [[nodiscard]] std::string abstract_name(const Type& type) const;
  /// A function that the solution does not define may come from one of the student's modules that it imports, or from
  /// a handout if the spec says that it is given.
  [[nodiscard]] const Module& home_of(const Function& function) const;

  /// A type in terms of the chosen declarations, qualified throughout. Adds the modules that it names to `imports`.
  [[nodiscard]] std::string spelling(const Type& written, std::set<std::string>& imports) const;

 private:
  /// Lower is better.
  [[nodiscard]] int rank(const Candidate& candidate) const;

  /// What the parameters of that declaration are in `type`. Each is null if it is open.
  [[nodiscard]] std::vector<const Type*> abstract_arguments(const Type& type) const;

  const Interface& exam_;
  std::set<std::string> left_out_;
  std::vector<Module> modules_;
  std::vector<Candidate> candidates_;
};

}  // namespace tickmark::haskell
