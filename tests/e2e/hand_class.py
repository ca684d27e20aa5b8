"""A small exam with a question that is marked by hand, and the server that marks it."""
import contextlib
import json
import shutil
import subprocess
import urllib.error
import urllib.request

import pytest

from driver import PROGRAM, tickmark, write

SPEC = """
    format: 1
    title: Runs and sums
    file: runs
    languages: [python]
    cap: 6
    functions:
      total: "[Int] -> Int"
      longestRun: "[Int] -> Int"
    questions:
      - id: 1
        title: total
        marks: 2
        cases: ["total [] == 0", "total [1,2,3] == 6"]
      - id: style
        marks: 3
        by_hand: {clarity: 2, comments: 1}
      - id: 2
        title: longestRun
        marks: 2
        cases: ["longestRun [] == 0", "longestRun [1,1,2,2,2] == 3"]
    """
RIGHT = '''\
# By Pupil Quillon (s101), with thanks to Pupil Zephyr. <script>alert(1)</script>
def total(xs):
    """Adds the numbers up."""
    return sum(xs)


def longestRun(xs):
    best = 0
    length = 0
    for i in range(len(xs)):
        if i > 0 and xs[i] == xs[i - 1]:
            length = length + 1
        else:
            length = 1  # a new run starts here
        best = max(best, length)
    return best
'''
COPY = RIGHT.partition("\n")[2].replace("best", "top").replace("length", "n").replace(" = ", "=").replace("# a", "# no")
WRONG = "def total(xs):\n    return sum(xs)\n\n\ndef longestRun(xs):\n    return len(xs)\n"
ROSTER = "id,name\ns101,Pupil Quillon\ns102,Pupil Zephyr\ns103,Pupil Marlowe\ns104,Pupil Øster\ns105,Pupil Absent\n"
WORKSHEET = "Identifier,Full name,ID number,Grade,Maximum grade\n" + "".join(
    f"Participant {n},Pupil {n},s10{n},,6\n" for n in range(1, 5))


def mark(folder):
    return tickmark("mark", folder / "exam.yaml", folder / "class", "--roster", folder / "roster.csv",
                    "--out", folder / "out")


def marked_class(folder):
    write(folder, {"exam.yaml": SPEC, "roster.csv": ROSTER, "worksheet.csv": WORKSHEET, "class/s101/runs.py": RIGHT,
                   "class/s102/runs.py": COPY, "class/s103/runs.py": WRONG, "class/s104/runs.py": WRONG})
    mark(folder)
    return folder


def uploaded_grades(folder):
    sheet = tickmark("report", folder / "out", "--format", "moodle", "--sheet", folder / "worksheet.csv").stdout
    return [line.split(",")[3] for line in sheet.splitlines()[1:]]


class Server:
    def __init__(self, process):
        self.process = process
        self.address = process.stdout.readline().strip()
        assert self.address.startswith("http://127.0.0.1:")
        self.port = self.address.split(":")[2].split("/")[0]

    def fetch(self, path, body=None, headers=None, base=None):
        """Gives the status and the text."""
        request = urllib.request.Request((base or self.address) + path, body, headers or {})
        try:
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
                return reply.status, reply.read().decode()
        except urllib.error.HTTPError as error:
            return error.code, error.read().decode()

    def api(self, path, status=200, **change):
        got, text = self.fetch("api/" + path, json.dumps(change).encode() if change else None)
        assert got == status, text
        return json.loads(text)

    def students(self):
        """What a change must say to name each student, in the page's order."""
        keys = [row["key"] for row in self.api("class")["students"]]
        return [{"student": key, "work": self.api("student/" + key)["work"]} for key in keys]


@contextlib.contextmanager
def serving(out, who, *options):
    with subprocess.Popen([PROGRAM, "review", out, "--who", who, *options], stdout=subprocess.PIPE, text=True) as run:
        try:
            yield Server(run)
        finally:
            run.terminate()


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return marked_class(tmp_path_factory.mktemp("hand"))


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")
