// Names and comments in generated code.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exam/interface.hpp"

namespace tickmark {

/// `name`, with "_" after it if it is among `reserved`, which are separated by white space.
std::string unreserved(const std::string& name, std::string_view reserved);

/// A record's or the spec's names for a constructor's fields, primes included; else "value" for a lone one, and
/// "field1", "field2" for several.
std::vector<std::string> field_names(const Interface& exam, const Constructor& constructor);

/// Whether a student's names for fields of one type have a familiar pair the other way round, such as `right` before
/// `left` or `y` before `x`. Letter case, underscores and a shared prefix or suffix, as in `posY, posX`, do not count.
bool looks_reversed(const std::vector<std::string>& field_names);

/// The spec's names for a function's parameters; else names made from their types, such as "tree", "n1", "n2".
std::vector<std::string> parameter_names(const Function& function);

/// Whether a data type or synonym is called `name`.
bool names_a_type(const Interface& exam, const std::string& name);

/// Any text as line comments, wrapped, each line starting with `marker` and a space. Empty for empty text.
std::string comment_lines(std::string_view text, std::string_view marker);

}  // namespace tickmark
