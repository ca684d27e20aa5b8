"""An exam with a file of functions and a file with a class, and solutions to it."""
from driver import write

SPEC = """
    format: 2
    title: Sums and tallies
    file: sums
    reference: model
    languages: [python, c]
    penalties: {compilation: 1}
    types: abstract Tally
    functions:
      total: "[Int] -> Int"
      half: Int -> Int
      Tally: Int -> Tally
      Tally.add: Int -> ()
      Tally.count: Int
      isHalf: {type: Int -> Int -> Bool, examiner: true}
    questions:
      - {id: 1, marks: 2, cases: ["total [1,2] == 3", "total [half 8, 1]"]}
      - id: 2
        file: tally
        marks: 4
        groups:
          - {name: shown, marks: 2, cases: [t = Tally 1; t.count == 1, t = Tally 1; t.add 2; t.count == 3]}
          - {name: drawn, marks: 2, hidden: true,
             generate: {call: t = Tally 5, steps: [t.add <small>, t.count], count: 4}}
      - {id: 3, marks: 2, accept: isHalf, cases: [half 4, half 7]}
    generators:
      small: {range: [1, 9]}
    mistakes:
      - {name: overwrites the count, advice: Add to it., marks: 5, change: {replace: "+= n", with: "= n"}}
    """
SUMS_C = """\
#include "exam.h"

int64_t total(const int64_t* xs, size_t n) {
  int64_t sum = 0;
  for (size_t i = 0; i < n; i++) sum += xs[i];
  return sum;
}

int64_t half(int64_t n) { return n / 2; }
"""
JUDGE_C = "bool isHalf(int64_t n, int64_t h) { return h == n / 2 || h == (n + 1) / 2; }\n"
SUMS = "def total(xs):\n    return sum(xs)\n\n\ndef half(n):\n    return (n + 1) // 2\n"
TALLY = """\
class Tally:
    def __init__(self, n):
        self.n = n

    def add(self, n):
        self.n += n

    def count(self):
        return self.n
"""


def write_exam(folder, spec=SPEC):
    return write(folder, {"exam.yaml": spec, "model/sums.c": SUMS_C + JUDGE_C, "model/tally.py": TALLY})
