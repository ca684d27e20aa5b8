"""C: what counts as changing an argument."""
import pytest

from driver import tickmark, verdicts, write

EXAM = """
format: 2
title: Mutation
file: work
languages: [c]
forbid: [mutation]
types: |
  data Tree = Leaf | Node {left :: Tree, value :: Int, right :: Tree}
  abstract Bag
functions:
  top: {type: Tree -> Int}
  count: {type: "[String] -> Int"}
  size: {type: "[Int] -> Int"}
  sign: {type: Integer -> Int}
  add: {type: "[Int] -> [Int] -> [Int]", in_place: 1}
  copy: {type: String -> String, out_parameter: last}
  Bag: Bag
  Bag.take: {type: Bag -> ()}
  with: {type: Int -> Bag -> Bag}
questions:
  - {id: tree, marks: 1, cases: [top (Node (Node Leaf 1 Leaf) 2 Leaf) == 2]}
  - {id: strings, marks: 1, cases: ['count ["a", "b"] == 2']}
  - {id: freed, marks: 1, cases: ["size [%s] == 20000"]}
  - {id: integer, marks: 1, cases: [sign 5 == 1]}
  - {id: in-place, marks: 1, cases: ["add [1] [2] == [3]"]}
  - {id: out, marks: 1, cases: ['copy "a" == "a"']}
  - {id: method, marks: 1, cases: [a = Bag; b = with 1 Bag; a.take b; a.take a]}
  - {id: object, marks: 1, cases: [a = with 1 Bag; b = with 2 a]}
""" % ",".join("0" * 20000)
QUESTIONS = ["tree", "strings", "freed", "integer", "in-place", "out", "method", "object"]
WORK = """
#include <stdlib.h>
#include <string.h>
#include "exam.h"
struct node { int value; struct node *left, *right; };
int top(struct node* t) { t->left->value += 1; t->left->value -= !BAD; return t->value; }
int count(char** words, int n) { if (BAD) words[1][0] = 'x'; return n; }
int size(IntList list) { if (BAD) free(list.items); else IntList_append(&list, 1), IntList_pop(&list); return 20000; }
int sign(Integer n) { if (BAD) mpz_add_ui(n, n, 1); return 1; }
void add(int* a, int* b, int n) { *a += *b; *b *= !BAD; }
void copy(char* text, char* result) { strcpy(result, text); if (BAD) *text = 0; }
typedef struct Bag { IntList items; int* taken; } Bag;
Bag* Bag_new(void) { return exam_copy(&(Bag){.taken = calloc(1, 4)}, sizeof(Bag)); }
void Bag_take(Bag* bag, Bag* other) { ++*bag->taken; *other->taken += BAD; }
Bag* with(int n, Bag* bag) {
  Bag* larger = BAD && n == 2 ? bag : exam_copy(bag, sizeof *bag);
  IntList_append(&larger->items, n);
  return larger;
}
"""


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("c-mutation"), {
        "exam.yaml": EXAM, "cohort/leaves/work.c": "#define BAD 0" + WORK,
        "cohort/changes/work.c": "#define BAD 1" + WORK})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("question", QUESTIONS)
def test_only_a_lasting_change_to_an_argument_that_is_not_meant_to_change_breaks_the_rule(out, question):
    assert verdicts(out, "leaves", question) == ["passed"]
    assert verdicts(out, "changes", question) == ["rule-broken"]
