#include "solution/builder.hpp"

#include "base/text.hpp"

namespace tickmark {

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
