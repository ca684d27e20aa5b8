// Decides which of a function's parameters, or of a struct's members, holds each of the spec's values.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "languages/c/layouts.hpp"

namespace tickmark::c {

/// A struct, or the one in which the adapter gathers a call's arguments.
struct Holder {
  /// As C.
  std::string type;
  std::vector<Cell> cells;
  /// For a message: "struct node", or "" for a function.
  std::string title;

  /// What `type` calls that cell.
  [[nodiscard]] std::string member(std::size_t cell) const;
  /// A `tickmark_field`.
  [[nodiscard]] std::string field(std::size_t cell, const std::string& row, std::size_t constructor = 0) const;
  /// For a message: "the member next of struct node", "the parameter n".
  [[nodiscard]] std::string mention(std::size_t cell) const;
};

struct Wanted {
  enum class Use { argument, member, in_place, out, returned };

  const Type* type = nullptr;
  Use use = Use::argument;
  /// If the spec gives one.
  std::string name;
};

/// Where a value is, by position among the cells.
struct Place {
  std::size_t cell = 0;
  /// Whether the cell only points to where it is, so that the function can change it.
  bool is_indirect = false;
  std::vector<Dimension> dimensions;
  std::array<std::optional<std::size_t>, 2> lengths;
  std::array<bool, 2> is_shared{};
  std::optional<std::size_t> room;
};

/// Gives a place for each of the `wanted`. Their cells are those `named`, or else are in the same order. Every other
/// cell must be a length. A `returned` value comes last. Throws Mismatch unless one reading is plainly the right one.
std::vector<Place> arrange(Layouts& layouts, const Holder& holder, const std::vector<Wanted>& wanted,
                           const std::optional<std::vector<std::size_t>>& named = std::nullopt);

/// The address of the row for a value in its place.
std::string row_at(Layouts& layouts, const Holder& holder, const Type& type, const Place& place, bool is_roomy = false);

}  // namespace tickmark::c
