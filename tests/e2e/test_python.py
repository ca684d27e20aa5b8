"""Python solutions: what is accepted, how each failure is named, and what is salvaged."""
import os
import subprocess
import sys
import textwrap

import pytest

from driver import feedback, marks, result, tickmark, write
from token_deletion import SAMPLES, measure

SPEC = """
    format: 1
    title: Trees
    file: random
    languages:
      python:
        given: [given/tools.py, given/words.txt]
    limits: {load_time: 1s, time: 4s}
    penalties: {compilation: 1}
    types: |
      data Tree = Leaf | Node Tree Int Tree
      data Rose = Rose [Rose]
      data Side = L | None
    functions:
      double: Int -> Int
      depth:
        type: Tree -> Int
        description: 'The "depth" of a tree; \\N is no escape here. """ + "It is long. " * 10 + """"'
      root: Int -> Int
      halve: {type: Int -> Int, given: true}
      limit: Int
      misbehave: String -> Int
      wrong: Int -> (Tree, Rose, Side, Double, Char, [Bool], Maybe (Maybe Int))
    questions:
      - {id: 1, marks: 2, cases: [double 4 == 8]}
      - {id: 2, marks: 2, cases: [depth (Node Leaf 1 Leaf) == 1]}
      - {id: 3, marks: 2, cases: [root 9 == 3, root (-1) == error]}
    """

DOUBLE = "def double(n):\n    return 2 * n\n"
DEPTH = "def depth(tree):\n    return 0 if tree == Leaf() else 1 + max(depth(tree.field1), depth(tree.field3))\n"
ROOT = "def root(n):\n    import math\n    return math.isqrt(n)\n"
CORRECT = "\n\n".join(["from exam import *\n", DOUBLE, DEPTH, ROOT])


def root_that(failure):
    """Right for a square, and does this where an error is expected."""
    return CORRECT.replace("    import math\n", f"    import math\n    if n < 0:\n        {failure}\n")


ACCEPTED = {
    "plain": CORRECT,
    "windows": b"\xef\xbb\xbf" + CORRECT.replace("\n", "\r\n").encode(),
    "latin-1": b"# -*- coding: latin-1 -*-\n# caf\xe9\n" + CORRECT.replace("    ", "\t").encode(),
    "own-main": CORRECT + 'if __name__ == "__main__":\n    double = None\n',
    "future-import": '"""Mine."""\nfrom __future__ import annotations\n' + CORRECT.replace("(n)", "(n: Unknown)", 1),
    "printing": CORRECT.replace("    return 2", "    print('é', end='')\n    breakpoint()\n    return 2") + "print(1)",
    "not-plain-functions": CORRECT + "import functools\ndepth = functools.cache(depth)\ndouble = lambda n, k=2: n * k",
}
# Each follows `double`, and comes before the other functions.
DEMONSTRATIONS = {
    "raises": ("print(double(1) / 0)", "ZeroDivisionError: division by zero"),
    "asks": ("number = int(input('Number? '))", "EOFError"),
    "exits": ("exit(3)", "SystemExit: 3"),
    "exits-at-once": ("__import__('os')._exit(0)", "it ends the program"),
    "loops": ("while True: pass", "it did not finish in the time allowed for loading"),
    "saves": ("open('log.txt', 'w').write('x')", "PermissionError"),
    "imports-a-package": ("import yaml", "ModuleNotFoundError: No module named 'yaml'"),
}
NOT_AN_ERROR = {
    "misspelt": (root_that("raise ValuError"), "crash"),
    "unbound": (root_that("m = m + 1"), "crash"),
    "no-module": (root_that("import absent"), "crash"),
    "stub": (root_that("raise NotImplementedError"), "not-implemented"),
    "runaway": (root_that("return root(n)"), "stack-overflow"),
    "quits": (root_that("raise SystemExit"), "exited"),
    "disguised": (root_that("try: misspelt\n        except Exception: raise ValueError"), "crash"),
    "broken-helper": (root_that("try: helper()\n        except: pass") + "def helper(:\n", "does-not-compile"),
}
# What becomes of `depth`, which is on lines 8 and 9; the line of the message; and its words.
SYNTAX_ERRORS = {
    "no-colon": (DEPTH.replace("):", ")"), 8, "SyntaxError: expected ':'"),
    "no-def": (DEPTH.replace("def", ""), 8, "IndentationError"),
    "open-bracket": (DEPTH.replace("field3))", "field3)"), 9, "'(' was never closed"),
    "open-string": (DEPTH.replace("return", '"""return'), 9, "unterminated triple-quoted string"),
    "calls-a-good-one": ("def depth(tree)\n    if tree:\n        pass\n    if double(1):\n        pass\n", 8, "':'"),
    "no-body": ("def depth(tree):\n", 8, "expected an indented block"),
    "return-in-the-margin": (DEPTH + "return 0\n", 10, "'return' outside function"),
    "decorated": ("@staticmethod\n" + DEPTH.replace("==", "= ="), 10, "SyntaxError"),
    "null-byte": (DEPTH.replace("return", "return\0"), 8, "null bytes"),
}
MARGIN = 'TEXT = """\ndef double(n):\n    return 0\n"""\nTABLE = [\n1,\n2,\n]\n'


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write(tmp_path_factory.mktemp("exam"), {
        "exam.yaml": SPEC, "given/tools.py": "def halve(n):\n    return n // 2\n", "given/words.txt": "seven\n"})


