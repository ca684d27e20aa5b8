// Values in notation, read without their types, as trees to draw.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "report/html/view.hpp"
#include "results/result.hpp"

namespace tickmark::html {

/// Small enough to recurse on. A constructor's numbers, characters and strings are part of its label, not children.
struct Tree {
  enum class Shape : std::uint8_t { literal, constructor, list, tuple };

  Shape shape = Shape::literal;
  std::string label;
  std::vector<Tree> children;
  /// The whole of it, within the text that was read.
  std::string_view text;
  /// The offset in that text at which the last part of the label ends.
  std::size_t label_end = 0;
  bool differs = false;
  /// It and all below it are in the other tree too, but in another place.
  bool moved = false;
};

struct TreePair {
  Tree expected;
  Tree returned;
};

/// Both values, with the nodes that differ marked. Nothing if either is absent, cut, huge or not a value, or if
/// neither nests enough to gain from a picture. The trees refer to `failure`'s text.
std::optional<TreePair> compare_trees(const CaseDetail& failure);

/// The two side by side, as inline SVG. Empty if either would be too large to read.
Markup draw_trees(const TreePair& trees);

}  // namespace tickmark::html
