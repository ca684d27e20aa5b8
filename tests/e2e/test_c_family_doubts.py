"""Where calling a C or C++ solution rests on a guess, a failure is flagged for a person and explained."""
import pytest

from driver import feedback, marks, tickmark, verdicts, write

EXAM = """\
format: 2
title: Doubts
file: lab
languages:
  c: {driver: driver.c}
  cpp: {driver: driver.cpp}
types: |
  data Size = Size {width :: Int, height :: Int}
  data Point = Point Int Int
  data Level = Low | High deriving (Eq, Ord)
functions:
  widthOf: {type: Int -> Int -> Int, driver: true}
  across: Point -> Int
  below: Level -> Level -> Bool
  shorten: {type: "[Int] -> [Int]", in_place: 1}
  extend: {type: "[Int] -> [Int]", in_place: 1}
  bump: {type: "[Int] -> [Int]", in_place: 1}
questions:
  - {id: width, marks: 1, cases: [widthOf 1 2 == 1]}
  - {id: across, marks: 1, cases: [across (Point 1 2) == 1]}
  - {id: below, marks: 1, cases: [below Low High == True]}
  - {id: shorten, marks: 1, cases: ["shorten [4,5] == [4]", "shorten [] == error"]}
  - {id: extend, marks: 1, cases: ["extend [4] == [4,7]"]}
  - {id: bump, marks: 1, cases: ["bump [4,5] == [5,5]"]}
"""
DRIVER = "long widthOf(int a, int b) { Size size = {a, b}; return size.width; }"
RIGHT = """\
typedef struct { int width, height; } Size;
typedef struct { int x, y; } Point;
typedef enum { LOW, HIGH } Level;
int across(Point p) { return p.x; }
int below(Level a, Level b) { return a < b; }
int shorten(int* a, int n) { return n - 1; }
int extend(int* a, int n) { a[n] = 7; return n + 1; }
int bump(int* a, int n) { a[0]++; return 0; }
"""
# What is replaced and by what, the question that then fails, and what the student is told.
CHANGES = {
    "right": ("", "", None, None),
    "fields": ("width, height", "height, width", "width", "in another order than the fields of Size"),
    "enumerators": ("LOW, HIGH", "HIGH, LOW", "below", "in another order than the constructors of Level"),
    "count": ("a[0]++; return 0;", "return ++a[0];", "bump", "bump returns was taken for the new length"),
    "status": ("return n - 1;", "return 1;", "shorten", "shorten returns was ignored"),
}
SAMPLES = {f"{language}-{name}": change for language in ["c", "cpp"] for name, change in CHANGES.items()} | {
    "cpp-mirrored": ("x, y", "y, x", "across", "Point has y before x"),
    "cpp-reference": ("int shorten(int* a, int n) { return n - 1; }", "void shorten(int* a, int& n) { --n; }",
                      "shorten", "What shorten stores in n was ignored"),
    "cpp-lambda": ("a[0]++;", "auto next = [](int x) { return x + 1; }; a[0] = next(a[0]);", None, None),
    "c-pointer": ("int extend(int* a, int n) { a[n] = 7; return n + 1; }",
                  "void extend(int* a, int* pn) { a[(*pn)++] = 7; }", None, None),
}
OTHERS = {f"{language}-parted": ("Point p) {", "Point p); {") for language in ["c", "cpp"]}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doubts")
    files = {"exam.yaml": EXAM, "driver.c": DRIVER, "driver.cpp": DRIVER}
    for student, (old, new, *_) in (SAMPLES | OTHERS).items():
        assert old in RIGHT
        files[f"cohort/{student}/lab.{student.split('-')[0]}"] = RIGHT.replace(old, new, 1)
    tickmark("mark", write(folder, files), folder / "cohort", "--out", folder / "out", "--jobs", 1)
    return folder / "out"


def told(out, student):
    return " ".join(feedback(out, student).split())


@pytest.mark.parametrize("student", SAMPLES)
def test_a_guess_is_flagged_and_explained_only_if_a_case_fails(out, student):
    _, _, failing, note = SAMPLES[student]
    for question in ["width", "across", "below", "shorten", "extend", "bump"]:
        assert (set(verdicts(out, student, question)) == {"passed"}) == (question != failing), told(out, student)
    assert ("type-differs" in marks(out)[student]["flags"]) == (failing is not None)
    assert note in told(out, student) if note else "new length" not in told(out, student)


@pytest.mark.parametrize("student", ["c-count", "cpp-count"])
def test_types_in_the_specs_order_raise_no_doubt(out, student):
    assert "another order" not in told(out, student)
    assert "y before x" not in told(out, student)


@pytest.mark.parametrize("student", OTHERS)
def test_a_semicolon_before_a_body_is_named_as_the_cause(out, student):
    assert "across is not defined, because the ; on line 4 parts its header from its body" in told(out, student)
    assert "is called" not in told(out, student)
