#pragma once

#include "cases/call/call_set.hpp"

namespace tickmark {

/// Finds what each call should give. See CaseSet::make.
Cases expect_calls(const CallSet& set, CaseMaking& making, const std::string& seed);

}  // namespace tickmark
