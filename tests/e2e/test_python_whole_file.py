"""One slip anywhere in a Python file that has its own classes and globals costs only the questions that need it."""
import pytest

from driver import write
from token_deletion import measure_whole_file

SPEC = """
    format: 1
    title: Odds and ends
    file: odds
    types: data Tree = Leaf | Node Tree Int Tree
    functions:
      balanced: String -> Bool
      square: Int -> Int
      depth: Tree -> Int
      distance: Int -> Int -> Double
      vowels: String -> Int
      rev: String -> String
    questions:
      - {id: 1, marks: 1, cases: ['balanced "([])" == True', 'balanced "(]" == False']}
      - {id: 2, marks: 1, cases: [square 7 == 49]}
      - {id: 3, marks: 1, cases: [depth (Node Leaf 1 Leaf) == 1]}
      - {id: 4, marks: 1, cases: [distance 3 4 == 5.0]}
      - {id: 5, marks: 1, cases: ['vowels "audio" == 4']}
      - {id: 6, marks: 1, cases: ['rev "ab" == "ba"']}
    """
# `rev` is wrong, and its right answer is commented out.
SAMPLE = '''\
@@
"""
My answers to the exercises.
"""
@@ 4
import math
from dataclasses import dataclass
@@ 3
from exam import *

@@ 1
PAIRS = {
    ")": "(",
    "]": "[",
}
@@ 5
VOWELS = 'aeiou'  # y isn't one


@@ 1
class Stack:
    """Last in, first out."""

    def __init__(self):
        self.items = []

    def push(self, item):
        self.items.append(item)

    def pop(self):
        return self.items.pop() if self.items else None


@@ 4
@dataclass
class Point:
    x: int
    y: int


@@ 1
def balanced(text):
    """
    Whether every bracket is closed.
    """
    stack = Stack()
    for c in text:
        if c not in PAIRS:
            stack.push(c)
        elif stack.pop() != PAIRS[c]:
            return False
    return not stack.items


@@ 2
def make_table(size):
    return [n * n for n in range(size)]


SQUARES = make_table(10)


def square(n):
    return SQUARES[n]


@@ 3
def depth(tree):
    """The length of the longest path."""
    if isinstance(tree, Leaf):
        return 0
    return 1 + max(depth(tree.field1),
                   depth(tree.field3))


@@
# I tried a loop here first.
@@ 4
def distance(x, y):
    point = Point(x, y)
    return math.hypot(point.x, point.y)


@@ 6
def rev(s):
    return s


@@
"""
def rev(s):
    return s[::-1]
"""


@@ 5
def vowels(text):
    return sum(c in VOWELS for c in text)


@@
if __name__ == "__main__":
    print(balanced("()"), square(3))
'''
TEST_LINES = ["print(square(3)", "square(3) = 9", ">>> vowels('audio')", "assert balanced('()') = True",
              "print depth(Leaf())", " print(square(2))"]


@pytest.mark.parametrize("count", [45, pytest.param(400, marks=pytest.mark.slow)])
def test_nineteen_in_twenty_files_keep_every_question_that_does_not_need_the_slip(tmp_path, count):
    survey = measure_whole_file("odds.py", SAMPLE, TEST_LINES, write(tmp_path, {"exam.yaml": SPEC}), tmp_path, count)
    print(survey)
    assert survey.broken > count / 2 and survey.share >= 0.95, survey
