"""C: abstract types, in the forms in which students write them."""
import subprocess

import pytest

from driver import feedback, marks, result, tickmark, verdicts, write

EXAM = """
format: 2
title: Stacks
file: stack
reference: model.c
languages:
  c: {driver: driver.c}
types: |
  abstract Stack
functions:
  Stack: Int -> Stack
  Stack.push: Int -> ()
  Stack.pop: Int
  Stack.size: Int
  viaDriver: {type: Int -> Int, driver: true}
questions:
  - {id: push, marks: 1, cases: [a = Stack 2; b = Stack 2; a.push 7; a.push 8; b.push 9; a.pop == 8; b.pop == 9]}
  - {id: size, marks: 1, cases: [s = Stack 2; s.push 7; s.size == 1]}
  - {id: error, marks: 1, cases: [s = Stack 2; s.push 1; s.pop; s.pop == error]}
  - {id: driver, marks: 1, cases: [viaDriver 5 == 5]}
"""
DRIVER = "int64_t viaDriver(int64_t n) { Stack* s = Stack_new(1); Stack_push(s, n); return Stack_pop(s); }\n"
HEAD = '#include <stdlib.h>\n#include "exam.h"\n'
MEMBERS = "{ int count; int* items; }"
TYPE = f"typedef struct Stack {MEMBERS} Stack;\n"
NEW = "Stack* Stack_new(int n) { Stack* s = calloc(1, sizeof *s); s->items = calloc(n, 4); return s; }\n"
METHODS = """\
void Stack_push(Stack* s, int x) { s->items[s->count++] = x; }
int Stack_pop(Stack* s) { if (s->count == 0) exam_fail(); return s->items[--s->count]; }
"""
SIZE = "int Stack_size(const Stack* s) { return s->count; }\n"
FREE = "void Stack_free(Stack* s) { free(s->items); free(s); }\n"
USUAL = HEAD + TYPE + NEW + METHODS + SIZE + FREE
LINKED = HEAD + """\
typedef struct node { int value; struct node* next; } Stack;
Stack* Stack_new(int n) { return NULL; }
int Stack_size(Stack* s) { return s ? 1 + Stack_size(s->next) : 0; }
int Stack_pop(Stack** s) { if (!*s) exam_fail(); int x = (*s)->value; *s = (*s)->next; return x; }
"""
# These call for another driver.
OTHER_FORMS = {
    "pointer-typedef": HEAD + f"typedef struct s {MEMBERS}* Stack;\n"
    + (NEW + METHODS + SIZE).replace("Stack*", "Stack"),
    "by-value": HEAD + TYPE + "Stack Stack_new(int n) { return (Stack){0, calloc(n, 4)}; }\n" + METHODS
    + "int Stack_size(Stack s) { return s.count; }\nvoid Stack_destroy(Stack* s) { free(s->items); }\n",
    "points-into-itself": HEAD + "typedef struct { int count, *items, room[9]; } Stack;\n"
    + "void Stack_init(Stack* s, int n) { s->count = 0; s->items = s->room; }\n" + METHODS
    + "int Stack_size(Stack* s) { return s->items == s->room ? s->count : -1; }\n",
    "pointer-to-head": LINKED + "void Stack_push(Stack** s, int x) { *s = exam_copy(&(Stack){x, *s}, sizeof **s); }\n",
    "handle": HEAD + """
        typedef int Stack;
        static int items[9][9], counts[9], made;
        Stack Stack_new(int n) { return made++; }
        void Stack_push(Stack s, int x) { items[s][counts[s]++] = x; }
        int Stack_pop(Stack s) { if (!counts[s]) exam_fail(); return items[s][--counts[s]]; }
        int Stack_size(Stack s) { return counts[s]; }
        """,
}
RIGHT = {
    "usual": USUAL,
    "tag-alone": HEAD + f"struct Stack {MEMBERS};\n" + (NEW + METHODS + SIZE).replace("Stack*", "struct Stack*"),
    "other-names": USUAL.replace("Stack_new", "createStack").replace("struct Stack", "struct"),
    "stub-destructor": USUAL.replace(FREE, "void Stack_free(Stack* s) { not_implemented(); }\n"),
}
FAULTY = {
    "lacks-size": USUAL.replace(SIZE, ""),
    "broken-size": USUAL.replace("return s->count;", "return s->cuont;"),
    "broken-destructor": USUAL.replace("free(s);", "free(t);"),
    "broken-constructor": USUAL.replace("Stack_new(int n)", "Stack_create(itn n)"),
    "frees-twice": USUAL.replace(FREE, "void free_stack(Stack* s) { free(s); free(s); }\n"),
    "returns-new-head": LINKED
    + "Stack* Stack_push(Stack* s, int x) { return exam_copy(&(Stack){x, s}, sizeof *s); }\n",
}
IN_TWO_FILES = {
    "cohort/two-files/stack.c": '#include "hidden.h"\n',
    "cohort/two-files/hidden.h": """
        typedef struct Stack Stack;
        Stack* Stack_new(int n);
        void Stack_push(Stack*, int), Stack_free(Stack*);
        int Stack_pop(Stack*), Stack_size(const Stack*);
        """,
    "cohort/two-files/hidden.c": USUAL,
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    students = {f"cohort/{name}/stack.c": text for name, text in {**RIGHT, **OTHER_FORMS, **FAULTY}.items()}
    folder = write(tmp_path_factory.mktemp("c-objects"),
                   {"exam.yaml": EXAM, "driver.c": DRIVER, "model.c": USUAL + "// The model.\n",
                    **students, **IN_TWO_FILES})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


def outcomes(out, student):
    return [verdicts(out, student, question)[0] for question in ["push", "size", "error", "driver"]]


@pytest.mark.parametrize("student", [*RIGHT, "two-files"])
def test_the_usual_forms_earn_every_mark_with_no_flag(out, student):
    assert (outcomes(out, student), marks(out)[student]["flags"]) == (["passed"] * 4, "")


@pytest.mark.parametrize("student", OTHER_FORMS)
def test_an_object_need_not_be_a_pointer_that_the_constructor_returns(out, student):
    assert outcomes(out, student)[:3] == ["passed"] * 3


def test_a_missing_or_broken_function_costs_only_the_cases_that_call_it(out):
    assert outcomes(out, "lacks-size") == ["passed", "not-implemented", "passed", "passed"]
    assert "int64_t Stack_size(Stack* self)" in feedback(out, "lacks-size")
    assert outcomes(out, "broken-size") == ["passed", "does-not-compile", "passed", "passed"]
    assert outcomes(out, "broken-destructor") == ["passed"] * 4
    assert outcomes(out, "broken-constructor")[:3] == ["does-not-compile"] * 3


def test_the_destructor_runs_after_the_last_step(out):
    assert outcomes(out, "frees-twice") == ["crash", "crash", "passed", "passed"]
    assert "double-free" in feedback(out, "frees-twice")


def test_a_returned_object_that_is_ignored_raises_a_flag(out):
    assert "type-differs" in marks(out)["returns-new-head"]["flags"]
    assert "The object that Stack_push returns was ignored" in " ".join(result(out, "returns-new-head")["notes"])


QUEUES = """
format: 2
title: Queues
file: queue
reference: model.c
languages: [c]
memory_errors: fail
types: |
  abstract Queue a
  abstract Tally
aliases: {Tally: counter, Tally.new: start_counting, Tally.free: finish, Tally.add: write}
functions:
  empty: Queue a
  put: a -> Queue a -> Queue a
  next: Queue Int -> Maybe (Int, Queue Int)
  total: "[Queue Int] -> Int"
  Tally: Tally
  Tally': Tally -> Tally
  Tally.of: {type: "[Int] -> Maybe Tally", static: true}
  Tally.add: Int -> Int
  Tally.absorb: Tally -> ()
questions:
  - id: plain
    marks: 1
    cases:
      - a = put 1 empty; b = put 2 a; Just (2, rest) = next b; next rest == Just (1, _); total [a, b, rest] == 4
      - next empty == Nothing
      - q = put "x" empty
  - id: methods
    marks: 1
    cases:
      - a = Tally; Just b = Tally.of [1,2]; c = Tally; c.add 4; a.absorb b; a.absorb c; a.add 0 == 7
      - Tally.of [] == Nothing
  - {id: copy, marks: 1, cases: [a = Tally; a.add 3; b = Tally' a; b.add 1 == 4]}
"""
SHARES = HEAD + """\
typedef struct IntQueue { int value; struct IntQueue* rest; } IntQueue;
IntQueue* empty_Int(void) { return calloc(1, sizeof(IntQueue)); }
IntQueue* put_Int(int x, IntQueue* q) { return exam_copy(&(IntQueue){x, q}, sizeof *q); }
void Queue_free_Int(IntQueue* q) { if (q) Queue_free_Int(q->rest), free(q); }
void* empty_String(void) { return NULL; }
void* put_String(const char* x, void* q) { return (void*)x; }
IntIntQueuePairMaybe next(IntQueue* q) { return (IntIntQueuePairMaybe){q->rest != NULL, {q->value, q->rest}}; }
int total(IntQueue** queues, int n) { return n == 0 ? 0 : queues[0]->value + total(queues + 1, n - 1); }
struct counter { int* sum; };
struct counter* start_counting(void) { return exam_copy(&(struct counter){exam_alloc(4)}, 8); }
int write(struct counter* c, int n) { return *c->sum += n; }
void finish(struct counter* c) { free(c->sum); free(c); }
struct counter* counter_of(int* a, int n) {
  struct counter* c = n > 0 ? start_counting() : NULL;
  while (n > 0) write(c, a[--n]);
  return c;
}
void counter_absorb(struct counter* c, struct counter* other) { write(c, *other->sum); finish(other); }
struct counter* counter_new_(const struct counter* c) { return counter_of(c->sum, 1); }
"""


@pytest.fixture(scope="module")
def queues(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("c-queues"), {
        "exam.yaml": QUEUES, "model.c": SHARES + "// The model.\n", "cohort/shares/queue.c": SHARES,
        "cohort/shallow-copy/queue.c": SHARES.replace("counter_of(c->sum, 1)", "exam_copy(c, sizeof *c)")})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder


def test_an_object_that_another_has_taken_over_is_not_destroyed_again(queues):
    assert marks(queues / "out")["shares"]["total"] == "3"


def test_a_shallow_copy_is_found_when_both_objects_are_destroyed(queues):
    assert marks(queues / "out")["shallow-copy"]["total"] == "2"
    assert verdicts(queues / "out", "shallow-copy", "copy")[0] in ("crash", "memory-error")


def test_the_starter_declares_each_type_and_compiles_without_warnings(queues):
    tickmark("kit", queues, "--lang", "c", "--out", queues / "kit")
    starter = next((queues / "kit").rglob("queue.c"))
    for line in ["typedef struct StringQueue {", "counter* start_counting(void) {", "void finish(counter* self) {",
                 "int64_t counter_write(counter* self, int64_t n) {", "counter* counter_new_(const counter* x) {",
                 "IntQueue* put_Int(int64_t x1, IntQueue* x2) {"]:
        assert line in starter.read_text()
    subprocess.run(["gcc", "-std=gnu17", "-Wall", "-Werror", "-fsyntax-only", starter], check=True)


def test_an_exam_may_have_objects_and_no_step_of_type_unit(tmp_path):
    write(tmp_path, {"exam.yaml": """
        format: 2
        title: Clocks
        file: clock
        types: abstract Clock
        languages: [c]
        functions: {Clock: Int -> Clock, Clock.hour: Int}
        questions:
          - {id: 1, marks: 1, cases: [(Clock 13).hour == 1]}
        """, "clock.c": """
        typedef struct { int hour; } clock_t;
        clock_t clock_create(int hour) { return (clock_t){hour % 12}; }
        int Clock_hour(clock_t clock) { return clock.hour; }
        """})
    tickmark("check", tmp_path / "clock.c", "--spec", tmp_path, "--min-mark", "1")


def test_a_parameter_that_c_cannot_hold_is_a_located_error(tmp_path):
    write(tmp_path, {"exam.yaml": """
        format: 2
        title: Bags
        file: bag
        languages: [c]
        types: abstract Bag a
        functions:
          count: Bag (Set Int) -> Int
          none: Bag (Set Int)
        questions:
          - {id: 1, marks: 1, cases: [count none == 0]}
        """})
    error = tickmark("verify", tmp_path, status=2).stderr
    assert "exam.yaml:7:" in error and "C has no sets" in error
