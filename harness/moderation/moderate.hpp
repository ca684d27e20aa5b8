// Records the examiner's decisions in a results folder, and says what they changed.
#pragma once

#include <string>
#include <vector>

#include "moderation/request.hpp"

namespace tickmark {

struct Moderated {
  /// Printable lines: what was recorded, and whose marks moved.
  std::string text;
  /// Adjustments that do not fit, and decisions that need marking to be run again.
  std::vector<std::string> warnings;
};

/// Locks the results folder, records all of the requests or none, and publishes. With no requests it only publishes.
/// Throws InputError.
Moderated moderate(const fs::path& path, const std::vector<TypedDecision>& requests);

/// Every adjustment in the order made, as printable lines.
std::string adjustment_list(const Gradebook& gradebook, const Adjustments& adjustments);

}  // namespace tickmark
