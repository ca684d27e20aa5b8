"""However a Python solution defines or reaches a faulty helper, its stand-in takes the call."""
import pytest

from driver import marks
from python_cohort import Cohort, parts

SPEC = """
    format: 2
    reference: model/work.py
    languages: [python]
    types: |
      data Point = Point {x :: Int, y :: Int}
      type Test = Char -> Bool
    functions:
      scale: {type: Int -> Int -> Int, parameters: [n, by]}
      useScale: {type: Int -> Int, uses: [scale]}
      flip: Point -> Point
      useFlip: {type: Point -> Int, uses: [flip]}
      digit: Char -> Int
      useDigit: {type: Char -> Int, uses: [digit]}
      order: {type: "Ord a => [a] -> [a]", in_place: 1}
      useOrder: {type: "Ord a => Set a -> a", uses: [order]}
      each: {type: "Set Int -> [Int]", generator: true}
      useEach: {type: Int -> Int, uses: [each]}
      among: String -> Test
      useAmong: {type: Char -> Bool, uses: [among]}
      base: Int
      useBase: {type: Int -> Int, uses: [base]}
    """
QUESTIONS = {
    "scale": ["scale 2 3 == 6", "scale 1 1 == 1"], "useScale": ["useScale 2 == 7", "useScale 5 == 16"],
    "flip": ["flip (Point 1 2) == Point 2 1"], "useFlip": ["useFlip (Point 1 2) == 2"],
    "digit": ["digit '1' == 1", "digit 'x' == error"], "useDigit": ["useDigit '7' == 7", "useDigit 'x' == -1"],
    "order": ["order [2, 1] == [1, 2]", 'order ["b", "a"] == ["a", "b"]'],
    "useOrder": ["useOrder (fromList [3, 1, 2]) == 3", 'useOrder (fromList ["b", "c", "a"]) == "c"'],
    "each": ["each (fromList [1, 2]) == [2, 4]"], "useEach": ["useEach 256 == -6"],
    "among": ["among \"ab\" 'a' == True"], "useAmong": ["useAmong 'e' == True", "useAmong 'z' == False"],
    "base": ["base == 10"], "useBase": ["useBase 2 == 20"]}
SCALE, USE_SCALE = "def scale(n, by): return n * by\n", "def useScale(n): return scale(n, 3) + 1\n"
REST = parts("""
    class Point:
        def __init__(self, y, x): self.x, self.y = x, y
        def across(self): return self.x
    class NoDigit(LookupError):
        def __init__(self, character, place): self.character = character
    def flip(p): return Point(p.x, p.y)
    def useFlip(p): return flip(p).across()
    def digit(c):
        if not c.isdigit(): raise NoDigit(c, 0)
        return int(c)
    def useDigit(c):
        try: return digit(c)
        except NoDigit: return -1
    def order(items): items.sort()
    def useOrder(items):
        listed = sorted(items, reverse=True)
        order(listed)
        return listed[-1]
    def each(items): return (2 * n for n in sorted(items))
    def useEach(n): return next(each({1000, n, -3}))
    def among(text): return lambda c: c in text
    def useAmong(c): return among("aeiou")(c)
    base = 10
    def useBase(n): return n * base
    """)
RIGHT = REST + SCALE + USE_SCALE
SLIP = "def scale(n, by): return n + by\n"


def scaling(*texts):
    return parts(REST, *texts), {"scale"}


# The work, and the questions that it costs.
STUDENTS = {
    "remembered-from-a-trial": scaling(SLIP, """
        known = {}
        def useScale(n): return known.setdefault(n, scale(n, 3) + 1)
        print(useScale(2))"""),
    "table-filled-by-a-call": scaling(SLIP, """
        table = []
        table.extend(map(scale, range(9), [3] * 9))
        def useScale(n): return table[n] + 1"""),
    "plain": scaling(SLIP, USE_SCALE),
    "defined-last": scaling(USE_SCALE, SLIP),
    "missing": scaling(USE_SCALE),
    "stub": scaling("def scale(n, by): raise NotImplementedError", USE_SCALE),
    "does-not-compile": scaling("def scale(n, by): return n *", USE_SCALE),
    "alias": scaling(SLIP, "times = scale\ndef useScale(n): return times(n, 3) + 1"),
    "is-an-alias": scaling("def times(n, by): return 0\ndef useScale(n, f=times): return f(n, 3) + 1\nscale = times"),
    "default-argument": scaling(SLIP, "def useScale(n, f=scale): return f(n, 3) + 1"),
    "own-keywords": scaling("def scale(a, b): return 0\ndef useScale(n): return scale(b=3, a=n) + 1"),
    "keywords-of-a-missing-one": scaling("def useScale(n): return scale(n, by=3) + 1"),
    "default-value": scaling("def scale(n, by=3): return 0\ndef useScale(n): return scale(n) + 1"),
    "cached": scaling("import functools\n@functools.cache", SLIP, "scale.cache_clear()", USE_SCALE),
    "decorated": scaling("def logged(f): return lambda *given: f(*given)\n@logged", SLIP, USE_SCALE),
    "registered": scaling("known = []\ndef note(f):\n    known.append(f)\n    return f\n@note", SLIP,
                          "def useScale(n): return known[0](n, 3) + 1"),
    "table": scaling(SLIP, "TABLE = [scale(n, 3) for n in range(9)]\ndef useScale(n): return TABLE[n] + 1"),
    "tried-at-the-top": scaling(SLIP, USE_SCALE, "print(scale(1, 2))"),
    "further-argument": scaling("def scale(n, by, extra=None): return n * by + extra if extra else 0",
                                "def useScale(n): return scale(n, 2) + scale(n, 1, 1)"),
    "other-type": scaling("def scale(n, by): return len(n) if by is None else 0",
                          "def useScale(n): return scale(n, 3) + scale('a', None)"),
    "other-module": ({"work.py": REST + "from tools import scale, useScale", "tools.py": SLIP + USE_SCALE}, {"scale"}),
    "only-in-another-module": ({"work.py": REST + "from tools import useScale", "tools.py": SLIP + USE_SCALE},
                               {"scale"}),
    "caller-wrong-too": (REST + SLIP + USE_SCALE.replace("+ 1", "+ 2"), {"scale", "useScale"}),
    "own-class": (RIGHT + "def flip(p): return p", {"flip"}),
    "own-exception": (RIGHT + "def digit(c): return 0", {"digit"}),
    "in-place": (RIGHT + "def order(items): pass", {"order"}),
    "generator": (RIGHT + "def each(items): yield 0", {"each"}),
    "in-stages": (RIGHT + "def among(text): return lambda c: c not in text", {"among"}),
    "constant": (RIGHT.replace("base = 10", "base = 2"), {"base"}),
    "broken-constant": (RIGHT.replace("base = 10", "base = 10 +"), {"base"}),
}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    students = {name: work for name, (work, _) in STUDENTS.items()}
    return Cohort(tmp_path_factory.mktemp("stand-ins"), SPEC, QUESTIONS, students, {"model/work.py": RIGHT})


@pytest.mark.parametrize("student", STUDENTS)
def test_a_faulty_helper_costs_only_its_own_question(cohort, student):
    row = marks(cohort.out)[student]
    assert {name for name in QUESTIONS if row["q" + name] != "1"} == STUDENTS[student][1], cohort.said(student)
    assert any(name.startswith("use") for name in cohort.failures(student))
