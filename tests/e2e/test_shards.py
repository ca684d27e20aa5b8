"""mark --shard, merge, and what mark --slurm asks of sbatch."""
import fcntl
import json
import os
import shutil
import subprocess

import pytest

from driver import marks, result, tickmark, write
from sharded_class import RIGHT, SPEC, WRONG, published, run_record, write_class

STUDENTS = {f"s{n}": WRONG if n % 2 else RIGHT for n in range(6)}
SHARDS = ["1", "2", "3"]


def mark_shard(folder, index, *more, count=3, status=0):
    return tickmark("mark", "exam", "class", "--shard", f"{index}/{count}", "--out", index, *more, cwd=folder,
                    status=status)


def merge(folder, shards=SHARDS, status=0):
    return tickmark("merge", *shards, "--out", "merged", cwd=folder, status=status)


def refusal(folder, shards=SHARDS):
    message = merge(folder, shards, status=2).stderr
    assert not (folder / "merged/marks.csv").exists()
    return message


def edit_json(path, **fields):
    path.write_text(json.dumps({**json.loads(path.read_text()), **fields}))


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = write_class(tmp_path_factory.mktemp("shards"), STUDENTS)
    write(folder, {"class/absent/notes.txt": "nothing"})
    tickmark("mark", "exam", "class", "--out", "single", cwd=folder)
    for index in SHARDS:
        mark_shard(folder, index)
    return folder


@pytest.fixture
def here(marked, tmp_path):
    return shutil.copytree(marked, tmp_path / "copy")


def test_merged_shards_equal_a_single_run(here):
    shares = [run_record(here / index)["student_ids"] for index in SHARDS]
    assert all(shares) and sorted(sum(shares, [])) == ["absent", *STUDENTS]
    run = merge(here, ["3", "1", "2"])
    assert [row["total"] for row in marks(here / "merged").values()] == ["", "4", "1", "4", "1", "4", "1"]
    assert published(here / "merged") == published(here / "single")
    assert run.stdout == tickmark("mark", "exam", "class", "--out", "single", cwd=here).stdout


def test_a_shard_says_that_it_is_only_a_share(here):
    assert "only shard 2/3" in mark_shard(here, "2").stderr
    assert "only shard 2/3" in tickmark("report", here / "2", "--format", "csv").stderr


def test_empty_shards_merge(tmp_path):
    write_class(tmp_path, {"alone": RIGHT})
    for index in SHARDS:
        mark_shard(tmp_path, index)
    merge(tmp_path)
    assert marks(tmp_path / "merged")["alone"]["total"] == "4"


@pytest.mark.parametrize("shards, message", [
    (["1", "3"], "shard 2/3 is missing"),
    (["1"], "shards 2/3 and 3/3 are missing"),
    (["1", "2", "nowhere"], "nowhere: this shard is missing"),
    (["1", "2", "3", "./2"], "shard 2/3 is given twice"),
    (["1", "2", "single"], "different numbers of shards"),
    (["1", "2", "class"], "class: this is not a results folder"),
])
def test_merge_needs_each_shard_once(here, shards, message):
    assert message in refusal(here, shards)


@pytest.mark.parametrize("files, options, cause", [
    ({"exam/exam.yaml": SPEC.replace("twice 3 == 6", "twice 4 == 8")}, [], "specs"),
    ({"exam/model/sums.c": RIGHT.replace("2 * n", "n + n")}, [], "references"),
    ({}, ["--seed", "another"], "seeds"),
    ({}, ["--reveal"], "settings of --reveal"),
    ({"class/late/sums.c": RIGHT}, [], "cohorts"),
    ({"class/s1/sums.c": RIGHT}, [], "cohorts"),
    ({"roster.csv": "id,name\n" + "".join(f"{one},Student {one}\n" for one in STUDENTS)}, ["--roster", "roster.csv"],
     "cohorts"),
])
def test_merge_refuses_a_shard_made_from_other_inputs(here, files, options, cause):
    write(here, files)
    mark_shard(here, "2", *options)
    assert f"1 (shard 1/3) and 2 (shard 2/3) were made with different {cause}" in refusal(here)


