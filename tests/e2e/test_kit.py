"""Kits, and checking work in one."""
import json
import os
import re
import select
import shutil
import signal
import subprocess

import pytest
import yaml

from driver import EXAMS_IN_ANY_LANGUAGE, HASKELL_EXAM, PROGRAM, tickmark, write
from small_exam import NO_FLOOR, REFERENCE, write_exam

LANGUAGES = ["cpp", "c", "python", "haskell"]
RIGHT = {
    "cpp": {"small.cpp": REFERENCE},
    "c": {"small.c": """
        #include "exam.h"
        int64_t clamp(int64_t limit, int64_t n) { return n < 0 ? 0 : n > limit ? limit : n; }
        int64_t spaces(const char* text) { return *text ? (*text == ' ') + spaces(text + 1) : 0; }
        """},
    "python": {"small.py": """
        def clamp(limit, n):
            return max(0, min(limit, n))
        def spaces(text):
            return text.count(" ")
        """},
    "haskell": {"Small.hs": """
        module Small where
        clamp :: Int -> Int -> Int
        clamp limit = max 0 . min limit
        spaces :: String -> Int
        spaces = length . filter (== ' ')
        """},
}
ANY_LANGUAGE = ("languages: [cpp]\n", "")


def make_kit(exam, language, folder):
    tickmark("kit", exam, "--lang", language, "--out", folder)
    return folder


def check(kit, *arguments, status=1):
    return tickmark("check", *arguments, cwd=kit, status=status).stdout


def text_of(kit):
    return "\n".join(path.read_text(errors="replace") for path in sorted(kit.rglob("*")) if path.is_file())


def groups_of(spec):
    return [group for question in spec["questions"] for group in question.get("groups", [question])]


def assert_compiles_and_earns_nothing(kit):
    report = check(kit)
    assert "Total: 0 of" in report and "not compile" not in report
    command = re.search(r"## Without tickmark.*?```sh\n(.*?)\n", (kit / "README.md").read_text(), re.DOTALL)[1]
    run = subprocess.run(command, shell=True, cwd=kit, input="", capture_output=True, text=True, check=False)
    assert run.returncode == 0 and "Traceback" not in run.stderr, run.stderr


@pytest.fixture(scope="module")
def python_kit(tmp_path_factory):
    folder = tmp_path_factory.mktemp("python-kit")
    return make_kit(write_exam(folder / "exam", change=[ANY_LANGUAGE]), "python", folder / "kit")


@pytest.fixture
def kit(python_kit, tmp_path):
    return shutil.copytree(python_kit, tmp_path / "my work")


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_kit_goes_from_nothing_to_all_the_visible_marks_with_the_exam_gone(tmp_path, language):
    kit = make_kit(write_exam(tmp_path / "exam", change=[ANY_LANGUAGE]), language, tmp_path / "kit")
    shutil.rmtree(tmp_path / "exam")
    assert_compiles_and_earns_nothing(kit)
    report = check(write(kit, RIGHT[language]), status=0)
    assert "Total: 2 of 2 visible marks\nHidden cases worth 2 of the 4 marks remain." in report


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("exam", EXAMS_IN_ANY_LANGUAGE, ids=lambda exam: exam.name)
def test_every_exams_kit_compiles_untouched_and_earns_nothing(tmp_path, exam, language):
    assert_compiles_and_earns_nothing(make_kit(exam, language, tmp_path))


@pytest.mark.parametrize("exam", [*EXAMS_IN_ANY_LANGUAGE, HASKELL_EXAM], ids=lambda exam: exam.name)
def test_no_kit_holds_a_hidden_input_the_seed_or_the_reference(tmp_path, exam):
    language, blank = ("haskell", "blank.hs") if exam == HASKELL_EXAM else ("python", "blank.py")
    kit = make_kit(exam, language, tmp_path / "kit")
    starter = (kit / "original/starter.txt").read_text()
    spec = yaml.load((exam / "exam.yaml").read_text(), yaml.BaseLoader)
    cohort = write(tmp_path / "cohort", {blank: starter.encode()})
    tickmark("mark", exam, cohort, "--out", tmp_path / "out")
    outline = json.loads((tmp_path / "out/run.json").read_text())["exam"]
    calls = {call for group in groups_of(outline) if group["hidden"] for call in group["calls"]}
    strings = {text for call in calls for text in re.findall(r"""'(?:\\.|.)'|"((?:\\.|[^"\\])*)\"""", call)}
    hidden = {text for text in calls | strings if len(text) >= 12}
    assert len(hidden) > 20

    practice = yaml.load((kit / "exam.yaml").read_text(), yaml.BaseLoader)
    cases = [case for group in groups_of(practice) for case in group.get("cases", [])]
    everything = text_of(kit) + "\n".join(cases)
    assert [text for text in hidden if text in everything] == []
    assert not {"seed", "reference", "generators", "grammar", "samples"} & set(practice)
    assert len(spec.get("seed", "")) < 8 or spec["seed"] not in everything
    model = [line.strip() for line in (exam / spec["reference"]).read_text().splitlines() if line not in starter]
    assert [line for line in model if len(line) >= 20 and line in everything] == []


