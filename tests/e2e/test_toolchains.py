"""Compilers that are not where Debian puts them, or are not the release that Debian 12 has."""
import os
import re
import subprocess

import pytest

from driver import PROGRAM, marks, tickmark, write
from hosts import public_host

SPEC = """\
format: 1
title: Halves
file: half
reference: half.py
languages: {c: {}, python: %s}
functions: {half: Int -> Int}
questions:
  - {id: 1, marks: 1, cases: [half 2, half 40000]}
"""
PYTHON = "def half(n):\n    return n // 2\n"
C = "long half(long n) { return n / 2; }\n"


@pytest.fixture
def host():
    with public_host() as host:
        write(host.folder, {"exam/exam.yaml": SPEC % "{}", "exam/half.py": PYTHON})
        yield host


def mark(host, solutions, status=0, **env):
    write(host.folder / "class", solutions)
    run = host.run("ordinary", "mark", "exam", "class", "--out", "out", status=status,
                   env={name: str(value) for name, value in env.items()})
    return run if status else {name: row["total"] for name, row in marks(host.folder / "out").items()}


def make_venv(folder, *options):
    subprocess.run(["/usr/bin/python3", "-m", "venv", "--without-pip", *options, folder], check=True)
    return next(folder.glob("lib/python*/site-packages"))


def test_what_newer_releases_reject_or_limit_earns_the_same(host):
    assert set(mark(host, {
        "undeclared/half.c": "long half(long n) { return halve(n); }\nint halve(long n) { return n / 2; }\n",
        "other-pointer/half.c": "long half(long n) { long long* p = &n; return *p / 2; }\n",
        "number-as-pointer/half.c": "long half(long n) { char* p = n; long back = p; return back / 2; }\n",
        "no-type/half.c": "static two = 2;\nlong half(long n) { return n / two; }\n",
        "bare-return/half.c": "long half(long n) { if (n < 0) return; return n / 2; }\n",
        "cached/half.py": "import functools\n@functools.cache\ndef half(n):\n    return n and 1 + half(n - 2)\n",
        "through-sum/half.py": "def half(n):\n    return n and 1 + sum(map(half, [n - 2]))\n",
    }).values()) == {"1"}


@pytest.mark.parametrize("options", [[], ["--copies"]])
def test_an_active_venv_under_a_linked_home_gives_its_packages_and_nothing_else(host, options):
    home = host.folder / "home"
    home.symlink_to(write(host.folder / "disk/home", {"answers.txt": "secret"}))
    write(make_venv(home / "venv", *options), {"halving/__init__.py": PYTHON})
    write(host.folder, {"exam/exam.yaml": SPEC % "{packages: [halving]}"})
    peek = f"import os\ndef half(n):\n    return n // 2 if os.access('{home}/answers.txt', os.R_OK) else -1\n"
    assert mark(host, {"imports/half.py": "from halving import half\n", "peeks/half.py": peek},
                HOME=home, VIRTUAL_ENV=home / "venv") == {"imports": "1", "peeks": "0"}


def test_a_package_that_breaks_between_runs_stops_the_run(host):
    packages = write(make_venv(host.folder / "venv"), {"halving.py": PYTHON})
    write(host.folder, {"exam/exam.yaml": SPEC % "{packages: [halving]}"})
    solutions = {"imports/half.py": "from halving import half\n"}
    assert mark(host, solutions, VIRTUAL_ENV=host.folder / "venv") == {"imports": "1"}
    write(packages, {"halving.py": "import its_missing_library\n"})
    run = mark(host, solutions, status=3, VIRTUAL_ENV=host.folder / "venv")
    assert '"halving" is installed, but fails to import' in run.stderr and "its_missing_library" in run.stderr


def test_a_package_that_a_solution_could_not_load_stops_the_run(host):
    write(make_venv(host.folder / "venv"), {"halving.py": "import threading\nthreading.Thread(target=int).start()\n"})
    write(host.folder, {"exam/exam.yaml": SPEC % "{packages: [halving]}"})
    run = mark(host, {"right/half.py": PYTHON}, status=3, VIRTUAL_ENV=host.folder / "venv")
    assert "packages do not load in confinement" in run.stderr


def test_a_package_whose_dependency_breaks_between_runs_stops_the_run(host):
    packages = write(make_venv(host.folder / "venv"), {"halving.py": "from inner import half\n", "inner.py": PYTHON})
    write(host.folder, {"exam/exam.yaml": SPEC % "{packages: [halving]}"})
    assert mark(host, {"first/half.py": "from halving import half\n"}, VIRTUAL_ENV=host.folder / "venv")["first"] == "1"
    (packages / "inner.py").unlink()
    run = mark(host, {"second/half.py": "from halving import *\n"}, status=3, VIRTUAL_ENV=host.folder / "venv")
    assert "fails to import: ModuleNotFoundError: No module named 'inner'" in run.stdout


