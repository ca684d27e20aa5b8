"""Haskell solutions whose own declarations are taken for the spec's types, but do not behave like them."""
import pytest

from driver import feedback, result, tickmark, write

SPEC = """
    format: 2
    title: Shapes
    file: shapes
    languages: {haskell: {driver: Driver.hs}}
    limits: {time: 10s}
    types: |
      data P = P {px :: Int, py :: Int}
      data Colour = Red | Green deriving (Eq, Ord, Show)
      data Tree = Leaf | Node Tree Int Tree
    values:
      isRed: {type: Colour -> Bool, haskell: "(== Red)"}
    functions:
      across: {type: Int -> Int -> Int, driver: true}
      sorted: "Ord a => [a] -> [a]"
      count: "(Colour -> Bool) -> [Colour] -> Int"
      leftmost: Tree -> Int
      height: P -> Int
      shown: {type: String, driver: true}
    questions:
      - {id: 1, marks: 1, cases: [across 1 2 == 2]}
      - {id: 2, marks: 1, cases: ["sorted [Green, Red] == [Red, Green]"]}
      - {id: 3, marks: 1, cases: ["count isRed [Red, Green, Red] == 2"]}
      - {id: 4, marks: 1, cases: [leftmost (Node (Node Leaf 1 Leaf) 2 (Node Leaf 3 Leaf)) == 1]}
      - {id: 5, marks: 1, cases: [height (P 1 2) == 2]}
      - {id: 6, marks: 1, cases: ['shown == "Red"']}
    """
DRIVER = "module Driver where\nimport Shapes\nacross x y = height (P x y)\nshown = show Red\n"
RIGHT = """\
module Shapes where
import Data.List (sort)
data P = P {px :: Int, py :: Int}
data Colour = Red | Green deriving (Eq, Ord, Show)
data Tree = Leaf | Node {left :: Tree, value :: Int, right :: Tree}
sorted xs = sort xs
count p = length . filter p
leftmost t = case left t of {Leaf -> value t; l -> leftmost l}
height p = py p
"""


def changed(old, new, source=RIGHT):
    assert old in source
    return source.replace(old, new)


GREEN_FIRST = changed("Red | Green", "Green | Red")
# The note, or None where no flag is due.
DOUBTS = {
    "fields": (changed("px :: Int, py", "py, px"), "P has its fields in the order py, px, where the exam has px, py."),
    "constructors": (GREEN_FIRST,
                     "Colour has its constructors in the order Green, Red, where the exam has Red, Green."),
    "standalone": ("{-# LANGUAGE StandaloneDeriving #-}\n" + changed("Ord, ", "", GREEN_FIRST)
                   + "deriving instance Ord Colour\n", "This changes its derived Ord."),
    "mirrored": (changed("left :: Tree, value :: Int, right", "right :: Tree, value :: Int, left"),
                 "Node has its fields in the order right, value, left."),
    "passes-all": (changed("Ord, ", "Enum, ", GREEN_FIRST)
                   + "instance Ord Colour where\n  compare a b = compare (fromEnum b) (fromEnum a)\n", None),
    "plain-mistake": (changed("sort xs", "xs", changed("Tree}", "Tree} | Leaf", changed("Leaf | ", ""))), None),
}
OTHERS = {
    "derives-nothing": changed(" deriving (Eq, Ord, Show)", ""),
    "renamed-field": changed("px", "x"),
    "missing-field": changed("px :: Int, ", ""),
    "open-at-end": RIGHT + "main = print (1\n",
    "open-without-newline": RIGHT + "main = print (1",
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking")
    exam = write(folder / "exam", {"exam.yaml": SPEC, "Driver.hs": DRIVER})
    sources = {name: source for name, (source, _) in DOUBTS.items()} | OTHERS
    cohort = write(folder / "cohort", {f"{name}/Shapes.hs": source for name, source in sources.items()})
    tickmark("mark", exam, cohort, "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", DOUBTS)
def test_a_failure_that_another_order_may_explain_is_flagged(out, student):
    note = DOUBTS[student][1]
    assert result(out, student)["flags"] == (["type-differs"] if note else []), feedback(out, student)
    assert note is None or note in " ".join(feedback(out, student).split())


def test_a_class_that_the_specs_type_derives_is_a_matter_of_signature(out):
    assert result(out, "derives-nothing")["flags"] == ["wrong-signature"]
    text = feedback(out, "derives-nothing")
    assert "the value isRed needs an instance" in text and "Eq Colour" in text
    assert "the driver's shown needs an instance" in text and "Show Colour" in text


def test_a_missing_field_is_told_with_what_stands_in_its_place(out):
    assert "P lacks the field px, and has x" in feedback(out, "renamed-field")
    assert "P lacks the field px, and has only py" in feedback(out, "missing-field")


@pytest.mark.parametrize("student, place", [("open-at-end", "11:1"), ("open-without-newline", "10:16")])
def test_an_error_at_the_end_of_the_file_is_where_ghc_puts_it(out, student, place):
    assert f"Shapes.hs:{place}: error" in feedback(out, student)
