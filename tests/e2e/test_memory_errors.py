"""Sanitizers explain a crash in C or C++, and fail a right value only where the spec says so."""
import pytest

from driver import feedback, marks, tickmark, write

EXAM = """
format: 1
title: Twice
file: twice
limits: {time: 300ms}
functions: {twice: Int -> Int, name: Int -> String}
questions:
  - {id: 1, marks: 2, cases: [twice 1 == 2, twice 2 == 4]}
  - {id: 2, marks: 1, hidden: true, cases: [twice 31337 == 62674]}
  - {id: 3, marks: 1, cases: [name 1 == "one"]}
"""
NAME = '\nconst char* name(long n) { return "one"; }\n'
# Each goes wrong on line 4, in `twice 2` and in the hidden case.
CRASHES = {
    "null.c": ("long twice(long n) {\n  long* p = &n;\n  if (n > 1) p = 0;\n  return *p * 2;\n}", "null pointer"),
    "zero.c": ("long twice(long n) {\n  long by = n == 1;\n\n  return 2 * n / by;\n}", "Division by zero"),
    "freed.c": ("#include <stdlib.h>\nlong twice(long n) {\n  void* p = malloc(8); free(p);\n  if (n > 1) free(p);\n"
                "  return 2 * n;\n}", "double-free"),
    "library.c": ("#include <stdio.h>\n#include <string.h>\nlong twice(long n) {"
                  " for (int i = 0; i < 9999; ++i) puts(\"x\");\n"
                  "  return 2 * strlen(n > 1 ? (char*)(1L << 46) : \"a\");\n}", "bad pointer"),
    "empty.cpp": ("#include <vector>\nlong twice(long n) {\n  std::vector<long> v(n == 1, 2);\n  return v.back();\n}",
                  "!this->empty()"),
}
RIGHT_VALUE = {
    "heap.c": ("#include <stdlib.h>\nlong twice(long n) {\n  long* p = malloc(8);\n  return p[n > 1] = 2 * n;\n}",
               "heap-buffer-overflow"),
    "scope.c": ("long twice(long n) {\n  long* p = &n;\n  if (n > 1) { long m = n; p = &m; }\n  return *p * 2;\n}",
                "stack-use-after-scope"),
}
SOUND = {
    "leaks.c": "#include <stdlib.h>\nlong twice(long n) { long* p = malloc(8); return *p = 2 * n; }",
    # Only the sanitized build is endless, or too deep.
    "slow.c": "long twice(long n) {\n#ifdef __SANITIZE_ADDRESS__\n  while (n == 1) {}\n"
              "  if (n == 2) { char pad[1 << 20]; pad[n] = 1; return twice(n) + pad[n]; }\n#endif\n  return 2 * n;\n}",
    "throws.cpp": """
#include <string>
long dig(long n) { char pad[100000] = {}; return n > 0 ? dig(n - 1) + pad[n] : std::string().substr(1).size(); }
long fill(long n) { char pad[700000]; for (char& c : pad) c = 2; return pad[n] * n; }
long twice(long n) { try { return dig(5); } catch (...) { return fill(n); } }""",
}


def mark(folder, exam, students, status=0):
    files = {f"cohort/{name.split('.')[0]}/twice.{name.split('.')[1]}": source + NAME
             for name, source in students.items()}
    write(folder, {"exam.yaml": exam, **files})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out", status=status)
    return folder / "out"


def sources(students):
    return {name: source for name, (source, _) in students.items()}


@pytest.fixture(scope="module")
def explained(tmp_path_factory):
    return mark(tmp_path_factory.mktemp("explain"), EXAM, sources(CRASHES | RIGHT_VALUE))


@pytest.fixture(scope="module")
def failed(tmp_path_factory):
    starts = "long table[1];\nint at = 1;\nlong peek = table[at];\nlong twice(long n) { return 2 * n; }"
    return mark(tmp_path_factory.mktemp("fail"), EXAM + "memory_errors: fail\n",
                sources(RIGHT_VALUE) | SOUND | {"starts.cpp": starts})


def assert_explained(out, name, kind):
    student, extension = name.split(".")
    assert [marks(out)[student][question] for question in ("q1", "q2", "q3")] == ["1", "0", "1"]
    text = feedback(out, student)
    assert any(f"twice.{extension}:4: " in line and kind in line for line in text.splitlines()), text
    assert "31337" not in text


@pytest.mark.parametrize("name", CRASHES)
def test_a_crash_is_explained_by_its_line_and_kind(explained, name):
    assert_explained(explained, name, CRASHES[name][1])


@pytest.mark.parametrize("name", RIGHT_VALUE)
def test_a_right_value_fails_only_if_the_spec_counts_memory_errors(explained, failed, name):
    assert marks(explained)[name.split(".")[0]]["total"] == "4"
    assert_explained(failed, name, RIGHT_VALUE[name][1])


@pytest.mark.parametrize("name", SOUND)
def test_leaks_exceptions_and_the_sanitizers_own_limits_are_no_errors(failed, name):
    assert marks(failed)[name.split(".")[0]]["total"] == "4"


def test_an_error_in_an_initialiser_is_the_students(failed):
    assert marks(failed)["starts"]["total"] == "0"
    assert "twice.cpp:3: undefined behaviour: Index 1 out of bounds" in feedback(failed, "starts")


def test_without_sanitizers_a_crash_stands_but_memory_errors_cannot_be_counted(tmp_path):
    unbuildable = '#ifdef __SANITIZE_ADDRESS__\n__asm__("no such instruction");\n#endif\n'
    students = {"null.c": unbuildable + CRASHES["null.c"][0]}
    out = mark(tmp_path / "explain", EXAM, students)
    assert marks(out)["null"]["total"] == "2" and "SIGSEGV" in feedback(out, "null")
    out = mark(tmp_path / "fail", EXAM + "memory_errors: fail\n", students, status=3)
    assert marks(out)["null"]["status"] == "not-marked"
