"""Results, adjustments and cached work are never lost, or trusted when stale, without a word."""
import json
import shutil
from pathlib import Path

import pytest

from driver import feedback, marks, result, tickmark, write
from sharded_class import RIGHT, SPEC, WRONG, published, run_record, write_class
from test_shards import MockSlurm

NEWER_SPEC = SPEC.replace("twice 3 == 6", "twice 4 == 8")
ROSTER = "id,name\n" + "".join(f"{one},Student {one}\n" for one in ("right", "wrong", "late", "absent"))
KEPT = {"late": ("4", ""), "right": ("4", "not-in-cohort"), "wrong": ("1", "not-in-cohort")}


def mark(folder, cohort, *more, out="out", **options):
    return tickmark("mark", "exam", cohort, "--out", out, *more, cwd=folder, **options)


def standing(folder):
    return {student: (row["total"], row["flags"]) for student, row in marks(folder / "out").items()}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = write_class(tmp_path_factory.mktemp("kept"), {"right": RIGHT, "wrong": WRONG})
    mark(write(folder, {"latecomer/late/sums.c": RIGHT, "roster.csv": ROSTER}), "class")
    return folder


@pytest.fixture
def here(marked, tmp_path):
    return shutil.copytree(marked, tmp_path / "copy")


def test_a_latecomer_joins_the_others_until_they_are_pruned(here):
    told = feedback(here / "out", "wrong")
    for _ in range(2):
        assert "(right and wrong); --prune removes them" in mark(here, "latecomer").stderr
        assert standing(here) == KEPT and feedback(here / "out", "wrong") == told
    assert "wrong: no longer in the cohort" in mark(here, "latecomer", "--prune").stdout
    assert standing(here) == {"late": ("4", "")} and not (here / "out/feedback/wrong").exists()


def test_marking_everyone_again_leaves_no_trace_of_the_keeping(here):
    mark(here, "latecomer")
    mark(write(here, {"class/late/sums.c": RIGHT}), "class")
    mark(here, "class", out="fresh")
    assert published(here / "out") == published(here / "fresh")


def test_a_roster_does_not_turn_kept_students_into_absentees(here):
    mark(here, "latecomer", "--roster", "roster.csv")
    assert standing(here) == KEPT | {"absent": ("", "")}
    mark(here, "latecomer")
    assert marks(here / "out")["late"]["name"] == "Student late"
    mark(here, "latecomer", "--roster", "roster.csv", "--prune")
    assert marks(here / "out")["right"]["status"] == "missing"


@pytest.mark.parametrize("files, options", [
    ({"exam/exam.yaml": NEWER_SPEC}, []),
    ({"exam/exam.yaml": SPEC.replace("400ms", "500ms")}, []),
    ({"exam/model/sums.c": RIGHT.replace("2 * n", "3 * n - n")}, []),
    ({}, ["--seed", "another"]),
])
def test_results_for_another_exam_give_no_mark_until_it_returns(here, marked, files, options):
    assert "right: 4 -> not marked" in mark(write(here, files), "latecomer", *options, status=3).stdout
    mark(here, "latecomer", *options, status=3)
    assert standing(here)["right"] == ("", "not-in-cohort older-spec")
    write(here, {"sheet.csv": "Student,ID,SIS Login ID,Shards (7)\nPoints Possible,,,4\nA,1,right,\nB,2,late,\n"})
    upload = tickmark("report", "out", "--format", "canvas", "--sheet", "sheet.csv", cwd=here, status=3)
    assert upload.stdout.splitlines()[2:] == ["A,1,right,", "B,2,late,4"]
    shutil.copytree(marked / "exam", here / "exam", dirs_exist_ok=True)
    mark(here, "latecomer")
    assert standing(here) == KEPT


def test_results_outlive_a_damaged_record(here):
    write(here, {"out/run.json": '{"format": 1, "exam": 7}'})
    mark(here, "latecomer", status=3)
    assert result(here / "out", "wrong")["source"] == WRONG
    mark(here, "class")
    assert standing(here)["wrong"] == ("1", "")


def test_the_first_releases_results_are_kept_in_a_form_that_it_can_read(tmp_path):
    folder = shutil.copytree(Path(__file__).parent / "data/release-1", tmp_path / "release")
    before = marks(folder / "results")
    mark(write(folder, {"latecomer/late.c": (folder / "cohort/in-c.c").read_bytes()}), "latecomer", out="results")
    after = marks(folder / "results")
    assert {student: after[student]["total"] for student in before} == {s: row["total"] for s, row in before.items()}
    assert "late" in after and run_record(folder / "results")["format"] == 1


@pytest.mark.parametrize("roster", [[], ["--roster", "roster.csv"]])
def test_a_merge_keeps_as_a_single_run_does(here, roster):
    shutil.copytree(here / "out", here / "single")
    for index in "12":
        mark(here, "latecomer", "--shard", f"{index}/2", *roster, out=index)
    for prune in [], ["--prune"]:
        tickmark("merge", "1", "2", "--out", "out", *prune, cwd=here)
        mark(here, "latecomer", *roster, *prune, out="single")
        assert published(here / "out") == published(here / "single")
        assert (standing(here).get("right") == KEPT["right"]) == (not prune)


