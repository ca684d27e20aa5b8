"""Follow-through in C++: a stand-in takes every call of a helper, however the student wrote it."""
import pytest

from driver import feedback, marks, tickmark, write

EXAM = """
format: 2
title: Spans
file: spans
reference: spans.py
languages: [cpp]
types: |
  data Span = Span {low :: Int, high :: Int}
functions:
  extent: "[Int] -> Span"
  order: {type: "[Int] -> [Int]", in_place: 1}
  width: {type: "[Int] -> Int", uses: [extent]}
  median: {type: "[Int] -> Int", uses: [order]}
questions:
  - {id: 1, marks: 1, cases: ["extent [3,1,2]", "order [3,1,2]"]}
  - {id: 2, marks: 1, scoring: all, cases: ["width [4,9,6]", "width []"]}
  - {id: 3, marks: 1, cases: ["median [9,1,5]"]}
"""
MODEL = """
from exam import Span
def extent(items): return Span(min(items), max(items))
def order(items): items.sort()
def width(items): return max(items) - min(items) if items else 0
def median(items): return sorted(items)[len(items) // 2]
"""
HEAD = '#include "exam.hpp"\nusing Items = std::vector<long>;\n'
CALLERS = """
long width(const Items& items) {
  try { auto [low, high] = extent(items); return high - low; } catch (const std::invalid_argument&) { return 0; }
}
long median(Items items) { order(items); return items[items.size() / 2]; }
"""
OWN_TYPES = """#pragma once
#include <stdexcept>
#include <vector>
namespace lab {
struct range { int high, low; };
[[nodiscard]] range extent(const int* items, int length);
static inline void order(std::vector<int>*) {}
}
"""
STUDENTS = {
    "stubs": {"spans.cpp": HEAD + """
        template <typename List> constexpr auto extent(const List&, int from = 0) { return Span{from, from}; }
        const auto order = [](Items& items) { not_implemented(); };""" + CALLERS},
    "lacks-both": {"spans.cpp": HEAD + "void order(Items&);" + CALLERS},
    "broken": {"spans.cpp": HEAD + "Spam extent(const Items& items) { return {}; }\n"
                                   "void order(Items& items) { sort(items) }" + CALLERS},
    "own-forms": {
        "util.h": OWN_TYPES,
        "util.cpp": '#include "util.h"\nlab::range lab::extent(const int* items, int length) { return {0, 0}; }\n',
        "spans.cpp": """
            #include "util.h"
            namespace lab {
            int width(std::vector<int> items) try {
              auto* find = &extent;
              const range found = find(items.data(), items.size());
              return found.high - found.low;
            } catch (const std::logic_error&) { return 0; }
            int median(std::vector<int> items) { order(&items); return items[items.size() / 2] + 1; }
            }"""},
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("spans"), {
        "exam.yaml": EXAM, "spans.py": MODEL,
        **{f"cohort/{name}/{file}": text for name, files in STUDENTS.items() for file, text in files.items()}})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student, expected", [
    ("stubs", "0 1 1 2"), ("lacks-both", "0 1 1 2"), ("broken", "0 1 1 2"), ("own-forms", "0 1 0 1")])
def test_a_right_caller_of_a_faulty_helper_earns_its_marks(out, student, expected):
    row = marks(out)[student]
    assert [row[column] for column in ("q1", "q2", "q3", "follow_through_marks")] == expected.split(), \
        feedback(out, student)
