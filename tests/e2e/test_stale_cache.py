"""Nothing that was kept from a damaged file or another compiler decides a mark."""
import os
import shutil

import pytest

from driver import marks, result, tickmark, write
from sharded_class import RIGHT, SPEC, WRONG, write_class


def mark(folder, cohort, out, env):
    tickmark("mark", "exam", cohort, "--out", out, cwd=folder, env=env)


@pytest.fixture
def here(tmp_path):
    return write(write_class(tmp_path, {"right": RIGHT, "wrong": WRONG}), {"latecomer/late/sums.c": RIGHT})


def test_cached_files_that_are_damaged_at_the_same_size_and_time_are_rebuilt(here):
    env = {"XDG_CACHE_HOME": str(here / "cache")}
    mark(here, "latecomer", out="first", env=env)
    files = [path for path in here.glob("cache/tickmark/*.d/**/*") if path.suffix in (".o", ".h", ".a")]
    assert files
    for path in files:
        before = path.stat()
        path.write_bytes(b"?" * before.st_size)
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    mark(here, "class", out="second", env=env)
    assert [row["total"] for row in marks(here / "second").values()] == ["4", "1"]


def test_a_changed_compiler_with_the_same_version_marks_again(here):
    def install(folder, factor):
        write(here, {f"{folder}/bin/mycc": f'#!/bin/sh\nexec {shutil.which("gcc")} -DFACTOR={factor} "$@"\n'})
        (here / folder / "bin/mycc").chmod(0o755)
        os.utime(here / folder / "bin/mycc", (0, 0))
        mark(here, "one", out="made", env={"PATH": f"{here / folder}/bin:{os.environ['PATH']}"})
        return marks(here / "made")["asks"]["total"], result(here / "made", "asks")["build_digest"]

    write(here, {"exam/exam.yaml": SPEC + "    languages: {c: {compiler: mycc}}\n",
                 "one/asks/sums.c": RIGHT.replace("2 * n", "FACTOR * n")})
    first = install("tools", 2)
    assert first[0] == "4" and install("elsewhere", 2) == first
    assert install("tools", 3)[0] == "0"
