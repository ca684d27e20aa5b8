"""The rules of the source tree that a compiler does not check."""
import re

import yaml

from driver import ROOT

HARNESS = ROOT / "harness"


def flow():
    """The folders of harness/, in the order in which the architecture page lists them."""
    return re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)


def includes():
    for path in HARNESS.rglob("*.[ch]*"):
        for used in re.findall(r'^#include "(\w+)/', path.read_text(), re.MULTILINE):
            yield path, path.relative_to(HARNESS).parts[0], used


def test_each_folder_uses_only_those_before_it():
    order = flow()
    assert sorted(order) == sorted(path.name for path in HARNESS.iterdir() if path.is_dir())
    assert [(path, used) for path, part, used in includes() if order.index(used) > order.index(part)] == []


def uses(parts, others):
    return [(path, used) for path, part, used in includes() if part in parts and used in others]


def test_reports_and_scoring_cannot_run_a_students_code():
    pure = {"results", "generate", "intake", "scoring", "feedback", "report", "moderation"}
    assert uses(pure, {"sandbox", "solution", "languages", "runner", "key", "marking", "setup"}) == []


def test_marking_knows_solutions_only_through_their_interfaces():
    assert uses({"solution", "cases", "spec", "key", "marking"}, {"sandbox", "runner", "languages"}) == []


def test_only_typed_calls_know_a_kind_of_case():
    users = {path.relative_to(HARNESS).as_posix() for path in HARNESS.rglob("*.?pp")
             if re.search(r'#include "cases/\w+/', path.read_text()) and path.parent.parent.name != "cases"}
    assert users == {"cases/kinds.cpp", "check/caller.cpp"}


def test_the_harness_names_no_exams_functions_or_constructors():
    names = set()
    for spec in ROOT.glob("specs/*/exam.yaml"):
        exam = yaml.safe_load(spec.read_text())
        # Only names of several words, since "parse" and "Token" are ordinary words too.
        words = [*exam["functions"], *re.findall(r"\w+", exam.get("types", ""))]
        names |= {word for word in words if re.search(r".[A-Z]", word)}
    assert "allVars" in names
    pattern = re.compile(r"\b(" + "|".join(names) + r")\b")
    sources = [path for path in HARNESS.rglob("*") if path.is_file()]
    assert [(path, found) for path in sources for found in pattern.findall(path.read_text(errors="replace"))] == []
