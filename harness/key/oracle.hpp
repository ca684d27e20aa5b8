#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "key/context.hpp"

namespace tickmark {

/// Asks the reference, which is built and started only when the cache lacks an answer. For one thread.
class Oracle {
 public:
  /// With `remember`, each batch's answers are kept in the cache.
  Oracle(const ExamContext& context, bool remember)
      : context_(context), runners_(context.runners), remember_(remember) {}
  /// Under other limits than the exam's.
  Oracle(const ExamContext& context, const Runners& runners) : context_(context), runners_(runners), remember_(false) {}

  /// One outcome for each request. Those after a time-out are `not_run`.
  std::vector<Outcome> ask(std::span<const Invocation> requests);

  /// For each expression, its bytes with every inner call filled in, or else how an inner call failed.
  std::vector<Outcome> evaluate(const std::vector<const Expression*>& expressions);

  struct Answer {
    /// Absent if an inner call failed, in which case `outcome` is that failure.
    std::optional<std::string> arguments;
    Outcome outcome;
  };
  std::vector<Answer> answer(const std::vector<const Call*>& calls);

  /// Whether the examiner's `judge` takes `result` as right for these arguments. Throws HarnessError if it crashes or
  /// reaches a limit, since nothing can then be said.
  bool accepts(const Function& judge, std::string_view arguments, std::string_view result);

 private:
  const ExamContext& context_;
  const Runners& runners_;
  bool remember_;
  std::optional<Session> session_;
};

/// "crash: SIGSEGV ..." for a call that gave no value.
std::string failure_text(const Outcome& outcome);

}  // namespace tickmark
