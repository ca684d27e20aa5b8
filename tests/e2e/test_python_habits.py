"""Python as beginners write it: scripts round the functions, and slips outside them."""
import pytest

from driver import feedback, marks, result, tickmark, verdicts, write

SPEC = """
    format: 1
    title: Sums
    file: sums
    limits: {load_time: 1s}
    penalties: {compilation: 0.5}
    functions: {total: "[Int] -> Int", mean: "[Int] -> Double", rev: String -> String}
    questions:
      - {id: 1, marks: 1, cases: ["total [1,2] == 3"]}
      - {id: 2, marks: 2, cases: ["mean [1,2] == 1.5", "mean [] == error"]}
      - {id: 3, marks: 1, cases: ['rev "ab" == "ba"']}
    """
TOTAL = "def total(xs):\n    print('adding', xs)\n    return sum(xs)\n"
MEAN = "def mean(xs):\n    if not xs:\n        raise ValueError('empty')\n    return sum(xs) / len(xs)\n"
REV = "def rev(s):\n    return s[::-1]\n"
WRONG_REV = "def rev(s):\n    return s\n"
RIGHT = "\n".join([TOTAL, MEAN, REV])


def inside(statements):
    return RIGHT.replace("    return s[", "".join(f"    {line}\n" for line in statements.split("\n")) + "    return s[")


def failing_by(statement):
    return RIGHT.replace("raise ValueError('empty')", statement)


ABOVE = {
    "odd-imports": "import subprocess, asyncio, socket, uuid, platform, getpass, turtle\nfrom unittest import mock",
    "logs-to-a-file": "import logging\nlogging.basicConfig(filename='app.log')\nlogging.warning('start')",
    "changes-folder": "import os\nos.chdir(os.path.dirname(os.path.abspath(__file__)))\nos.chdir('/')\nos.umask(0)",
    "makes-a-folder": "import os\nos.makedirs('output', exist_ok=True)",
    "rewraps-stdout": "import io, sys\nsys.stdout = io.TextIOWrapper(sys.stdout.buffer, encoding='utf-8')",
    "detaches-stdout": "import codecs, sys\nsys.stdout = codecs.getwriter('utf-8')(sys.stdout.detach())",
    "reopens-stdout": "import os, sys\nsys.stdout = os.fdopen(sys.stdout.fileno(), 'w', 1)",
    "reconfigures-stdout": "import sys\nsys.stdout.reconfigure(encoding='utf-8', line_buffering=True)",
    "restores-stdout": "import io, sys\nsys.stdout = io.StringIO()\nsys.stdout = sys.__stdout__",
    "silences-stdout": "import os, sys\nsys.stdout = open(os.devnull, 'w')",
    "redirects-to-files": "import sys\nsys.stdin = open('in')\nsys.stdout = open('out', 'w')\nsys.stdout.close()",
    "reads-all-input": "import sys\ninput = sys.stdin.readline\ndata = sys.stdin.read().split()\nn = int(data[0])",
    "parses-arguments": "import argparse\np = argparse.ArgumentParser()\np.add_argument('n')\nargs = p.parse_args()",
    "sets-an-alarm": "import faulthandler, signal\nsignal.signal(signal.SIGINT, print)\nfaulthandler.enable()",
}
BELOW = {
    "runs-unittest": "import unittest\nclass T(unittest.TestCase):\n    def test(self): pass\nunittest.main()",
    "runs-doctest": "import doctest\ndoctest.testmod(verbose=True)",
    "deep-thread": "import sys, threading\nsys.setrecursionlimit(10 ** 6)\nthreading.stack_size(2 ** 26)\n"
                   "thread = threading.Thread(target=total, args=[[1]])\nthread.start()\nthread.join()",
    "thread-pool": "from concurrent.futures import ThreadPoolExecutor\nwith ThreadPoolExecutor() as pool:\n"
                   "    print(list(pool.map(rev, ['a'])))",
    "pauses": "from time import sleep\nfor n in range(9):\n    print(n)\n    sleep(1)",
    "waits-for-ever": "import threading\nthreading.Event().wait()",
    "menu": "while True:\n    try:\n        print(rev(input('Word? ')))\n    except:\n        print('Try again')",
    "crashes": "import ctypes\nctypes.string_at(0)",
    "temporary-file": "import tempfile\nwith tempfile.NamedTemporaryFile('w') as f:\n    f.write('x')",
    "times-itself": "import random, timeit\nprint(timeit.timeit(lambda: rev(str(random.random())), number=9))",
    "ends-the-script": "input('Press Enter')\nimport sys\nsys.stdout.close()\nsys.exit(0)",
}
ORDINARY = {name: f"{text}\n{RIGHT}" for name, text in ABOVE.items()} | {
    name: f"{RIGHT}{text}\n" for name, text in BELOW.items()} | {
    "runs-an-event-loop": inside("import asyncio\nasyncio.run(asyncio.sleep(0))"),
    "logs": inside("import datetime, logging, uuid\nlogging.error('%s %s', datetime.datetime.now(), uuid.uuid4())"),
    "prints-to-nowhere": inside("import os\nprint(s, file=open(os.devnull, 'w'))"),
    "raises-eof-itself": failing_by("raise EOFError('no numbers')"),
}
NO_ERROR = {
    "raise NotImplemented": "not-implemented",
    "raise NotImplemented('later')": "not-implemented",
    "xs = input()": "crash",
    "raise ValuError": "crash",
}

