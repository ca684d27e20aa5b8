#include "key/as_written.hpp"

namespace tickmark {

std::vector<Call> calls_as_written(const ExamContext& context, const KeyGroup& group) {
  std::vector<Call> calls;
  calls.reserve(group.cases.size());
  for (const KeyCase& key_case : group.cases) {
    calls.push_back(key_case.derivation
                        ? read_call(yield(context.exam.grammar, *key_case.derivation), context.callables)
                        : group.spec->cases[calls.size()].call);
  }
  return calls;
}

}  // namespace tickmark
