#pragma once

#include <functional>
#include <string>

#include "generate/derivation.hpp"

namespace tickmark {

enum class Trial { fails, passes, give_up };

/// The smallest input found, by greedy steps from `failing`, for which `attempt` says `fails`. Each text is attempted
/// at most once, and in a fixed order. The search ends when no step helps, or `attempt` gives up.
Derivation shrink(const Grammar& grammar, Derivation failing, const std::function<Trial(const std::string&)>& attempt);

}  // namespace tickmark
