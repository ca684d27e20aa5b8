#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/source_file.hpp"
#include "languages/haskell/examiner_draft.hpp"

namespace tickmark::haskell {

/// The modules that are compiled after a student's own: the driver, TickmarkBind and TickmarkValues. A fault in one of
/// them is never the student's failure to compile.
class Binder {
 public:
  /// `modules` are the student's, with the solution first, and the handouts.
  Binder(const Interface& exam, std::vector<Module> modules);

  /// By module name, each after those that it imports.
  SourceFiles sources();

  /// Avoids those of `faults` that are its own, and gives the module from which to compile again, or "" if none would
  /// differ. With `is_last_chance`, it gives up a driver or named functions that are still faulty.
  std::string repair(const std::vector<Complaint>& faults, bool is_last_chance);

  [[nodiscard]] Scope scope() const;

 private:
  const Interface& exam_;
  std::vector<Module> modules_;
  std::optional<ExaminerDraft> driver_;
  std::optional<ExaminerDraft> values_;
  /// Declarations that cannot be described, such as those with a parameter of a higher kind.
  std::set<std::string> left_out_;
};

}  // namespace tickmark::haskell
