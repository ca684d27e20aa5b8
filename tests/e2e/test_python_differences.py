"""A Python solution that is right in its own terms gets its marks, or is flagged with the cause."""
import pytest

from driver import tickmark, write
from python_cohort import Cohort, parts

SPEC = """
    format: 2
    languages: [python]
    types: |
      data Tree = Leaf | Node Tree Int Tree
      data Point = Point Int Int
      data Colour = Red | Green | Blue deriving (Eq, Ord)
      data Date = Date {month :: Int, day :: Int} deriving (Eq, Ord)
      newtype Age = Age Int
    functions:
      upTo: {type: "Int -> [Int]", generator: true}
      leftmost: Tree -> Int
      across: Point -> Int
      order: {type: "Ord a => [a] -> [a]", generator: true}
      older: Age -> Age
    """
QUESTIONS = {"lazy": ["upTo 2 == [1, 2]", "upTo 0 == []"],
             "tree": ["leftmost (Node (Node Leaf 1 Leaf) 2 (Node Leaf 3 Leaf)) == 1"],
             "point": ["across (Point 1 2) == 1"],
             "colour": ["order [Blue, Red, Green] == [Red, Green, Blue]"],
             "date": ["order [Date 2 1, Date 1 2] == [Date 1 2, Date 2 1]"],
             "age": ["older (Age 1) == Age 2"]}
RIGHT = parts("""
    import dataclasses, enum, typing
    from exam import Age
    Leaf = None
    class Node:
        def __init__(self, left, value, right):
            self.left, self.value, self.right = left, value, right
        def __repr__(self):
            return str(self.value)
        @property
        def first(self):
            return self.left.first if self.left else self.value
    class Point(typing.NamedTuple):
        x: int
        y: int
    def upTo(n): return range(1, n + 1)
    def leftmost(tree): return tree.first
    def across(point): return point.x
    def order(items): return sorted(items)
    def older(age): return Age(dataclasses.astuple(age)[0] + 1)
    """)
MIRRORED = RIGHT.replace("self, left, value, right", "self, right, value, left")
PLAIN_ENUM = RIGHT + "Colour = enum.Enum('Colour', 'RED GREEN BLUE')\n"
OLDER = "def older(age): return Age(age + 1)\n"
DATE = "@dataclasses.dataclass(order={})\nclass Date:\n    day: int\n    month: int\n"
UNUSED_SLIP = RIGHT.replace("str(self.value)", "str(self.value")

