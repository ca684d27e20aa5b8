#include "runner/admit.hpp"

#include <utility>
#include "base/bytes.hpp"
#include "value/order.hpp"

namespace tickmark {
namespace {

/// Leaves in `results` those before any fault, which it gives.
std::string admit_steps(const std::vector<Request>& steps, bool is_complete, std::string& results) {
  const std::string given = std::exchange(results, "");
  ByteReader reader(given);
  try {
    for (const Request& step : steps) {
      if (reader.rest().empty() && !is_complete) break;
      std::string value(reader.counted());
      if (std::string fault = admit_value(*step.signature().result, value); !fault.empty()) return fault;
      append_counted(results, value);
    }
  } catch (const BytesEnded&) {
    return "the results of the steps are cut short";
  }
  return "";
}

}  // namespace

void admit_values(const Request& request, Outcome& outcome) {
  std::string fault;
  if (request.steps != nullptr) {
    fault = admit_steps(*request.steps, outcome.has_value(), outcome.value);
  } else {
    if (outcome.has_value()) fault = admit_value(*request.signature().result, outcome.value);
    if (!outcome.has_value() || !fault.empty()) outcome.value.clear();
  }
  if (fault.empty()) return;
  outcome.verdict = Verdict::malformed_value;
  outcome.detail = std::move(fault);
}

}  // namespace tickmark