def test_practice_inputs_ignore_the_real_seed_and_differ_from_the_real_inputs(python_kit, tmp_path):
    def long_cases(kit):
        return set(re.findall(r'spaces "[^"]{20,}"', (kit / "exam.yaml").read_text()))

    reseeded = write_exam(tmp_path / "exam", change=[ANY_LANGUAGE, ("a seed that no student may learn", "another")])
    assert long_cases(make_kit(reseeded, "python", tmp_path / "kit")) == long_cases(python_kit) != set()
    assert "no student may learn" not in text_of(python_kit) and "any numbers" not in text_of(python_kit)
    for seed in ["a seed that no student may learn", "practice inputs"]:
        exam = write_exam(tmp_path / "exam", change=[ANY_LANGUAGE, ("a seed that no student may learn", seed)])
        tickmark("mark", exam, write(tmp_path / "cohort", RIGHT["python"]), "--out", tmp_path / "out")
        real = {call for group in groups_of(json.loads((tmp_path / "out/run.json").read_text())["exam"])
                for call in group["calls"]}
        assert not real & long_cases(make_kit(exam, "python", tmp_path / "kit"))


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    exam = write(tmp_path_factory.mktemp("awkward"), {"given/helper.py": "STEP = 1\n", "README.md": "The paper.\n",
                                                      "exam.yaml": """
        format: 1
        title: "Awkward: #1"
        file: t
        paper: README.md
        reference: model/t.py
        languages: {python: {given: [given/helper.py]}}
        limits: {time: 300ms}
        penalties: {compilation: 1/3}
        types: data Shape = Dot | Pair Shape Shape
        fields: {Pair: [left, right]}
        functions:
          size: {type: String -> Int, uses: [doubled]}
          factor: Int -> Int
          third: Double -> Double
          upTo: Int -> [Int]
          doubled: {type: String -> String, examiner: true}
          divides: {type: Int -> Int -> Bool, examiner: true}
        generators: {digit: {range: [0, 3]}}
        grammar: {text: ["a long hidden text", "with a long hidden text inside", "only for practice"]}
        questions:
          - {id: drawn, marks: 1, generate: size <text>}
          - {id: listed, marks: 1, cases: ['size (doubled "a: #")', size "a long hidden text"]}
          - {id: whole, marks: 1, compare: unordered, generate: {call: upTo <digit>, count: all}}
          - {id: emptied, marks: 1, generate: {call: upTo 2}}
          - {id: open, marks: 1, accept: divides, cases: [factor 6]}
          - {id: near, marks: 1/3, tolerance: 0.01, cases: [third 1]}
          - {id: secret, marks: 1, hidden: true, cases: [size (doubled "a long hidden text"), upTo 2]}
        """, "model/t.py": """
        def size(text): return len(text)
        def factor(n): return 2
        def third(x): return x / 3
        def upTo(n): return list(range(n))
        def doubled(text): return text * 2
        def divides(n, d): return d > 1 and n % d == 0
        """})
    run = tickmark("kit", exam, "--lang", "python", "--out", exam / "kit")
    questions = yaml.safe_load((exam / "kit/exam.yaml").read_text())["questions"]
    return exam, run.stderr, {question["id"]: question for question in questions}


def test_practice_inputs_that_are_hidden_are_left_out_and_listed_ones_warned_of(awkward):
    _, warnings, questions = awkward
    assert questions["drawn"]["cases"] == ['size "only for practice" == 17']
    assert len(questions["whole"]["cases"]) == 4
    assert questions["emptied"]["groups"] == [{"name": "hidden cases", "marks": 1, "withheld": True}]
    assert 'the visible case size "a long hidden text" repeats a hidden input' in warnings
    assert "every practice input here is also hidden" in warnings


