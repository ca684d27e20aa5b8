"""What a broken rule costs, and how every command treats rules."""
import json

import pytest

from driver import feedback, marks, result, tickmark, verdicts, write
from python_cohort import Cohort, parts

SPEC = """
    format: 2
    reference: model.py
    languages: [python]
    forbid: [numpy, heapq]
    functions:
      total: {type: "[Int] -> Int", require: [recursion], forbid: [loops, sum], description: Adds them up.}
      twice: {type: "[Int] -> Int", uses: [total], forbid: [abs]}
      ordered: {type: "[Int] -> [Int]", parameters: [items], forbid: [mutation]}
      largest: {type: "[Int] -> Int", forbid: max, broken_rules: flag}
    """
QUESTIONS = {"total": ["total [] == 0", "total [1,2] == 3"], "twice": ["twice [1,2] == 6"],
             "ordered": ["ordered [1] == [1]"], "shuffled": ["ordered [2,1] == [1,2]"],
             "largest": ["largest [1,2] == 2"]}
RIGHT = parts("""
    def total(xs): return xs[0] + total(xs[1:]) if xs else 0
    def twice(xs): return 2 * total(xs)
    def ordered(xs): return sorted(xs)
    def largest(xs): return sorted(xs)[-1]
    """)
SLIP = RIGHT + "def total(xs): return len(xs) and total([]) - 1\n"
BROKEN = "rule-broken"
# The work, what fails, and whether it is flagged.
STUDENTS = {
    "right": (RIGHT, {}, False),
    "uses-sum": (RIGHT + "def total(xs): return sum(xs)", {"total": BROKEN}, True),
    "sorts-in-place": (RIGHT + "def ordered(xs): xs.sort(); return xs", {"ordered": BROKEN, "shuffled": BROKEN}, True),
    "uses-max": (RIGHT + "def largest(xs): return max(xs)", {}, True),
    "uses-heapq": (RIGHT + "import heapq\ndef largest(xs): return heapq.nlargest(1, xs)[0]", {"largest": BROKEN}, True),
    "only-imports": (RIGHT + "import heapq", {}, True),
    "stub": (RIGHT + "def total(xs): raise NotImplementedError\ndef twice(xs): return 6",
             {"total": "not-implemented"}, False),
    "empty-body": (RIGHT + "def total(xs): return 99\ndef twice(xs): return 6", {"total": "wrong-answer"}, False),
    "follows-through": (SLIP, {"total": "wrong-answer", "twice": "wrong-answer"}, False),
    "slips-and-breaks": (SLIP + "twice = lambda xs: abs(2 * total(xs))",
                         {"total": "wrong-answer", "twice": BROKEN}, True),
    "constant": (RIGHT + "def total(xs): return 0\ndef twice(xs): return 6", {"total": f"{BROKEN} wrong-answer"}, True),
    "unfinished": (RIGHT + "def total(xs):\n if xs: raise NotImplementedError\n return 0\ndef twice(xs): return 6",
                   {"total": "not-implemented"}, True),
}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    return Cohort(tmp_path_factory.mktemp("rules"), SPEC, QUESTIONS, {name: each[0] for name, each in STUDENTS.items()},
                  {"model.py": RIGHT})


@pytest.mark.parametrize("student", STUDENTS)
def test_a_broken_rule_costs_that_functions_cases_only(cohort, student):
    _, failures, is_flagged = STUDENTS[student]
    assert (cohort.failures(student), BROKEN in cohort.flags(student)) == (failures, is_flagged)


def test_feedback_names_the_rule_and_the_line(cohort):
    assert "total must not use sum, but it does on line 5." in feedback(cohort.out, "uses-sum")
    assert "must not change an argument, but it (line 5) changed items." in feedback(cohort.out, "sorts-in-place")
    assert "No marks were taken." in feedback(cohort.out, "uses-max")


def test_follow_through_never_recovers_what_a_rule_took(cohort):
    assert marks(cohort.out)["follows-through"]["qtwice"] == "1"
    assert marks(cohort.out)["slips-and-breaks"]["qtwice"] == "0"
    assert "is right once" not in feedback(cohort.out, "slips-and-breaks")


def test_an_earlier_release_would_refuse_the_results(cohort):
    assert json.loads((cohort.out / "run.json").read_text())["format"] > 1
    assert result(cohort.out, "uses-sum")["format"] > 1


def test_a_change_to_a_rule_or_a_case_is_marked_again(tmp_path):
    students = {name: STUDENTS[name][0] for name in ("uses-sum", "sorts-in-place")}
    Cohort(tmp_path, SPEC, QUESTIONS, students, {"model.py": RIGHT})
    again = Cohort(tmp_path, SPEC, {**QUESTIONS, "shuffled": ["ordered [] == []"]}, students, {"model.py": RIGHT})
    assert again.failures("sorts-in-place") == {}
    lenient = SPEC.replace("format: 2", "format: 2\n    broken_rules: flag")
    assert Cohort(tmp_path, lenient, QUESTIONS, students).failures("uses-sum") == {}


def test_a_kit_states_the_rules_and_checks_them(cohort, tmp_path):
    tickmark("kit", cohort.exam, "--lang", "python", "--out", tmp_path)
    starter = " ".join((tmp_path / "work.py").read_text().split())
    assert "Adds them up. It must use recursion, and must not use loops, sum, numpy or heapq." in starter
    write(tmp_path, {"work.py": STUDENTS["uses-sum"][0] + "\ndef largest(xs): return max(xs)"})
    said = " ".join(tickmark("check", cwd=tmp_path, status=None).stdout.split())
    assert "total must not use sum, but it does on line 5." in said
    assert "largest must not use max, but it does on line 6. No marks were taken." in said


