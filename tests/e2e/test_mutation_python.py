"""Which changes to its arguments a Python function is seen to make."""
import pytest

from driver import marks
from python_cohort import Cohort, parts

SPEC = """
    format: 2
    languages: [python]
    forbid: [mutation]
    types: |
      data Box = Box {items :: [Int]}
      abstract Bag
    functions:
      size: Map String [Box] -> Set Int -> Int
      evens: {type: "[Int] -> [Int]", generator: true}
      append: {type: "[Int] -> [Int] -> [Int]", in_place: 1}
      Bag: "[Int] -> Bag"
      Bag.take: Bag -> ()
      count: Bag -> Int
    """
QUESTIONS = {"size": ['size (fromList [("a", [Box [1]]), ("b", [])]) (fromList [0, 8, 16]) == 5'],
             "evens": ["evens [1, 2] == [2]"], "append": ["append [1] [2] == [1, 2]"],
             "bag": ["a = Bag [1]; b = Bag [2]; a.take b; a.take a; count a == 4"]}
RIGHT = parts("""
    import functools
    def size(table, keys):
        pass
        return len(table) + 3
    def evens(items): return (n for n in items if n % 2 == 0)
    def append(items, more): items += more
    class Bag:
        def __init__(self, items): self.inside = {"items": list(items)}
        def take(self, other): self.inside["items"] += other.inside["items"]
        @functools.cached_property
        def length(self): return len(self.inside["items"])
    def count(bag): return bag.length
    """)
STUDENTS = {
    "right": (RIGHT, set()),
    "puts-it-back": (RIGHT.replace("pass", "table['a'] = table.pop('a'); keys.clear(); keys |= {16, 8, 0}"), set()),
    "rebinds": (RIGHT.replace("pass", "keys = keys | {1}"), set()),
    "deep-inside": (RIGHT.replace("pass", "table['a'][0].items[0] = 2"), {"size"}),
    "to-another-type": (RIGHT.replace("pass", "table['b'] = None"), {"size"}),
    "a-set": (RIGHT.replace("pass", "keys.pop()"), {"size"}),
    "in-a-generator": (RIGHT + "def evens(items): yield items.pop()", {"evens"}),
    "beside-in-place": (RIGHT + "def append(items, more): items.append(more.pop())", {"append"}),
    "another-object": (RIGHT.replace('other.inside["items"]', 'other.inside["items"]; other.taken = True'), {"bag"}),
    "inside-an-object": (RIGHT + "def count(bag): return len(bag.inside.pop('items'))", {"bag"}),
}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    students = {name: work for name, (work, _) in STUDENTS.items()}
    return Cohort(tmp_path_factory.mktemp("mutation"), SPEC, QUESTIONS, students)


@pytest.mark.parametrize("student", STUDENTS)
def test_a_changed_argument_costs_its_question(cohort, student):
    row, lost = marks(cohort.out)[student], STUDENTS[student][1]
    assert {name for name in QUESTIONS if row["q" + name] != "1"} == lost, cohort.said(student)
    assert row["flags"] == ("rule-broken" if lost else "")
