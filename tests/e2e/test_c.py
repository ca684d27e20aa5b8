"""C: every type, the forms in which students write functions, and exam.h on its own."""
import subprocess
import textwrap

import pytest

from driver import MAIN_EXAM, ROOT, marks, tickmark, write

DEEP = "S (" * 100_000 + "S Z" + ")" * 100_000
# The spec's type, the C type, and values.
TYPES = [
    ("Int", "int64_t", ["-9223372036854775808", "9223372036854775807"]),
    ("Integer", "Integer", ["0", "-123456789012345678901234567890"]),
    ("Double", "double", ["1.0e-2", "-Infinity"]),
    ("Bool", "bool", ["True", "False"]),
    ("Char", "char", ["'\\NUL'", "'\\255'"]),
    ("String", "const char*", ['""', '"a\\NULb\\200"']),
    ("[[String]]", "StringListList", ["[]", '[[],["","\\NUL"]]']),
    ("(Bool, Integer, (Char, Double))", "BoolIntegerCharDoublePairTriple", ["(True,7,('x',2.5))"]),
    ("Maybe (Maybe Int)", "IntMaybeMaybe", ["Nothing", "Just Nothing", "Just (Just (-1))"]),
    ("[Side]", "SideList", ["[R,L]"]),
    ("Point", "Point", ["Point 1 (-2)"]),
    ("Shape", "Shape", ["Dot", "Line (Point 1 2) (Just R)"]),
    ("Rose", "Rose*", ["Rose 1 [Grove (Rose 2 []) Nothing,Bare,Grove (Rose 3 []) (Just Bare)]"]),
    ("IntList", "IntList", ["NULL", 'IntList "x" [1,2]']),
    ("Nat", "Nat*", ["Z", DEEP]),
]
EVERY_TYPE = """
format: 1
title: Every type
file: same
reference: same.c
types: |
  data Side = L | R
  type SideList = [Side]
  data Point = Point Int Int
  data Shape = Dot | Line Point (Maybe Side)
  data Rose = Rose Int [Grove]
  data Grove = Bare | Grove Rose (Maybe Grove)
  data IntList = NULL | IntList String [Int]
  data Nat = Z | S Nat
questions: [{id: 1, marks: 1, cases: [same0 1 == 1]}]
functions:
""" + "".join(f'  same{i}: "{spec} -> {spec}"\n' for i, (spec, _, _) in enumerate(TYPES))

FORMS = """
format: 1
title: Forms
file: forms
reference: forms.c
functions:
  clamp: Int -> Int -> Int
  abs: Int -> Int
  strlen: String -> Int
  switch: Bool -> Bool
  half: String -> Double
  shout: String -> String
  total: "[Int] -> Int"
  range: Int -> [Int]
  six: Int -> Int -> Int -> Int -> Int -> Int -> Int
  answer: Int
  motto: String
questions: [{id: 1, marks: 1, cases: [answer == 42]}]
"""


@pytest.fixture(scope="module")
def call(tmp_path_factory):
    """Gives what each call of a solution to FORMS prints, and standard error."""
    exam = write(tmp_path_factory.mktemp("forms"), {"exam.yaml": FORMS, "forms.c": "const long answer = 42;"})

    def run(source, *calls):
        solution = write(tmp_path_factory.mktemp("student"), {"forms.c": source}) / "forms.c"
        done = tickmark("call", exam, *calls, "--submission", solution, status=None)
        return done.stdout.splitlines(), done.stderr
    return run


def test_every_type_comes_back_as_it_went(tmp_path):
    source = '#include "exam.h"\n'
    source += "".join(f"{c} same{i}({c} x) {{ return x; }}\n" for i, (_, c, _) in enumerate(TYPES))
    exam = write(tmp_path, {"exam.yaml": EVERY_TYPE, "same.c": source})
    calls = [f"same{i} ({value})" for i, (_, _, values) in enumerate(TYPES) for value in values]
    printed = tickmark("call", exam, stdin="\n".join(calls)).stdout.splitlines()
    assert printed == [value for _, _, values in TYPES for value in values]


def test_the_header_and_starter_stand_alone_without_warnings(tmp_path):
    exam = write(tmp_path, {"exam.yaml": EVERY_TYPE, "same.c": ""})
    tickmark("starter", exam, "--lang", "c", "--out", tmp_path / "kit")
    with open(tmp_path / "kit" / "same.c", "a", encoding="utf-8") as starter:
        starter.write(textwrap.dedent("""
            #include <stdio.h>
            int main(void) {
              SideList left = {0};
              SideList_append(&left, Side_L);
              SideList right = left, longer = SideList_cons(Side_R, left);
              SideList_append(&left, Side_L);
              SideList_append(&right, Side_R);
              SideList_cons(Side_L, SideList_slice(longer, 1, 2));
              printf("%d %d %d ", left.items[1], right.items[1], longer.items[0]);
              printf("%d %d ", SideList_pop(&right), (int)Line(Point_(3, 4), SideMaybe_nothing()).Line.field1.field2);
              puts(Integer_to_string(Integer_multiply(Integer_from(INT64_MAX), Integer_from(10))));
              exam_fail("%d is odd", 3);
            }"""))
    subprocess.run(["gcc", "-Wall", "-Wextra", "-Wno-unused-parameter", "-Werror", "same.c", "-lgmp"],
                   cwd=tmp_path / "kit", check=True)
    run = subprocess.run([tmp_path / "kit" / "a.out"], capture_output=True, text=True, check=False)
    assert (run.returncode, run.stdout) == (1, "0 1 1 1 4 92233720368547758070\nThe call failed: 3 is odd\n")


