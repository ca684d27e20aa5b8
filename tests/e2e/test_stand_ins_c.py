"""C: follow-through, where the reference's answers stand in for a helper in whatever form the student gave it."""
import pytest

from driver import marks, tickmark, write

EXAM = """
format: 2
title: Helpers
file: work
reference: model.c
languages:
  c: {flags: [-Wall, -Wno-unused, -Wno-misleading-indentation, -Werror]}
types: |
  data Tree = Leaf | Node {left :: Tree, value :: Int, right :: Tree}
values:
  next: {type: Int -> Int, c: "long f(long n) { return n + 1; }"}
functions:
  twice: Int -> Int
  digits: Int -> [Int]
  evens: {type: "[Int] -> [Int]", in_place: 1}
  stars: {type: Int -> String, out_parameter: last}
  half: {type: Int -> Maybe Int, out_parameter: last}
  insert: Int -> Tree -> Tree
  apply: (Int -> Int) -> Int -> Int
  total: {type: "[Int] -> Int -> Int", parameters: [items, length]}
  useTwice: {type: Int -> Int, uses: [twice]}
  useDigits: {type: Int -> Int, uses: [digits]}
  useEvens: {type: Int -> Int, uses: [evens]}
  useStars: {type: Int -> Int, uses: [stars]}
  useHalf: {type: Int -> Int, uses: [half]}
  useInsert: {type: Int -> Int, uses: [insert]}
  useApply: {type: (Int -> Int) -> Int, uses: [apply]}
  useTotal: {type: Int -> Int, uses: [total]}
questions:
  - id: helpers
    marks: 8
    cases: [twice 1, digits 12, "evens [1,2]", stars 2, half 4, insert 1 Leaf, apply next 1, "total [1,2] 2"]
  - {id: twice, marks: 1, cases: [useTwice 3 == 12, useTwice (-1) == error]}
  - {id: digits, marks: 1, cases: [useDigits 123 == 33]}
  - {id: evens, marks: 1, cases: [useEvens 8 == 28]}
  - {id: stars, marks: 1, cases: [useStars 3 == 3]}
  - {id: half, marks: 1, cases: [useHalf 8 == 4, useHalf 7 == -1]}
  - {id: insert, marks: 1, cases: [useInsert 5 == 7]}
  - {id: apply, marks: 1, cases: [useApply next == 2]}
  - {id: total, marks: 1, cases: [useTotal 5 == 8]}
"""
CALLERS = ["twice", "digits", "evens", "stars", "half", "insert", "total"]
HEAD = '#include <stdlib.h>\n#include <string.h>\n#include "exam.h"\n'
NODE = "struct node { int value; struct node *left, *right; };\n"
# Each helper's header, and a body that is right if SLIP is 0.
HELPERS = {
    "int twice(int twice)": "if (twice < 0 && !SLIP) exam_fail(); return 2 * twice + SLIP;",
    "int* digits(int n, size_t* length)":
        "int* a = malloc(99); for (*length = 0; n > 0; n /= 10) a[(*length)++] = n % 10 + SLIP; return a;",
    "int evens(int a[], int n)":
        "int kept = 0; for (int i = 0; i < n; ++i) if (a[i] % 2 == SLIP) a[kept++] = a[i]; return kept;",
    "char* stars(int n, char* text, size_t size)": "memset(text, '*', n + SLIP); text[n + SLIP] = 0; return text;",
    "bool half(int n, short* result)": "*result = n / 2; return n % 2 == SLIP;",
    "struct node* insert(int n, struct node* t)":
        "if (!t) return exam_copy(&(struct node){.value = n + SLIP}, sizeof *t);\n"
        "if (n < t->value) t->left = insert(n, t->left); else t->right = insert(n, t->right);\nreturn t;",
    "int apply(int (*f)(int), int n)": "return f(n) + SLIP;",
    "int total(const int* items, int length)": "return length == 0 ? SLIP : *items + total(items + 1, length - 1);",
}
USES = """
int useTwice(int n) { int (*f)(int) = twice; return f(twice(n)); }
int useDigits(int n) { size_t size; int* a = digits(n, &size); int first = a[0]; free(a); return 10 * first + size; }
int useEvens(int n) { int a[] = {1, 2, 3, n}; return evens(a, 4) == 2 ? 10 * a[0] + a[1] : -1; }
int useStars(int n) { char text[8] = "???????"; return strlen(stars(n, text, sizeof text)); }
int useHalf(int n) { short results[2] = {0, 1}; return half(n, results) ? results[0] * results[1] : -1; }
int useInsert(int n) {
  struct node* t = insert(2, insert(n, NULL));
  int sum = t->value + t->left->value;
  free(t->left), free(t);
  return sum;
}
int useApply(int (*f)(int)) { return apply(f, apply(f, 0)); }
int useTotal(int n) { return total((int[]){1, 2, n, 100}, 3); }
"""