@pytest.fixture(scope="module")
def out(exam, tmp_path_factory):
    students = {**ACCEPTED, **{name: source for name, (source, _) in NOT_AN_ERROR.items()}}
    for name, (statement, _) in DEMONSTRATIONS.items():
        students[name] = CORRECT.replace(DOUBLE, DOUBLE + statement)
    for name, (depth, _, _) in SYNTAX_ERRORS.items():
        students[name] = CORRECT.replace(DEPTH, depth)
    students["two-faults"] = CORRECT.replace("2 * n", "2 *").replace("import math", "import")
    students["text-in-the-margin"] = CORRECT.replace(DEPTH, MARGIN + "def depth(:\n") + "assert TABLE == [1, 2]\n"
    students["prose"] = "I ran out of time, sorry!\n" * 500
    students["with-modules"] = CORRECT + "from token import double\nfrom tools import halve\nassert halve(8) == 4\n"
    files = {f"{name}/random.py": source for name, source in students.items()}
    files["with-modules/token.py"] = "import random\n\n\ndef double(n):\n    return random.root(4) * n\n"
    files["with-modules/tools.py"] = "halve = None\n"
    folder = tmp_path_factory.mktemp("marking")
    tickmark("mark", exam, write(folder / "cohort", files), "--out", folder / "out")
    return folder / "out"


def question_marks(out, student):
    return [marks(out)[student][f"q{number}"] for number in (1, 2, 3)]


@pytest.mark.parametrize("student", ACCEPTED)
def test_what_students_really_write_earns_full_marks(out, student):
    row = marks(out)[student]
    assert (row["total"], row["flags"], result(out, student)["notes"]) == ("6", "", [])


def test_own_modules_come_before_standard_ones_and_after_given_ones(out):
    assert (marks(out)["with-modules"]["total"], marks(out)["with-modules"]["flags"]) == ("6", "given-file-edited")
    assert len(result(out, "with-modules")["notes"]) == 1


@pytest.mark.parametrize("student", DEMONSTRATIONS)
def test_a_failing_top_level_statement_costs_only_a_note(out, student):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == ("6", "")
    [note] = result(out, student)["notes"]
    assert note.startswith("The statement at random.py:6 ") and DEMONSTRATIONS[student][1] in note


@pytest.mark.parametrize("student", NOT_AN_ERROR)
def test_only_a_real_exception_satisfies_an_expected_error(out, student):
    assert question_marks(out, student) == ["2", "2", "1"]
    [failure] = result(out, student)["questions"][2]["groups"][0]["failures"]
    assert failure["verdict"] == NOT_AN_ERROR[student][1]


@pytest.mark.parametrize("student", SYNTAX_ERRORS)
def test_a_syntax_error_costs_its_own_function_and_the_penalty(out, student):
    _, line, words = SYNTAX_ERRORS[student]
    assert question_marks(out, student) == ["2", "0", "2"]
    assert marks(out)[student]["total"] == "3" and "salvaged" in marks(out)[student]["flags"]
    [problem] = result(out, student)["build_problems"]
    assert (problem["line"], problem["set_aside"]) == (line, "depth")
    assert problem["message"].startswith(f"random.py:{line}: ") and words in problem["message"]
    assert words in feedback(out, student)


def test_each_of_several_faults_is_set_aside(out):
    assert question_marks(out, "two-faults") == ["0", "2", "0"]
    assert [problem["set_aside"] for problem in result(out, "two-faults")["build_problems"]] == ["double", "root"]


def test_strings_and_lists_that_reach_the_margin_survive_salvage(out):
    assert question_marks(out, "text-in-the-margin") == ["2", "0", "2"]
    stored = result(out, "text-in-the-margin")
    assert (len(stored["build_problems"]), stored["notes"]) == (1, [])


