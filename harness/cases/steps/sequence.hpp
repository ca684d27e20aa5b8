// Turns written steps into calls whose arguments are all known, which may take the results of earlier ones.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cases/steps/notation.hpp"
#include "solution/oracle.hpp"
#include "value/compare.hpp"
#include "value/show.hpp"

namespace tickmark {

/// One call. A written step has one for each inner call that handles an object, and then its own.
struct Step {
  Call call;
  std::string arguments;
  /// The position of the written step that it comes from.
  std::size_t written = 0;
  bool is_inner = false;
  /// What the written step states, with its open parts filled in.
  std::optional<std::string> stated;
};

/// They point into `steps`.
std::vector<Request> requests_for(const Interface& interface, const std::vector<Step>& steps);
/// It points into `calls`.
Request request_of_all(const std::vector<Request>& calls);

/// Whatever a step of type () returns is ignored.
bool step_matches(const Step& step, std::string_view expected, std::string_view returned, const Comparison& how);

/// For steps whose last must fail: an error that lies unevaluated in its result, which an outcome names beside its
/// value, is taken to have been raised.
Outcome with_latent_error_raised(Outcome outcome);

class Sequence {
 public:
  /// Why the steps stopped before their end, or otherwise than they state.
  struct Stop {
    /// The written step's position.
    std::size_t written = 0;
    /// It has a value if the step gave one that it does not state, which `value` then shows.
    Outcome outcome;
    /// Whether it is the failure of a written step's own call, and not of an inner one or of destroying the objects.
    bool is_own_failure = false;
  };

  /// Only the first `most` of the written steps are used. `interface` must outlive it.
  Sequence(const Interface& interface, std::vector<WrittenStep> written, const Comparison& how,
           std::size_t most = SIZE_MAX);

  /// Works out the steps as far as the results so far allow. With no oracle, it stops at an inner call.
  void plan(Oracle* oracle);
  /// Takes the outcome of running `steps`, and plans again.
  void take(const Outcome& ran, Oracle& oracle);
  /// Forgets the written step at which it stopped, so that it can be planned again without.
  void drop_stopped_step();
  /// Makes that step its last, and one that must fail.
  void end_at_stopped_step();

  /// Whether `steps` has the calls of every written step.
  [[nodiscard]] bool is_planned() const { return is_planned_; }
  /// Whether running it would tell no more.
  [[nodiscard]] bool is_settled() const { return stop || (is_planned_ && has_run_); }
  [[nodiscard]] std::size_t written_in_use() const { return std::min(most_, written.size()); }

  std::vector<WrittenStep> written;
  std::vector<Step> steps;
  /// Of the first steps.
  std::vector<std::string> results;
  /// The names that patterns gave.
  ObjectNames names;
  std::optional<Stop> stop;
  /// Of the last run.
  Outcome outcome;

 private:
  class Planner;

  const Interface* interface_;
  Comparison how_;
  std::size_t most_;
  bool is_planned_ = false;
  bool has_run_ = false;
};

/// Runs each of them until it is settled, a batch at a time.
void settle_sequences(const Interface& interface, const std::vector<Sequence*>& sequences, Oracle& oracle);

}  // namespace tickmark
