"""With `memory_errors: leaks`, memory that a solution loses fails the case, and no other memory does."""
import pytest

from driver import feedback, tickmark, verdicts, write

EXAM = """
format: 2
title: Piles
file: pile
languages: [c, cpp]
memory_errors: leaks
types: |
  abstract Pile
functions:
  Pile: Pile
  Pile.add: Int -> ()
  Pile.top: Int
  name: "[Int] -> String"
questions:
  - {id: 1, marks: 1, cases: [p = Pile; p.add 1; p.add 2; p.top == 2]}
  - {id: 2, marks: 1, cases: ['name [1,2] == "two"']}
"""
C = """#include "exam.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct node { long item; struct node* next; };
typedef struct { struct node* first; } Pile;
Pile* Pile_new(void) { return calloc(1, sizeof(Pile)); }
void Pile_add(Pile* p, long item) {
  struct node* added = malloc(sizeof *added);
  *added = (struct node){item, p->first};
  p->first = added;
}
long Pile_top(Pile* p) { return p->first->item; }
void Pile_free(Pile* p) {
  for (struct node* next; p->first; p->first = next) { next = p->first->next; free(p->first); }
  free(p);
}
char* name(IntList items) {
  static char** kept;
  kept = malloc(2 * sizeof *kept);
  kept[1] = strdup("kept") + 1;
  IntList_append(&items, 3);
  puts(exam_format("%zu", items.length));
  for (int i = 0; i < 20000; ++i) free(malloc(i % 50));
  return strdup("two");
}
"""
CPP = """#include <cstring>
#include <iostream>
#include <vector>
class Pile {
  struct Node { long item; Node* next; }* first = nullptr;
 public:
  ~Pile() { for (Node* next; first; first = next) { next = first->next; delete first; } }
  void add(long item) { first = new Node{item, first}; }
  long top() { return first->item; }
};
std::vector<int*> kept(1);
char* name(int* items, int length) {
  thread_local int* also = new int;
  kept[0] = new int[length];
  try { kept.at(5) = also; } catch (const std::exception& error) { std::cout << error.what() << 1.5; }
  return strdup("two");
}
"""
STUDENTS = {
    "tidy-c": ("pile.c", C, ["passed", "passed"]),
    "leaky-c": ("pile.c", C.replace("  free(p);\n", "").replace("static char**", "char**"), ["memory-error"] * 2),
    "tidy-cpp": ("pile.cpp", CPP, ["passed", "passed"]),
    "leaky-cpp": ("pile.cpp", CPP.replace("delete first;", "").replace("kept[0] = ", "items = "), ["memory-error"] * 2),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("leaks"), {
        "exam.yaml": EXAM, **{f"cohort/{name}/{file}": text for name, (file, text, _) in STUDENTS.items()}})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", STUDENTS)
def test_only_lost_memory_fails_a_case(out, student):
    assert verdicts(out, student, "1") + verdicts(out, student, "2") == STUDENTS[student][2], feedback(out, student)


def test_feedback_says_how_much_was_lost(out):
    assert "memory-leak: it never freed 32 bytes, in 2 blocks" in feedback(out, "leaky-cpp")
    assert "memory-leak: it never freed 8 bytes, in 1 block" in feedback(out, "leaky-c")
