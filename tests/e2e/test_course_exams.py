"""The exams in specs/: their references against outside vectors, and their own checks."""
import json
import re

import pytest

from driver import EXAMS_IN_ANY_LANGUAGE, HASKELL_EXAM, MAIN_EXAM, PLAIN_FORK, shared, tickmark

EXAMS = [exam for exam in EXAMS_IN_ANY_LANGUAGE if exam != MAIN_EXAM]
each_exam = pytest.mark.parametrize("exam", EXAMS, ids=lambda exam: exam.name)

# Characters are matched too, so that the quote in '"' starts no string.
LITERAL = re.compile(r"""'(?:[^'\\]|\\.[^']*)'|"(?:[^"\\]|\\.)*\"""")


def in_notation(arguments):
    """The arguments of a vector, with each JSON string rewritten as a Haskell one."""
    def rewrite(literal):
        try:
            text = json.loads(literal[0])
        except json.JSONDecodeError:
            # A character, or a string with an escape that only Haskell has, such as \DEL.
            return literal[0]
        return '"' + "".join(c if " " <= c <= "~" and c not in '"\\' else f"\\{ord(c)}\\&" for c in text) + '"'

    return LITERAL.sub(rewrite, arguments)


@each_exam
def test_reference_agrees_with_every_vector(exam):
    rows = [line.split("\t") for line in shared(f"vectors/{exam.name}.tsv").read_text().splitlines()[1:]]
    assert rows
    calls = [f"{function} {in_notation(arguments)}" for function, arguments, _ in rows]
    answers = tickmark("call", exam, stdin="".join(f"{call}\n" for call in calls)).stdout.splitlines()
    assert list(zip(calls, answers, strict=True)) == [(call, row[2]) for call, row in zip(calls, rows)]


@pytest.mark.parametrize("exam", [*EXAMS, MAIN_EXAM, HASKELL_EXAM], ids=lambda exam: exam.name)
def test_verify_finds_no_fault(exam):
    tickmark("verify", exam)


@pytest.mark.slow
def test_every_mutant_of_the_main_reference_is_caught_or_explained():
    report = tickmark("verify", MAIN_EXAM, "--mutants").stdout
    assert int(re.search(r"(\d+) of \d+ caught .* 0 unexplained", report)[1]) > 50
    assert tickmark("verify", MAIN_EXAM, "--mutants", env=PLAIN_FORK).stdout == report
