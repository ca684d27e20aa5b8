"""A small exam with every basic feature, and a right answer to it."""
from driver import write

SPEC = """\
format: 1
title: Lists and trees
marks: 5
file: lists
reference: model/lists.cpp
types: |
  data Tree = Leaf | Node Tree Int Tree
functions:
  clamp: Int -> Int -> Int
  evens: "[Int] -> [Int]"
  depth: Tree -> Int
questions:
  - id: 1
    marks: 2
    cases:
      - clamp 10 3 == 3
      - clamp 10 (-4) == 0
      - clamp 10 99
  - id: 2
    marks: 3
    groups:
      - {name: even numbers, marks: 1, compare: unordered, cases: ["evens [1,2,3,4] == [2,4]"]}
      - name: depth
        marks: 2
        hidden: true
        scoring: all
        hint: A leaf has depth 0.
        cases:
          - depth Leaf == 0
          - depth (Node Leaf 7 (Node Leaf 8 Leaf)) == 2
"""

HEAD = '#include "exam.hpp"\n'
CLAMP = "std::int64_t clamp(std::int64_t limit, std::int64_t n) { return n < 0 ? 0 : n > limit ? limit : n; }\n"
EVENS = """std::vector<std::int64_t> evens(const std::vector<std::int64_t>& all) {
  std::vector<std::int64_t> some;
  for (auto n : all) if (n % 2 == 0) some.push_back(n);
  return some;
}
"""
DEPTH = """std::int64_t depth(const Tree& tree) {
  const Node* node = tree.get_if<Node>();
  return node ? 1 + std::max(depth(node->field1), depth(node->field3)) : 0;
}
"""
CORRECT = HEAD + CLAMP + EVENS + DEPTH


def write_exam(folder, spec=SPEC):
    return write(folder, {"exam.yaml": spec, "model/lists.cpp": CORRECT}) / "exam.yaml"
