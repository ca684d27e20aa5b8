"""Each of a spec's types and names in Haskell, from the starter on."""
import subprocess

import pytest

from driver import feedback, marks, tickmark, write

VALUES = {
    "Float": ["0.1", "-2.5"],
    "Rational": ["(-1) % 3", "123456789012345678901 % 2"],
    "()": ["()"],
    "[()]": ["[(),()]"],
    "Char": ["'é'", "'😀'"],
    "String": ['"a€😀é"'],
    "Set Char": ["fromList ['a','€']"],
    "Map Colour [Double]": ["fromList [(Red,[]),(Blue,[1.5])]"],
    "Either String (Maybe Int)": ['Left "x"', "Right (Just 1)"],
    "Expr": ["Lit 1 :+: Lit 2 :+: Lit 3"],
    "Bag Colour": ["Bag {id = 1, held' = fromList [Blue]}"],
    "Wrapped (Int, Bool)": ["Wrapped [(1,True)]"],
}
SPEC = """
format: 2
title: Kinds
file: kinds
languages: [haskell]
limits: {time: 10s}
data: [words.txt]
types: |
  infixl 6 :+:
  infixr 5 <+>
  data Colour = Red | Blue
  data Expr = Lit Int | Expr :+: Expr deriving (Eq, Ord)
  data Bag a = Bag {id :: Int, held' :: Set a}
  newtype Wrapped a = Wrapped [a] deriving (Functor, Show)
  data Rule = Rule String (Int -> Bool)
  type Parser a = String -> Maybe (a, String)
values:
  isEven: {type: Int -> Bool, haskell: even}
  cons: {type: "Int -> [Int] -> [Int]", haskell: "(:)"}
functions:
  same: a -> a
  "<+>": "[a] -> [a] -> [a]"
  "\\\\??": Int -> Int
  "++": Int -> Int
  fold': (a -> b -> b) -> b -> [a] -> b
  passes: "[Rule] -> Int -> [String]"
  item: Parser Char
  words': "[String]"
  fail: Int -> Int
questions:
  - {id: 1, marks: 1, cases: SAME}
  - id: 2
    marks: 1
    cases:
      - (<+>) "a" "b" == "ab"
      - (\\??) 1 == 2
      - (++) 1 == 0
      - fold' cons [] [1, 2] == [1, 2]
      - passes [Rule "even" isEven] 2 == ["even"]
      - item "éa" == Just ('é', "a")
      - words' == ["café", "thé"]
  - id: 3
    marks: 1
    cases:
      - fail 0 == error DivideByZero
      - fail 0 == error ArithException
      - fail 1 == error ErrorCall
      - fail 2 == error PatternMatchFail
      - fail 3 == error Refusal
      - fail 3 == error TooBig
  - {id: 4, marks: 1, cases: [fail 1 == error ArithException, fail 0 == error Overflow, fail 3 == error TooSmall]}
"""
ANSWERS = ["\\x -> x", "(<>)", "(+ 1)", "subtract 1", "foldr", "\\rules n -> [name | Rule name f <- rules, f n]",
           "uncons", 'lines (unsafePerformIO (readFile "words.txt"))',
           '\\n -> case n of { 0 -> div 1 n; 1 -> error "no"; 3 -> throw (TooBig n) }']
EXTRAS = "data Refusal = TooBig Int | TooSmall deriving Show\ninstance Exception Refusal\n"


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    cases = [f"same{i} ({value}) == {value}" for i, values in enumerate(VALUES.values()) for value in values]
    spec = SPEC.replace("SAME", "[" + ", ".join("'" + case.replace("'", "''") + "'" for case in cases) + "]").replace(
        "  same: a -> a\n", "".join(f'  same{i}: "{type_} -> {type_}"\n' for i, type_ in enumerate(VALUES)))
    return write(tmp_path_factory.mktemp("exam"), {"exam.yaml": spec, "words.txt": "café\nthé\n"})


@pytest.fixture(scope="module")
def starter(exam, tmp_path_factory):
    folder = tmp_path_factory.mktemp("starter") / "haskell"
    tickmark("starter", exam, "--lang", "haskell", "--out", folder)
    return folder


def test_the_starter_compiles_and_types_derive_what_is_written(starter):
    subprocess.run(["ghc", "-v0", "-fno-code", "Kinds.hs"], cwd=starter, check=True)
    types = (starter / "Types.hs").read_text()
    assert "Blue\n  deriving (Eq, Show, Ord)\n" in types and ":+: Expr\n  deriving (Eq, Ord)\n" in types
    assert "(Int -> Bool)\n\n" in types and "infixl 6 :+:" in types
    assert "infixr 5 <+>" in (starter / "Kinds.hs").read_text()


def test_every_type_and_name_crosses_and_exceptions_are_told_apart(exam, starter, tmp_path):
    solved = (starter / "Kinds.hs").read_text().replace(
        "import Types", "import Types\nimport Control.Exception\nimport Data.List (uncons)\nimport System.IO.Unsafe")
    for answer in ANSWERS[:1] * len(VALUES) + ANSWERS[1:]:
        solved = solved.replace("undefined", answer, 1)
    out = tmp_path / "out"
    tickmark("mark", exam, write(tmp_path / "cohort", {"solved/Kinds.hs": solved + EXTRAS}), "--out", out)
    row = marks(out)["solved"]
    found = [row[column] for column in ("q1", "q2", "q3", "q4", "flags")]
    assert found == ["1", "1", "1", "0", ""], feedback(out, "solved")