@pytest.mark.parametrize("header", [
    "#include <stdint.h>\nint64_t clamp(int64_t top, int64_t n)",
    "int clamp(int top, long long n)",
    "static long clamp(const unsigned long top, int n)",
    "inline long long clamp(long top, long n)",
    "#define int long long\n#define value (\nint clamp(int top, int n)",
    "long clamp(top, n) long top, n;",
    "#define DEFINE(name) long name(long top, long n)\nint main(void) { return 1; }\nDEFINE(clamp)",
])
def test_a_function_is_found_in_any_usual_form(call, header):
    body = " { return n < 0 ? 0 : n > (long)top ? top : n; }"
    assert call(header + body, "clamp 10 (-4)", "clamp 10 99", "clamp 10 3")[0] == ["0", "10", "3"]


def test_other_types_have_their_usual_forms_too(call):
    assert call("""
        #include "exam.h"
        int switch_(int on) { return on ? 0 : 256; }
        char* shout(char* text) { text[0] = '!'; return text; }
        int total(const IntList* list) { return list->items[0] + list->items[1]; }
        size_t six(size_t a, size_t b, size_t c, size_t d, size_t e, size_t f) { return a + b + c + d + e + f; }
        int answer(void) { return 42; }
        const char motto[] = "hi";
        """, "switch False", 'shout "abc"', "total [3,4]", "six 1 2 3 4 5 6", "answer", "motto")[0] == [
        "True", '"!bc"', "7", "21", "42", '"hi"']


def test_an_argument_that_does_not_fit_fails_with_a_message(call):
    printed, said = call("int clamp(unsigned top, int n) { return n; }",
                         "clamp 1 4294967297", "clamp (-1) 1", "clamp 1 1")
    assert printed == ["failed: wrong signature", "failed: wrong signature", "1"]
    assert "the argument 4294967297 does not fit its parameter; declare it as: int64_t clamp(" in said


@pytest.mark.parametrize("wrong", [
    "double clamp(double a, double b) { return a; }", "long clamp(long a) { return a; }",
    "void clamp(long a, long b) {}", "long* clamp(long a, long b) { return 0; }", "long clamp = 3;",
])
def test_a_wrong_signature_fails_that_function_alone(call, wrong):
    printed, said = call(wrong + "\nlong answer = 42;", "clamp 1 2", "answer")
    assert printed == ["failed: wrong signature", "42"]
    assert "it should be declared as: int64_t clamp(int64_t n1, int64_t n2)" in said


def test_a_type_of_the_students_own_is_not_laid_out_as_the_exams(call):
    source = """
        typedef struct { long* items; int length; } IntList;
        long total(IntList list) { return 10 * list.length + list.items[1]; }"""
    assert call(source, "total [1,7]")[0] == ["27"]


def test_a_missing_function_is_never_the_librarys(call):
    printed, said = call("""
        #include <stdlib.h>
        #include <string.h>
        long clamp(long, long);
        extern long answer;
        double half(const char* text) { return abs(atoi(text)) / (double)strlen(text) + answer * 0 * clamp(1, 1); }
        const char* shout(const char* text) { return text + strlen(text) - abs(atoi(text)); }
        """, "abs (-1)", 'strlen "a"', "clamp 1 2", "answer", "motto", 'half "1"', 'shout "-1"')
    assert printed == ["failed: not implemented"] * 6 + ['"1"']
    assert "abs is not defined; write: int64_t abs(int64_t n)" in said


@pytest.mark.parametrize("includes", ["", "#include <ctype.h>\n#include <stdlib.h>\n#include <string.h>\n"])
def test_the_students_names_win_over_the_librarys(call, includes):
    assert call(includes + textwrap.dedent("""
        int abs(int n) { return n + 1; }
        long strlen(const char* text) { return 5; }
        static int isdigit(char c) { return c == 'x'; }
        int index = 2;
        const char* shout(const char* text) { return text + isdigit(text[0]) + abs(-2) + index; }
        """), "abs (-3)", 'strlen "a"', 'shout "xyz"')[0] == ["-2", "5", '"z"']


def test_a_library_function_without_its_header_is_not_cut_down_to_an_int(call):
    printed, _ = call("""
        double half(const char* text) { return atof(text) / 2; }
        char* shout(char* text) { return strtok(text, ","); }
        long abs(long n) { if (n < 0) exam_fail(); return n; }
        const char* motto(void) { return memrchr("Ab", 'b', 2); }
        """, 'half "3"', 'shout "a,b"', "abs (-1)", "motto")
    assert printed == ["1.5", '"a"', "error", "failed: does not compile"]


def test_a_result_that_is_no_value_is_named(call):
    printed, said = call("""
        #include "exam.h"
        const char* shout(const char* text) { return NULL; }
        IntList range(int64_t n) { return (IntList){.length = n}; }
        size_t abs(int64_t n) { return n; }
        int64_t total(IntList list) { return IntList_pop(&list); }
        """, 'shout ""', "range 2", "range (-1)", "abs (-1)", "range 0", "total []")
    assert printed == ["failed: malformed value"] * 4 + ["[]", "failed: crash"]
    assert "a null pointer for its String" in said and "IntList_pop was given an empty list" in said


def test_the_same_mistake_earns_the_same_marks_as_in_cpp(tmp_path):
    samples = ROOT / "submissions" / MAIN_EXAM.name
    names = ["blank-c", "correct-c", "reduces-once-c", "reduces-once-cpp"]
    files = {f"{name}/{file.name}": file.read_bytes() for name in names for file in (samples / name).iterdir()}
    tickmark("mark", MAIN_EXAM, write(tmp_path / "cohort", files), "--out", tmp_path / "out")
    rows = marks(tmp_path / "out")
    assert [rows[name]["total"] for name in names[:2]] == ["0", "20"]
    assert {**rows["reduces-once-c"], "id": ""} == {**rows["reduces-once-cpp"], "id": ""}
