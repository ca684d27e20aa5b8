#pragma once

#include <optional>
#include <string_view>

namespace tickmark {

/// From 1 to 12, for a month's name or its first three or more letters, in English or a western European language.
std::optional<int> month_number(std::string_view name);

}  // namespace tickmark
