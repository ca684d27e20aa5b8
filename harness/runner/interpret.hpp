// From what the runner or the watch reports to an outcome that a student understands. Nothing reported is trusted.
#pragma once

#include "exam/rules.hpp"
#include "runner/program/protocol.h"
#include "sandbox/watch.hpp"
#include "solution/outcome.hpp"

namespace tickmark {

struct Response {
  runner_response header{};
  std::string payload;
  std::string output;
};

/// The value, if there is one, is not yet checked.
Outcome interpret_response(Response response, const Limits& limits);
/// The same for a run of a program.
Outcome interpret_run(Response response, Limits limits);
/// Adds to a case's outcome what bears on it from the runner's report that it had loaded.
void add_refusals_at_load(const runner_response& loaded, Outcome& outcome);
Outcome interpret_overrun(Overrun overrun, const Limits& limits);
/// For a runner that ended without a word.
Outcome interpret_wait_status(int status, const Limits& limits);
/// For a runner that broke the protocol.
Outcome interference();

}  // namespace tickmark