def test_merge_refuses_another_version_or_toolchain(here):
    student = next(one for one in run_record(here / "2")["student_ids"] if one in STUDENTS)
    edit_json(here / f"2/results/{student}.json", toolchain="gcc 4.9")
    assert "different toolchains for c" in refusal(here)
    edit_json(here / "2/run.json", harness_version="0.0.1")
    assert "different versions of tickmark" in refusal(here)


def test_merge_refuses_an_unfinished_shard_until_it_is_resumed(here):
    with open(here / "2/.tickmark-lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert "2: this shard is still being marked" in refusal(here)
    next((here / "2/results").iterdir()).unlink()
    assert "2: this shard lacks the result of" in refusal(here)
    edit_json(here / "2/run.json", complete=False)
    assert "2: this shard is unfinished" in refusal(here)
    mark_shard(here, "2")
    merge(here)
    assert published(here / "merged") == published(here / "single")


def test_merge_keeps_adjustments_and_tells_what_moved(here):
    merge(here)
    tickmark("adjust", "merged", "--student", "s0", "--question", "1", "--set", "0.5", "--why", "viva", cwd=here)
    write(here, {"class/s1/sums.c": RIGHT})
    for index in SHARDS:
        mark_shard(here, index)
    assert "s1: 1 -> 4 (+3)" in merge(here).stdout
    assert marks(here / "merged")["s0"]["total"] == "2.5"


def test_an_adjustment_made_in_a_shard_is_not_lost(here):
    student = next(one for one in run_record(here / "2")["student_ids"] if one in STUDENTS)
    tickmark("adjust", "2", "--student", student, "--question", "1", "--set", "0.5", "--why", "viva", cwd=here)
    assert "merging would lose this adjustment" in refusal(here)


def test_shards_obey_the_file_chosen_in_the_merged_folder(here):
    write(here, {"class/torn/a/sums.c": WRONG, "class/torn/b/sums.c": RIGHT})
    for index in SHARDS:
        mark_shard(here, index, status=None)
    merge(here, status=3)
    assert marks(here / "merged")["torn"]["status"] == "not-marked"
    tickmark("adjust", "merged", "--student", "torn", "--file", "b/sums.c", "--why", "asked", cwd=here)
    assert "other chosen files or voided cases" in merge(here, status=2).stderr
    for index in SHARDS:
        mark_shard(here, index, "--part-of", "merged")
    merge(here)
    assert marks(here / "merged")["torn"]["total"] == "4"


@pytest.mark.parametrize("options, message", [
    *((["--shard", text, "--out", "new"], "is not I/N") for text in ["0/3", "4/3", "/3", "2", "", "1/2/3", "1/9999"]),
    (["--shard", "1/3", "--out", "single"], "holds a whole cohort's results"),
    (["--shard", "1/3", "--out", "2"], "holds shard 2/3"),
    (["--shard", "1/3", "--out", "class/share"], "would take it for a student"),
    (["--shard", "1/3", "--out", "new", "--slurm", "3"], "cannot go with --shard"),
    (["--out", "new", "--sbatch=--time=5"], "needs --slurm"),
    (["--out", "new", "--slurm", "2", "--sbatch", "short"], "is not an option"),
    (["--out", "new", "--slurm", "2", "--sbatch=--array=1"], "tickmark sets that itself"),
])
def test_bad_usage_changes_nothing(here, marked, options, message):
    assert message in tickmark("mark", "exam", "class", *options, cwd=here, status=2).stderr
    assert published(here) == published(marked)


def test_a_run_in_the_merged_folder_leaves_its_shards_writes_alone(here):
    write(here, {"merged/shards/1/.tickmark-lock": "", "merged/shards/1/results/.tickmark-unfinished-1": "",
                 "merged/.tickmark-unfinished-2": ""})
    merge(here)
    assert [path.name for path in here.rglob(".tickmark-unfinished-*")] == [".tickmark-unfinished-1"]


MOCK_SBATCH = """
    #!/usr/bin/python3
    import json, os, pathlib, sys
    log = pathlib.Path(sys.argv[0]).with_name("calls")
    with open(log, "a") as calls:
        print(json.dumps(sys.argv[1:]), file=calls)
    number = len(log.read_text().splitlines())
    if os.environ.get("REFUSE_CALL") == str(number):
        sys.exit("sbatch: error: no such partition")
    print(f"{40 + number};cluster")
"""


class MockSlurm:
    def __init__(self, folder):
        self.folder = write(folder, {"sbatch": MOCK_SBATCH, "calls": ""})
        (folder / "sbatch").chmod(0o755)

    def mark(self, cwd, *arguments, status=0, **env):
        return tickmark("mark", *arguments, cwd=cwd, status=status,
                        env={"PATH": f"{self.folder}:{os.environ['PATH']}", **env})

    def calls(self):
        return [dict(word.partition("=")[::2] for word in json.loads(line))
                for line in (self.folder / "calls").read_text().splitlines()]

    def run(self, call, task=""):
        return subprocess.run(["/bin/sh", "-c", call["--wrap"]], cwd=call["--chdir"], capture_output=True, text=True,
                              env={**os.environ, "SLURM_ARRAY_TASK_ID": task}, check=False)


@pytest.fixture
def slurm(tmp_path):
    return MockSlurm(tmp_path / "mock")


def test_slurm_jobs_take_every_word_as_text(slurm, tmp_path):
    odd = "it's \"$HOME\" `true` %a; \\ *\n"
    folder = write_class(tmp_path / odd, STUDENTS)
    write(folder, {"a roster.csv": "id,name\ns0,Student Zero\n"})
    shared = ["exam", "class", "--roster", "a roster.csv", f"--seed=-{odd}", "--reveal"]
    # Inside the cohort, where no shard may be taken for a student.
    run = slurm.mark(folder, *shared, "--out", "class/out", "--slurm", "2", "--jobs", "2", "--sbatch=--comment=a b",
                     "--sbatch", "--time=5")
    assert run.stdout == "Submitted job array 41 (shards 1 to 2), and job 42 to merge it\n"
    array, merging = slurm.calls()
    assert (array["--array"], array["--cpus-per-task"], merging["--dependency"]) == ("1-2", "2", "afterany:41")
    assert all((call["--comment"], call["--time"]) == ("a b", "5") for call in (array, merging))
    assert [slurm.run(array, task).returncode for task in "12"] + [slurm.run(merging).returncode] == [0, 0, 0]
    out = (folder / "class/out").rename(folder / "out")
    tickmark("mark", *shared, "--out", "single", cwd=folder)
    assert published(out) == published(folder / "single")
    assert run_record(out)["seed"] == "-" + odd


@pytest.mark.parametrize("out, log", [("100%a", "100%%a/shards/mark-%A_%a.log"),
                                      ("a\\b%", "a\\\\b%/shards/mark.log")])
def test_a_logs_folder_is_not_read_as_a_pattern(slurm, here, out, log):
    slurm.mark(here, "exam", "class", "--out", out, "--slurm", "2")
    assert slurm.calls()[0]["--output"] == f"{here}/{log}"


def test_a_task_that_never_starts_cannot_pass_off_earlier_marks(slurm, here):
    command = ["exam", "class", "--out", "single", "--slurm", "1", "--unconfined"]
    slurm.mark(here, *command)
    assert slurm.run(slurm.calls()[0], "1").returncode == 0
    assert "unconfined" in result(here / "single/shards/1-of-1", "s0")["flags"]
    slurm.mark(here, *command)
    merging = slurm.run(slurm.calls()[-1])
    assert merging.returncode == 2 and "this shard is unfinished" in merging.stderr
    assert marks(here / "single")["s0"]["total"] == "4"


@pytest.mark.parametrize("files, cohort", [({"exam/exam.yaml": SPEC.replace("== 6", "== 7")}, "class"), ({}, "nobody")])
def test_nothing_is_submitted_for_a_bad_spec_or_cohort(slurm, here, files, cohort):
    slurm.mark(write(here, files), "exam", cohort, "--out", "new", "--slurm", "2", status=2)
    assert not slurm.calls() and not (here / "new").exists()


@pytest.mark.parametrize("call, message", [(1, "did not accept the job array"), (2, "when the array ends, run: ")])
def test_a_refusal_by_sbatch_is_passed_on(slurm, here, call, message):
    run = slurm.mark(here, "exam", "class", "--out", "new", "--slurm", "2", status=3, REFUSE_CALL=str(call))
    assert "no such partition" in run.stderr and message in run.stderr
    assert len(slurm.calls()) == call
