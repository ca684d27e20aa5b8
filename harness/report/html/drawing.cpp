// Lays trees out with each subtree as close to its neighbour as their outlines allow, and writes them as SVG.
#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/html/tree.hpp"

namespace tickmark::html {
namespace {

// In pixels, for the 13-pixel monospace type that student.css gives to labels.
constexpr int kCharacterWidth = 8;
constexpr int kPadding = 7;
constexpr int kBoxHeight = 24;
constexpr int kLevelHeight = 46;
constexpr int kGap = 10;
constexpr int kMargin = 3;
constexpr int kWidestBeside = 560;
constexpr int kWidest = 1200;
constexpr std::size_t kMostLevels = 14;
constexpr std::size_t kLongestLabel = 24;

struct Extent {
  int left = 0;
  int right = 0;
};

struct Layout {
  std::string label;
  std::string_view attributes;
  /// From the parent's centre to this node's.
  int offset = 0;
  std::vector<Layout> children;
  /// For each level from this node's own down, measured from its centre.
  std::vector<Extent> outline;
};

Layout lay_out(const Tree& tree) {
  Layout node{.label = abbreviate(tree.label, kLongestLabel)};
  if (tree.differs || tree.moved) node.attributes = tree.moved ? R"( class="moved")" : R"( class="differs")";
  std::vector<Extent> below;
  for (const Tree& subtree : tree.children) {
    Layout child = lay_out(subtree);
    const std::size_t shared = std::min(below.size(), child.outline.size());
    for (std::size_t level = 0; level < shared; ++level) {
      child.offset = std::max(child.offset, below[level].right + kGap - child.outline[level].left);
    }
    for (std::size_t level = 0; level < child.outline.size(); ++level) {
      if (level >= shared) below.push_back({child.offset + child.outline[level].left});
      below[level].right = child.offset + child.outline[level].right;
    }
    node.children.push_back(std::move(child));
  }
  const int centre = node.children.empty() ? 0 : node.children.back().offset / 2;
  for (Layout& child : node.children) child.offset -= centre;
  const int half_width = static_cast<int>(node.label.size()) * kCharacterWidth / 2 + kPadding;
  node.outline.push_back({-half_width, half_width});
  for (const Extent& extent : below) node.outline.push_back({extent.left - centre, extent.right - centre});
  return node;
}

/// Draws `node` with the middle of its top edge at (x, y).
void draw(const Layout& node, int x, int y, std::string& svg) {
  for (const Layout& child : node.children) {
    svg += fmt::format(R"(<path d="M{} {}L{} {}"/>)", x, y + kBoxHeight, x + child.offset, y + kLevelHeight);
    draw(child, x + child.offset, y + kLevelHeight, svg);
  }
  const auto [left, right] = node.outline.front();
  svg += fmt::format(R"(<g{}><rect x="{}" y="{}" width="{}" height="{}" rx="5"/><text x="{}" y="{}">{}</text></g>)",
                     node.attributes, x + left, y, right - left, kBoxHeight, x, y + kBoxHeight / 2,
                     escape_html(node.label));
}

bool has_any(const Tree& tree, bool Tree::*mark) {
  return tree.*mark || std::ranges::any_of(tree.children, [&](const Tree& child) { return has_any(child, mark); });
}

}  // namespace

Markup draw_trees(const TreePair& trees) {
  std::vector<View> figures;
  int widest = 0;
  for (const auto& [caption, tree] : {std::pair{"Expected", &trees.expected}, {"Returned", &trees.returned}}) {
    const Layout root = lay_out(*tree);
    const int left = std::ranges::min(root.outline, {}, &Extent::left).left - kMargin;
    const int width = std::ranges::max(root.outline, {}, &Extent::right).right + kMargin - left;
    if (width > kWidest || root.outline.size() > kMostLevels) return {};
    widest = std::max(widest, width);
    Markup shapes;
    draw(root, -left, kMargin, shapes.html);
    View& figure = figures.emplace_back();
    figure.text("caption", caption).markup("shapes", shapes).number("width", static_cast<std::size_t>(width));
    figure.number("height", (root.outline.size() - 1) * kLevelHeight + kBoxHeight + 2 * kMargin);
  }
  View view;
  view.flag("differs", has_any(trees.expected, &Tree::differs) || has_any(trees.returned, &Tree::differs));
  view.flag("moved", has_any(trees.expected, &Tree::moved));
  return view.list("figures", std::move(figures)).flag("wide", widest > kWidestBeside).render("trees");
}

}  // namespace tickmark::html
