"""The examiner's driver.py: what a student lacks costs only the functions that need it."""
import pytest

from driver import marks, tickmark, write
from python_cohort import Cohort, parts

SPEC = """
    format: 2
    languages: {python: {driver: driver.py}}
    penalties: {compilation: 1}
    types: 'data Point = Point {x :: Int, y :: Int}'
    functions:
      twice: Int -> Int
      top: {type: "[Int] -> Int", driver: true}
      evens: {type: "[Int] -> [Int]", driver: true}
      norm: {type: Int -> Int, driver: true}
      limit: {type: Int, driver: true}
    """
DRIVER = """
    import work
    from work import Stack, filter

    LIMIT = work.find_limit()


    def top(items):
        stack = Stack()
        for item in items:
            stack.push(item)
        return stack.pop()


    def evens(items):
        return list(filter(lambda n: n % 2 == 0, items))


    def norm(n):
        from exam import Point
        return work.length(Point(n, 1))


    def limit():
        return LIMIT
    """
QUESTIONS = {"twice": ["twice 2 == 4"], "top": ["top [1, 2] == 2"], "empty": ["top [] == error"],
             "evens": ["evens [1, 2] == [2]"], "norm": ["norm 3 == 31"], "limit": ["limit == 7"]}
RIGHT = parts("""
    class Stack:
        def __init__(self): self.items = []
        def push(self, item): self.items.append(item)
        def pop(self): return self.items.pop()
    class Point:
        def __init__(self, y, x): self.x, self.y = x, y
        def length(self): return 10 * self.x + self.y
    def length(point): return point.length()
    def filter(test, items): return [item for item in items if test(item)]
    def twice(n): return 2 * n
    def find_limit(): return 7
    """)
LACKS, MISTYPES = "not-implemented", "wrong-signature"
# The work, and what fails.
STUDENTS = {
    "right": (RIGHT, {}),
    "own-driver": ({"work.py": RIGHT + "import driver\ntwice = driver.top", "driver.py": "top = lambda n: 2 * n"}, {}),
    "no-class": (RIGHT + "del Stack", {"top": LACKS, "empty": LACKS}),
    "no-method": (RIGHT + "del Stack.pop", {"top": LACKS, "empty": LACKS}),
    "no-filter": (RIGHT + "del filter, length, find_limit", {"evens": LACKS, "norm": LACKS, "limit": LACKS}),
    "other-case": (RIGHT.replace("def pop", "def Pop"), {"top": MISTYPES, "empty": MISTYPES}),
    "other-parameters": (RIGHT.replace("pop(self)", "pop(self, n)"), {"top": MISTYPES, "empty": MISTYPES}),
    "other-point": (RIGHT.replace("y, x):", "y, x, z):"), {"norm": MISTYPES}),
    "raises-for-the-driver": (RIGHT.replace("return 7", "return 1 // 0"), {"limit": "crash"}),
    "exits-for-the-driver": (RIGHT.replace("return 7", "__import__('os')._exit(0)"), {"limit": "crash"}),
}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    students = {name: work for name, (work, _) in STUDENTS.items()}
    return Cohort(tmp_path_factory.mktemp("driver"), SPEC, QUESTIONS, students, {"driver.py": DRIVER})


@pytest.mark.parametrize("student", STUDENTS)
def test_a_lack_costs_only_the_driver_functions_that_meet_it(cohort, student):
    failures = STUDENTS[student][1]
    assert cohort.failures(student) == failures, cohort.said(student)
    assert marks(cohort.out)[student]["total"] == str(len(QUESTIONS) - len(failures))


def test_the_reason_names_what_is_lacking(cohort):
    assert "work.py does not define Stack" in cohort.said("no-class")
    assert "Stack has Pop where pop is needed" in cohort.said("other-case")


def test_the_starter_leaves_out_the_drivers_functions(cohort, tmp_path):
    tickmark("starter", cohort.exam, "--lang", "python", "--out", tmp_path)
    assert (tmp_path / "work.py").read_text().count("def ") == 1


def test_a_kit_checks_a_solution_through_the_driver(cohort, tmp_path):
    tickmark("kit", cohort.exam, "--lang", "python", "--out", tmp_path)
    write(tmp_path, {"work.py": RIGHT})
    assert "Total: 6 of 6" in tickmark("check", cwd=tmp_path).stdout


@pytest.mark.parametrize("name, old, new, words", [
    ("driver.py", "def top(items):", "def top(items)", "driver.py, line 7"),
    ("driver.py", "def top", "def tpo", "driver.py does not define top"),
    ("exam.yaml", "\nfunctions:", "\nvalues: {f: {type: Int -> Int, python: 'lambda x'}}\nfunctions:", '"f" is not an'),
])
def test_a_fault_in_the_examiners_code_marks_nobody(cohort, tmp_path, name, old, new, words):
    files = {path.name: path.read_text() for path in cohort.exam.iterdir()}
    write(tmp_path, files | {name: files[name].replace(old, new), "work.py": RIGHT})
    assert words in tickmark("call", tmp_path, "--submission", tmp_path / "work.py", "twice 1", status=3).stderr
