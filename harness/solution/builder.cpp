#include "solution/builder.hpp"

#include "base/text.hpp"

namespace tickmark {

std::unique_ptr<Session> start_what_loads(Build& build, const Limits& limits) {
  std::unique_ptr<Session> session = build.runnable ? build.runnable->start(limits) : nullptr;
  if (!session || !build.without_failing_initialisers || !session->load_failure()) return session;
  Build rest = build.without_failing_initialisers();
  if (!rest.dropped_initialisers) return session;
  build = std::move(rest);
  return build.runnable->start(limits);
}

std::string build_fault(const Build& build, const Limits& limits) {
  if (!build.runnable || !build.clean) {
    std::string messages = "does not compile:\n";
    for (const BuildProblem& problem : build.problems) messages += indent(problem.message, "    ");
    return messages;
  }
  const std::optional<Outcome> failure = build.runnable->start(limits)->load_failure();
  return failure ? "cannot be loaded:\n" + indent(failure->detail + '\n' + failure->output, "    ") : "";
}

}  // namespace tickmark
