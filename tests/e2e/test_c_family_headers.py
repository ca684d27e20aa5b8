"""A slip in one of a student's own C or C++ headers costs only what needs the broken part."""
import pytest

from driver import feedback, marks, result, tickmark, write

EXAM = """\
format: 1
title: Headers
marks: 3
file: sums
languages: [c, cpp]
functions:
  first: Int -> Int
  second: Int -> Int
  third: Int -> Int
questions:
  - {id: 1, marks: 1, cases: ["first 3 == 6"]}
  - {id: 2, marks: 1, cases: ["second 3 == 9"]}
  - {id: 3, marks: 1, cases: ["third 3 == 4"]}
"""
HEADER = """\
#ifndef UTIL_H
#define UTIL_H
static inline long doubled(long n) {
  return 2 * n;
}

static inline long squared(long n) {
  return n * n;
}

struct step {
  long size;
};
#endif
"""
SOLUTION = """\
#include "util.h"

long first(long n) { return doubled(n); }
long second(long n) { return squared(n); }
long third(long n) {
  struct step step = {1};
  return n + step.size;
}
"""
CPP_SOLUTION = '#include "exam.hpp"\n' + SOLUTION


def slip(source, old, new):
    assert source.count(old) == 1
    return source.replace(old, new)


def in_c(header, solution=SOLUTION, others=None):
    return {"sums.c": solution, "util.h": header} | (others or {})


def in_cpp(header, solution=CPP_SOLUTION):
    return {"sums.cpp": solution, "util.h": header}


OPEN_STRUCT = slip(HEADER, "};", "}")
BAD_BODY = slip(HEADER, "n * n;", "n * n")
OPEN_LAST = slip(HEADER, "#endif", "static inline long spare(long n) {\n  return n;\n#endif")
BAD_PARAMETER = slip(HEADER, "squared(long n)", "squared(lung n)")
WITH_HELPER = slip(SOLUTION, "return n + step.size", "long next(long);\n  return next(n)")

# Each student's files, the questions that they lose, and a place that their feedback names.
STUDENTS = {
    "c-struct": (in_c(OPEN_STRUCT), "", "util.h:13"),
    "cpp-struct": (in_cpp(OPEN_STRUCT), "", "util.h:13"),
    "c-struct-before-library": (in_c(OPEN_STRUCT, slip(SOLUTION, '.h"\n', '.h"\n#include <stdio.h>\n')),
                                "", "util.h:13"),
    "c-struct-before-header": (in_c(HEADER, "struct pair { int a, b; }\n" + SOLUTION), "", "sums.c:1"),
    "c-prototypes": (in_c(HEADER + "long first(long n)\nlong second(long n)\nlong third(long n);\n"),
                     "", "Line 15 of util.h"),
    "c-other-prototype": (in_c(HEADER + "int first(int n);\n"), "", "util.h:15"),
    "c-body": (in_c(BAD_BODY), "2", "util.h:8"),
    "cpp-body": (in_cpp(BAD_BODY), "2", "util.h:8"),
    "c-brace": (in_c(OPEN_LAST), "", "util.h:14"),
    "cpp-brace": (in_cpp(OPEN_LAST), "", "util.h:14"),
    "c-parameter": (in_c(BAD_PARAMETER), "2", "util.h:7"),
    "cpp-parameter": (in_cpp(BAD_PARAMETER), "2", "util.h:7"),
    "c-member": (in_c(slip(HEADER, "long size", "lung size")), "3", "util.h:12"),
    "c-prose": (in_c("My helpers\n" + HEADER), "", "util.h:1"),
    "c-open-guard": (in_c(slip(HEADER, "#endif\n", "")), "", "util.h:1"),
    "c-no-guard": (in_c(slip(HEADER, "#define UTIL_H\n", ""), '#include "util.h"\n' + SOLUTION), "", "util.h:2"),
    "c-nested": (in_c('#include "lib/inner.h"\n', others={"lib/inner.h": BAD_BODY}), "2", "lib/inner.h:8"),
    "c-both-files": (in_c(OPEN_STRUCT, slip(SOLUTION, "doubled(n)", "doubled(m)")), "1", "sums.c:3"),
    "c-helpers-header": (in_c(HEADER, WITH_HELPER, {"next.h": "struct one { long n; }\n", "next.c":
                                                    '#include "next.h"\nlong next(long n) { return n + 1; }\n'}),
                         "", "next.h:1"),
    "c-shared-header": (in_c(slip(HEADER, "long size", "lung size"), WITH_HELPER.replace("= {1}", ""), {
        "util.c": '#include "util.h"\nlong size_of(struct step s) { return s.size; }\n'
                  "long next(long n) { return n + 1; }\n"}), "", "util.h:12"),
    "c-unread-header": (in_c(HEADER, '#ifdef _WIN32\n#include "win.h"\n#endif\n' + slip(SOLUTION, "d(n); }\nlong s",
                                                                                        "d(m); }\nlong s"),
                             {"win.h": "struct window { int n; }\n"}), "1", "sums.c:6"),
    "c-body-apart": (in_c(HEADER, slip(SOLUTION, "second(long n) {", "second(long n); {")), "2", "sums.c:4"),
    "cpp-open-namespace": (in_cpp(HEADER, slip(CPP_SOLUTION, "long first", "namespace mine {\nlong first")),
                           "", "line 4"),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    exam = write(tmp_path_factory.mktemp("headers"), {"exam.yaml": EXAM})
    write(exam / "cohort", {f"{student}/{name}": text.encode()
                            for student, (files, _, _) in STUDENTS.items() for name, text in files.items()})
    tickmark("mark", exam, exam / "cohort", "--out", exam / "out")
    return exam / "out"


@pytest.mark.parametrize("student", STUDENTS)
def test_a_slip_costs_only_the_questions_that_need_its_part(out, student):
    _, lost, place = STUDENTS[student]
    row = marks(out)[student]
    assert "".join(question for question in "123" if row[f"q{question}"] != "1") == lost
    assert "salvaged" in row["flags"]
    assert place in feedback(out, student) and "tickmark_" not in feedback(out, student)


@pytest.mark.parametrize("student", ["c-struct", "cpp-struct", "c-prototypes", "c-body", "cpp-body", "c-brace",
                                     "cpp-brace", "c-parameter", "cpp-parameter", "c-member", "c-nested"])
def test_no_line_of_a_right_solution_is_blamed(out, student):
    for problem in result(out, student)["build_problems"]:
        assert problem["line"] == 0 and "sums.c" not in problem["message"]


def test_a_helper_is_not_blamed_for_what_its_header_lost(out):
    assert "size_of" in feedback(out, "c-shared-header") and "util.c:" not in feedback(out, "c-shared-header")


def test_a_header_that_the_compiler_never_read_is_not_blamed(out):
    assert "win.h" not in feedback(out, "c-unread-header")


def test_feedback_claims_only_what_happened(out):
    assert "second is not defined, because the ; on line 4 parts its header" in feedback(out, "c-body-apart")
    assert "Set aside" not in feedback(out, "cpp-open-namespace")
