#pragma once

#include <vector>

#include "solution/session.hpp"

namespace tickmark {

/// The source of right answers. For one thread.
class Oracle {
 public:
  virtual ~Oracle() = default;

  /// One outcome for each request. Those after one that reached a limit are `not_run`.
  virtual std::vector<Outcome> ask(std::span<const Request> requests) = 0;
};

}  // namespace tickmark
