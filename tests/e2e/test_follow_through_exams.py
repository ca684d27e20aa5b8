"""What follow-through does to the marks of the exams in specs/."""
import json
import shutil

import pytest
import yaml

from driver import MAIN_EXAM, ROOT, feedback, marks, tickmark, write

SAMPLES = ROOT / "submissions"
FULL = {"1": 2, "2": 2, "3": 6, "4": 2, "5a": 5, "5b": 3}
QUESTION_OF = {"precedence": "1", "supersedes": "2", "tokenise": "3", "allVars": "4"}
# For each right sample: its file, and the old and new text of a slip in each function.
C_FAMILY_SLIPS = {"supersedes": ("associativity(a) ==", "associativity(a) !="),
                  "tokenise": ("isalnum(text[length])", "isalpha(text[length])")}
SLIPS = {
    "c": ("parser.c", {**C_FAMILY_SLIPS, "precedence": (".second.first;", ".second.first % 8;"),
                       "allVars": (" || isAmong(token.TVar.name, rest, 0)", "")}),
    "cpp": ("parser.cpp", {**C_FAMILY_SLIPS, "precedence": (".second.first;", ".second.first % 8;"),
                           "allVars": ("? cons(name, rest) : rest", "? cons(name, rest) : cons(name, rest)")}),
    "haskell": ("parser/src/Parser.hs", {
        "precedence": ("fst (fromJust (lookup op opTable))", "fst (fromJust (lookup op opTable)) `mod` 8"),
        "supersedes": ("associativity a == R", "associativity a /= R"),
        "tokenise": ("span isAlphaNum", "span (if isDigit c then isDigit else isAlpha)"),
        "allVars": ("nub [", "[")}),
    "python": ("parser.py", {
        "precedence": ("[op][0]", "[op][0] % 8"),
        "supersedes": ("associativity(a) ==", "associativity(a) !="),
        "tokenise": ("text[:wordLength(text)]", "text[:min(wordLength(text), 5)]"),
        "allVars": (" and tokens[0].name not in rest", "")}),
}
# Each can be made in the reference together with any of its known mistakes.
REFERENCE_SLIPS = {
    "precedence": ("return lookUp(op).first;", "return op == '$' ? -1 : lookUp(op).first;"),
    "supersedes": ("if (a == '(') return true;", "if (a == '(' || (a == '$' && b == '+')) return true;"),
    "tokenise": ("  auto next = text.begin();", '  if (text == "00") return {};\n  auto next = text.begin();'),
}
# The samples that gain, with the totals that they have without follow-through.
WITHOUT = json.loads((ROOT / "tests/e2e/data/without-follow-through.json").read_text())


def changed(text, changes):
    for old, new in changes:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text


def mark(exam, cohort, folder):
    tickmark("mark", exam, cohort, "--out", folder / "out")
    return marks(folder / "out")


@pytest.mark.parametrize("language", [name if name == "python" else pytest.param(name, marks=pytest.mark.slow)
                                      for name in SLIPS])
def test_each_slip_in_the_main_exam_costs_marks_in_its_own_question_only(tmp_path, language):
    file, slips = SLIPS[language]
    right = (SAMPLES / f"expression-parsing/correct-{language}" / file).read_text()
    students = ["precedence", "supersedes", "tokenise", "precedence-supersedes", "tokenise-allVars"]
    cohort = write(tmp_path / "cohort", {
        f"{student}/{file.split('/')[-1]}": changed(right, [slips[name] for name in student.split("-")])
        for student in students})
    rows = mark(MAIN_EXAM, cohort, tmp_path)
    lost = {student: [id for id, full in FULL.items() if float(rows[student][f"q{id}"]) < full] for student in students}
    assert lost == {student: [QUESTION_OF[name] for name in student.split("-")] for student in students}
    assert all(float(row["follow_through_marks"]) > 0 for row in rows.values())
    assert "allVars is right once tokenise is, so these marks are given." in feedback(tmp_path / "out", "tokenise")
    assert "parse is right once precedence is" in feedback(tmp_path / "out", "precedence")


def test_breaking_supersedes_does_not_buy_the_references_rule_for_brackets(tmp_path):
    right = (SAMPLES / "expression-parsing/correct-python/parser.py").read_text()
    no_rule = changed(right, [('a == "(" or b == "("', "False")])
    broken = changed(no_rule, [("if False:", 'if a == "$" == b:')])
    rows = mark(MAIN_EXAM, write(tmp_path / "cohort", {"no-rule/parser.py": no_rule, "broken/parser.py": broken}),
                tmp_path)
    assert float(rows["broken"]["q5b"]) == float(rows["no-rule"]["q5b"]) < FULL["5b"]
    assert float(rows["broken"]["total"]) < float(rows["no-rule"]["total"])


@pytest.mark.slow
def test_adding_a_slip_to_a_known_mistake_never_raises_its_total(tmp_path):
    reference = (ROOT / "reference/expression-parsing/parser.cpp").read_text()
    mistakes = yaml.safe_load((MAIN_EXAM / "exam.yaml").read_text())["mistakes"]
    files = {}
    for number, mistake in enumerate(mistakes):
        changes = mistake["change"] if isinstance(mistake["change"], list) else [mistake["change"]]
        source = changed(reference, [(change["replace"], change["with"]) for change in changes])
        files |= {f"{number}-{name}/parser.cpp": changed(source, [slip]) for name, slip in REFERENCE_SLIPS.items()}
    rows = mark(MAIN_EXAM, write(tmp_path / "cohort", files), tmp_path)
    assert len(rows) == len(mistakes) * len(REFERENCE_SLIPS)
    assert not any("compile" in row["flags"] for row in rows.values())
    assert [id for id, row in rows.items() if float(row["total"]) > mistakes[int(id.split("-")[0])]["marks"]] == []


@pytest.mark.parametrize("exam, whole", [
    ("expression-parsing", False),
    *(pytest.param(path.name, True, marks=pytest.mark.slow) for path in sorted(SAMPLES.iterdir()))])
def test_with_no_share_the_samples_earn_only_what_their_own_code_does(tmp_path, exam, whole):
    for part in ("specs", "reference", "submissions"):
        shutil.copytree(ROOT / part / exam, tmp_path / part / exam)
    spec = tmp_path / "specs" / exam / "exam.yaml"
    stated = yaml.safe_load(spec.read_text())["samples"]["marks"] if whole else {}
    totals = {name: value["total"] if isinstance(value, dict) else value for name, value in stated.items()}
    totals |= WITHOUT.get(exam, {})
    spec.write_text(spec.read_text() + "\nfollow_through: 0%\n")
    for name in totals:
        shutil.copytree(SAMPLES / exam / name, tmp_path / "cohort" / name)
    assert {name: float(row["total"]) for name, row in mark(spec, tmp_path / "cohort", tmp_path).items()} == totals
