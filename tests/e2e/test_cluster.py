"""Shards under a real Slurm, and under GNU parallel as docs/cluster.md shows."""
import os
import re
import shutil
import subprocess

import pytest

from driver import PROGRAM, ROOT, marks, tickmark
from sharded_class import LOOPS_ONCE, RIGHT, WRONG, published, run_record, write_class
from slurm_node import running_node, wait_until

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def node():
    with running_node() as started:
        yield started


@pytest.fixture
def slow_class(tmp_path):
    """Each student takes a time limit to mark, so that a task can be stopped part of the way through."""
    folder = write_class(tmp_path / "it's 100%a \"class\"", {f"s{n}": LOOPS_ONCE for n in range(16)})
    tickmark("mark", "exam", "class", "--out", "single", cwd=folder)
    return folder


def submit(node, folder):
    run = tickmark("mark", "exam", "class", "--out", "out", "--slurm", "2", "--sbatch=--partition=short", cwd=folder,
                   program=[*node.prefix, PROGRAM])
    return re.search(r"job array (\d+)", run.stdout)[1]


def first_result(folder):
    results = folder / "out/shards/1-of-2/results"
    wait_until(lambda: any(results.glob("*.json")), "a first result")
    return next(results.glob("*.json"))


def test_a_requeued_task_resumes_and_the_merge_waits_for_it(node, slow_class):
    task = submit(node, slow_class) + "_1"
    early = first_result(slow_class)
    node.run("scontrol", "requeue", task)
    wait_until(lambda: node.run("squeue", "--noheader", "--format=%t", f"--jobs={task}") == "PD", "the requeue")
    assert not run_record(slow_class / "out/shards/1-of-2")["complete"]
    written = early.stat().st_mtime_ns
    node.run("scontrol", "update", f"JobId={task}", "StartTime=now+12")
    node.wait_for_jobs()
    assert published(slow_class / "out") == published(slow_class / "single")
    assert early.stat().st_mtime_ns == written
    assert len(list(slow_class.glob("out/shards/mark-*.log"))) == 2


def test_a_killed_task_stops_the_merge_until_it_is_submitted_again(node, slow_class):
    task = submit(node, slow_class) + "_1"
    first_result(slow_class)
    node.run("scancel", "--full", "--signal=KILL", task)
    node.wait_for_jobs()
    [log] = slow_class.glob("out/shards/merge-*.log")
    assert "1-of-2: this shard is unfinished" in log.read_text()
    assert not (slow_class / "out/marks.csv").exists()
    submit(node, slow_class)
    node.wait_for_jobs()
    assert published(slow_class / "out") == published(slow_class / "single")
    assert {row["total"] for row in marks(slow_class / "out").values()} == {"3"}


@pytest.mark.skipif(not shutil.which("parallel"), reason="GNU parallel is not installed")
def test_the_documented_gnu_parallel_commands(tmp_path):
    write_class(tmp_path, {f"s{n}": WRONG if n % 2 else RIGHT for n in range(6)})
    (tmp_path / "class").rename(tmp_path / "submissions")
    commands = re.search(r"## GNU parallel.*?```sh\n(.*?)```", (ROOT / "docs/cluster.md").read_text(), re.DOTALL)[1]
    subprocess.run(["bash", "-ec", commands], cwd=tmp_path, check=True,
                   env={**os.environ, "HOME": str(tmp_path), "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"})
    tickmark("mark", "exam", "submissions", "--out", "single", cwd=tmp_path)
    assert published(tmp_path / "results") == published(tmp_path / "single")
