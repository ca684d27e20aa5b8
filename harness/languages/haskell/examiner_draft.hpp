#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "languages/haskell/draft.hpp"
#include "languages/haskell/scope.hpp"

namespace tickmark::haskell {

/// The copy of the driver or the named functions that is compiled with one solution. A definition that does not compile
/// against it becomes a stub, which says why in each case that reaches it.
class ExaminerDraft {
 public:
  enum class Role { driver, values };

  ExaminerDraft(Role role, const SourceFile& original, const std::string& module_name);

  /// That which the compiler's messages give. No file of a student's has it.
  [[nodiscard]] const std::string& file_name() const { return draft_.file_name(); }
  [[nodiscard]] const std::string& module_name() const { return draft_.module_name(); }
  [[nodiscard]] Outline remaining() const { return draft_.remaining(); }

  std::string text(const Scope& scope);

  /// Changes it to avoid `faults`. False if nothing more can be done.
  bool repair(const Scope& scope, const std::vector<Complaint>& faults);
  /// Makes every definition a stub.
  void give_up(const Scope& scope, const Complaint& fault);

 private:
  [[nodiscard]] std::string solution_import(const Scope& scope) const;
  [[nodiscard]] std::string stub_for_fault(const Scope& scope, const Complaint& fault) const;
  [[nodiscard]] bool can_unsign(const Scope& scope, const Complaint& fault, const std::string& culprit) const;

  Role role_;
  Draft draft_;
  /// The solution's names that are not imported.
  std::set<std::string> hidden_;
  /// The functions whose signatures have been left out.
  std::set<std::string> unsigned_;
  /// A module that it imports and that does not exist.
  std::string absent_module_;
  /// The messages about imports and declarations, which may explain later ones.
  std::string earlier_faults_;
  /// By definition.
  std::map<std::string, std::string> stubs_;
  std::string only_stub_;
};

}  // namespace tickmark::haskell
