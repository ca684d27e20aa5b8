#pragma once

#include <set>
#include <string>

#include "cases/case.hpp"
#include "generate/grammar.hpp"
#include "yaml/writer.hpp"

namespace tickmark {

/// What making one exam's cases takes.
struct CaseMaking {
  const Interface& interface;
  /// If it is empty, nothing is generated.
  const Grammar& grammar;
  /// Null if the spec has none, and so states every value.
  Oracle* reference;
  Diagnostics& faults;
  /// The subjects that the reference has been reported to lack, so that each is one fault.
  std::set<std::string> lacking;
  /// Of the question in hand.
  std::string file;
};

/// What must be built into a plugin for some cases to run.
struct CaseNeeds {
  /// Each polymorphic function's position, and a signature at which it is called.
  std::vector<std::pair<std::size_t, Signature>> instances;
  std::set<std::string> named_values;
  /// Whether the question's file is run as a whole program.
  bool program = false;
};

/// The functions that some cases call, by their positions.
struct CalledFunctions {
  /// In the solution.
  std::set<std::size_t> examined;
  /// In the reference, to build an input or judge an answer.
  std::set<std::size_t> consulted;
};

/// The cases of one group as the spec states them, and the rules by which they are judged.
class CaseSet {
 public:
  virtual ~CaseSet() = default;

  /// As far as it is known before any is generated.
  [[nodiscard]] virtual std::size_t stated_count() const = 0;
  [[nodiscard]] virtual bool is_generated() const = 0;
  /// Changes whenever the rules do.
  [[nodiscard]] virtual std::string rules_text() const = 0;
  /// The name of the reference's function that judges answers, or "".
  [[nodiscard]] virtual std::string judge_name() const = 0;

  /// It does not depend on the seed. If `grammar` is empty, only listed cases count.
  [[nodiscard]] virtual CaseNeeds needs(const Interface& interface, const Grammar& grammar) const = 0;

  /// Decides which of several files each function belongs to. A kind whose functions state their file need not say.
  [[nodiscard]] virtual CalledFunctions functions(const Interface& /*interface*/, const Grammar& /*grammar*/) const {
    return {};
  }

  /// Listed cases, then generated ones. Reports whatever the reference contradicts or rejects, and leaves that out.
  [[nodiscard]] virtual Cases make(CaseMaking& making, const std::string& seed) const = 0;
  /// Writes the rules, and some of the cases that `make` gave, as the entries of a group in a kit.
  virtual void write(const Cases& cases, YamlWriter& yaml) const = 0;
};

}  // namespace tickmark
