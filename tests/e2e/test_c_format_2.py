"""C: the types that papers use, named functions, a driver and data files."""
import subprocess

import pytest

from driver import feedback, marks, result, tickmark, verdicts, write

EXAM = r"""
format: 2
title: Papers
file: paper
languages:
  c: {driver: driver.c, flags: [-Wall, -Wextra, -Wno-unused-parameter, -Werror]}
data: [words.txt]
types: |
  data Tree a = Leaf | Node (Tree a) a (Tree a)
  data Entry = Entry {name :: String, score' :: Float}
  data Term = Lit Int | Term :+: Term
  data Mark a = Low | High
  data Side = L | R
  newtype Age = Age Int
  type Parser a = String -> Either String (a, String)
  type Unused = Set Int
values:
  double: {type: Int -> Int, c: "int64_t twice(int64_t x) { return 2 * x; }"}
  magnitude: {type: Int -> Int, c: labs}
  theirs: {type: Int -> Int, c: "long f(long x) { return helper(x); }"}
  isLeft: {type: Side -> Bool, c: "bool f(Side side) { return side == Side_L; }"}
  isLetter: {type: Char -> Bool, c: isalpha}
functions:
  size': Tree a -> Int
  rename: Entry -> Entry
  "<+>": Term -> Term -> Term
  flip: Mark Int -> Mark Int
  older: Age -> Age
  digit: Parser Int
  touch: () -> Int -> ()
  check: Bool -> Maybe ()
  apply: (Int -> Int) -> Int -> Int
  chain: "[Int -> Int] -> Int"
  holds: (Char -> Bool) -> Char -> Bool
  faces: (Side -> Bool) -> Side -> Bool
  drop: {type: "[Int] -> [Int]", in_place: 1}
  spell: {type: Int -> String, out_parameter: first}
  firstByte: Char
  viaHelper: {type: Int -> Int, driver: true}
  viaBox: {type: "[Int] -> Int", driver: true}
questions:
  - {id: types, marks: 1, cases: [
      size' (Node Leaf 1 Leaf) == 1, "size' (Node Leaf \"x\" Leaf) == 1",
      'rename (Entry "a" 0.1) == Entry "é" 0.1', "Lit 1 <+> Lit 2 == Lit 1 :+: Lit 2", flip Low == High,
      older (Age 1) == Age 2, 'digit "1+" == Right (1,"+")', 'digit "" == Left "none"', touch () 1 == (),
      check True == Just (), "drop [1,2] == [1]", 'spell 2 == "b"', "firstByte == 'w'"]}
  - {id: named, marks: 1, cases: [apply double 4 == 8, apply magnitude (-4) == 4, "holds isLetter 'a' == True"]}
  - {id: enum, marks: 1, cases: [faces isLeft L == True, faces isLeft R == False]}
  - {id: held, marks: 1, cases: ["chain [double,magnitude] == 2"]}
  - {id: theirs, marks: 1, cases: [apply theirs 4 == 5]}
  - {id: helper, marks: 1, cases: [viaHelper 1 == 3]}
  - {id: box, marks: 1, cases: ["viaBox [7] == 7"]}
"""
DRIVER = """
#include "exam.h"
static long again(long n) { return helper(helper(n)); }
int64_t viaHelper(int64_t n) { return again(n); }
int64_t viaBox(IntList items) { return unbox(&(struct box){.content = items.items[0]}); }
"""
BOX = "struct box { long content; };\nlong unbox(struct box* box) { return box->content; }\n"
HELPER = "static long helper(long n) { return n + 1; }\n"
WHOLE = """#include <stdio.h>
#include "exam.h"
int64_t size__Int(IntTree* t) { return t->kind == Tree_Leaf ? 0 : 1 + size__Int(t->Node.field1); }
int64_t size__String(StringTree* t) { return t->kind != StringTree_Leaf()->kind; }
Entry rename_entry(Entry e) { return Entry_("é", e.score_); }
#define rename rename_entry
Term* less_plus_greater(Term* a, Term* b) { return Plus(a, b); }
IntMark flip(IntMark m) { return m == Mark_Low ? Mark_High : Mark_Low; }
Age older(Age a) { return Age_(a.value + 1); }
StringIntStringPairEither digit(const char* s) {
  if (*s == 0) return StringIntStringPairEither_left("none");
  return StringIntStringPairEither_right((IntStringPair){*s - '0', s + 1});
}
void touch(int64_t n) {}
UnitMaybe check(bool b) { return UnitMaybe_just((Unit){0}); }
int64_t apply(IntToInt f, int64_t n) { return f(n); }
int64_t chain(IntToIntList fs) { return fs.items[1](fs.items[0](-1)); }
bool holds(CharToBool f, char c) { return f(c); }
bool faces(SideToBool f, Side side) { return f(side); }
void drop(IntList* items) { IntList_pop(items); }
void spell(char* result, int64_t n) { *result = 'a' + n - 1; }
char firstByte(void) { return fgetc(fopen("words.txt", "r")); }
"""
PLAIN = """
typedef struct { int unrelated; } Entry, IntPair;
enum hand { HAND_R, HAND_L };
int faces(int (*f)(int), enum hand hand) { return f(hand); }
int again = 1;
int apply(int (*f)(int), int n) { return f(n); }
int holds(int f(int), int c) { return f(c); }
"""
STUDENTS = {
    "whole": (WHOLE + HELPER + BOX, ""),
    "no-helper": (WHOLE + BOX, "theirs helper"),
    "other-box": (WHOLE + HELPER + "struct box { long content; };\nlong unbox(long* n) { return *n; }\n", "box"),
    "own-types": (PLAIN + HELPER + BOX, "types held"),
    "own-driver": (WHOLE + BOX + "long viaHelper(long n) { return 3; }\n", "theirs helper"),
}
QUESTIONS = ["types", "named", "enum", "held", "theirs", "helper", "box"]


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write(tmp_path_factory.mktemp("paper"), {"exam.yaml": EXAM, "driver.c": DRIVER, "words.txt": "words\n"})


