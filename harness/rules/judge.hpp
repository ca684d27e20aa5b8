// Whether a solution's code keeps a rule, whatever its language. Mutation is not judged here: it is seen as cases run.
#pragma once

#include "exam/interface.hpp"
#include "rules/facts.hpp"

namespace tickmark {

struct Ruling {
  enum class Standing : std::uint8_t { kept, unsure, broken };

  Standing standing = Standing::kept;
  /// If it is broken, what follows "but": "it does on line 4". If that is unsure, what follows "because".
  std::string reason;
  /// Of the solution's own file, or 0.
  int line = 0;
};

/// A program is named for its file, and so may share its name with a function.
std::string entry_name(const Function& function);

class RuleJudge {
 public:
  /// Both must outlive it.
  RuleJudge(const Interface& exam, const CodeFacts& facts) : exam_(exam), facts_(facts) {}

  /// For `function` and the student's helpers that it reaches. The rule is its own, or one that the exam forbids.
  [[nodiscard]] Ruling judge(const MethodRule& rule, const Function& function) const;
  /// For the whole of the student's code. What is required must be reached by one of the exam's functions, or its
  /// program.
  [[nodiscard]] Ruling judge_file(const MethodRule& rule) const;

  /// The functions that the exam examines, and then its programs.
  [[nodiscard]] std::vector<const Function*> examined() const;
  /// False too where the compiler writes it, or a field serves for it.
  [[nodiscard]] bool is_written(const Function& function) const { return !entries_of(function).empty(); }
  /// Where the solution's own file defines it, or 0.
  [[nodiscard]] int line_of(const Function& function) const;

 private:
  class Search;

  [[nodiscard]] std::vector<std::size_t> entries_of(const Function& function) const;

  const Interface& exam_;
  const CodeFacts& facts_;
};

}  // namespace tickmark
