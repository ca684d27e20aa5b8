#include "report/html/tree.hpp"

#include <algorithm>

#include "value/lexer.hpp"

namespace tickmark::html {
namespace {

using Shape = Tree::Shape;

constexpr std::size_t kLongestText = 2000;
constexpr int kDeepestBracket = 24;

bool is_literal(const Tree& tree) { return tree.shape == Shape::literal; }

bool holds_something(const Tree& tree) {
  return !tree.children.empty() || (tree.shape == Shape::constructor && tree.label.find(' ') != std::string::npos);
}

bool is_constructor(const Token& token) {
  return token.kind == TokenKind::upper_name && token.text != "True" && token.text != "False" &&
         token.text != "Infinity" && token.text != "NaN";
}

/// Throws SyntaxError at anything that it will not draw.
class TreeReader {
 public:
  explicit TreeReader(std::string_view text) : text_(text), tokens_(text) {}

  Tree whole() {
    Tree tree = value(0);
    tokens_.expect_end();
    return tree;
  }

 private:
  Tree value(int depth) {
    const std::size_t start = position();
    const bool takes_arguments = is_constructor(tokens_.peek());
    Tree tree = atom(depth);
    while (takes_arguments && tokens_.at_atom()) {
      Tree argument = atom(depth);
      if (is_literal(argument)) {
        tree.label.append(" ").append(argument.text);
        tree.label_end = argument.label_end;
      } else {
        tree.children.push_back(std::move(argument));
      }
    }
    tree.text = text_from(start);
    return tree;
  }

  Tree atom(int depth) {
    if (depth > kDeepestBracket) tokens_.fail(tokens_.peek(), "too deep to draw");
    const std::size_t start = position();
    const Token first = take();
    Tree tree;
    if (first.text == "[" || first.opens_tuple) {
      tree = sequence(first.text == "[" ? Shape::list : Shape::tuple, start, depth + 1);
    } else if (first.text == "(") {
      tree = value(depth + 1);
      expect(")");
    } else {
      const Token word = first.text == "-" ? take() : first;
      if (word.kind == TokenKind::symbol || word.kind == TokenKind::lower_name || word.kind == TokenKind::end) {
        tokens_.fail(word, "not a value");
      }
      tree = {.shape = is_constructor(first) ? Shape::constructor : Shape::literal,
              .label = std::string(text_from(start)),
              .label_end = end_};
    }
    tree.text = text_from(start);
    return tree;
  }

  /// Reads on from the opening bracket, which is at `start`.
  Tree sequence(Shape shape, std::size_t start, int depth) {
    const std::string_view closer = shape == Shape::list ? "]" : ")";
    Tree tree{.shape = shape, .label = shape == Shape::list ? "[ ]" : "( , )", .label_end = end_};
    if (tokens_.peek().text != closer) {
      do {
        tree.children.push_back(value(depth));
      } while (tokens_.accept(","));
    }
    expect(closer);
    // A row of boxes, one for each number, would say less than the text does.
    if (std::ranges::all_of(tree.children, is_literal)) {
      tree = {.shape = shape, .label = std::string(text_from(start)), .label_end = end_};
    }
    return tree;
  }

  Token take() {
    end_ = position() + tokens_.peek().text.size();
    return tokens_.take();
  }

  void expect(std::string_view symbol) {
    end_ = position() + symbol.size();
    tokens_.expect(symbol);
  }

  [[nodiscard]] std::size_t position() const { return tokens_.offset(tokens_.peek()); }
  [[nodiscard]] std::string_view text_from(std::size_t start) const { return text_.substr(start, end_ - start); }

  std::string_view text_;
  TokenStream tokens_;
  /// Of the last token taken.
  std::size_t end_ = 0;
};

/// False for a list of tokens or a parser's `Just (1,"rest")`, which read better as text.
bool nests(const Tree& tree) {
  if (tree.shape == Shape::constructor && tree.label != "Just" &&
      (tree.children.size() > 1 || std::ranges::any_of(tree.children, holds_something))) {
    return true;
  }
  return std::ranges::any_of(tree.children, nests);
}

void mark_whole(Tree& tree, bool differs = true) {
  tree.differs = differs;
  for (Tree& child : tree.children) mark_whole(child, differs);
}

void mark_in_order(Tree& expected, Tree& returned, const CaseDetail& failure) {
  // Before the first difference, unequal labels hold doubles that are within tolerance.
  const bool accepted = failure.expected_offset != CaseDetail::kNoPlace &&
                        expected.label_end <= failure.expected_offset && returned.label_end <= failure.returned_offset;
  expected.differs = returned.differs = expected.label != returned.label && !accepted;
  const bool comparable = expected.children.size() == returned.children.size() || !expected.differs;
  const std::size_t shared = comparable ? std::min(expected.children.size(), returned.children.size()) : 0;
  for (std::size_t i = 0; i < shared; ++i) mark_in_order(expected.children[i], returned.children[i], failure);
  for (Tree* tree : {&expected, &returned}) {
    for (std::size_t i = shared; i < tree->children.size(); ++i) mark_whole(tree->children[i]);
  }
}

bool same(const Tree& a, const Tree& b) {
  return a.label == b.label && std::ranges::equal(a.children, b.children, same);
}

void gather_differing(Tree& tree, std::vector<Tree*>& found) {
  // One empty leaf is like any other, so none can be said to have moved.
  if (tree.differs && holds_something(tree)) found.push_back(&tree);
  for (Tree& child : tree.children) gather_differing(child, found);
}

/// A wrong grouping displaces nearly every node. Pairing off the intact subtrees leaves the few that are to blame.
void mark_moved(TreePair& trees) {
  std::vector<Tree*> expected;
  std::vector<Tree*> returned;
  gather_differing(trees.expected, expected);
  gather_differing(trees.returned, returned);
  std::ranges::stable_sort(expected, std::greater(), [](const Tree* tree) { return tree->text.size(); });
  for (Tree* tree : expected) {
    if (!tree->differs) continue;
    const auto twin =
        std::ranges::find_if(returned, [&](const Tree* other) { return other->differs && same(*tree, *other); });
    if (twin == returned.end()) continue;
    for (Tree* each : {tree, *twin}) {
      mark_whole(*each, false);
      each->moved = true;
    }
  }
}

/// Marks the items of one unordered list that have no partner in the other.
void mark_unpaired(Tree& list, const Tree& other) {
  std::vector<std::string_view> partners;
  partners.reserve(other.children.size());
  for (const Tree& item : other.children) partners.push_back(item.text);
  for (Tree& item : list.children) {
    if (const auto partner = std::ranges::find(partners, item.text); partner != partners.end()) {
      partners.erase(partner);
    } else {
      mark_whole(item);
    }
  }
}

}  // namespace

std::optional<TreePair> compare_trees(const CaseDetail& failure) {
  if (failure.returned.empty() || std::max(failure.expected.size(), failure.returned.size()) > kLongestText) return {};
  TreePair trees;
  try {
    trees = {TreeReader(failure.expected).whole(), TreeReader(failure.returned).whole()};
  } catch (const SyntaxError&) {
    return {};
  }
  if (!nests(trees.expected) && !nests(trees.returned)) return {};
  if (failure.expected_offset == CaseDetail::kNoPlace && trees.expected.shape == Shape::list) {
    mark_unpaired(trees.expected, trees.returned);
    mark_unpaired(trees.returned, trees.expected);
  } else {
    mark_in_order(trees.expected, trees.returned, failure);
    mark_moved(trees);
  }
  return trees;
}

}  // namespace tickmark::html
