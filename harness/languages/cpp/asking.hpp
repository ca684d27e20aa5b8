// The source that makes a helper put each call to its stand-in. It keeps every line where it was.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "languages/cpp/own_declarations.hpp"

namespace tickmark::cpp {

/// Those of `names` whose arguments and result can be sent, and which the solution defines.
std::vector<const Function*> replaceable(const Interface& exam, const std::set<std::string>& names);

/// What the adapter needs for these stand-ins, or "" if there are none.
std::string questions_code(const Interface& exam, const std::set<std::string>& names);

/// Whether it is a function or lambda with a body.
bool has_body(const OwnDeclaration& one);

/// Text to put at an offset.
using Insertions = std::multimap<std::size_t, std::string, std::greater<>>;

/// Adds what makes `helper`, which `source` defines, ask first. Adds nothing if its parameters cannot be `function`'s.
void make_ask(const Interface& exam, const Function& function, const CSource& source, const OwnDeclaration& helper,
              Insertions& insertions);

}  // namespace tickmark::cpp
