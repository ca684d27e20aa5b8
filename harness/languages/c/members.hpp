// Finds the fields of one of the spec's types among the members of a solution's own struct.
#pragma once

#include <string>
#include <vector>

#include "languages/c/layouts.hpp"

namespace tickmark::c {

/// Part of a `tickmark_type`: its shape, and the initialisers of its key and fields.
struct Members {
  std::string shape;
  std::string text;
};

/// For a list, tuple, Maybe, Either or data type. Each of these throws Mismatch, naming what differs.
Members struct_members(Layouts& layouts, const Type& type, const CType& own);

/// For an item of a linked list, in the `cells` of its node other than the link.
Members node_members(Layouts& layouts, const Type& item, const CType& node, const std::vector<Cell>& cells);

/// The fields of one constructor, which the struct holds with nothing else.
std::string constructor_members(Layouts& layouts, const Type& type, std::size_t constructor, const CType& own);

/// Whether a member of the struct says which constructor it holds.
bool has_tag(Layouts& layouts, const Type& type, const CType& own);

}  // namespace tickmark::c
