#pragma once

#include "feedback/gradebook.hpp"

namespace tickmark {

/// A warning for each chosen file and voided case that cannot take its full effect until the class is marked again.
std::vector<std::string> reasons_to_mark_again(const Gradebook& gradebook, const Adjustments& adjustments);

}  // namespace tickmark
