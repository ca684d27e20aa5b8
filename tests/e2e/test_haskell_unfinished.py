"""A Haskell definition that stops short, which GHC notices only in the definition after it."""
import pytest

from driver import feedback, marks, result, tickmark, write

SPEC = """
    format: 1
    title: Steps
    file: steps
    limits: {time: 10s}
    functions:
      before: Int -> Int
      middle: Int -> Int
      after: Int -> Int
    questions:
      - {id: 1, marks: 1, cases: [before 1 == 0]}
      - {id: 2, marks: 1, cases: [middle 1 == 1]}
      - {id: 3, marks: 1, cases: [after 1 == 2]}
    """
AFTER = "after :: Int -> Int\nafter n = n + 1\n"
NO_ELSE = "middle n = if n > 0 then n"


def steps(middle, rest=AFTER):
    return f"module Steps where\n\nbefore :: Int -> Int\nbefore n = n - 1\n\nmiddle :: Int -> Int\n{middle}\n\n{rest}"


# Each file, and all that is set aside in it.
STUDENTS = {
    "no-else": (steps(NO_ELSE), ["middle"]),
    "no-then": (steps("middle n = if n > 0"), ["middle"]),
    "no-else-in-where": (steps("middle n = m\n  where m = if n > 0 then n"), ["middle"]),
    "no-else-then-equation": (steps(NO_ELSE, "-- The last one.\nafter n = n + 1 :: Int\n"), ["middle"]),
    "no-else-then-data": (steps(NO_ELSE, "data Unit = Unit\n" + AFTER), ["middle"]),
    "no-else-then-pattern": (steps(NO_ELSE, "(one, two) = (1, 2 :: Int)\nafter n = n + one :: Int\n"), ["middle"]),
    "no-else-then-prose": (steps(NO_ELSE, "Question 3\n" + AFTER), ["middle", "the text at line 9"]),
    "no-else-twice": (steps(NO_ELSE, "spare n = if n then 1\n" + AFTER), ["middle", "spare"]),
    "case": (steps("middle n = case n"), ["middle"]),
    "lambda": (steps("middle = \\n ->"), ["middle"]),
    "guard": (steps("middle n\n  | n > 0"), ["middle"]),
    "operator": (steps("middle n = n +"), ["middle"]),
    "empty-do": (steps("middle n = do"), ["middle"]),
    "open-brace": (steps("middle n = let { m = n"), ["middle"]),
    "open-record": (steps("middle n = n", "data Box = Box { size :: Int\n" + AFTER), ["the declaration at line 9"]),
    "closed-record": (steps("middle n = n", "data Box = Box {\n size :: Int\n }\nspare = )\n" + AFTER), ["spare"]),
    "typed-by-its-caller": (steps("middle = abs", AFTER + "largest = maximum\nspare = largest [1"), ["spare"]),
    "stray-keyword": (steps("middle n = n", "else 0\n" + AFTER), ["the text at line 9"]),
    "stray-equation": (steps("middle n = n", "} spare = 1\n" + AFTER), ["the declaration at line 9"]),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking")
    exam = write(folder / "exam", {"exam.yaml": SPEC})
    cohort = write(folder / "cohort", {f"{name}/Steps.hs": source.encode() for name, (source, _) in STUDENTS.items()})
    tickmark("mark", exam, cohort, "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", STUDENTS)
def test_only_the_faulty_part_is_set_aside(out, student):
    faulty = STUDENTS[student][1]
    assert sorted(problem["set_aside"] for problem in result(out, student)["build_problems"]) == faulty
    row = marks(out)[student]
    assert [row["q1"], row["q2"], row["q3"]] == ["1", "0" if "middle" in faulty else "1", "1"], feedback(out, student)
