// A C++ class's table of virtual methods goes wherever the first that is not inline is defined. If that one never is,
// every virtual call would crash.
#pragma once

#include <optional>
#include <set>
#include <string>

namespace tickmark {

/// `text` with that method declared inline, in each class whose table is among the `undefined` symbols. The next
/// method then decides, and the first is only one more undefined function. None if nothing changed.
std::optional<std::string> with_vtables(const std::string& text, const std::set<std::string>& undefined);

}  // namespace tickmark
