"""Work in several files is built as the student's own machine built it, and a person decides where that is unclear."""
import json
import re
import shlex

import pytest

from downloads import zipped
from driver import feedback, marks, result, tickmark, write

SPEC = """
    format: 1
    title: Sums
    file: sums
    penalties: {compilation: 0.5}
    limits: {time: 10s}
    types: |
      data Side = L | R
    functions: {twice: Int -> Int, next: Int -> Int}
    questions:
      - {id: 1, marks: 2, cases: [twice 4 == 8]}
      - {id: 2, marks: 1, cases: [next 4 == 5]}
    """


def c_solution(top, call="dbl(n)"):
    return f"{top}\nlong twice(long n) {{ return {call}; }}\nlong next(long n) {{ return n + 1; }}\n"


def python_solution(top, call="dbl(n)"):
    return f"{top}\ndef twice(n):\n    return {call}\ndef next(n):\n    return n + 1\n"


def haskell_solution(top):
    return f"module Sums where\n{top}\ntwice :: Int -> Int\ntwice = dbl\nnext :: Int -> Int\nnext = (+ 1)\n"


def in_bird_tracks(text):
    code = "".join(f"> {line}\n" for line in text.splitlines())
    return f"# line one\nMy answers; old = code.\n\n{code}\nnext = wrong\n"


HEADER = "long dbl(long n);\n"
RIGHT = "long dbl(long n) { return 2 * n; }\n"
WRONG = "long dbl(long n) { return n; }\n"
INLINE = "static " + RIGHT
MAIN = "int main(void) { return 0; }\n"
USES_UTIL = {"sums.c": c_solution('#include "util.h"'), "util.h": HEADER}
PY_RIGHT = "def dbl(n):\n    return 2 * n\n"
PY_WRONG = "def dbl(n):\n    return n\n"
HS_RIGHT = "module Util where\ndbl :: Int -> Int\ndbl = (* 2)\n"
HS_WRONG = HS_RIGHT.replace("2", "1")
HS_ALONE = haskell_solution("dbl n = n * 2")

