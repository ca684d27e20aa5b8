#pragma once

#include <set>
#include <string>
#include <string_view>

#include "exam/interface.hpp"

namespace tickmark {

/// A line such as "t1 = Node Leaf 3 Leaf" for each of `names`, and for each function that the `arguments` hold.
/// Those are empty if an inner call failed.
std::string definitions_text(const Interface& interface, std::set<std::string> names, const Signature& signature,
                             std::string_view arguments);

}  // namespace tickmark
