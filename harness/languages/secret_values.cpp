#include "languages/secret_values.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "languages/two_plugins.hpp"
#include "value/encoding.hpp"

namespace tickmark {

Interface without_secrets(Interface exam) {
  std::erase_if(exam.values, [](const NamedValue& value) { return value.is_secret; });
  return exam;
}

bool has_secret_function(const Interface& exam) {
  return std::ranges::any_of(exam.values,
                             [](const NamedValue& value) { return value.is_secret && value.is_function(); });
}

std::shared_ptr<const Runnable> with_secret_functions(const Interface& exam, std::shared_ptr<const Runnable> ordinary,
                                                      std::function<std::shared_ptr<const Runnable>()> build_whole) {
  const auto is_secret = [&exam](const Request& request) {
    return std::ranges::any_of(request.calls(), [&](const Request& call) {
      return std::ranges::any_of(nodes_of(Kind::function, call.signature().parameters, call.arguments),
                                 [&](const Node& function) { return exam.find_value(function.content)->is_secret; });
    });
  };
  return two_plugins(std::move(ordinary), is_secret, [build_whole = std::move(build_whole)] {
    std::shared_ptr<const Runnable> whole = build_whole();
    // The solution built without them, so this is no fault of the student's.
    if (!whole) throw HarnessError("the solution cannot be built with the hidden cases' functions");
    return whole;
  });
}

}  // namespace tickmark