def test_a_file_of_prose_is_a_zero_with_few_messages(out):
    assert marks(out)["prose"]["total"] == "0"
    assert 1 <= len(result(out, "prose")["build_problems"]) <= 20


def test_a_few_deleted_tokens_cost_only_their_own_functions(exam, tmp_path):
    survey = measure(write(tmp_path, {"random.py": CORRECT}) / "random.py", tmp_path, count=10, spec=exam)
    assert survey.broken >= 5 and not survey.losses, survey


@pytest.mark.slow
def test_nine_in_ten_files_with_a_deleted_token_keep_their_other_questions(tmp_path):
    survey = measure(SAMPLES / "correct-python" / "parser.py", tmp_path, count=60)
    print(survey)
    assert survey.share >= 0.9, survey


# The body of a function; then the result of calling it, and words from the reason.
BEHAVIOURS = [
    ("return sum_to(100_000)", "5000050000", ""),
    ("sys.setrecursionlimit(2000); return sum_to(5000)", "12502500", ""),
    ("return through_c(50_000)", "50000", ""),
    ("return through_c(-1)", "failed: stack overflow", ""),
    ("return (chain(100_000) == chain(100_000)) + (hash(chain(100_000)) == hash(chain(100_000)))", "2", ""),
    ("return (chain(9) == chain(8)) + (Leaf() == 0) + (Rose([Rose([])]) == Rose([]))", "0", ""),
    ("return len(str(10 ** 5000))", "5001", ""),
    ("import decimal, fractions, json, re, unicodedata; return int(decimal.Decimal(json.loads('7')))", "7", ""),
    ("return len(open('words.txt').read())", "6", ""),
    ("return sys.flags.hash_randomization", "0", ""),
    ("return [][0]", "error", "IndexError: list index out of range (random.py:"),
    ("return int(input())", "failed: crash", "EOFError"),
    ("raise KeyboardInterrupt", "error", "KeyboardInterrupt"),
    ("return len(1, 2)", "error", "TypeError"),
    ("sys.exit(0)", "failed: exited before returning", "SystemExit: 0"),
    ("import os; os._exit(0)", "failed: exited before returning", ""),
    ("return len(bytearray(2 ** 32))", "failed: memory limit", ""),
    ("open('notes.txt', 'w')", "failed: forbidden action", "writing to a file"),
    ("pass", "failed: malformed value", "it returned None where an int was expected; is a return missing?"),
    ("return True", "failed: malformed value", "the bool True where an int was expected"),
    ("return 4 / 2", "failed: malformed value", "the float 2.0 where an int was expected"),
    ("return 2 ** 63", "failed: malformed value", "9223372036854775808, which does not fit in an Int's 64 bits"),
    ("return -2 ** 63", "-9223372036854775808", ""),
]
RIGHT_PARTS = ["Leaf()", "Rose([])", "Side.None_", "1", "'a'", "[True]", "Just(None)"]
# Which of those is replaced, by what, and words from the reason.
WRONG_PARTS = [
    (0, "Leaf", "a tuple holds the class Leaf itself where Leaf() or Node(...) was expected"),
    (0, "Node(Leaf(), '1', Leaf())", "a Node holds the str '1' where an int was expected"),
    (0, "type('Leaf', (), {})()", "import the class from exam instead of defining your own"),
    (1, "cycle()", "the result has a Rose that contains itself"),
    (1, "Rose(rose for rose in [])", "a generator where a list was expected"),
    (2, "'L'", "the str 'L' where Side.L or Side.None_ was expected"),
    (3, "10 ** 400", "too large for a float"),
    (3, "True", "where a float was expected"),
    (4, "'ab'", "where a str of one character was expected"),
    (4, "'\\u20ac'", "a character must be below 256"),
    (5, "[True, 1]", "a list holds the int 1 where a bool was expected"),
    (5, "(True,)", "a tuple of 1 where a list was expected"),
    (6, "3", "where None or Just(...) was expected"),
    (6, "None, None", "a tuple of 8 where a tuple of 7 was expected"),
]
HELPERS = """
    import sys
    from exam import *

    limit = 12


    def double(a, b):
        return a + b


    def sum_to(n):
        return n and n + sum_to(n - 1)


    def through_c(n):
        return n and 1 + max(through_c(n - 1) for _ in "x")


    def chain(n):
        tree = Leaf()
        for _ in range(n):
            tree = Node(tree, 0, Leaf())
        return tree


    def cycle():
        rose = Rose([])
        rose.value.append(rose)
        return rose


    def root(n):
        print("looking at", n, end="")
        print(" now", file=sys.stderr)
        return root(n)
    """


