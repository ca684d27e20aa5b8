"""Haskell solutions that declare the spec's types themselves, or choose other numbers and containers."""
import pytest

from driver import feedback, marks, result, tickmark, write

SPEC = """
    format: 2
    title: Garden
    file: garden
    languages: {haskell: {packages: [text]}}
    limits: {time: 10s}
    penalties: {compilation: 0.5}
    types: |
      data Tree a = Leaf | Node (Tree a) a (Tree a)
      data Bed = Bed {rows :: Int, columns :: Int, crop :: String}
      data Age = Age Integer
      data Order = LT | EQ | GT
    values:
      twice: {type: Integer -> Integer, haskell: "(* 2)"}
      older: {type: Age -> Age, haskell: '\\(Age n) -> Age (n + 1)'}
    functions:
      insert: Ord a => a -> Tree a -> Tree a
      widen: Bed -> Bed
      ages: (Age -> Age) -> [Age] -> [Age]
      order: Int -> Int -> Order
      apply: (Integer -> Integer) -> Integer -> Integer
      third: Double -> Double
      tally: "[Int] -> Map Int String"
    questions:
      - id: 1
        marks: 1
        cases:
          - insert 1 (Node Leaf 2 Leaf) == Node (Node Leaf 1 Leaf) 2 Leaf
          - insert "b" Leaf == Node Leaf "b" Leaf
          - insert (Age 1) Leaf == Node Leaf (Age 1) Leaf
      - id: 2
        marks: 1
        cases:
          - 'widen (Bed {rows = 1, columns = 5, crop = "épi"}) == Bed {rows = 1, columns = 6, crop = "épi"}'
      - {id: 3, marks: 1, cases: ["ages older [Age 1] == [Age 2]"]}
      - {id: 4, marks: 1, cases: [order 1 2 == LT, order 2 1 == GT]}
      - {id: 5, marks: 1, cases: [apply twice 3000000000 == 6000000000]}
      - {id: 6, marks: 1, cases: [third 1.0 == 0.3333333333333333]}
      - {id: 7, marks: 1, cases: ['tally [7, 7, 1] == fromList [(1, "x"), (7, "xx")]']}
    """.replace("data Age = Age Integer", "data Age = Age Integer deriving (Eq, Ord)")
HEADER = "module Garden where\nimport Prelude hiding (LT, EQ, GT)\nimport qualified Data.Map as Map\n"
TYPES = """\
data Tree a = Leaf | Node (Tree a) a (Tree a)
data Bed = Bed {rows :: Int, columns :: Int, crop :: String}
data Age = Age Integer deriving (Eq, Ord)
data Order = LT | EQ | GT
"""
FUNCTIONS = """
insert :: Ord a => a -> Tree a -> Tree a
insert x Leaf = Node Leaf x Leaf
insert x (Node l y r) = if x < y then Node (insert x l) y r else Node l y (insert x r)

widen :: Bed -> Bed
widen bed = bed {columns = columns bed + 1}

ages :: (a -> a) -> [a] -> [a]
ages = map

order :: Int -> Int -> Order
order a b = if a < b then LT else if a == b then EQ else GT

apply :: (Integer -> Integer) -> Integer -> Integer
apply f = f

third :: Double -> Double
third x = x / 3

tally :: [Int] -> Map.Map Int String
tally ns = Map.fromListWith (<>) [(n, "x") | n <- ns]
"""
ONE_FILE = HEADER + TYPES + FUNCTIONS


def changed(*edits, source=ONE_FILE):
    for old, new in zip(edits[::2], edits[1::2]):
        assert old in source
        source = source.replace(old, new)
    return source


def with_module(header):
    return {"Garden.hs": HEADER + "import Plants\n" + FUNCTIONS,
            "Plants.hs": f"{header}\nimport Prelude hiding (LT, EQ, GT)\n{TYPES}"}


