#include "solution/outcome.hpp"

#include <fmt/format.h>

namespace tickmark {

std::string failure_text(const Outcome& outcome) {
  return fmt::format("{}{}{}", verdict_text(outcome.verdict), outcome.detail.empty() ? "" : ": ", outcome.detail);
}

}  // namespace tickmark
