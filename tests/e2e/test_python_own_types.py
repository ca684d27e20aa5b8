"""A Python solution's own classes and enumerations are the spec's types, and one that is nearly so is flagged."""
import pytest

from python_cohort import Cohort, parts

SPEC = """
    format: 2
    languages: [python]
    types: |
      data Tree = Leaf | Node Tree Int Tree
      data Entry = Entry {firstName :: String, scores :: [Int]}
      data Colour = Red | DarkBlue | Green
    values:
      grow: {type: Tree -> Tree, python: "lambda t: Node(t, t.field2 if isinstance(t, Node) else 0, Leaf())"}
      rename: {type: Entry -> Entry, python: "lambda e: Entry(e.firstName + '!', scores=e.scores)"}
      next': {type: Colour -> Colour, python: "lambda c: Colour.DarkBlue if c == Red else list(Colour)[0]"}
    functions:
      mirror: Tree -> Tree
      bump: Entry -> Entry
      after: Colour -> Colour
      apply: (a -> a) -> a -> a
      twice: Int -> Int
    """
QUESTIONS = {
    "tree": ["mirror (Node (Node Leaf 1 Leaf) 2 Leaf) == Node Leaf 2 (Node Leaf 1 Leaf)",
             "apply grow (Node Leaf 1 Leaf) == Node (Node Leaf 1 Leaf) 1 Leaf"],
    "entry": ['bump (Entry "a" [1]) == Entry "a" [1, 0]', 'apply rename (Entry "a" [1]) == Entry "a!" [1]'],
    "colour": ["after Red == DarkBlue", "after Green == Red", "apply next' Red == DarkBlue",
               "apply next' Green == Red"],
    "plain": ["twice 2 == 4"],
}
IMPORTS = "import enum\nfrom collections import *\nfrom dataclasses import dataclass, field\nfrom typing import *\n"
REST = "def twice(n): return 2 * n\ndef apply(f, x): return f(x)\n"
MIRROR = "def mirror(t): return Node(mirror(t.right), t.value, mirror(t.left)) if isinstance(t, Node) else t\n"
NODE = "@dataclass\nclass Node:\n    left: 'Tree'\n    value: int\n    right: 'Tree'\n"
BUMP = "def bump(e): return type(e)(first_name=e.first_name, scores=e.scores + [0])\n"
ENTRY = "@dataclass(frozen=True)\nclass Entry:\n    first_name: str\n    scores: list\n"


def after(red, blue, green):
    return f"def after(c): return {{{red}: {blue}, {blue}: {green}, {green}: {red}}}[c]\n"


def work(tree="class Leaf: pass\n" + NODE + MIRROR, entry=ENTRY + BUMP,
         colour="Colour = enum.Enum('Colour', 'GREEN RED DARK_BLUE')\n"
         + after("Colour.RED", "Colour.DARK_BLUE", "Colour.GREEN")):
    return parts(IMPORTS, tree, entry, colour, REST)