UNFLAGGED = {
    "range": (RIGHT, set()),
    "view": (RIGHT + "def upTo(n): return dict.fromkeys(range(1, n + 1)).keys()", set()),
    "own-iterable": (RIGHT + "class upTo:\n    def __init__(self, n): self.n = n\n"
                     "    def __iter__(self): yield from range(1, self.n + 1)", set()),
    "set-for-a-list": (RIGHT + "def upTo(n): return set(range(1, n + 1))", {"lazy"}),
    "harmless-reversal": (MIRRORED.replace("self.left.first if self.left", "self.right.first if self.right"), set()),
    "same-order-and-a-mistake": (RIGHT + "Colour = enum.IntEnum('Colour', 'RED GREEN BLUE')\nacross = len", {"point"}),
    "compares-other-things": (PLAIN_ENUM + "def order(items): return items[0] < 1", {"colour", "date"}),
}
# The work, the question that it costs, the flag, and words from the reason.
FLAGGED = {
    "right-first": (MIRRORED, "tree", "type-differs", "Node has right before left"),
    "right-child-first": (MIRRORED.replace("right", "rightChild").replace(".left", ".leftChild")
                          .replace(" left,", " leftChild,").replace(" left)", " leftChild)"),
                          "tree", "type-differs", "Node has rightChild before leftChild"),
    "y-first": (RIGHT + "Point = dataclasses.make_dataclass('Point', ['y', 'x'])", "point", "type-differs",
                "Point has y before x"),
    "new-type": (RIGHT + "Age = typing.NewType('Age', int)\n" + OLDER, "age", "type-differs", "makes Age a name for"),
    "alias": (RIGHT + "Age = int\n" + OLDER, "age", "type-differs", "makes Age a name for"),
    "plain-enum": (PLAIN_ENUM, "colour", "wrong-signature", "the exam's Colour has <"),
    "plain-enum-in-a-generator": (PLAIN_ENUM + "def order(items): yield from sorted(items)", "colour",
                                  "wrong-signature", "the exam's Colour has <"),
    "plain-class": (RIGHT + DATE.format(False), "date", "wrong-signature", "the exam's Date has <"),
    "other-numbers": (RIGHT + "Colour = enum.IntEnum('Colour', 'BLUE GREEN RED')", "colour", "type-differs",
                      "own Colour may not sort"),
    "day-first": (RIGHT + DATE.format(True), "date", "type-differs", "own Date may not sort"),
}
# The work, the questions that it costs, and what is set aside.
SLIPS = {
    "in-an-unused-method": (UNUSED_SLIP, [], "Node.__repr__"),
    "with-tabs": (UNUSED_SLIP.replace("    ", "\t"), [], "Node.__repr__"),
    "in-a-heading": (RIGHT.replace("__repr__(self):", "__repr__(self)"), [], "Node.__repr__"),
    "in-a-used-property": (UNUSED_SLIP.replace("first if", "first iff"), ["tree"], "Node.first was set aside"),
    "caught": (UNUSED_SLIP + "def leftmost(tree):\n    try: repr(tree)\n    except: return 1", ["tree"],
               "Node.__repr__ was set aside"),
    "in-init": (RIGHT.replace("= left, value", "= left value"), ["tree"], "Node was set aside"),
    "also-in-the-class": (UNUSED_SLIP.replace("class Node:", "class Node"), ["tree"], "Node was set aside"),
}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    students = {name: work for name, (work, *_) in (UNFLAGGED | FLAGGED | SLIPS).items()}
    return Cohort(tmp_path_factory.mktemp("differences"), SPEC, QUESTIONS, students)


@pytest.mark.parametrize("student", UNFLAGGED)
def test_no_flag_is_raised_where_no_difference_can_have_cost_a_case(cohort, student):
    assert (set(cohort.failures(student)), cohort.flags(student)) == (UNFLAGGED[student][1], ""), cohort.said(student)


@pytest.mark.parametrize("student", FLAGGED)
def test_a_difference_that_may_have_cost_a_case_is_flagged_and_named(cohort, student):
    _, question, flag, words = FLAGGED[student]
    assert (list(cohort.failures(student)), cohort.flags(student)) == ([question], flag), cohort.said(student)
    assert words in cohort.said(student)


@pytest.mark.parametrize("student", SLIPS)
def test_a_slip_in_a_method_costs_only_the_cases_that_need_the_method(cohort, student):
    _, questions, words = SLIPS[student]
    assert cohort.failures(student) == dict.fromkeys(questions, "does-not-compile"), cohort.said(student)
    assert words in cohort.said(student)


def test_a_syntax_error_in_a_named_function_is_reported_at_its_present_place(tmp_path):
    spec = ("format: 2\ntitle: T\nfile: work\nlanguages: [python]\nfunctions: {f: (Int -> Int) -> Int}\n"
            "questions: [{id: 1, marks: 1, cases: [f g == 1]}]\n"
            "values:\n  g: {type: Int -> Int, python: 'lambda x:'}\n")
    for comments in 0, 2:
        write(tmp_path, {"exam.yaml": "# A comment\n" * comments + spec, "work.py": "def f(g): return g(1)"})
        said = tickmark("call", tmp_path, "--submission", tmp_path / "work.py", "f g", status=3).stderr
        assert f'exam.yaml:{8 + comments}:3: the Python for the value "g" is not an expression' in said
