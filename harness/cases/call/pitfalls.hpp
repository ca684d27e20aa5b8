// What in one call, or in its encoded `expected` value, some language or format may mishandle.
#pragma once

#include <optional>
#include <string>

#include "cases/case_set.hpp"

namespace tickmark {

Pitfalls pitfalls_of(const Request& call, const std::optional<std::string>& expected);

/// Whether a solution must hold a character that is not ASCII in a Char, and not only within a String.
bool has_wide_char(const Request& call, const std::optional<std::string>& expected);

void report_wide_char(const Case& one, const Location& place, CaseMaking& making);

}  // namespace tickmark
