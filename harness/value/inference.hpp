#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "value/term.hpp"
#include "value/vocabulary.hpp"

namespace tickmark {

/// Finds the types at which notation calls polymorphic functions. Where types disagree the first stands, and reading
/// the notation at those types then reports the fault.
class Inference {
 public:
  /// A type that may not be known yet.
  using Guess = std::size_t;

  explicit Inference(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  Guess unknown();
  Guess known(const Type& type);
  /// Learns from `term` having this type. The term must outlive the inference.
  void expect(const Term& term, Guess type);
  /// Makes two calls of one function have the same types.
  void share(const Term& call, const Term& other);
  void fix(const Term& call, const Signature& instance);

  /// Among steps: from now on, this name stands for a result of a type that is not yet known.
  void name_result(std::string_view name) { results_[std::string(name)] = unknown(); }

  /// For a method's call that `expect` has met. Null if its object's type has no such method.
  [[nodiscard]] const Callable* method_of(const Term& call) const;
  /// For the same: its object's abstract type, or null.
  [[nodiscard]] const Type* owner_of(const Term& call) const;

  /// For a call that `expect` has met. What is still open is Int, or the number type that a literal or a constraint
  /// needs. Throws SyntaxError if a type is too large.
  Signature instance(const Term& call, const Callable& function);

 private:
  using Variables = std::map<const Type*, Guess>;
  struct Slot {
    /// Another slot that it has been found to be, or itself.
    Guess same_as;
    Kind kind = Kind::variable;
    const Type* declaration = nullptr;
    std::vector<Guess> arguments;
    /// What it is if nothing else says.
    Kind fallback = Kind::int64;
  };
  struct Task {
    const Term* term;
    Guess type;
  };

  Guess make(Kind kind, std::vector<Guess> arguments = {}, const Type* declaration = nullptr);
  Guess guess_for(const Type& written, Variables& variables);
  Guess root(Guess guess);
  void unify(Guess a, Guess b);
  void prefer(Guess guess, Kind number);
  void visit(const Term& term, Guess type);
  void visit_name(const Term& term, Guess type);
  void visit_call(const Term& term, const Callable& function, Guess type, std::optional<Guess> object = {});
  void visit_method(const Term& term, Guess type, int depth = 0);
  bool visit_constructor(const Term& term, Guess type);
  void visit_collection(const Term& term, Guess type);
  void expect_parts(const Term& term, const std::vector<Guess>& types);
  void run();
  const Type* type_of(Guess guess, int& budget);

  const Vocabulary& vocabulary_;
  std::vector<Slot> slots_;
  std::vector<Task> tasks_;
  /// Each "fromList" waits until all else has had a chance to say whether it is a Set or a Map.
  std::vector<Task> collections_;
  std::map<const Term*, Variables> calls_;
  std::map<const Term*, const Type*> owners_;
  std::map<std::string, Guess, std::less<>> results_;
};

/// Whether `instance`, which has no variables, is the function's signature with a type in the place of each.
bool is_instance(const Signature& instance, const Callable& function, TypeTable& types);

}  // namespace tickmark