@pytest.fixture(scope="module")
def out(exam):
    write(exam, {f"cohort/{name}/paper.c": source for name, (source, _) in STUDENTS.items()})
    write(exam, {"cohort/own-driver/driver.c": "long viaHelper(long n) { return 3; }"})
    tickmark("mark", exam, exam / "cohort", "--out", exam / "out", "--jobs", 1)
    return exam / "out"


@pytest.mark.parametrize("name", STUDENTS)
def test_what_a_student_lacks_costs_only_the_cases_that_need_it(out, name):
    lost = [question for question in QUESTIONS if set(verdicts(out, name, question)) != {"passed"}]
    assert lost == STUDENTS[name][1].split(), feedback(out, name)
    assert "did-not-compile" not in marks(out)[name]["flags"]


def test_feedback_names_what_the_driver_misses(out):
    assert "helper is not defined, and the examiner's code calls it" in feedback(out, "no-helper")
    assert verdicts(out, "other-box", "box") == ["wrong-signature"]
    assert "the driver does not compile with this solution" in feedback(out, "other-box")


def test_the_starter_compiles_alone_and_each_stub_is_bound(exam, tmp_path):
    kit = tmp_path / "cohort" / "blank"
    tickmark("starter", exam, "--lang", "c", "--out", kit)
    starter = (kit / "paper.c").read_text()
    for prototype in ["int64_t size__String(StringTree* tree)", "void touch(int64_t n)", "void drop(IntList* items)",
                      "void spell(char* result, int64_t n)", "int64_t apply(IntToInt f, int64_t n)"]:
        assert prototype in starter
    assert "viaHelper" not in starter
    subprocess.run(["gcc", "-Wall", "-Wextra", "-Wno-unused-parameter", "-Werror", "-fsyntax-only", "paper.c"], cwd=kit,
                   check=True)
    calls = ["size' Leaf", "touch () 1", "drop []", "spell 1", "apply double 1", 'digit ""', "chain []"]
    printed = tickmark("call", exam, *calls, "--submission", kit / "paper.c", status=None).stdout
    assert printed.splitlines() == ["failed: not implemented"] * len(calls)


@pytest.mark.parametrize("written, reason", [("Set Int", "sets"), ("Map Int Int", "maps"), ("[Rational]", "fractions")])
def test_a_type_that_c_lacks_is_a_located_error(tmp_path, written, reason):
    write(tmp_path, {"exam.yaml": f"""
        format: 2
        title: Lacking
        file: lacking
        languages: [c]
        functions: {{f: "{written} -> Int", g: Int}}
        questions: [{{id: 1, marks: 1, cases: [g == 1]}}]
        """})
    said = tickmark("starter", tmp_path, "--lang", "c", "--out", tmp_path / "kit", status=2).stderr
    assert "exam.yaml:5" in said and f"C has no {reason}" in said


def test_nm_is_taken_from_beside_a_compiler_that_was_installed_apart(tmp_path):
    tools = write(tmp_path / "tools" / "bin", {"own-gcc": '#!/bin/sh\nexec /usr/bin/gcc "$@"\n',
                                               "own-nm": "#!/bin/sh\necho this nm is broken\nexit 1\n"})
    for tool in tools.iterdir():
        tool.chmod(0o755)
    exam = write(tmp_path / "exam", {
        "exam.yaml": "{format: 2, title: T, file: t, functions: {f: Int}, "
                     "questions: [{id: 1, marks: 1, cases: [f == 1]}]}",
        "cohort/two/t.c": "int one(void);\nint f(void) { return one(); }",
        "cohort/two/one.c": "int one(void) { return 1; }"})
    done = tickmark("mark", exam, exam / "cohort", "--out", exam / "out", env={"TICKMARK_C": str(tools / "own-gcc")},
                    status=None)
    assert marks(exam / "out")["two"]["status"] == "not-marked"
    assert "this nm is broken" in done.stderr + done.stdout + str(result(exam / "out", "two"))
