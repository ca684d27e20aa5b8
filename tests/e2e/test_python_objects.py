"""Classes and abstract types in Python."""
import re
import subprocess
import sys

import pytest

from driver import ROOT, feedback, marks, tickmark, write
from python_cohort import Cohort, parts

SPEC = """
    format: 2
    languages: {python: {driver: driver.py}}
    types: |
      abstract Stack a
      abstract Queue
      type Stacks = [Stack Int]
    aliases: {Stack: Pile, Stack.length: __len__, Stack.same: __eq__, Stack.plus: __add__, Stack.items: __iter__,
              Stack.has: __contains__, Stack.before: __radd__, Stack.label': label}
    functions:
      Stack: Stack a
      Stack': {type: "[a] -> Stack a", parameters: [items]}
      Stack.push: {type: a -> (), description: Puts it on top.}
      Stack.pop: a
      Stack.size: Int
      Stack.label: String
      Stack.label': String -> ()
      Stack.of: {type: a -> Stack a, static: true}
      Stack.length: Int
      Stack.same: Stack a -> Bool
      Stack.plus: Stack a -> Stack a
      Stack.before: Int -> Int
      Stack.items: "[a]"
      Stack.has: a -> Bool
      Stack.second: {type: a, driver: true}
      singles: "[Int] -> Stacks"
      empty: Queue
      put: Int -> Queue -> Queue
      front: Queue -> Maybe (Int, Queue)
      add: Int -> ()
      total: Int
    """
QUESTIONS = {
    "push": ["s = Stack; s.push 1; s.push 2"],
    "pop": ["s = Stack' [1, 2]; s.pop == 2; s.pop == 1; s.pop == error IndexError", "(Stack' \"ab\").pop == 'b'"],
    "size": ["(Stack' [1, 2]).size == 2"],
    "label": ['s = Stack; s.label == ""; s.label\' "a"; s.label == "a"'],
    "of": ["(Stack.of 3).length == 1"],
    "same": ["(Stack' [1]).same (Stack' [2]) == False"],
    "plus": ["a = Stack' [1]; b = a.plus a; b.length == 2; a.length == 1; a.before 5 == 6"],
    "items": ["s = Stack' [1, 2]; s.items == [1, 2]; s.has 2 == True"],
    "driver": ["(Stack' [1, 2]).second == 1"],
    "singles": ["[a, b] = singles [4, 5]; a.length == 1; b.length == 1"],
    "queue": ["Just (1, q) = front (put 2 (put 1 empty)); front q == Just (2, _); front empty == Nothing"],
    "state": ["add 2; add 3; total == 5"]}
DRIVER = "def Stack_second(stack):\n    stack.pop()\n    return stack.pop()\n"
RIGHT = parts('''
    class Pile:
        """A stack."""
        label = ""

        def __init__(self, items=()):
            self.kept = list(items)

        def push(self, item):
            self.kept.append(item)
            return self

        def pop(self):
            item = self.kept.pop()
            return item

        def size(self):
            return len(self.kept)

        @staticmethod
        def of(item):
            return Pile([item])

        def __len__(self): return len(self.kept)
        def __eq__(self, other): return self.kept == other.kept
        def __add__(self, other): return Pile(self.kept + other.kept)
        def __radd__(self, number): return number + len(self)
        def __iter__(self): yield from self.kept

    def singles(items): return [Pile([item]) for item in items]
    empty = None
    def put(item, queue): return (item, None) if queue is None else (queue[0], put(item, queue[1]))
    def front(queue): return queue
    total = 0
    def add(n):
        global total
        total += n
        return total
    ''')
BROKEN, LACKS, MISCALLED = "does-not-compile", "not-implemented", "wrong-signature"


def changed(old, new):
    assert RIGHT.count(old) == 1
    return RIGHT.replace(old, new)


def popping(verdict):
    return {"pop": verdict, "driver": verdict}