RIGHT = {
    "generated": HEADER + "import Types\n" + FUNCTIONS,
    "one-file": ONE_FILE,
    "other-orders": changed(
        "Leaf | Node (Tree a) a (Tree a)", "Node !(Tree a) a (Tree a)\n  -- | Or none.\n  | Leaf deriving Show",
        "{rows :: Int, columns :: Int, crop :: String}", "\n  { crop :: [Char]\n  , columns, rows :: !Int }",
        "LT | EQ | GT", "GT | LT | EQ", "data Age", "newtype Age", "Garden where", "Answers (widen) where"),
    "other-syntax": "{-# LANGUAGE GADTs #-}\n" + changed(
        "= Leaf | Node (Tree a) a (Tree a)", "where\n  Leaf :: Tree a\n  Node :: Tree a -> a\n    -> Tree a -> Tree a",
        "Age Integer", "Age {years :: Integer}", "module Garden where\n", "", "Order", "Comparison"),
    "libraries": "{-# LANGUAGE OverloadedStrings #-}\n" + changed(
        "import Prelude hiding (LT, EQ, GT)", "import Data.Text (Text)\nimport Numeric.Natural", "String", "Text",
        "data Order = LT | EQ | GT\n", "", "Order", "Ordering", "Data.Map", "Data.IntMap", "Map Int ", "IntMap ",
        "Age Integer", "Age Natural", "Integer", "Int", "Double", "Float", "rows :: Int", "rows :: Word"),
    "own-module": with_module("module Plants where"),
    "hidden-constructor": with_module("module Plants (Tree (..), Bed (Bed, columns), Age, Order (..)) where"),
}
# The questions that are lost, and words from the reason.
NEAR = {
    "renamed-constructor": (changed("Leaf", "Tip"), [1], "lacks the constructor Leaf, and has Tip"),
    "extra-constructor": (changed("| GT", "| GT | Unknown"), [4], "has the constructor Unknown"),
    "renamed-field": (changed("crop", "plant"), [2], "Bed lacks the field crop"),
    "extra-field": (changed("Age Integer", "Age Integer Bool"), [1, 3], "Age must have 1 field, but has 2"),
    "other-field-type": (changed("crop :: String", "crop :: [Order]"), [2],
                         "crop of Bed must be String, but is [Order]"),
    "too-narrow": ("import Data.Int\n" + changed("module Garden where\n", "", "-> Integer", "-> Int32",
                                                 "(Integer", "(Int32"),
                   [5], "the argument 3000000000 does not fit in Int32"),
    "list-for-map": (changed("Map.Map Int String", "[(Int, String)]", "= Map.from", "= Map.toList $ Map.from"), [7],
                     "tally must have the type [Int] -> Map Int String"),
    "higher-kind": (changed("data Order = LT | EQ | GT", "data Order f = LT | EQ | GT (f Int)", "-> Order",
                            "-> Order []", "else GT", "else GT []"), [4], "order must have the type"),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking")
    students = {**RIGHT, **{name: source for name, (source, _, _) in NEAR.items()}}
    files = {f"{name}/{file}": text.encode() for name, work in students.items()
             for file, text in (work if isinstance(work, dict) else {"Garden.hs": work}).items()}
    exam = write(folder / "exam", {"exam.yaml": SPEC})
    tickmark("mark", exam, write(folder / "cohort", files), "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", RIGHT)
def test_a_matching_declaration_is_the_specs_type(out, student):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == ("7", ""), feedback(out, student)


@pytest.mark.parametrize("student", NEAR)
def test_a_near_match_is_named_and_flagged_and_costs_only_what_needs_it(out, student):
    _, lost, words = NEAR[student]
    row = marks(out)[student]
    assert [number for number in range(1, 8) if row[f"q{number}"] != "1"] == lost, feedback(out, student)
    assert "wrong-signature" in row["flags"] and result(out, student)["build_problems"] == []
    assert words in " ".join(feedback(out, student).split()) and "ickmark'" not in feedback(out, student)
