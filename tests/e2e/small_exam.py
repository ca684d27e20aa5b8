"""A small exam with a C++ reference, for the tests of verify and kit."""
import textwrap

from driver import write

REFERENCE = """
    #include "exam.hpp"

    std::int64_t clamp(std::int64_t limit, std::int64_t n) {
      if (n < 0) return 0;
      return n > limit ? limit : n;
    }

    std::int64_t spaces(const std::string& text) {
      std::int64_t found = 0;
      for (const char letter : text) {
        if (letter == ' ') ++found;
      }
      return found;
    }
"""

SPEC = """
    format: 1
    title: Small
    file: small
    reference: model/small.cpp
    seed: a seed that no student may learn
    languages: [cpp]
    functions:
      clamp: Int -> Int -> Int
      spaces: String -> Int
    generators:
      limit: {range: [1, 50]}
      any: {range: [-99, 99]}
    grammar:
      word: ["<letter{1,4}>"]
      letter: {characters: a-z}
      words: ["<word>", "<word> <words>"]
    questions:
      - id: 1
        marks: 2
        groups:
          - name: examples
            marks: 1
            cases:
              - clamp 10 3 == 3
              - clamp 10 (-4) == 0
              - clamp 10 99
              - clamp 10 10
          - name: any numbers
            marks: 1
            hidden: true
            cases: [clamp 5 (-1), clamp 5 0]
            generate: {call: clamp <limit> <any>, count: 20}
      - id: 2
        marks: 2
        groups:
          - name: words
            marks: 1
            generate: {call: spaces <words>, count: 15}
          - name: more words
            marks: 1
            hidden: true
            generate: {call: spaces <words>, count: 15}
"""

NO_FLOOR = REFERENCE.replace("if (n < 0) return 0;", "")


def write_exam(folder, extra="", change=(), files=None):
    """`extra` is appended to the spec, and `change` holds pairs of old and new text in it."""
    spec = textwrap.dedent(SPEC) + textwrap.dedent(extra)
    for old, new in change:
        assert old in spec
        spec = spec.replace(old, new)
    return write(folder, {"exam.yaml": spec, "model/small.cpp": REFERENCE, **(files or {})})
