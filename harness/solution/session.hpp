#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "exam/interface.hpp"
#include "solution/outcome.hpp"

namespace tickmark {

struct Request;

/// Answers a solution's calls of a faulty helper. `not_implemented` leaves the call to the solution's own, an
/// `exception` is raised in the solution, and any other failure ends the case. The arguments have been checked.
using StandIn = std::function<Outcome(const Request&)>;

/// The functions that a solution was built to ask about. It is refused any other.
struct StandIns {
  std::vector<const Function*> functions;
  StandIn answer;
};

/// What one case asks of a solution. It never holds an expected value.
struct Request {
  const Function* function;
  /// Encoded, one after another.
  std::string_view arguments;

  /// Of a polymorphic function, the signature at which it is called.
  const Signature* instance = nullptr;

  /// If it has several calls in one process: all of them, the last being this one again. See Outcome::value.
  const std::vector<Request>* steps = nullptr;
  const StandIns* stand_ins = nullptr;
  /// If it is set, a session may first try a quicker way of running it, whose outcome stands only if this accepts it.
  std::function<bool(const Outcome&)> is_right;

  /// Its steps, or else itself.
  [[nodiscard]] std::span<const Request> calls() const {
    return steps != nullptr ? std::span(*steps) : std::span(this, 1);
  }
  [[nodiscard]] const Signature& signature() const { return instance != nullptr ? *instance : function->signature; }
  /// The same for two requests only if they are for the same rows of a plugin's table.
  [[nodiscard]] std::string callee() const;

  bool operator<(const Request& other) const;
};

/// A run of requests to one solution, for one thread. Each starts from the state that loading left, however that is
/// brought about. Whatever the solution does is an Outcome. A fault of ours or of the machine throws HarnessError, and
/// then the request has no outcome.
class Session {
 public:
  using Receiver = std::function<bool(std::size_t position, Outcome)>;

  virtual ~Session() = default;

  /// Gives `receive` each request's outcome, in order, until it returns false.
  virtual void run(std::span<const Request> requests, const Receiver& receive) = 0;
  /// Afterwards, nothing that the solution has seen can come back in an outcome.
  virtual void forget() = 0;
  /// Loads the solution if need be. A failure is final, and becomes the outcome of every request.
  virtual std::optional<Outcome> load_failure() = 0;

  Outcome run_one(const Request& request);
};

}  // namespace tickmark
