"""A C or C++ file that does not compile keeps the marks of the functions that do."""
import re

import pytest

from driver import feedback, marks, result, tickmark, write
from token_deletion import SAMPLES, measure

EXAM = """
format: 1
title: Three functions
file: three
penalties: {compilation: 0.5}
functions: {first: Int -> Int, second: Int -> Int, third: Int -> Int}
questions:
  - {id: 1, marks: 1, cases: [first 1 == 2]}
  - {id: 2, marks: 2, cases: [second 1 == 3, second (-1) == 0]}
  - {id: 3, marks: 2, cases: [third 1 == 4, third 0 == 3]}
  - {id: 4, marks: 1, cases: [third 9 == error]}
"""
WHOLE = """\
#include <stdlib.h>
long first(long n) { return n + 1; }

long second(long n) {
  if (n < 0) {
    return 0;
  }
  return n + 2;
}

static const long one = 1;
/* Only some of its cases reach second. */
long third(long n) {
  return n == 0 ? 3 : second(n) + one;
}
"""


def slip(old, new, source=WHOLE):
    assert source.count(old) == 1
    return source.replace(old, new)


def unindented(source):
    return re.sub(r"(?m)^ +", "", source)


# Each breaks `second`. With its header intact, `third` keeps the case that does not reach it.
IN_BODY = {
    "semicolon": slip("n + 2;", "n + 2"),
    "full-width-semicolon": slip("n + 2;", "n + 2；"),
    "misspelt": slip("n + 2", "m + 2"),
    "inner-close": slip("  }\n", "\n"),
    "last-close": slip("2;\n}", "2;\n"),
    "inner-open": slip("0) {", "0)"),
    "first-open": slip("second(long n) {", "second(long n)"),
    "spare-open": slip("0) {", "0) {{"),
    "spare-close": slip("return 0;", "return 0; }"),
    "string": slip("if (n < 0) {", 'if (atol("1) > n) {'),
    "comment": slip("return 0;", "return 0; /* negative"),
    "unindented-open": unindented(slip("0) {", "0)")),
    "in-macro": slip("n + 2", "TWO(n)", "#define TWO(x) (x + + )\n" + WHOLE),
}
IN_HEADER = {
    "type": slip("long second(long n)", "long second(lung n)"),
    "open-bracket": slip("second(long n)", "second long n)"),
    "close-bracket": slip("second(long n)", "second(long n"),
}
OUTSIDE = {
    "include": slip("stdlib.h", "stdlibb.h"),
    "last-comment": WHOLE + "/* That is all",
    "nameless": "#include <stdlib.h>\nstatic size_t (long n) { return 1; }\n" + slip("long one", "size_t one"),
    "last-word": WHOLE + "static",
    "twice": WHOLE + "long first(long n) { return 0; }\n",
    "main": WHOLE + "int main(void) {\n  first(1)\n",
    "many": WHOLE + "".join(f"long spare{i}(long n) {{ return n }}\n" for i in range(25)),
}
CPP = {
    "namespace": """
        namespace mine {
        long two(long n) {
          if (n < 0) return 0;
          }
          return n + 2;
        }
        long three() { return 3; }
        }
        long first(long n) { return n + mine::three() - 2; }
        long second(long n) { return mine::two(n); }
        long third(long n) { return n == 0 ? mine::three() : second(n) + 1; }
        """,
    "class": """
        class Adder {
         public:
          explicit Adder(long by) : by_{by} {}
          long broken(long n) const {
            if (n < 0) {
              return 0;
            return n + by_;
          }
          long operator()(long n) const { return n + by_; }
         private:
          long by_;
        };
        long first(long n) { return Adder(1)(n); }
        long second(long n) { return Adder(2).broken(n); }
        long third(long n) { return n == 0 ? Adder(3)(n) : second(n) + 1; }
        """,
    "catch-all": """
        #include "exam.hpp"
        long first(long n) { return n + 1; }
        constexpr long second(long n) { return m; }
        long third(long n) {
          try { return n == 0 ? 3 : second(n); } catch (...) { if (n == 9) throw; return 4; }
        }
        """,
    "template-and-initialiser": """
        template <typename T> T plus(T a, T b) { return a + b; }
        long first(long n) { return plus(n, 1L); }
        long second(long n) { return *plus(&n, &n); }
        long twice(long n) { return 2 * second(n); }
        const long six = twice(1);
        long third(long n) { return n == 0 ? 3 : second(n) + 1; }
        """,
    "last-close": IN_BODY["last-close"],
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("salvage")
    files = {f"cohort/{name}/three.c": source for name, source in {**IN_BODY, **IN_HEADER, **OUTSIDE}.items()}
    files |= {f"cohort/cpp-{name}/three.cpp": source for name, source in CPP.items()}
    files["cohort/unindented-close/three.c"] = unindented(slip("static const long one = 1;", "#define one 1",
                                                               IN_BODY["inner-close"]))
    write(folder, {"exam.yaml": EXAM, **files})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


def earned(out, student):
    row = marks(out)[student]
    assert {"did-not-compile", "salvaged"} <= set(re.findall(r"[\w-]+", row["flags"]))
    assert row["compilation_penalty"] == "0.5"
    assert "tickmark" not in str(result(out, student)["build_problems"])
    return [row[question] for question in ("q1", "q2", "q3", "q4")]


@pytest.mark.parametrize("student", [*IN_BODY, "unindented-close", *(f"cpp-{name}" for name in CPP)])
def test_a_slip_in_a_body_costs_only_the_cases_that_reach_it(out, student):
    assert earned(out, student) == ["1", "0", "1", "0"]


@pytest.mark.parametrize("student", IN_HEADER)
def test_a_slip_in_a_header_costs_the_function_and_its_callers(out, student):
    assert earned(out, student) == ["1", "0", "0", "0"]
    assert [problem["set_aside"] for problem in result(out, student)["build_problems"]] == ["second", "third"]
    assert "Does not compile: second" in feedback(out, student)


@pytest.mark.parametrize("student", OUTSIDE)
def test_a_slip_that_no_function_needs_costs_only_the_penalty(out, student):
    assert earned(out, student) == ["1", "2", "2", "0"]


def test_feedback_gives_the_students_line_and_what_was_set_aside(out):
    [problem] = result(out, "misspelt")["build_problems"]
    assert (problem["line"], problem["set_aside"]) == (8, "second")
    assert "three.c:8:10: error: 'm' undeclared" in feedback(out, "misspelt")
    assert "Set aside, so that the rest could be marked: second" in feedback(out, "misspelt")
    assert "The braces do not match in the definition that starts on line 4." in feedback(out, "last-close")
    assert "The comment that starts on line 6 is not closed." in feedback(out, "comment")
    assert 'Line 8 holds "；", which is not ASCII' in feedback(out, "full-width-semicolon")


def test_a_compile_that_reaches_its_limit_is_not_salvaged(tmp_path):
    doubling = "#define A0 1+\n" + "".join(f"#define A{i + 1} A{i} A{i}\n" for i in range(40))
    write(tmp_path, {"exam.yaml": EXAM + "limits: {compile_time: 1s}\n",
                     "cohort/slow/three.c": WHOLE + doubling + "#if A40 1\n#endif\n"})
    tickmark("mark", tmp_path, tmp_path / "cohort", "--out", tmp_path / "out")
    [problem] = result(tmp_path / "out", "slow")["build_problems"]
    assert problem["message"] == "Compiling took longer than its limit of 1 s."
    assert marks(tmp_path / "out")["slow"]["total"] == "0"


@pytest.mark.parametrize("sample, count", [
    ("correct-c/parser.c", 12),
    pytest.param("correct-c/parser.c", 200, marks=pytest.mark.slow),
    pytest.param("correct-cpp/parser.cpp", 30, marks=pytest.mark.slow),
])
def test_a_deleted_token_leaves_the_questions_that_do_not_use_its_function(tmp_path, sample, count):
    survey = measure(SAMPLES / sample, tmp_path, count)
    print(survey)
    assert survey.broken > count / 2 and survey.share >= 0.9, survey
