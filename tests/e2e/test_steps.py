"""Cases of several steps, tried on ready plugins so that no language's glue has a part in them."""
import subprocess

import pytest

from driver import ROOT, feedback, marks, result, tickmark, verdicts, write

RING = r"""
#include <stdlib.h>
#include <string.h>
#include "tickmark_plugin.h"
typedef struct { int64_t items[64], room, first, count; } ring;
#define CALL(name) static int32_t name(const uint8_t* in, size_t size, tickmark_reply_t* reply)
static int64_t number(const uint8_t* in) { int64_t n; memcpy(&n, in, 8); return n; }
static int32_t give(tickmark_reply_t* to, const void* bytes, size_t size) { to->write(to, bytes, size); return 0; }
static void release(void* object) { if (FAULT == 3 && ((ring*)object)->count == 2) abort(); free(object); }
static void keep(tickmark_reply_t* to, ring r) { to->keep_object(to, memcpy(malloc(sizeof r), &r, sizeof r), release); }
CALL(make) { keep(reply, (ring){.room = number(in)}); return 0; }
CALL(push) {
  ring* r = reply->find_object(reply, in);
  if (r->count == r->room) return TICKMARK_ERROR;
  int64_t at = r->first + r->count++;
  r->items[FAULT == 1 ? at : at % r->room] = number(in + 8);
  return give(reply, "", 1);
}
CALL(pop) {
  ring* r = reply->find_object(reply, in);
  if (r->count == 0 || FAULT == 2) return TICKMARK_ERROR;
  give(reply, &r->items[r->first], 8);
  r->first = (r->first + 1) % r->room;
  --r->count;
  return 0;
}
CALL(count) { while (FAULT == 4) {} return give(reply, &((ring*)reply->find_object(reply, in))->count, 8); }
CALL(split) {
  ring r = *(ring*)reply->find_object(reply, in);
  if (r.count == 0) return give(reply, "\0", 1);
  give(reply, "\1", 1);
  give(reply, &r.items[r.first], 8);
  keep(reply, (ring){.room = r.room});
  return 0;
}
static const tickmark_function_t functions[] = {
    {"Ring", "Int -> Ring; abstract Ring", make}, {"Ring.push", "Ring -> Int -> (); abstract Ring", push},
    {"Ring.pop", "Ring -> Int; abstract Ring", pop},
    {"Ring.size", "Ring -> Int; abstract Ring", FAULT == 5 ? 0 : count},
    {"split", "Ring -> Maybe (Int, Ring); abstract Ring", split}};
const tickmark_plugin_t tickmark_plugin = {1, sizeof tickmark_plugin, sizeof *functions, 5, functions};
"""
FAULTS = ["right", "does-not-wrap", "pop-always-fails", "crashes-when-destroyed", "size-loops", "lacks-size"]
HEAD = """\
format: 2
title: Rings
file: ring
reference: cohort/right/ring.so
languages: [plugin]
limits: {time: 100ms}
types: |
  abstract Ring
functions:
  Ring: Int -> Ring
  Ring.push: Int -> ()
  Ring.pop: Int
  Ring.size: Int
  split: Ring -> Maybe (Int, Ring)
generators:
  room: {range: [1, 4]}
questions:
"""
QUESTIONS = """\
  - id: 1
    marks: 5
    cases:
      - r = Ring 2; r.push 7; r.push 8; r.pop == 7; r.size == 1
      - r = Ring 2; r.pop == error
      - a = Ring 3; b = Ring 3; a.push 5; b.push a.pop; x = b.pop; a.push x; a.push x; a.pop == x; a.pop
      - r = Ring 1; r.push 4; Just (n, rest) = split r; rest.push n; split rest == Just (4, _)
      - (Ring 3).size == 0
  - id: 2
    marks: 1
    generate: {call: r = Ring <room>, steps: [r.push <Int>, r.pop], count: 30, size: 20, allow_errors: true}
  - id: 3
    marks: 1
    cases:
      - r = Ring 2; r.push 1; r.push 2
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("steps"), {"ring.c": RING, "exam.yaml": HEAD + QUESTIONS})
    for number, name in enumerate(FAULTS):
        (folder / "built" / name).mkdir(parents=True)
        subprocess.run(["gcc", "-shared", "-fPIC", f"-DFAULT={number}", "-I", ROOT / "harness/abi",
                        folder / "ring.c", "-o", folder / "built" / name / "ring.so"], check=True)
    model = (folder / "built/right/ring.so").read_bytes()
    write(folder, {"cohort/right/ring.so": model, "built/right/my-cases.yaml": """
        - r = Ring 2; r.push 3; r.pop
        - r = Ring 2; r.push 3; r.pop == 4; r.pop
        - r = Ring 2; r.pop; r.size
        - r = Ring 2; r.pop == error
        - r = Ring 2; Just (n, _) = split r; r.push n
        """})
    tickmark("mark", folder, folder / "built", "--out", folder / "out")
    return folder


def test_objects_and_named_results_pass_between_steps(folder):
    assert marks(folder / "out")["right"]["total"] == "7"


def test_a_ring_that_is_wrong_only_once_it_wraps_is_shown_in_a_few_steps(folder):
    smallest = result(folder / "out", "does-not-wrap")["questions"][1]["groups"][0]["smallest"]
    assert smallest["verdict"] == "wrong-answer"
    # No fewer will do: three pushes wrap a ring of two, and only the third pop reads what was misplaced.
    start, *steps = smallest["call"].split("; ")
    assert (start, len(steps), steps[-1]) == ("r = Ring 2", 6, "r.pop")
    assert smallest["call"] in feedback(folder / "out", "does-not-wrap")


def test_an_error_counts_only_at_its_own_step_and_from_a_method_that_works(folder):
    assert verdicts(folder / "out", "pop-always-fails", "1") == [
        "exception", "unearned-error", "exception", "passed", "passed"]
    assert "call:      r = Ring 2; r.push 7; r.push 8; r.pop\n" in feedback(folder / "out", "pop-always-fails")


def test_a_faulty_method_costs_only_the_cases_that_call_it(folder):
    for student, verdict in [("size-loops", "time-limit"), ("lacks-size", "not-implemented")]:
        assert verdicts(folder / "out", student, "1") == [verdict, "passed", "passed", "passed", verdict]
    assert "r.pop == 7; r.size\n" in feedback(folder / "out", "size-loops")


def test_objects_are_destroyed_after_the_last_step(folder):
    assert verdicts(folder / "out", "crashes-when-destroyed", "3") == ["crash"]
    assert "as its objects were destroyed" in feedback(folder / "out", "crashes-when-destroyed")


def test_a_students_own_steps_are_run_as_far_as_they_go(folder):
    own = result(folder / "out", "right")["own_cases"]["cases"]
    assert [(one["verdict"], one["call"].split("; ")[-1], one["expected"], one["returned"]) for one in own] == [
        ("passed", "r.pop", "", "3"), ("wrong-answer", "r.pop", "4", "3"), ("exception", "r.pop", "", ""),
        ("passed", "r.pop", "error", ""), ("wrong-answer", "Just (n, _) = split r", "", "Nothing")]


def test_call_prints_the_last_steps_result(folder):
    run = tickmark("call", folder, "r = Ring 2; r.push 7; r.pop", "r = Ring 1; r.pop", "split (Ring 1)")
    assert run.stdout == "7\nerror\nNothing\n"


@pytest.mark.parametrize("case, cause", [
    ("r = Ring 2; q.pop", ':21:21: error: unknown object "q"'),
    ("split q", 'unknown object "q"'),
    ("r = Ring 2; r.top", 'Ring has no method "top"'),
    ("r = Ring 2; r.push", "push takes 1 argument, but is given 0"),
    ("r = Ring 2; n = r.size; n.pop", "this is not an object"),
    ("r = Ring 2; r.pop == error; r.size", "a step that must fail ends its case"),
    ("r = Ring 2; Ring 2 == r", "objects cannot be compared"),
    ("split = Ring 2", 'the name "split" is taken'),
    ("r = Ring 2; r.size == 1", "the reference gives 0 for the last step of r = Ring 2; r.size"),
    ("r = Ring 2; r.size == error", "the reference gives 0"),
    ("r = Ring 2; r.pop; r.size", "the reference fails on r = Ring 2; r.pop"),
])
def test_a_faulty_step_is_a_located_error(folder, case, cause):
    write(folder, {"faulty.yaml": f"{HEAD}  - id: 1\n    marks: 1\n    cases:\n      - {case}\n"})
    assert cause in tickmark("verify", folder / "faulty.yaml", status=2).stderr


def test_a_generated_step_on_an_unknown_object_is_a_located_error(folder):
    question = "  - {id: 1, marks: 1, generate: {call: r = Ring 2, steps: [r.size, q.pop]}}\n"
    write(folder, {"faulty.yaml": HEAD + question})
    error = tickmark("verify", folder / "faulty.yaml", status=2).stderr
    assert "faulty.yaml:18:" in error and 'faulty step q.pop: unknown object "q"' in error