def test_a_kit_keeps_the_rules_but_no_function_of_the_examiners(awkward, tmp_path):
    kit = shutil.copytree(awkward[0] / "kit", tmp_path / "kit")
    assert not re.search("doubled|divides", text_of(kit))
    assert (kit / "paper.md").read_text() == "The paper.\n"
    report = check(write(kit, {"helper.py": "STEP = 2\n", "t.py": """
        from helper import STEP
        def size(text): return len(text) * STEP
        def factor(n): return 3
        def third(x): return x * 0.333
        def upTo(n): return list(range(n))[::-1]
        """}), status=0)
    assert "helper.py differs from the one that was handed out" in report
    assert "Answers worth 1 mark cannot be judged here" in report


def test_a_kit_names_a_mistake_only_where_its_cases_tell_it_from_the_others(tmp_path):
    exam = write_exam(tmp_path / "exam", """
        mistakes:
          - {name: no floor, advice: Mind the floor., change: {replace: "if (n < 0) return 0;", with: ""}}
          - {name: twin A, advice: A., change: {replace: "? limit :", with: "? 10 + (limit < 10) + 1 :"}}
          - {name: twin B, advice: B., change: {replace: "? limit :", with: "? 11 :"}}
        """, change=[ANY_LANGUAGE])
    kit = make_kit(exam, "python", tmp_path / "kit")
    assert "twin" not in text_of(kit) and "return 0" not in text_of(kit)
    report = check(write(kit, {"small.py": "def clamp(limit, n):\n    return min(limit, n)\n"}))
    assert "Likely mistake: no floor\n    Mind the floor." in report


def test_a_generated_group_shows_only_its_smallest_failure(kit):
    report = check(write(kit, {"small.py": "def spaces(text):\n    return 0\n"}), "--question", 2)
    assert len(re.findall("call: ", report)) == 1 and re.search(r'call: +spaces "(?=.{3,5}")\w+ \w+"', report)


def test_a_students_work_and_the_real_spec_are_never_overwritten(kit, tmp_path):
    exam = write_exam(tmp_path / "exam", change=[ANY_LANGUAGE, ("spaces: String", "more: Int\n  spaces: String")])
    assert "def more" in (make_kit(exam, "python", kit) / "small.py").read_text()
    write(kit, {**RIGHT["python"], "my-cases.yaml": "- clamp 1 1\n"})
    for folder, names in [(kit, "small.py and my-cases.yaml"), (exam, "exam.yaml")]:
        before = text_of(folder)
        assert f"overwrite: {names};" in tickmark("kit", exam, "--lang", "python", "--out", folder, status=2).stderr
        assert text_of(folder) == before


def test_check_finds_the_kit_from_below_and_from_elsewhere_and_says_when_there_is_none(kit, tmp_path):
    write(kit, {**RIGHT["python"], "notes/deep/a.txt": ""})
    assert "Total: 2 of 2" in check(kit / "notes/deep", status=0)
    assert "Total: 2 of 2" in check(tmp_path, "my work/small.py", status=0)
    assert "--spec" in tickmark("check", cwd=tmp_path, status=2).stderr


def test_watch_follows_saves_and_renames_outlives_a_fault_and_ends_on_ctrl_c(kit):
    with subprocess.Popen([PROGRAM, "check", "--watch"], cwd=kit, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT) as watcher:
        def next_round():
            text = b""
            while not text.endswith(b"Ctrl-C stops.\n"):
                assert select.select([watcher.stdout], [], [], 300)[0] and watcher.poll() is None
                text += os.read(watcher.stdout.fileno(), 1)
            return text.decode()

        try:
            assert "Total: 0 of 2" in next_round()
            write(kit, {"small.py": "def spaces(text):\n    return text.count(' ')\n"})
            assert "Total: 1 of 2" in next_round()
            (kit / "small.py").unlink()
            assert "there is no small.py" in next_round()
            write(kit, {".saving": RIGHT["python"]["small.py"]})
            (kit / ".saving").rename(kit / "small.py")
            assert "Total: 2 of 2" in next_round()
            watcher.send_signal(signal.SIGINT)
            assert watcher.wait(300) == 0
        finally:
            watcher.kill()


def test_a_whole_kit_can_be_handed_in(tmp_path):
    exam = write_exam(tmp_path / "exam")
    write(make_kit(exam, "cpp", tmp_path / "cohort/student"), {"small.cpp": NO_FLOOR})
    assert "2.75" in tickmark("mark", exam, tmp_path / "cohort", "--out", tmp_path / "out").stdout
    assert json.loads((tmp_path / "out/results/student.json").read_text())["flags"] == []
