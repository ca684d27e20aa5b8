"""Format 2 in Python: each type's form, the ways of passing values, and what counts as an equal result."""
import subprocess
import sys

import pytest

from driver import tickmark
from python_cohort import Cohort, parts

SPEC = r"""
    format: 2
    languages: [python]
    data: [words.txt]
    aliases: {"<+>": combine}
    types: |
      data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Ord, Show)
      data Entry = Entry {name' :: String, score :: Int} deriving (Eq, Ord)
      data Suit = Clubs | Hearts | Diamonds deriving (Eq, Ord)
      data Sum = Sum :+: Sum | Sum :\: Sum | Lit Rational
      newtype Fraction = Fraction (Set Int)
      data Tag a = Tag
      data B = B Int | NoB
      data Both a b = Both a b
      type Parser a = String -> Either String (a, String)
      type Flipped a b = (b, a)
    values:
      double: {type: Int -> Int, python: "lambda x: x * 2  # twice"}
      root: {type: Int -> Int, python: math.isqrt}
      total: {type: "[Int] -> Int", python: "lambda xs: sum(2 * x for x in xs)"}
      single: {type: Int -> Tree Int, python: "lambda x: Node(Leaf(), x, Leaf())"}
      abs: {type: Int -> Int, python: "lambda x: abs(x)"}
      digit: {type: Char -> Bool, python: str.isdigit}
      aDigit: {type: Parser Char, python: sat(str.isdigit)}
    functions:
      same: a -> a
      '\\': Flipped Int Bool -> Tag Rational -> Int
      "<+>": Int -> Int -> Int
      size': Tree a -> Int
      order: "Ord a => [a] -> [a]"
      member: Ord a => a -> Set a -> Bool
      lengths: "Map [Int] (Set (Set Char)) -> Set [Int]"
      each: "[a -> b] -> a -> [b]"
      sat: (Char -> Bool) -> Parser Char
      many: "Parser a -> Parser [a]"
      number: Parser Int
      half: Rational -> Rational
      evaluate: Sum -> Rational
      initial: String -> (Char, Int)
      found: Bool -> Maybe ()
      count: "[String] -> (Map String Int, Set Int, Int, Bool, Double, Float, [Int])"
      tail: {type: "[[Int]] -> [[Int]]", tuples: true}
      upTo: {type: "Int -> [Int]", generator: true}
      flip: {type: "Int -> [Int] -> [Int]", in_place: 2}
      shout: {type: "String -> String", in_place: 1}
      look: Int -> Int
      words: "[String]"
    """
SAME = ["()", "[(), ()]", "'é'", "'😀'", '"naïve 😀"', "Left 1", 'Right "x"', "(-1) % 3", "Just (Just 2)", "Just ()",
        "Node Leaf [1] Leaf", 'Entry {name\' = "é", score = 2}', "Lit 1 :+: Lit 2",
        "Fraction (fromList [1, 2])"]
