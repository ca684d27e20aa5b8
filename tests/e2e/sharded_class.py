"""A small C exam and its class, for the tests of shards and Slurm."""
import json

from driver import write

SPEC = """
    format: 1
    title: Shards
    file: sums
    reference: model/sums.c
    limits: {time: 400ms}
    functions:
      twice: Int -> Int
    generators:
      small: {range: [10, 999]}
    questions:
      - id: 1
        marks: 2
        cases: [twice 1 == 2, twice 3 == 6]
      - id: 2
        marks: 2
        groups:
          - {name: any number, marks: 2, hidden: true, generate: {call: twice <small>, count: 5}}
"""


def solution(body):
    return f'#include "exam.h"\nint64_t twice(int64_t n) {{ {body} }}\n'


RIGHT = solution("return 2 * n;")
WRONG = solution("return n + 1;")
LOOPS_ONCE = solution("while (n == 3) {} return 2 * n;")


def write_class(folder, students):
    return write(folder, {"exam/exam.yaml": SPEC, "exam/model/sums.c": RIGHT,
                          **{f"class/{name}/sums.c": source for name, source in students.items()}})


def run_record(out):
    return json.loads((out / "run.json").read_text())


def published(out):
    """Every file of a results folder that marking derives or stores, by name."""
    return {path.relative_to(out): path.read_bytes() for path in out.rglob("*")
            if path.is_file() and not str(path.relative_to(out)).startswith(("shards", "."))}
