// Rewrites a solution so that each use of a helper goes first to TickmarkAsk.standIn.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "languages/haskell/draft.hpp"
#include "languages/haskell/scope.hpp"

namespace tickmark::haskell {

/// A helper's equations are renamed, and a definition of the old name takes their place. That must know the type at
/// which it is used, so a polymorphic helper and its polymorphic callers gain Typeable constraints. Only the compiler
/// can say whether the result is sound, so the plan can be made more modest, step by step, until nothing is left of it.
class StandInPlan {
 public:
  /// Leaves out those that can have no stand-in, such as one that handles objects.
  StandInPlan(const Interface& exam, const std::set<std::string>& names);

  [[nodiscard]] bool is_empty() const { return helpers_.empty(); }
  /// Whether a function of this name is being replaced.
  [[nodiscard]] bool has(const std::string& name) const;
  /// For the compiler, after the spec's.
  [[nodiscard]] std::vector<std::string> flags() const;

  /// One for each of `drafts`, which are the modules of `scope` that are the student's.
  std::vector<Revision> revisions(const Scope& scope, const std::vector<Draft>& drafts);

  /// Takes one step back, after the last revisions drew `complaints` that the solution alone does not.
  void retreat(const std::string& complaints);

 private:
  class Reviser;

  struct Helper {
    const Function* function = nullptr;
    std::string name;
    /// Whether, if it has no signature, its type is left to the compiler. Otherwise it is given the spec's.
    bool is_inferred = false;
    /// As the last revisions found it.
    bool is_defined = false;
    bool is_signed = false;
    bool is_constrained = false;
  };

  std::vector<Helper> helpers_;
  /// Whether the rules are relaxed under which a new constraint makes a type ambiguous.
  bool relaxes_defaulting_ = false;
};

}  // namespace tickmark::haskell
