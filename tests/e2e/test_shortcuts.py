"""What is shared for the sake of speed is really used, and changes no verdict."""
import subprocess

import pytest

from driver import ROOT, marks, result, tickmark, verdicts, write
from lists_exam import CORRECT, SPEC, write_exam

SHARED_PIPE_SPEC = """
    format: 1
    title: One after another
    file: step
    reference: model/step.c
    functions:
      step: Int -> Int
    limits: {output: 4MiB}
    questions:
      - {id: 1, marks: 3, cases: [step 1, step 2, step 3]}
"""
HEADERS = "".join(f"#include <{name}.h>\n" for name in ("fcntl", "signal", "stdio", "string", "unistd", "wchar"))
# The later cases are wrong, so that their output is kept. The second also needs a pipe that waits for its reader.
LATER_CASES = """
    static char flood[1 << 20];
    if (n == 3) { printf("third"); return 0; }
    memset(flood, '2', sizeof flood);
    return write(1, flood, sizeof flood) == sizeof flood ? n : 0;
"""
FIRST_CASES = {
    "prints": 'printf("first");',
    "prints-and-crashes": 'fputs("first", stderr); __builtin_trap();',
    "floods": 'for (int i = 0; i < 100000; ++i) fputs("first", stdout);',
    "closes-its-output": "close(1); close(2);",
    "stops-its-output-waiting": "fcntl(1, F_SETFL, O_NONBLOCK);",
    "ignores-children": "signal(SIGCHLD, SIG_IGN);",
    "prints-wide-characters": 'wprintf(L"wide");',
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("pipe"),
                   {"exam.yaml": SHARED_PIPE_SPEC, "model/step.c": "long step(long n) { return n; }"})
    write(folder / "cohort", {
        f"{name}/step.c": f"{HEADERS}long step(long n) {{ if (n == 1) {{ {first} return 0; }} {LATER_CASES} }}"
        for name, first in FIRST_CASES.items()})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


def printed(out, student):
    return [failure.get("output", "") for failure in result(out, student)["questions"][0]["groups"][0]["failures"]]


@pytest.mark.parametrize("student", FIRST_CASES)
def test_what_a_case_does_with_its_output_does_not_reach_the_next(out, student):
    assert verdicts(out, student, "1")[1:] == ["passed", "wrong-answer"]
    assert printed(out, student)[-1] == "third"


def test_output_that_is_still_in_a_buffer_is_shown(out):
    assert [printed(out, student)[0] for student in ("prints", "prints-wide-characters")] == ["first", "wide"]


def shared_code(cache):
    """The cached folder that an exam's C++ solutions share."""
    [header] = cache.rglob("exam.hpp.gch")
    return header.parent


@pytest.mark.parametrize("spec", sorted(ROOT.glob("specs/*/exam.yaml")), ids=lambda spec: spec.parent.name)
def test_each_exam_has_its_templates_instantiated_once_and_all_of_them_defined(tmp_path, spec):
    tickmark("starter", spec, "--lang", "cpp", "--out", tmp_path / "work")
    tickmark("check", tmp_path / "work", "--spec", spec, status=None, env={"XDG_CACHE_HOME": str(tmp_path / "cache")})
    support = shared_code(tmp_path / "cache")
    assert "extern template" in (support / "tickmark_precompiled.hpp").read_text()
    needed = subprocess.run(["nm", "--undefined-only", "--demangle", support / "tickmark_glue.o"], capture_output=True,
                            text=True, check=True).stdout
    assert "tickmark_binding::bound0" in needed and "U std::vector<" not in needed


def total(folder, env):
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out", env=env)
    return marks(folder / "out")["student"]["total"], marks(folder / "out")["student"]["flags"]


def test_flags_that_rule_out_shared_instantiations_only_cost_time(tmp_path):
    env = {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    write_exam(tmp_path, SPEC + "languages: {cpp: {flags: [-D_GLIBCXX_USE_CXX11_ABI=0]}}\n")
    write(tmp_path, {"cohort/student/lists.cpp": CORRECT})
    assert total(tmp_path, env) == ("5", "")
    assert "extern template" not in (shared_code(tmp_path / "cache") / "tickmark_precompiled.hpp").read_text()


def test_a_template_that_the_glue_lacks_costs_no_marks(tmp_path):
    env = {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    tickmark("call", write_exam(tmp_path), "clamp 1 2", env=env)
    glue = shared_code(tmp_path / "cache") / "tickmark_glue.o"
    # A name of the same length, or the cache would see the damage and build it again.
    glue.write_bytes(glue.read_bytes().replace(b"_ZSt4sort", b"_ZSt4lost"))
    sorting = CORRECT.replace("return some;", "std::sort(some.begin(), some.end()); return some;")
    write(tmp_path, {"cohort/student/lists.cpp": sorting})
    assert total(tmp_path, env) == ("5", "")
    assert b"_ZSt4lost" in glue.read_bytes()