def test_a_changed_package_has_its_users_marked_again(host):
    packages = write(make_venv(host.folder / "venv"), {"halving.py": PYTHON.replace("//", "*")})
    write(host.folder, {"exam/exam.yaml": SPEC % "{packages: [halving]}"})
    solutions = {"imports/half.py": "from halving import half\n"}
    assert mark(host, solutions, VIRTUAL_ENV=host.folder / "venv") == {"imports": "0"}
    write(packages, {"halving.py": PYTHON})
    assert mark(host, solutions, VIRTUAL_ENV=host.folder / "venv") == {"imports": "1"}


def test_a_folder_that_holds_the_exam_is_not_opened_because_a_compiler_names_it(host):
    write(host.folder, {"tools/bin/gcc": f'#!/bin/sh\nexec /usr/bin/gcc -I {host.folder}/exam "$@"\n',
                        "exam/notes.h": C})
    (host.folder / "tools/bin/gcc").chmod(0o755)
    assert mark(host, {"right/half.c": C, "includes/half.c": f'#include "{host.folder}/exam/notes.h"\n'},
                TICKMARK_C=host.folder / "tools/bin/gcc") == {"right": "1", "includes": "0"}


def test_the_systems_numpy_is_used_when_the_active_venv_lacks_it(host):
    make_venv(host.folder / "venv")
    write(host.folder, {"exam/exam.yaml": SPEC % "{packages: [numpy]}"})
    solution = "import numpy\ndef half(n):\n    return round(numpy.linalg.solve([[2.0]], [n])[0].item())\n"
    assert mark(host, {"solves/half.py": solution}, VIRTUAL_ENV=host.folder / "venv") == {"solves": "1"}


def test_a_compiler_is_followed_through_a_chain_of_links(host):
    for link, target in {"bin/gcc": "../choices/cc", "choices/cc": "/usr/bin/cc"}.items():
        (host.folder / link).parent.mkdir()
        (host.folder / link).symlink_to(target)
    assert mark(host, {"right/half.c": C}, PATH=f"{host.folder}/bin:/usr/bin") == {"right": "1"}


def test_doctor_names_an_unsupported_release(host):
    old = write(host.folder, {"old/bin/gcc": '#!/bin/sh\n[ "$1" = --version ] && echo "gcc (Old 4.8.5-1) 4.8.5"\n'})
    (old / "old/bin/gcc").chmod(0o755)
    rows = host.run("ordinary", "doctor", status=None, env={"TICKMARK_C": f"{old}/old/bin/gcc"}).stdout
    assert "tickmark supports gcc 11.0 and later, and this is 4.8" in rows


def test_doctor_shows_a_compilers_complaint_line_by_line(host):
    script = '#!/bin/sh\ncase "$*" in *-o*) echo "first fault"; echo "second fault"; exit 1;; esac\nexec gcc "$@"\n'
    (write(host.folder, {"bad/bin/cc": script}) / "bad/bin/cc").chmod(0o755)
    rows = host.run("ordinary", "doctor", status=None, env={"TICKMARK_C": f"{host.folder}/bad/bin/cc"}).stdout
    assert re.search(r"\n {24,}first fault\n {24,}second fault\n", rows)


def test_a_noexec_temporary_folder_is_named(tmp_path):
    mounted = ["unshare", *(["--map-root-user"] if os.geteuid() else []), "--mount", "sh", "-c",
               'mount -t tmpfs -o noexec tmpfs "$0" && exec "$@"', tmp_path, PROGRAM]
    run = tickmark("doctor", program=mounted, env={"TMPDIR": str(tmp_path)}, status=3)
    assert f"{tmp_path} is mounted noexec" in run.stdout + run.stderr and "set TMPDIR" in run.stdout + run.stderr


def test_check_warns_only_when_the_kit_was_made_with_another_release(host):
    kit = host.folder / "kit"
    tickmark("kit", host.folder / "exam", "--lang", "c", "--out", kit)
    write(kit, {"half.c": C})
    assert "this kit was made with" not in tickmark("check", cwd=kit).stderr
    next(kit.rglob("toolchain.version")).write_text("c gcc (Old 4.8.5-1) 4.8.5\n")
    assert 'this kit was made with "gcc (Old 4.8.5-1) 4.8.5"' in tickmark("check", cwd=kit).stderr