FULL_MARKS = {
    "c-above": {"src/sums.c": c_solution('#include "../include/util.h"'), "include/util.h": HEADER,
                "lib/impl.c": '#include "../include/util.h"\n' + RIGHT, "lab1/main.c": WRONG + MAIN},
    "c-search-path": {"src/sums.c": c_solution('#include "util.h"\n#include <deep/more.h>'), "include/util.h": INLINE,
                      "include/deep/more.h": "", "old/include/util.h": "static " + WRONG},
    "c-windows": {"sums.c": c_solution('#include <Stdio.h>\n#include <sys\\types.h>\n#include "Exam.h"\n'
                                       '#include "Lib\\UTIL.H"'),
                  "lib/util.h": '#include "..\\Table.DEF"\n', "table.def": INLINE.encode("utf-16")},
    "c-full-path": {"sums.c": c_solution('#include "C:\\Users\\me\\exam\\util.h"'), "util.h": INLINE},
    "c-our-names": {"sums.c": c_solution('#include "support/util.h"\n#include "tickmark-mine/more.h"'),
                    "support/util.h": HEADER, "support/util.c": '#include "util.h"\n' + RIGHT,
                    "tickmark-mine/more.h": '#include "../support/util.h"\n'},
    "c-zipped": {"work.zip": zipped({"p/src/sums.c": c_solution('#include "../tables/dbl"'), "p/tables/dbl": INLINE})},
    "c-backups": {**USES_UTIL, "util.c": RIGHT, "backup/util.c": WRONG, "util - Copy.c": WRONG, "old_util.c": WRONG,
                  "a_test.c": WRONG, "demo.c": WRONG + MAIN, "again/util.c": RIGHT.replace("\n", "\r\n").encode()},
    "c-file-about-copying": {"sums.c": c_solution("long copy_twice(long);", "copy_twice(n)"),
                             "sums_copy_tools.c": RIGHT.replace("dbl", "copy_twice")},
    "c-chain": {**USES_UTIL, "util.c": "long add(long, long);\nlong dbl(long n) { return add(n, n); }\n",
                "maths/add.c": "long add(long a, long b) { return a + b; }\n", "notes.c": "not C at all\n"},
    "c-own-round": {"sums.c": c_solution("long round(long);", "round(n)"), "util.c": RIGHT.replace("dbl", "round")},
    "c-library-labs": {"sums.c": c_solution("#include <stdlib.h>\n#include <math.h>", "2 * lround(sqrt(n * n))"),
                       "exercise.c": "double sqrt(double x) { return 0; }\n" + MAIN},
    "c-own-variable": {"sums.c": c_solution("extern long timezone;", "timezone * n"), "a.c": "long timezone = 2;\n"},
    "c-helper-tests-itself": {"src/sums.c": c_solution('#include "../lib/util.h"'), "lib/util.h": HEADER,
                              "lib/util.c": f"{RIGHT}#ifdef TEST\n{MAIN}#endif\n"},
    "c-zip-has-all": {"sums.c": USES_UTIL["sums.c"], "all.zip": zipped({**USES_UTIL, "util.c": RIGHT})},
    "c-two-projects": {"new/sums.c": USES_UTIL["sums.c"], "new/util.h": HEADER, "new/util.c": RIGHT,
                       "starter/sums.c": "", "starter/util.h": "", "starter/util.c": WRONG},
    "cpp-class": {"src/sums.cpp": c_solution('#include "Doubler.hpp"', "Doubler(n).value()"),
                  "include/doubler.hpp": "struct Doubler { explicit Doubler(long); virtual long value(); long n; };\n"
                                         '#include "doubler.ipp"\n',
                  "include/doubler.ipp": "inline Doubler::Doubler(long n) : n(n) {}\n",
                  "src/doubler.cc": '#include "doubler.hpp"\nlong Doubler::value() { return 2 * n; }\n'},
    "cpp-with-c": {"sums.cpp": c_solution('extern "C" long dbl(long);'), "util.c": RIGHT},
    "python-data-above": {"src/sums.py": python_solution("from lib import (\n  util,\n)\nK = open('../k.txt').read()",
                                                         "util.dbl(n) * int(K)"),
                          "k.txt": "1", "lib/util.py": PY_RIGHT},
    "python-support": {"sums.py": python_solution("from support import dbl"),
                       "support/__init__.py": "from .util import dbl\n", "support/util.py": PY_RIGHT},
    "python-search-path": {"src/sums.py": python_solution("import sys\nsys.path.append('../lib')\nimport random\n"
                                                          "from util import dbl", "dbl(random.choice([n]))"),
                           "lib/util.py": PY_RIGHT, "backup/util.py": PY_WRONG, "games/random.py": "raise OSError"},
    "python-package-above": {"src/sums.py": python_solution("from tools.util import dbl"), "tools/__init__.py": "",
                             "tools/util.py": "from .inner import dbl\n", "tools/inner.py": PY_RIGHT},
    "python-own-package": {"src/sums.py": python_solution("from src.util import dbl"), "src/util.py": PY_RIGHT},
    "python-relative": {"src/sums.py": python_solution("from .util import dbl\nfrom . import more", "more.dbl(n)"),
                        "src/util.py": PY_RIGHT, "src/more.py": PY_RIGHT},
    "python-data": {"sums.py": python_solution("import tickmark_notes\nK = int(open('data/k.txt').read())", "K * n"),
                    "data/k.txt": "2\n", "tickmark_notes.py": ""},
    "haskell-source-dirs": {"app/Sums.hs": haskell_solution("import Util\nimport Data.List"), "lib/util.hs": HS_RIGHT,
                            "old/Util.hs": HS_WRONG, "lab/List.hs": "module List where\nbroken"},
    "haskell-hierarchy": {"src/Exam/Sums.hs": haskell_solution("import Exam.Util").replace("Sums", "Exam.Sums"),
                          "src/Exam/Util.hs": HS_RIGHT.replace("Util", "Exam.Util")},
    "haskell-bird": {"Sums.lhs": in_bird_tracks(haskell_solution("import Util")).replace("\n", "\r\n").encode(),
                     "Util.lhs": "\\section{Tools}\n\\begin{code}\n" + HS_RIGHT + "\\end{code}\ndbl = id\n"},
}
# The total, and words from the feedback.
PART_MARKS = {
    "only-the-backup-is-right": ({**USES_UTIL, "util.c": WRONG, "old/util.c": RIGHT}, "1", "twice 4"),
    "only-the-backup-has-it": ({**USES_UTIL, "util.c": "", "old/util.c": RIGHT}, "1", "dbl is called, but never"),
    "only-the-backup-compiles": ({**USES_UTIL, "util.c": RIGHT.replace(";", ""), "util_old.c": RIGHT},
                                 "0.5", "util.c:1"),
    "slip-elsewhere-in-helper": ({**USES_UTIL, "util.c": RIGHT + "long spare(void) {\n  return 1\n}\n"},
                                 "2.5", "util.c:3"),
    "only-an-earlier-attempt-has-it": ({**USES_UTIL, "attempt1.c": c_solution(RIGHT)}, "1", "dbl is called, but never"),
    "literate-slip": ({"Sums.lhs": in_bird_tracks(HS_ALONE.replace("(+ 1)", "(+ 'x')"))}, "1.5", "Sums.lhs:9:"),
}
# The reason; then the examiner's answer to PATH, and the total that follows.
UNCLEAR = {
    "two-helpers": ({**USES_UTIL, "util.c": WRONG, "util (1).c": RIGHT},
                    '"util (1).c" and "util.c" could each supply dbl', "util (1).c", "3"),
    "lone-backup": ({**USES_UTIL, "old/util.c": RIGHT}, 'only "old/util.c" could supply dbl', "", "3"),
    "two-headers": ({"p/src/sums.c": USES_UTIL["sums.c"], "p/a/util.h": INLINE, "p/b/util.h": "static " + WRONG},
                    '"p/a/util.h" and "p/b/util.h" could each be the util.h', "p/b/util.h", "1"),
    "two-headers-of-a-helper": ({**USES_UTIL, "util.c": '#include "k.h"\nlong dbl(long n) { return K * n; }\n',
                                 "a/k.h": "#define K 1\n", "b/k.h": "#define K 2\n"},
                                '"a/k.h" and "b/k.h" could each be the k.h', "b/k.h", "3"),
    "two-modules": ({"sums.py": python_solution("from util import dbl"), "a/util.py": PY_WRONG, "b/util.py": PY_RIGHT},
                    '"a/util.py" and "b/util.py" could each be the util.py', "b/util.py", "3"),
    "same-solution-twice": ({f"{folder}/{name}": text for folder, helper in [("a", WRONG), ("b", RIGHT)]
                             for name, text in {**USES_UTIL, "util.c": helper}.items()},
                            "are identical, but the files that go with them differ", "b/sums.c", "3"),
    "plain-and-literate": ({"Sums.hs": "module Sums where\n", "Sums.lhs": in_bird_tracks(HS_ALONE)},
                           "could each be the solution", "Sums.lhs", "3"),
    "blank-beside-final": ({"sums.py": "\n", "sums_final.py": python_solution(PY_RIGHT)},
                           '"sums.py" holds no work', "sums_final.py", "3"),
}
OTHER_FORMS = {
    "notebook": {"Untitled.ipynb": "{}"},
    "pdf": {"scan.pdf": "%PDF"},
    "word": {"work.zip": zipped({"Sums.docx": "PK"})},
    "text": {"sums.txt": python_solution(PY_RIGHT)},
    "code-among-notes": {"notes.txt": python_solution(PY_RIGHT)},
    "java": {"Sums.java": "class Sums {}"},
    "header-only": {"sums.hpp": c_solution(RIGHT)},
    "notebook-and-its-tests": {"sums.ipynb": "{}", "test_sums.py": "import sums\n"},
    "notebook-and-a-blank": {"sums.ipynb": "{}", "sums.py": ""},
}