def test_verify_holds_the_reference_to_the_rules_and_warns_of_a_slip(cohort, tmp_path):
    spec = (cohort.exam / "exam.yaml").read_text()
    write(tmp_path, {"exam.yaml": spec.replace("[loops,", "[loop,"), "model.py": STUDENTS["uses-max"][0]})
    said = " ".join(tickmark("verify", tmp_path, status=1).stdout.split())
    assert "largest must not use max, but it does on line 5." in said
    assert '"loop" is taken as the name of a function or module; did you mean the construct "loops"?' in said


@pytest.mark.parametrize("top, keys, message", [
    ("languages: [haskell]", "require: [loops]", "7:35: error: Haskell has no loops, so that cannot be required"),
    ("languages: [c, python]", "require: [comprehensions]", "7:35: error: C has no comprehensions"),
    ("", "require: [sum], forbid: [sum]", '7:50: error: "sum" is both required and forbidden'),
    ("forbid: [sum]", "require: [sum]", '7:35: error: "sum" is required here, but forbidden in the whole file'),
    ("", "forbid: [for loops]", '7:34: error: "for loops" is not a construct, or the name of a function or module'),
    ("", "forbid: [mutation], in_place: 1", "7:34: error: f gives its result in place"),
    ("", "forbid: [sum], given: true", "7:34: error: students do not write f"),
    ("broken_rules: ignore", "forbid: [sum]", "4:15: error:"),
])
def test_a_faulty_rule_is_a_located_error(tmp_path, top, keys, message):
    write(tmp_path, {"exam.yaml": f"format: 2\ntitle: T\nfile: work\n{top}\n"
                                  "questions: [{id: 1, marks: 1, cases: [f 1 == 1]}]\n"
                                  f"functions:\n  f: {{type: Int -> Int, {keys}}}\n"})
    assert "exam.yaml:" + message in tickmark("verify", tmp_path, status=2).stderr


MUTATORS = {
    "python": ("work.py", """
        def bump(xs): xs[0] += 1
        def keeps(xs): ys = list(xs); bump(ys); return ys[0]
        def restores(xs): bump(xs); xs[0] -= 1; return xs[0] + 1
        def hides(xs): bump(xs); return xs[0]
        must, fails = hides, keeps
        """),
    "c": ("work.c", """
        #include <stddef.h>
        static long bump(long* xs) { return ++xs[0]; }
        long keeps(long* xs, size_t n) { long copy = xs[0]; return bump(&copy); }
        long restores(long* xs, size_t n) { bump(xs); return xs[0]--; }
        long hides(long* xs, size_t n) { return bump(xs); }
        long must(long* xs, size_t n) { return bump(xs); }
        long fails(long* xs, size_t n) { return xs[0] + 1; }
        """),
}


@pytest.mark.parametrize("language", MUTATORS)
def test_mutation_is_seen_as_the_cases_run(tmp_path, language):
    rules = {"keeps": "forbid", "restores": "forbid", "hides": "forbid", "must": "require", "fails": "require"}
    spec = {"format": 2, "title": "T", "file": "work", "languages": [language],
            "functions": {name: {"type": "[Int] -> Int", key: "mutation"} for name, key in rules.items()},
            "questions": [{"id": name, "marks": 1, "cases": [f"{name} [1] == 2"]} for name in rules]}
    file, source = MUTATORS[language]
    write(tmp_path, {"exam/exam.yaml": json.dumps(spec), f"cohort/s/{file}": source})
    tickmark("mark", tmp_path / "exam", tmp_path / "cohort", "--out", tmp_path / "out")
    assert [name for name in rules if verdicts(tmp_path / "out", "s", name) != ["passed"]] == ["hides", "fails"]
    assert marks(tmp_path / "out")["s"]["flags"] == BROKEN


def test_a_change_to_an_argument_is_charged_once_and_no_slip_in_a_helper_hides_it(tmp_path):
    spec = """
        format: 2
        reference: model.py
        forbid: [mutation]
        functions:
          big: "[Int] -> Int"
          rest: {type: "[Int] -> [Int]", uses: [big]}
        """
    right = "def big(xs): return max(xs)\ndef rest(xs): return [x for x in xs if x != big(xs)]\n"
    students = {"slips": "def big(xs): return 9\ndef rest(xs): xs.remove(big(xs)); return xs\n",
                "helper-sorts": "def big(xs): xs.sort(); return xs[-1]\ndef rest(xs): big(xs); return xs[:-1]\n"}
    cohort = Cohort(tmp_path, spec, {"big": ["big [1,3,2]"], "rest": ["rest [1,3,2]"]}, students, {"model.py": right})
    assert marks(cohort.out)["slips"]["total"] == "0" and BROKEN in cohort.flags("slips")
    assert cohort.failures("helper-sorts") == {"big": BROKEN}
    assert "the change may be made by big" in cohort.said("helper-sorts")


@pytest.mark.parametrize("word, failures", [("map", {}), ("std::map", {"f": BROKEN})])
def test_a_bare_word_that_names_a_class_of_the_library_is_only_flagged(tmp_path, word, failures):
    spec = f"format: 2\nfunctions: {{f: {{type: Int -> Int, forbid: ['{word}']}}}}"
    work = {"work.cpp": "#include <map>\nint f(int n) { std::map<int, int> seen; return seen[n] = n; }"}
    cohort = Cohort(tmp_path, spec, {"f": ["f 1 == 1"]}, {"s": work})
    assert (cohort.failures("s"), cohort.flags("s")) == (failures, BROKEN)