STRAY_LINES = ["Question 2", "this one doesn't work yet", "// helper", "}", "```", ">>> total([1, 2])", "@author Me",
               "print(total([1, 2])", "print 'done'", "total([1]) = 1", "  see the notes", " print(total([1]))",
               "return the mean of them", "def helper(", "def total(xs):", "class Stack", "NAME = 'unclosed", "X = [1,"]
OLD = f'"""\n{REV}"""\n'
# The file, and the marks of the three questions.
SLIPS = {f"stray-{i}": ("\n".join(["import math\n", TOTAL, line + "\n", MEAN, REV]), "121")
         for i, line in enumerate(STRAY_LINES)} | {
    "indented-after-import": ("from builtins import sum as add\n  my answers\n" + RIGHT.replace("sum", "add"), "121"),
    "global-after-prose": ("T = {}\nthe table\nT['k'] = -1\n" + RIGHT.replace("-1", "T['k']"), "121"),
    "open-heading": ('"""My answers\n\n' + RIGHT.replace("):\n", '):\n    """\n    Mine.\n    """\n'), "121"),
    "open-heading-and-old-code": ('"""\nMy answers\n\n' + RIGHT.replace(REV, WRONG_REV) + "\n" + OLD, "120"),
    "heading-never-opened": ('My answers\n"""\n' + RIGHT, "121"),
    "open-docstring-and-old-code": (RIGHT.replace("    print", '    """Adds.\n    print').replace(REV, WRONG_REV) + OLD,
                                    "020"),
    "two-open-docstrings": (RIGHT.replace("    print", '    """Adds.\n    print')
                            .replace("    if", '    """Mean.\n    if'), "001"),
    "old-code-never-closed": (RIGHT.replace(REV, WRONG_REV) + '\n"""\n' + REV, "120"),
    "wrong-old-code-never-closed": (RIGHT + '\n"""\n' + TOTAL + "\n" + WRONG_REV, "121"),
    "only-old-code-never-closed": ("\n".join([TOTAL, MEAN, '"""\n' + REV]), "120"),
    "old-code-never-opened": (RIGHT + "\n" + WRONG_REV + '"""\n', "121"),
    "old-code-and-a-slip": ("\n".join([TOTAL, MEAN, OLD, "oops oops\n"]), "120"),
    "global-reaches-a-slip": ("def step(:\n    return -1\nSTEP = step()\n" + RIGHT.replace("-1", "STEP"), "120"),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    students = ORDINARY | {name: source for name, (source, _) in SLIPS.items()}
    students |= {f"no-error-{i}": failing_by(statement) for i, statement in enumerate(NO_ERROR)}
    students["wraps-and-fails"] = ABOVE["rewraps-stdout"] + "\n" + RIGHT.replace("return sum(xs)\n", "return xs[9]\n")
    folder = write(tmp_path_factory.mktemp("habits"), {"exam.yaml": SPEC})
    write(folder, {f"cohort/{name}/sums.py": source.encode() for name, source in students.items()})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


def first_failure(out, student, question):
    return result(out, student)["questions"][question - 1]["groups"][0]["failures"][0]


@pytest.mark.parametrize("student", ORDINARY)
def test_ordinary_habits_cost_nothing(out, student):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == ("4", "")


@pytest.mark.parametrize("number, statement", enumerate(NO_ERROR))
def test_an_accident_earns_no_expected_error_and_blames_its_line(out, number, statement):
    assert verdicts(out, f"no-error-{number}", "2") == ["passed", NO_ERROR[statement]]
    assert first_failure(out, f"no-error-{number}", 2)["line"] == 7
    assert "compile" not in feedback(out, f"no-error-{number}")


def test_what_is_printed_through_a_students_own_wrapper_is_shown(out):
    failure = first_failure(out, "wraps-and-fails", 1)
    assert (failure["verdict"], failure["output"], failure["line"]) == ("exception", "adding [1, 2]\n", 5)


@pytest.mark.parametrize("student", SLIPS)
def test_a_slip_outside_a_function_costs_only_what_needs_it(out, student):
    row = marks(out)[student]
    assert row["q1"] + row["q2"] + row["q3"] == SLIPS[student][1]
    assert "salvaged" in row["flags"] and "tickmark_" not in feedback(out, student)


def test_a_global_that_reaches_faulty_code_says_so(out):
    failure = first_failure(out, "global-reaches-a-slip", 3)
    assert (failure["verdict"], failure["line"]) == ("does-not-compile", 1)
    assert failure["detail"].startswith("STEP was set aside: step was set aside: sums.py:1: SyntaxError")
