"""The package, an installation from git, and the files that bring tickmark to CI services."""
import json
import os
import re
import shutil
import subprocess

import pytest
import yaml

from driver import MAIN_EXAM, ROOT, marks, tickmark, write
from hosts import AS_NOBODY, open_to_all, public_host

SPEC = """\
format: 1
title: Halves
file: half
reference: ../model/half.c
languages: [c]
functions: {half: Int -> Int}
questions:
  - {id: 1, marks: 1, cases: [half 2]}
  - {id: 2, marks: 2, hidden: true, cases: [half 777777, half 888888]}
"""
HALF = "long half(long n) { return n / 2; }\n"


def shell(*command, **options):
    run = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert run.returncode == 0, run.stdout[-3000:] + run.stderr[-3000:]
    return run.stdout


@pytest.fixture(scope="module")
def host():
    with public_host() as host:
        write(host.folder, {"exam/exam.yaml": SPEC, "model/half.c": HALF})
        yield host


@pytest.fixture(scope="module")
def package(host):
    shell("cpack", "--config", ROOT / "build/CPackConfig.cmake", "-B", host.folder / "package")
    return next((host.folder / "package").glob("tickmark_*.deb"))


@pytest.fixture(scope="module")
def prefix(host, package):
    shell("dpkg-deb", "--extract", package, host.folder / "root")
    return (host.folder / "root/usr").rename(host.folder / "moved here")


@pytest.fixture(scope="module")
def kit(host):
    tickmark("kit", host.folder / "exam", "--lang", "c", "--out", host.folder / "kit",
             "--install-from", f"file://{host.folder}/tickmark's origin")
    return host.folder / "kit"


def as_ordinary_user(host, prefix, *arguments, env):
    """With the installation read-only, and the checkout out of sight."""
    open_to_all(host.folder)
    hide = 'mount -t tmpfs tmpfs "$0" && mount --bind -o ro "$1" "$1" && shift && exec "$@"'
    if os.geteuid() == 0:
        program = ["unshare", "--mount", "sh", "-c", hide, ROOT, prefix, *AS_NOBODY]
    else:
        program = ["unshare", "--map-root-user", "--mount", "sh", "-c", hide, ROOT, prefix]
    environment = [f"{name}={value}" for name, value in env.items()]
    return tickmark(*arguments, cwd=host.folder,
                    program=[*program, "env", "-i", "PATH=/usr/bin:/bin", *environment, prefix / "bin/tickmark"])


def assert_marks_the_main_cohort(host, prefix):
    exams = prefix / "share/tickmark"
    out = host.folder / f"out from {prefix.name}"
    as_ordinary_user(host, prefix, "mark", exams / "specs/expression-parsing", exams / "submissions/expression-parsing",
                     "--out", out, env={"XDG_CACHE_HOME": host.folder / "cache"})
    stated = yaml.safe_load((MAIN_EXAM / "exam.yaml").read_text())["samples"]["marks"]
    assert {name: float(row["total"]) for name, row in marks(out).items()} == \
        {name: mark["total"] if isinstance(mark, dict) else mark for name, mark in stated.items()}


def test_the_packages_contents_mark_the_main_cohort(host, prefix):
    assert_marks_the_main_cohort(host, prefix)
    assert sorted(os.listdir(prefix / "share/tickmark/specs")) == sorted(os.listdir(ROOT / "specs"))


@pytest.mark.slow
def test_the_kits_installer_builds_from_a_git_url_and_that_marks_the_main_cohort(host, kit):
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    shell("git", "clone", "--quiet", "--bare", ROOT, host.folder / "tickmark's origin")
    shell("bash", kit / ".tickmark/install-tickmark.sh",
          env=os.environ | {"TICKMARK_PREFIX": str(host.folder / "from-git"), "PATH": "/usr/bin:/bin",
                            "CCACHE_DIR": os.environ.get("CCACHE_DIR", os.path.expanduser("~/.cache/ccache"))})
    assert_marks_the_main_cohort(host, host.folder / "from-git")


def test_it_works_with_no_home_folder(host, prefix):
    assert as_ordinary_user(host, prefix, "call", "exam", "half 8", env={}).stdout == "4\n"


def test_the_package_depends_on_libraries_and_recommends_compilers(package):
    depends, recommends = (shell("dpkg-deb", "--field", package, field) for field in ("Depends", "Recommends"))
    assert all(name in depends for name in ("libseccomp2", "libyaml-cpp", "libarchive13")) and "ghc" not in depends
    assert all(name in recommends for name in ("g++", "ghc", "libpython3-dev"))