def cohort_of(folder, students):
    return write(folder, {f"{one}/{name}": text for one, work in students.items() for name, text in work.items()})


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write(tmp_path_factory.mktemp("exam"), {"exam.yaml": SPEC})


@pytest.fixture(scope="module")
def out(exam, tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking")
    students = {**FULL_MARKS, **{name: row[0] for name, row in PART_MARKS.items()}, **OTHER_FORMS,
                "only-handouts": {"exam.h": "", "README.md": "", ".gitignore": ""}}
    tickmark("mark", exam, cohort_of(folder / "cohort", students), "--out", folder / "out", status=None)
    return folder / "out"


@pytest.mark.parametrize("student", FULL_MARKS)
def test_work_that_built_at_home_earns_full_marks(out, student):
    row = marks(out)[student]
    assert (row["total"], row["flags"]) == ("3", ""), json.dumps(result(out, student), indent=1)


@pytest.mark.parametrize("student", PART_MARKS)
def test_the_current_files_are_marked_even_when_they_are_worse(out, student):
    _, total, words = PART_MARKS[student]
    assert marks(out)[student]["total"] == total and words in feedback(out, student), feedback(out, student)


@pytest.mark.parametrize("student", OTHER_FORMS)
def test_work_in_another_form_is_left_for_a_person(out, student):
    assert marks(out)[student]["status"] == "not-marked"
    assert "save the code as" in json.dumps(result(out, student))


def test_handouts_alone_are_no_work(out):
    assert marks(out)["only-handouts"]["status"] == "missing"


def test_a_language_that_is_not_permitted_is_left_for_a_person(tmp_path):
    spec = write(tmp_path / "exam", {"exam.yaml": SPEC + "languages: [python]\n"})
    cohort = cohort_of(tmp_path / "cohort", {"in-c": {"sums.c": c_solution(RIGHT)}})
    tickmark("mark", spec, cohort, "--out", tmp_path / "out", status=None)
    assert marks(tmp_path / "out")["in-c"]["status"] == "not-marked"


def test_an_unclear_file_is_left_for_a_person_whose_remedy_works(exam, tmp_path):
    out = tmp_path / "out"
    cohort = cohort_of(tmp_path / "cohort", {name: row[0] for name, row in UNCLEAR.items()})
    tickmark("mark", exam, cohort, "--out", out, status=None)
    for student, (_, words, answer, _) in UNCLEAR.items():
        reason = result(out, student)["reason"]
        assert marks(out)[student]["status"] == "not-marked" and words in reason, reason
        command = shlex.split(re.search("tickmark (adjust .* REASON)", reason)[1])
        tickmark(*(out if word == "DIR" else word.replace("PATH", answer) for word in command), "--who", "examiner")
    tickmark("mark", exam, cohort, "--out", out)
    assert {name: row["total"] for name, row in marks(out).items()} == {name: row[3] for name, row in UNCLEAR.items()}