@pytest.fixture(scope="module")
def call(exam, tmp_path_factory):
    """Makes calls on one solution, which does each of the things above on demand."""
    source = textwrap.dedent(HELPERS) + "def misbehave(how):\n"
    source += "".join(f"    if how == '{i}':\n        {body}\n" for i, (body, _, _) in enumerate(BEHAVIOURS))
    source += "def wrong(how):\n"
    for i, (place, part, _) in enumerate(WRONG_PARTS):
        source += f"    if how == {i}: return {', '.join(RIGHT_PARTS[:place] + [part] + RIGHT_PARTS[place + 1:])}\n"
    source += f"    return {', '.join(RIGHT_PARTS)}\n"
    solution = write(tmp_path_factory.mktemp("call"), {"random.py": source}) / "random.py"
    return lambda *calls: tickmark("call", exam, "--submission", solution, *calls)


def assert_said_in_order(text, phrases):
    for phrase in phrases:
        assert phrase in text
        text = text[text.index(phrase) + len(phrase):]


def test_each_way_of_ending_has_its_own_verdict(call):
    run = call(*(f'misbehave "{i}"' for i in range(len(BEHAVIOURS))))
    assert run.stdout.splitlines() == [outcome for _, outcome, _ in BEHAVIOURS]
    assert_said_in_order(run.stderr, [reason for _, _, reason in BEHAVIOURS])


def test_a_value_of_the_wrong_type_is_described_and_fails_only_its_own_case(call):
    run = call(*(f"wrong {i}" for i in range(len(WRONG_PARTS) + 1)))
    right = "(Leaf,Rose [],None,1.0,'a',[True],Just Nothing)"
    assert run.stdout.splitlines() == ["failed: malformed value"] * len(WRONG_PARTS) + [right]
    assert_said_in_order(run.stderr, [reason for _, _, reason in WRONG_PARTS])


def test_constants_given_functions_and_faulty_signatures(call):
    run = call("limit", "halve 9", "double 1", "depth Leaf")
    assert run.stdout.splitlines() == ["12", "4", "failed: wrong signature", "failed: not implemented"]
    assert_said_in_order(run.stderr, ["`def double(n: int) -> int`", "'b'", "random.py does not define depth"])


def test_output_is_kept_when_the_case_is_cut_short(call):
    run = call("root 3")
    assert run.stdout == "failed: stack overflow\n"
    assert "looking at 3 now" in run.stderr


def test_the_starter_runs_without_tickmark(exam, tmp_path):
    tickmark("starter", exam, "--lang", "python", "--out", tmp_path)
    (tmp_path / "random.py").rename(tmp_path / "mine.py")
    script = "import mine, typing; print(typing.get_type_hints(mine.depth), mine.halve(8), mine.depth.__doc__)"
    printed = subprocess.check_output([sys.executable, "-B", "-c", script], cwd=tmp_path, text=True)
    assert printed.startswith("{'tree': <class 'exam.Tree'>, 'return': <class 'int'>} 4 The \"depth\" of a tree; \\N ")


def one_function_exam(folder, settings, body, file="one"):
    return write(folder, {f"{file}.py": f"def value():\n    {body}\n", "exam.yaml": f"""
        format: 1
        title: One
        file: {file}
        reference: {file}.py
        languages: {{python: {settings}}}
        functions: {{value: Int}}
        questions: [{{id: 1, marks: 1, cases: [value]}}]
        """})


def test_packages_and_flags_apply_whatever_python_is_first_on_the_path(tmp_path):
    shim = write(tmp_path / "shims", {"python3": "#!/bin/sh\nexit 1\n"})
    (shim / "python3").chmod(0o755)
    spec = one_function_exam(tmp_path / "exam", "{packages: [yaml], flags: [-O]}",
                             "import yaml; assert False; return yaml.safe_load('7')", file="exam")
    run = tickmark("call", spec, "value", env={"PATH": f"{shim}:{os.environ['PATH']}", "PYTHONHOME": "/nowhere"})
    assert run.stdout == "7\n"


def test_unseeded_random_numbers_are_the_same_in_every_run(tmp_path):
    spec = one_function_exam(tmp_path, "{}", "import random; return random.getrandbits(60) + hash('a') % 1000")
    assert int(tickmark("call", spec, "value").stdout) == int(tickmark("call", spec, "value").stdout)


@pytest.mark.parametrize("settings, advice", [
    ("{packages: [absent]}", "apt-get install python3-absent"),
    ("{compiler: /nowhere/python3}", "Python needs /nowhere/python3"),
])
def test_a_missing_tool_or_package_is_the_machines_fault(tmp_path, settings, advice):
    assert advice in tickmark("call", one_function_exam(tmp_path, settings, "return 1"), "value", status=3).stderr