def test_a_plugin_finds_the_header_through_cmake_and_pkg_config(prefix, tmp_path):
    shutil.copy(prefix / "share/tickmark/plugin-example/lists.c", tmp_path)
    write(tmp_path, {"CMakeLists.txt": """
        cmake_minimum_required(VERSION 3.22)
        project(lists C)
        find_package(tickmark 0.1 REQUIRED)
        add_library(lists MODULE lists.c)
        target_link_libraries(lists tickmark::abi)"""})
    shell("cmake", "-GNinja", "-S", tmp_path, "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    shell("cmake", "--build", tmp_path / "build")
    shell("sh", "-c", 'eval "gcc -c $(pkg-config --cflags tickmark) lists.c"', cwd=tmp_path,
          env=os.environ | {"PKG_CONFIG_PATH": str(prefix / "share/pkgconfig")})


def test_every_command_has_an_example_and_is_in_the_manual_and_the_man_page(prefix):
    commands = re.findall(r"^  ([a-z]+) ", tickmark("--help").stdout, re.MULTILINE)
    manual = (ROOT / "docs/commands.md").read_text()
    assert sorted(commands) == sorted(re.findall(r"^\| `([a-z]+)[ `]", manual, re.MULTILINE))
    page = shell("groff", "-man", "-Tascii", "-ww", "-rLL=200n", "-P-cbou", prefix / "share/man/man1/tickmark.1")
    for command in commands:
        text = tickmark(command, "--help").stdout
        assert f"Examples:\n  tickmark {command}" in text
        assert [option for option in re.findall(r"--[a-z-]+", text) if option not in page + "--help"] == []


@pytest.mark.parametrize("line, expected", [
    ("ver", ["verify"]), ("mark --ro", ["--roster"]), ("report --format ju", ["junit"]), ("kit --lang h", ["haskell"]),
    ("mark exam", []),
])
def test_bash_completes_commands_options_and_choices(prefix, line, expected):
    script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                _tickmark "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}" """
    completion = prefix / "share/bash-completion/completions/tickmark"
    assert shell("bash", "-c", script, completion, prefix / "bin/tickmark", *line.split()).split() == expected


def test_the_kits_ci_steps_check_the_solution(kit, prefix, tmp_path):
    environment = os.environ | {"PATH": f"{prefix}/bin:/usr/bin:/bin", "GITHUB_STEP_SUMMARY": str(tmp_path / "summary")}
    github = yaml.safe_load((kit / ".github/workflows/tickmark.yml").read_text())["jobs"]["check"]["steps"]
    gitlab = yaml.safe_load((kit / ".gitlab-ci.yml").read_text())["tickmark"]
    container = json.loads((kit / ".devcontainer/devcontainer.json").read_text())
    jobs = [[step["run"] for step in github if "run" in step], gitlab["before_script"] + gitlab["script"],
            [container["onCreateCommand"], "tickmark check"]]

    def statuses():
        return [subprocess.run(["bash", "-ec", "\n".join(job)], cwd=kit, env=environment, capture_output=True,
                               check=False).returncode for job in jobs]

    assert statuses() == [1, 1, 1]
    write(kit, {"half.c": HALF})
    assert statuses() == [0, 0, 0]
    assert "Halves" in (tmp_path / "summary").read_text()
    assert "<testsuite" in (kit / gitlab["artifacts"]["reports"]["junit"]).read_text()


def test_actionlint_accepts_the_workflow(kit):
    if not shutil.which("actionlint"):
        pytest.skip("actionlint is not installed")
    shell("actionlint", kit / ".github/workflows/tickmark.yml")


def test_an_origin_that_is_no_url_is_refused(host, tmp_path):
    run = tickmark("kit", host.folder / "exam", "--lang", "c", "--out", tmp_path, "--install-from", "x", status=2)
    assert "must be the URL" in run.stderr


def test_the_gradescope_zip_marks_an_upload(host, kit):
    assert "holds the answers" in tickmark("kit", host.folder / "exam", "--gradescope", "--out", kit, status=2).stderr
    tickmark("kit", host.folder / "exam", "--gradescope", "--out", host.folder / "upload")
    top = host.folder / "autograder"
    (top / "submission").mkdir(parents=True)
    shell("unzip", "-q", host.folder / "upload/autograder.zip", "-d", top / "source")
    shutil.copy(top / "source/run_autograder", top)
    shell("bash", top / "source/setup.sh")

    def results(solution=None, denied=()):
        if solution:
            write(top, {"submission/work/half.c": solution})
        shell(*([host.folder / "deny", *denied, "--"] if denied else []), "./run_autograder", cwd=top)
        return json.loads((top / "results/results.json").read_text())

    assert results() == {"score": 0, "output_format": "text", "output": "No solution was found. Hand in half.c."}
    assert results(HALF)["score"] == 3
    wrong = results(HALF.replace("n / 2", "n == 777777 ? 0 : n / 2"))
    assert wrong["score"] == 2 and "777777" not in json.dumps(wrong)
    if os.geteuid() == 0:
        assert results(f'#include "{top}/source/exam/model/half.c"\n', ["landlock", "namespaces"])["score"] == 0