def helpers(lead="", body=None):
    return "".join(f"{lead}{header} {{\n{body or right}\n}}\n" for header, right in HELPERS.items())


PROTOTYPES = "".join(f"{header};\n" for header in HELPERS)
SLIPS = HEAD + NODE + "#define SLIP 1\n"
EXAMS_TYPES = HEAD + """
void evens(IntList* items) { not_implemented(); }
int64_t useTwice(int64_t n) { return twice(twice(n)); }
int64_t useDigits(int64_t n) { IntList list = digits(n); return 10 * list.items[0] + list.length; }
int64_t useEvens(int64_t n) {
  IntList list = {4, (int64_t[]){1, 2, 3, n}};
  evens(&list);
  IntList_append(&list, 0);
  return 10 * list.items[0] + list.items[1];
}
Tree* insert(itn n, Tree* t) { return t; }
int64_t useInsert(int64_t n) { Tree* t = insert(2, insert(n, Leaf())); return n + t->Node.left->Node.value; }
"""
RECOVERED = {
    "static": {"work.c": SLIPS + helpers("static inline ") + USES},
    "stubs": {"work.c": SLIPS + helpers(body="not_implemented();") + USES},
    "broken": {"work.c": SLIPS + helpers(body="return 1 +;") + USES},
    "beside-an-undeclared-call": {"work.c": SLIPS + helpers() + USES + "int other(void) { return absent(); }\n"},
    "only-declared": {"work.c": SLIPS + PROTOTYPES + USES},
    "in-a-header": {"work.c": '#include "parts.h"\n' + USES, "parts.h": SLIPS + helpers("static ")},
    "in-another-file": {"work.c": SLIPS + PROTOTYPES + USES, "parts.c": SLIPS + helpers()},
}
OTHERS = {
    "undeclared": {"work.c": EXAMS_TYPES},
    "two-slips": {"work.c": SLIPS + helpers() + USES.replace("10 * first", "first")},
    "made-by-a-macro": {"work.c": SLIPS + helpers().replace("int twice(", "#define NAME(x) x\nint NAME(twice)(")
                        + USES},
}


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    files = {f"cohort/{student}/{name}": text
             for student, work in {**RECOVERED, **OTHERS}.items() for name, text in work.items()}
    folder = write(tmp_path_factory.mktemp("c-stand-ins"),
                   {"exam.yaml": EXAM, "model.c": HEAD + NODE + "#define SLIP 0\n" + helpers() + USES, **files})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return marks(folder / "out")


def full_marks(sheet, student):
    return [question for question in CALLERS if sheet[student][f"q{question}"] == "1"]


@pytest.mark.parametrize("student", RECOVERED)
def test_a_right_caller_earns_its_marks_however_its_helper_is_at_fault(sheet, student):
    assert sheet[student]["qhelpers"] == "0"
    assert full_marks(sheet, student) == CALLERS


def test_a_helper_that_is_undeclared_or_has_a_broken_header_gets_the_starters_form(sheet):
    assert full_marks(sheet, "undeclared") == ["twice", "digits", "evens", "insert"]


def test_a_caller_with_its_own_slip_still_fails(sheet):
    assert full_marks(sheet, "two-slips") == [question for question in CALLERS if question != "digits"]


def test_a_helper_that_takes_a_function_is_not_replaced_and_the_student_is_flagged(sheet):
    assert sheet["static"]["qapply"] == "0" and "follow-through" in sheet["static"]["flags"]


def test_a_helper_that_cannot_be_replaced_recovers_nothing_and_harms_no_other(sheet):
    assert full_marks(sheet, "made-by-a-macro") == CALLERS[1:]
