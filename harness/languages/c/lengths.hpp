// Decides which of a function's parameters, or of a struct's members, are the lengths of its arrays.
#pragma once

#include <optional>
#include <vector>

#include "languages/c/c_type.hpp"

namespace tickmark::c {

/// A number that may go with an array.
struct Extent {
  enum class Role {
    length,    ///< An integer.
    changing,  ///< An integer, or a pointer to one.
    stored,    ///< A pointer to an integer, which the function sets.
    room,      ///< How many items a buffer could hold.
  };

  /// The array's position among the cells. A result has none.
  std::optional<std::size_t> array;
  /// 1 for the length of each row.
  std::size_t depth = 0;
  Role role = Role::length;
  bool is_needed = false;
  /// Whether only a name that leaves no doubt will do, such as `name_length` for `name`, or `capacity`.
  bool must_be_named = false;
  /// The cell that the array's brackets name.
  std::optional<std::size_t> pinned;
};

/// A cell for each extent that has one.
struct Pairing {
  std::vector<std::optional<std::size_t>> cells;
  /// How well names, types and positions bear it out.
  int evidence = 0;
};

/// One reading is believed only if it has this much more evidence than every other.
inline constexpr int kConvincing = 3;
/// For a parameter that has the name which the spec gives it.
inline constexpr int kSameName = 6;

/// Each way to use all the `spare` cells for the `extents`.
std::vector<Pairing> pair_lengths(const std::vector<Cell>& cells, const std::vector<std::size_t>& spare,
                                  const std::vector<Extent>& extents);

/// Whether its type allows it to be a length.
bool may_be_length(const Cell& cell);
/// Whether the name plainly says that it is a length.
bool names_a_length(const std::string& name);

}  // namespace tickmark::c
