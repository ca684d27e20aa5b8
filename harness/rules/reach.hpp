// The student's code that a definition reaches, directly or through helpers.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "rules/facts.hpp"

namespace tickmark {

/// A use, with the definition that has it. Both point into the facts.
struct Sighting {
  const CodeDefinition* in;
  const CodeUse* use;
};

class Reach {
 public:
  /// Whether uses that are not sure count.
  enum class Doubts { left_out, included };

  /// It enters none of `fenced`. The facts must outlive it.
  Reach(const CodeFacts& facts, const std::vector<std::size_t>& starts, const std::set<std::size_t>& fenced,
        Doubts doubts);

  [[nodiscard]] bool holds(std::size_t definition) const { return is_reached_[definition]; }
  /// The nearest to the starts.
  [[nodiscard]] std::optional<Sighting> find(const std::function<bool(const CodeUse&)>& is_wanted) const;
  /// A call that closes a cycle, or a use that the language itself reported as recursion.
  [[nodiscard]] std::optional<Sighting> find_recursion() const;

 private:
  [[nodiscard]] bool counts(const CodeUse& use) const { return use.is_sure || doubts_ == Doubts::included; }
  [[nodiscard]] std::vector<std::pair<const CodeUse*, std::size_t>> calls_of(std::size_t definition) const;

  const CodeFacts& facts_;
  Doubts doubts_;
  std::vector<bool> is_reached_;
  /// The nearest first.
  std::vector<std::size_t> reached_;
};

}  // namespace tickmark
