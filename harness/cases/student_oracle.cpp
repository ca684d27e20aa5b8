#include "cases/student_oracle.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "cases/kinds.hpp"

namespace tickmark {

std::vector<Outcome> StudentAsOracle::ask(std::span<const Request> requests) {
  constexpr std::size_t kLargestArguments = 32 * kMiB;
  std::vector<Outcome> outcomes;
  std::size_t bytes = 0;
  for (const Request& request : requests) {
    if (bytes > kLargestArguments || request.arguments.size() > kLargestArguments)
      throw BudgetSpent{"values of over " + size_text(kLargestArguments)};
    outcomes.push_back(failure_ ? *failure_ : ask_(request));
    if (!outcomes.back().has_value()) failure_ = outcomes.back();
    bytes += outcomes.back().value.size();
  }
  return outcomes;
}

Vocabulary public_vocabulary(const Interface& interface) {
  Vocabulary vocabulary = interface.vocabulary();
  std::erase_if(vocabulary.values, [](const NamedValue* value) { return value->is_secret; });
  for (std::size_t i = 0; i < interface.functions.size(); ++i) {
    if (interface.functions[i].role == Function::Role::examiner) vocabulary.callables[i].name.clear();
  }
  return vocabulary;
}

}  // namespace tickmark