RIGHT = {
    "dataclasses": work(),
    "named-tuples": work("Leaf = namedtuple('Leaf', '')\nNode = namedtuple('Node', 'left value right')\n" + MIRROR,
                         "class Entry(NamedTuple):\n    scores: list\n    first_name: str\n"
                         "def bump(e): return e.scores + [0], e.first_name"),
    "plain-classes": work(parts("""
        class Tree: pass
        class Leaf(Tree): pass
        LEAF = Leaf()
        class Node(Leaf):
            def __init__(self, l, v, r, height=0):
                self.right, self.left, self.value = r, l, v
        def mirror(t): return t if t is LEAF else Node(mirror(t.right), t.value, mirror(t.left))
        """), parts("""
        class Entry:
            def __init__(self, *, scores, first_name):
                self.__scores = list(scores)
                self._first_name = first_name
            def bumped(self): return Entry(scores=self.__scores + [0], first_name=self._first_name)
        bump = Entry.bumped
        """)),
    "slots-and-constants": work("Leaf = None\n" + NODE + MIRROR, parts("""
        class Entry:
            __slots__ = ("scores", "firstName")
        def bump(e):
            e.scores.append(0)
            return e
        """), "RED, DARK_BLUE, GREEN = 'red', 'dark blue', 'green'\n" + after("RED", "'DARK BLUE'.lower()", "GREEN")),
    "other-type-names": work(("class Leaf: pass\n" + NODE + MIRROR).replace("Node", "TreeNode"),
                             ENTRY.replace("Entry", "Row") + BUMP,
                             "class Hue(enum.IntEnum):\n    HUE_GREEN, HUE_RED, HUE_DARK_BLUE = 0, 1, 2\n"
                             "def after(c): return (c + 1) % 3"),
    "nested": work("class Tree:\n    class Leaf: pass\n    class Node(NamedTuple):\n        left: object\n"
                   "        value: int\n        right: object\n" + MIRROR.replace("Node", "Tree.Node"),
                   colour="class Colour:\n    Red, DarkBlue, Green = range(3)\ndef after(c): return (c + 1) % 3"),
    "in-a-module": {"work.py": "from inner import mirror, bump, after, apply, twice", "inner.py": work()},
    "over-the-starter": "from exam import *\n" + work(NODE + MIRROR, entry=parts("""
        def bump(e): return Entry(e.firstName, e.scores + [0])
        class Other:
            def __init__(self, firstName, scores): pass
        """)),
    "wrapper-named-like-the-type": work("from exam import Node\nclass Tree: pass\ndef mirror(t): return Node("
                                        "mirror(t.field3), t.field2, mirror(t.field1)) if type(t) is Node else t"),
    "unrelated-helper": work("import exam\nclass Node:\n    def __init__(self, item): pass\n"
                             "def mirror(t): return t if t == exam.Leaf() else "
                             "exam.Node(mirror(t.field3), t.field2, mirror(t.field1))"),
}
# The work, the question that it costs, and words from the reason.
NEAR = {
    "no-leaf": (work(NODE + MIRROR), "tree", "has no constructor Leaf"),
    "two-fields": (work("class Leaf: pass\nNode = namedtuple('Node', 'left right')\n" + MIRROR), "tree",
                   "Node should have 3 fields, but has 2 (left, right)"),
    "value-first": (work("class Leaf: pass\n@dataclass\nclass Node:\n    value: int\n    left: object\n"
                         "    right: object\n" + MIRROR), "tree", "Node has its fields in another order"),
    "value-first-unhinted": (work("class Leaf: pass\nNode = namedtuple('Node', 'value left right')\ndef mirror(t):\n"
                                  "    return Node(t.value, t.right, t.left.left)\n"), "tree",
                             "Node may have its fields (value, left, right) in another order"),
    "other-field": (work(entry=(ENTRY + BUMP).replace("scores", "marks")), "entry",
                    "Entry has no field scores, but has marks"),
    "extra-field": (work(entry=ENTRY + "    age: int\n" + BUMP), "entry", "Entry has the extra field age"),
    "refuses-its-arguments": (work(entry=ENTRY + "    def __post_init__(self): raise ValueError('too short')\n" + BUMP),
                              "entry", "could not be made: ValueError: too short"),
    "other-member": (work(colour="Shade = enum.Enum('Shade', 'RED BLUE GREEN')\ndef after(c): return c"), "colour",
                     "Shade has no member DarkBlue, but has BLUE"),
    "extra-member": (work(colour="Colour = enum.Enum('Colour', 'Red DarkBlue Green Pink')\ndef after(c): return c"),
                     "colour", "Colour has the extra member Pink"),
    "same-constants": (work(colour="RED = DARK_BLUE = GREEN = None\ndef after(c): return c"), "colour",
                       "RED and DARK_BLUE have the same value"),
}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    students = RIGHT | {name: source for name, (source, _, _) in NEAR.items()}
    students["slip-in-class"] = work(entry=ENTRY.replace("Entry:", "Entry") + BUMP)
    students["own-names"] = work("class Empty: pass\ndef mirror(t): return Empty()")
    return Cohort(tmp_path_factory.mktemp("own"), SPEC, QUESTIONS, students)


@pytest.mark.parametrize("student", RIGHT)
def test_a_matching_declaration_is_the_specs_type(cohort, student):
    assert (cohort.failures(student), cohort.flags(student)) == ({}, ""), cohort.said(student)


@pytest.mark.parametrize("student", NEAR)
def test_a_near_match_is_flagged_and_costs_only_what_needs_the_type(cohort, student):
    _, question, words = NEAR[student]
    assert (cohort.failures(student), cohort.flags(student)) == ({question: "wrong-signature"}, "wrong-signature")
    assert words in cohort.said(student)


def test_a_class_with_a_syntax_error_is_not_replaced_by_the_generated_one(cohort):
    assert cohort.failures("slip-in-class") == {"entry": "does-not-compile"}


def test_a_result_of_an_unknown_class_of_the_students_is_flagged(cohort):
    assert cohort.flags("own-names") == "wrong-signature"


def test_a_given_module_may_declare_the_types_in_format_1(tmp_path):
    spec = """
        format: 1
        languages: {python: {given: [shapes.py]}}
        types: data Box = Box Int Int
        functions: {area: Box -> Int}
        """
    shapes = "class Box:\n  def __init__(self, w, h): self.w, self.h = w, h\n  def area(self): return self.w * self.h"
    students = {"imports": "from shapes import Box\narea = Box.area", "does-not": "def area(box): return box.area()"}
    cohort = Cohort(tmp_path, spec, {"area": ["area (Box 2 3) == 6"]}, students, {"shapes.py": shapes})
    assert [cohort.failures(name) for name in students] == [{}, {}]


def test_a_typed_dict_is_a_record(tmp_path):
    spec = "format: 2\nlanguages: [python]\ntypes: 'data Pet = Pet {name :: String, age :: Int}'\n" \
           "functions: {older: Pet -> Pet}"
    work = "import typing\nPet = typing.TypedDict('Pet', {'age': int, 'name': str})\nolder = lambda p: p | {'age': 2}"
    cohort = Cohort(tmp_path, spec, {"older": ['older (Pet "a" 1) == Pet "a" 2']}, {"right": work})
    assert cohort.failures("right") == {}
