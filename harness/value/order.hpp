// The order of checked values, by which Sets, Maps and unordered lists get one encoding.
#pragma once

#include <compare>
#include <string>
#include <string_view>

#include "value/type.hpp"

namespace tickmark {

/// As Haskell's derived Ord has it, with NaN above every other number.
std::weak_ordering compare_values(const Type& type, std::string_view a, std::string_view b);

enum class Lists { keep, sort };

/// With every Set and Map in ascending order, and only the last of equal items or keys kept.
/// With `Lists::sort`, every list but a String is sorted too, and items that this makes equal are all kept.
std::string in_order(const Type& type, std::string_view value, Lists lists = Lists::keep);

/// Checks a value that a solution gave, and puts it in order. Gives why it is no value of `type`, or "".
std::string admit_value(const Type& type, std::string& bytes);

}  // namespace tickmark
