"""A small exam and class, for the tests of reports and moderation."""
from driver import tickmark, write

SPEC = """
    format: 1
    title: Small sums
    file: sums
    languages: [cpp]
    limits: {time: 300ms}
    penalties:
      compilation: 1
      late: {deadline: "2026-05-04 17:00 +01:00", penalty: 1}
    functions:
      twice: Int -> Int
      greet: String -> String
    questions:
      - id: 1
        marks: 2
        cases: [twice 0 == 0, twice 2 == 4, twice 3 == 6]
      - id: 2a
        title: greet
        marks: 4
        groups:
          - name: "names # TODO"
            marks: 1
            scoring: all
            cases:
              - greet "a  b" == "hi a  b"
              - greet "" == "hi "
          - name: unseen names
            marks: 3
            hidden: true
            hint: Any name will do.
            cases:
              - greet "confidential" == "hi confidential"
    """
TWICE = '#include "exam.hpp"\nstd::int64_t twice(std::int64_t n) { return 2 * n; }\n'
GREET = 'std::string greet(const std::string& name) { return "hi " + name; }\n'
STUDENTS = {
    "right/sums.cpp": TWICE + GREET,
    "squares/sums.cpp": TWICE.replace("2 * n", "n * n") + GREET,
    "absent/notes.txt": "nothing yet",
    "two-files/red/sums.cpp": TWICE,
    "two-files/blue/sums.cpp": TWICE + GREET,
}


def mark(folder, status=3):
    return tickmark("mark", folder / "exam.yaml", folder / "class", "--out", folder / "out", status=status)


def marked_class(folder, more_students):
    """Gives the results folder. One student's work is ambiguous, so that not everyone is marked."""
    write(folder, {"exam.yaml": SPEC})
    write(folder / "class", {**STUDENTS, **more_students})
    mark(folder)
    return folder / "out"