def test_shards_that_were_never_merged_keep_their_students(here):
    shutil.rmtree(here / "out")
    for cohort in "class", "latecomer":
        for index in "12":
            mark(here, cohort, "--shard", f"{index}/2", out=index)
    tickmark("merge", "1", "2", "--out", "out", cwd=here)
    assert standing(here) == KEPT


def test_slurm_keeps_and_prunes(here, tmp_path):
    slurm = MockSlurm(tmp_path / "mock")
    for options, expected in ([], KEPT), (["--prune"], {"late": ("4", "")}):
        slurm.mark(here, "exam", "latecomer", "--out", "out", "--slurm", "1", *options)
        array, merging = slurm.calls()[-2:]
        assert [slurm.run(array, "1").returncode, slurm.run(merging).returncode] == [0, 0]
        assert standing(here) == expected


@pytest.mark.parametrize("spoil", [
    lambda path: path.unlink(),
    lambda path: path.write_text(""),
    lambda path: path.write_text(path.read_text().rpartition("- student")[0]),
], ids=["deleted", "emptied", "cut"])
def test_lost_adjustments_are_told_of_until_that_is_confirmed(here, spoil):
    for student in "right", "wrong":
        tickmark("adjust", "out", "--student", student, "--question", "1", "--set", "0.5", "--why", "viva", cwd=here)
    whole = (here / "out/adjustments.yaml").read_text()
    spoil(here / "out/adjustments.yaml")
    warning = '"set" for wrong in question 1 is no longer in adjustments.yaml'
    assert warning in tickmark("report", here / "out", "--format", "csv").stderr
    run = mark(here, "class")
    assert warning in run.stderr and "wrong: 0.5 -> 1" in run.stdout
    assert warning in tickmark("report", here / "out").stderr
    assert "is no longer in adjustments.yaml" in (here / "out/report/index.html").read_text()
    assert "no longer holds" in tickmark("adjust", here / "out", "--apply").stdout
    assert mark(here, "class").stderr.count("warning") == 0
    assert (here / "out/adjustments-history/1.yaml").read_text() == whole


def test_applying_an_edit_tells_whose_marks_moved(here):
    tickmark("adjust", "out", "--student", "right", "--penalty", "1", "--why", "viva", cwd=here)
    write(here, {"out/adjustments.yaml": ""})
    assert "right: total 3 -> 4 (+1)" in tickmark("adjust", here / "out", "--apply").stdout


def test_withdrawing_a_chosen_file_needs_marking_again(here):
    write(here, {"class/wrong/later/sums.c": RIGHT})
    tickmark("adjust", "out", "--student", "wrong", "--file", "later/sums.c", "--why", "asked", cwd=here)
    assert "warning" not in mark(here, "class").stderr
    write(here, {"out/adjustments.yaml": ""})
    assert "later/sums.c is no longer the file chosen for wrong" in tickmark("adjust", here / "out", "--apply").stderr
    assert "no longer" not in mark(here, "class", status=3).stderr


DAMAGE = {
    "a verdict changed": lambda stored: stored["questions"][0]["groups"][0].update(verdicts="passed*2"),
    "a verdict lost": lambda stored: stored["questions"][0]["groups"][0].update(verdicts="passed"),
    "a group lost": lambda stored: stored["questions"][1].update(groups=[]),
    "no hash either": lambda stored: (stored.pop("sha256"), stored["questions"][1].update(groups=[])),
    "a stray failure": lambda stored: stored["questions"][0]["groups"][0]["failures"][0].update(index=99),
    "a field of another type": lambda stored: stored.update(questions=3),
    "nothing left": lambda stored: stored.clear(),
}


def damage(folder, how):
    stored = result(folder, "wrong")
    DAMAGE[how](stored)
    (folder / "results/wrong.json").write_text(json.dumps(stored))


@pytest.mark.parametrize("how", DAMAGE)
def test_a_damaged_result_is_made_again_and_never_kept_as_a_mark(here, marked, how):
    damage(here / "out", how)
    mark(here, "class")
    assert published(here / "out") == published(marked / "out")
    damage(here / "out", how)
    mark(here, "latecomer", status=3)
    assert standing(here) == KEPT | {"wrong": ("", "not-in-cohort")}
    mark(here, "class")
    assert standing(here)["wrong"] == ("1", "")


def test_a_report_warns_of_a_changed_result_but_not_of_one_laid_out_anew(here):
    (here / "out/results/wrong.json").write_text(json.dumps(result(here / "out", "wrong"), sort_keys=True))
    assert tickmark("report", here / "out").stderr == ""
    damage(here / "out", "a verdict changed")
    assert 'result of "wrong" has changed' in tickmark("report", here / "out").stderr


def test_a_changed_helper_of_a_mistakes_sample_changes_the_diagnosis(here):
    write(here, {"exam/exam.yaml": SPEC + "    mistakes: [{name: adds one, advice: Double it., sample: slip/sums.c}]\n",
                 "exam/slip/sums.c": '#include "step.h"\n' + WRONG.replace("n + 1", "n + STEP")})
    for step in 1, 2:
        mark(write(here, {"exam/slip/step.h": f"#define STEP {step}\n"}), "class")
        assert ("adds one" in feedback(here / "out", "wrong")) == (step == 1)
