"""The archive that runs on any Linux."""
import os
import re
import subprocess

import pytest

import test_install
from driver import PROGRAM, ROOT, tickmark, write
from test_install import HALF, shell

host = test_install.host


@pytest.fixture(scope="module")
def archive(host):
    return shell(ROOT / "scripts/packaging/archive", PROGRAM, host.folder).strip()


@pytest.fixture(scope="module")
def installed(host, archive):
    tickmark("kit", host.folder / "exam", "--lang", "c", "--out", host.folder / "kit", "--install-from", archive)
    prefix = host.folder / "my programs"
    shell("bash", host.folder / "kit/.tickmark/install-tickmark.sh",
          env=os.environ | {"TICKMARK_PREFIX": str(prefix), "PATH": "/usr/bin:/bin"})
    return prefix / "bin/tickmark"


def test_a_kit_installs_from_it_and_is_checked_by_it(host, installed):
    write(host.folder / "kit", {"half.c": HALF})
    tickmark("check", program=[installed], cwd=host.folder / "kit")
    write(host.folder / "kit", {"half.c": HALF.replace("/", "*")})
    tickmark("check", program=[installed], cwd=host.folder / "kit", status=1)


def test_it_loads_no_library_of_the_systems(installed):
    said = tickmark("--version", program=[installed], env={"LD_DEBUG": "files"}).stderr
    started = re.findall(r"calling init: (.*)", said[said.index("bundle/"):])
    assert started and all("/bundle/" in library for library in started)


def test_it_makes_a_gradescope_bundle_that_runs(host, installed):
    tickmark("kit", host.folder / "exam", "--gradescope", "--out", host.folder / "upload", program=[installed])
    shell("unzip", "-q", host.folder / "upload/autograder.zip", "-d", host.folder / "source")
    shell("bash", host.folder / "source/setup.sh")
    assert shell("bash", host.folder / "source/tickmark.sh", "--version") == shell(PROGRAM, "--version")


@pytest.mark.parametrize("program", ["tickmark-launcher", "tickmark-runner"])
def test_what_runs_on_the_users_c_library_needs_none_newer_than_ubuntu_22_04s(program):
    path = next(path for path in (ROOT / "build/harness").rglob(program) if path.is_file())
    needs = subprocess.run(["readelf", "--version-info", "--program-headers", path],
                           capture_output=True, text=True, check=True).stdout
    versions = [int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", needs)]
    assert max(versions) <= 35 if "INTERP" in needs else not versions