QUESTIONS = {
    "same": [f"same ({value}) == {value}" for value in SAME],
    "names": ["1 <+> 2 == 3", r"(\\) (True, 4) Tag == 4", "size' (Node Leaf 'x' Leaf) == 1"],
    "order": ['order "bca" == "abc"', "order [Diamonds, Clubs, Hearts] == [Clubs, Hearts, Diamonds]",
              "order [Node Leaf 2 Leaf, Node (Node Leaf 0 Leaf) 0 Leaf, Leaf, Node Leaf 1 Leaf]"
              " == [Leaf, Node Leaf 1 Leaf, Node Leaf 2 Leaf, Node (Node Leaf 0 Leaf) 0 Leaf]",
              "order [Right 0, Left (Just [1, 2]), Left Nothing, Left (Just [1])]"
              " == [Left Nothing, Left (Just [1]), Left (Just [1, 2]), Right 0]"],
    "keys": ["member [1] (fromList [[1], []]) == True", "member 2 (fromList [1]) == False",
             "member (Fraction (fromList [1])) (fromList [Fraction (fromList [1])]) == True",
             "member (Node Leaf [1] Leaf) (fromList [Node Leaf [1] Leaf]) == True",
             "lengths (fromList [([7], fromList [fromList \"ab\"])]) == fromList [[7, 2]]"],
    "functions": ["each [double, root, abs] 9 == [18, 3, 9]", "each [total] [1, 2] == [6]",
                  "each [single] 1 == [Node Leaf 1 Leaf]"],
    "sat": ["sat digit \"1a\" == Right ('1', \"a\")", 'sat digit "" == Left "no"'],
    "many": ['many aDigit "12+" == Right ("12", "+")'],
    "number": ['number "12+" == Right (12, "+")'],
    "rational": ["half (1 % 3) == 1 % 6", "half 4 == 2", r"evaluate ((Lit 1 :+: Lit 2) :\: Lit 6) == 1 % 2"],
    "text": ["initial \"été\" == ('é', 3)"],
    "unit": ["found True == Just ()", "found False == Nothing"],
    "count": ['count ["a", "a"] == (fromList [("a", 2)], fromList [1], 2, True, 1.0, 0.1, [1, 0])'],
    "tuples": ["tail [[1], [2, 3]] == [[2, 3]]"],
    "generator": ["upTo 3 == [1, 2, 3]", "upTo (-1) == error ValueError"],
    "in-place": ["flip 0 [1, 2] == [2, 1]", 'shout "a" == "A"'],
    "errors": ["look 1 == error LookupError", "look 2 == error KeyError | IndexError"],
    "data": ['words == ["été", "été", "été"]'],
}
RIGHT = """
    import fractions, os, pathlib
    from exam import *

    sum = 0
    def same(x): return x
    def backslash_backslash(pair, tag): return pair[1]
    def combine(a, b): return a + b
    def size_(tree):
        match tree:
            case Leaf(): return 0
            case Node(left, _, right): return size_(left) + 1 + size_(right)
    def order(items): return sorted([] + items)
    def member(x, items): return x in items
    def lengths(table): return {key + (len(inner),) for key, sets in table.items() for inner in sets}
    def each(functions, x): return [f(x) for f in functions]
    def sat(test):
        return lambda text: Right((text[0], text[1:])) if text and test(text[0]) else Left("no")
    def many(parser):
        def parse(text):
            found = []
            while isinstance(step := parser(text), Right):
                item, text = step.value
                found.append(item)
            return Right((found, text))
        return parse
    def number(text):
        digits, rest = text[:2], text[2:]
        return Right((int(digits), rest))
    def half(x): return x / 2
    def evaluate(e):
        match e:
            case Plus(a, b): return evaluate(a) + evaluate(b)
            case Backslash(a, b): return evaluate(a) / evaluate(b)
        return e.value
    def initial(text): return text[0], len(text)
    def found(flag): return Just(None) if flag else None
    def count(items): return {"a": 2}, {1}, 2, True, 1.0, 0.1, [1, 0]
    def tail(rows):
        hash(rows)
        return rows[1:]
    def upTo(n):
        if n < 0:
            raise ValueError
        yield from range(1, n + 1)
    def flip(n, items): items.reverse()
    def shout(text): return text.upper()
    def look(n): return {}[n]
    AT_LOAD = open("words.txt").read().split()
    def words():
        return (AT_LOAD + open(os.path.dirname(__file__) + "/words.txt").read().split()
                + (pathlib.Path(__file__).parent / "words.txt").read_text().split())
    """
COUNT = ['{"a": 2}', "{1}", "2", "True", "1.0", "0.1", "[1, 0]"]


def count_with(changes):
    returned = ", ".join(changes.get(place, part) for place, part in enumerate(COUNT))
    return f"from collections import *\nfrom decimal import Decimal\ndef count(items): return {returned}"