STUDENTS = {
    "right": (RIGHT, {}),
    "property": (changed("    def size", "    @property\n    def size"), {}),
    "attribute": (changed("= list(items)", "= list(items); self.size = len(items)"), {}),
    "class-method": (changed("staticmethod\n    def of(", "classmethod\n    def of(cls, "), {}),
    "inherits": (RIGHT + "class Pile(Pile): pass", {}),
    "indexed": (changed("__iter__(self): yield from self.kept", "__getitem__(self, at): return self.kept[at]"), {}),
    "closures": (RIGHT + "empty = lambda take: None\ndef front(queue): return queue(lambda *both: both)\n"
                 "def put(item, queue):\n    first = front(queue)\n"
                 "    return lambda take: take(first[0], put(item, first[1])) if first else take(item, empty)", {}),
    "lacks-pop": (RIGHT + "del Pile.pop", popping(LACKS)),
    "lacks-eq": (RIGHT + "del Pile.__eq__", {"same": LACKS}),
    "lacks-setter": (RIGHT + "Pile.label = property(lambda self: '')", {"label": LACKS}),
    "faulty-property": (RIGHT + "Pile.size = property(lambda self: self.count)", {"size": "exception"}),
    "lacks-self": (changed("size(self)", "size()"), {"size": MISCALLED}),
    "eq-lacks-other": (changed("__eq__(self, other)", "__eq__(self)"), {"same": MISCALLED}),
    "lacks-return": (changed("return Pile([item])", "Pile([item])"), {"of": "malformed-value"}),
    "bracket": (changed("self.kept.pop()", "self.kept.pop("), popping(BROKEN)),
    "misspelt-def": (changed("def pop", "deff pop"), popping(BROKEN)),
    "heading-too-deep": (changed("def pop", " def pop"), popping(BROKEN)),
    "heading-too-shallow": (changed(" def pop", "def pop"), popping(BROKEN)),
    "return-too-shallow": (changed("    return item\n", "return item\n"), popping(BROKEN)),
    "line-in-the-margin": (changed("        item = self", "item = self"), popping(BROKEN)),
    "heading-in-the-margin": (changed("    def pop", "def pop"), popping(BROKEN)),
    "test-in-the-margin": (changed("        item = self", "if self.kept:\n            item = self"), popping(BROKEN)),
    "nameless": (changed("def pop", "def "), popping(LACKS)),
    "static-too-shallow": (changed(" def of", "def of"), {"of": BROKEN}),
    "no-body": (changed("        item = self.kept.pop()\n        return item\n", ""), popping(BROKEN)),
    "open-docstring": (changed("pop(self):", 'pop(self):\n        """Takes it.'), popping(BROKEN)),
    "inner-function": (changed("pop(self):", "pop(self):\n        def inner(): return +"), popping(BROKEN)),
    "broken-static": (changed("of(item):", "of(item)"), {"of": BROKEN}),
    "prose": (changed("    def size", "    now for the size\n\n    def size"), {}),
    "stray-print": (changed("    def size", "print('here')\n\n    def size"), {}),
}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    students = {name: work for name, (work, _) in STUDENTS.items()} | {"misspelt": changed("def push", "def Push")}
    return Cohort(tmp_path_factory.mktemp("objects"), SPEC, QUESTIONS, students, {"driver.py": DRIVER})


@pytest.mark.parametrize("student", STUDENTS)
def test_a_fault_in_a_class_costs_only_the_cases_that_reach_it(cohort, student):
    assert cohort.failures(student) == STUDENTS[student][1], cohort.said(student)


def test_an_absent_method_is_reported_as_an_absent_function_is(cohort):
    assert (cohort.failures("misspelt"), cohort.flags("misspelt")) == ({"push": LACKS}, "function-not-found")
    assert "Pile does not define push" in cohort.said("misspelt")


def test_the_starter_declares_each_class_and_earns_nothing(cohort, tmp_path):
    tickmark("starter", cohort.exam, "--lang", "python", "--out", tmp_path / "cohort/starter")
    starter = (tmp_path / "cohort/starter/work.py").read_text()
    for text in ["class Pile(typing.Generic[A]):\n    def __init__(self, items=None) -> None:",
                 '    def push(self, x: A) -> None:\n        """Puts it on top."""\n        raise NotImplementedError',
                 "    @label.setter\n", "    @staticmethod\n    def of(x: A) -> Pile[A]:", "class Queue:",
                 "def __iter__(self) -> typing.Iterator[A]:", "def singles(items: list[int]) -> list[Pile[int]]:"]:
        assert text in starter
    assert "second" not in starter
    subprocess.run([sys.executable, "-B", tmp_path / "cohort/starter/work.py"], check=True)
    tickmark("mark", cohort.exam, tmp_path / "cohort", "--out", tmp_path / "out")
    assert [marks(tmp_path / "out")["starter"][column] for column in ("total", "flags")] == ["0", ""]


RING = """
    class Ring:
        def __init__(self, room):
            self.items, self.room, self.first, self.size = [0] * 64, room, 0, 0

        def put(self, item):
            if self.size == self.room:
                raise OverflowError
            self.items[(self.first + self.size) % self.room] = item
            self.size += 1

        def take(self):
            if self.size == 0:
                raise IndexError
            item = self.items[self.first]
            self.first, self.size = (self.first + 1) % self.room, self.size - 1
            return item
    """


def test_the_manuals_ring_is_shown_as_the_manual_says(tmp_path):
    page = (ROOT / "docs/objects.md").read_text()
    spec = re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1].replace("[python, cpp, c]", "[python]")
    unwrapped = RING.replace("(self.first + self.size) % self.room", "self.first + self.size")
    write(tmp_path, {"exam.yaml": spec, "model/ring.py": RING, "cohort/right/ring.py": RING,
                     "cohort/does-not-wrap/ring.py": unwrapped})
    tickmark("mark", tmp_path, tmp_path / "cohort", "--out", tmp_path / "out")
    assert marks(tmp_path / "out")["right"]["total"] == "3"
    for line in re.search(r"```text\n(.*?)```", page, re.DOTALL)[1].splitlines():
        assert line in feedback(tmp_path / "out", "does-not-wrap")