EQUAL = count_with({0: "Counter(items)", 1: "frozenset([1.0])", 2: "4 / 2", 3: "1", 4: "True", 6: "[True, 0j]"})
# What replaces part of RIGHT, and what then fails.
STUDENTS = {
    "right": ("", {}),
    "equal": (EQUAL, {}),
    "equal-views": (count_with({0: "ChainMap(OrderedDict(a=Decimal(2)))", 1: "{1: 0}.keys()", 3: "1.0",
                                2: "fractions.Fraction(2)", 6: "UserList([1, 0])"}) + "\ndef upTo(n):\n"
                    "    return map(abs, range(1, n + 1)) if n > 0 else int('x')", {}),
    "other-stages": ("""
        curried, flat = many, number
        def many(parser, text): return curried(parser)(text)
        def number(): return flat
        """, {}),
    "tuple-for-list": (count_with({6: "(1, 0)"}), {"count": "malformed-value"}),
    "list-for-set": (count_with({1: "[1]"}), {"count": "malformed-value"}),
    "not-whole": (count_with({2: "2.0000001"}), {"count": "malformed-value"}),
    "truthy": (count_with({3: "2"}), {"count": "malformed-value"}),
    "equals-anything": (count_with({2: "type('Any', (), {'__eq__': lambda *_: True})()"}),
                        {"count": "malformed-value"}),
    "unasked-generator": ("def order(items): return iter(sorted(items))", {"order": "malformed-value"}),
    "slips": ("""
        def half(x): return float(x) / 2
        def flip(n, items): return items[::-1]
        def look(n): raise ValueError
        def initial(text): return "\\ud800", 3
        def many(parser): pass
        """, {"rational": "wrong-answer", "in-place": "wrong-answer", "errors": "exception",
              "text": "malformed-value", "many": "malformed-value"}),
    "lacks-sat": ("del sat", {"sat": "not-implemented", "many": "not-implemented"}),
}
FILES = {"words.txt": "été\n"}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    students = {name: parts(RIGHT, change) for name, (change, _) in STUDENTS.items()}
    return Cohort(tmp_path_factory.mktemp("types"), SPEC, QUESTIONS, students, FILES)


@pytest.mark.parametrize("student", STUDENTS)
def test_each_solution_fails_only_what_it_gets_wrong(cohort, student):
    assert cohort.failures(student) == STUDENTS[student][1], cohort.said(student)


def test_strict_results_take_no_other_type(tmp_path):
    spec = SPEC.replace("[python]", "{python: {results: strict}}")
    changes = {"float": {2: "2.0"}, "frozen": {1: "frozenset([1])"}, "int": {3: "1"}}
    students = {"right": RIGHT} | {name: parts(RIGHT, count_with(change)) for name, change in changes.items()}
    cohort = Cohort(tmp_path, spec, {"count": QUESTIONS["count"]}, students, FILES)
    assert {name: cohort.failures(name) for name in students} == {
        "right": {}, **dict.fromkeys(changes, {"count": "malformed-value"})}


def test_the_starter_gives_each_type_a_hint_that_python_can_evaluate(cohort, tmp_path):
    tickmark("starter", cohort.exam, "--lang", "python", "--out", tmp_path)
    starter = (tmp_path / "work.py").read_text()
    for heading in ["def size_(tree: Tree[A]) -> int", "def sat(f: Callable[[str], bool]) -> Parser[str]",
                    "def number(text: str) -> Either[str, tuple[int, str]]", "def half(x: Fraction_) -> Fraction_",
                    "(table: dict[tuple[int, ...], set[frozenset[str]]]) -> set[tuple[int, ...]]",
                    "def tail(items: tuple[tuple[int, ...], ...])", "def upTo(n: int) -> Iterator[int]",
                    "def flip(n: int, items: list[int]) -> None", "(flipped: tuple[bool, int], tag: Tag)"]:
        assert heading in starter
    script = ("import exam, typing, work; [typing.get_type_hints(f) for f in vars(work).values() if isinstance(f, "
              "(type, type(work.same)))]; print(exam.Node[int](exam.Leaf(), 1, exam.Leaf()) >= exam.Leaf())")
    assert subprocess.check_output([sys.executable, "-BWerror", "-c", script], cwd=tmp_path, text=True) == "True\n"


def test_a_type_that_only_a_case_uses_needs_no_declaration(tmp_path):
    cases = ["order [Right 1, Left 2] == [Left 2, Right 1]", "order [Just Nothing] == [Just Nothing]"]
    cohort = Cohort(tmp_path, "format: 2\nlanguages: [python]\nfunctions: {order: 'Ord a => [a] -> [a]'}",
                    {"order": cases}, {"right": "order = sorted"})
    assert cohort.failures("right") == {}


def test_a_dict_as_a_key_is_refused_where_it_is_written(tmp_path):
    (tmp_path / "exam.yaml").write_text("format: 2\ntitle: T\nfile: t\nlanguages: [python]\nfunctions:\n"
                                        "  f: Set (Int, Map Int Int)\n"
                                        "questions: [{id: 1, marks: 1, cases: ['f == fromList []']}]\n")
    said = tickmark("starter", tmp_path, "--lang", "python", "--out", tmp_path / "out", status=2).stderr
    assert "exam.yaml:6" in said and "a dict cannot be a key" in said
