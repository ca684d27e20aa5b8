"""What is shared for the sake of speed is really used, and changes no verdict."""
import contextlib
import ctypes
import hashlib
import os
import subprocess
import time
from pathlib import Path

import pytest

from driver import EXAMS_IN_ANY_LANGUAGE, PROGRAM, descendants, marks, result, tickmark, verdicts, write
from lists_exam import CORRECT, HEAD, SPEC, write_exam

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
HEADERS = "".join(f"#include <{name}.h>\n" for name in ("fcntl", "stdio", "string", "unistd", "wchar"))
# The second case needs a pipe that waits for its reader. The third is wrong, so that its output is kept.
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


# Only the precompiled header defines this, and only when it has the shared templates.
IF_SHARED = "#ifdef TICKMARK_WARM_UP_HPP\n{}\n#endif\n"


@pytest.mark.parametrize("spec", EXAMS_IN_ANY_LANGUAGE, ids=lambda spec: spec.name)
def test_each_exams_starter_is_compiled_with_the_shared_templates(tmp_path, spec):
    tickmark("starter", spec, "--lang", "cpp", "--out", tmp_path)
    [starter] = [path for path in tmp_path.glob("*.cpp") if "not_implemented" in path.read_text()]
    starter.write_text(starter.read_text() + IF_SHARED.format("int seen = 1 + shared_templates;"))
    assert "'shared_templates' was not declared" in tickmark("check", starter, "--spec", spec, status=1).stdout


SORTED_SPEC = """
    format: 1
    title: By length
    file: words
    reference: model/words.py
    functions:
      byLength: "[String] -> [String]"
    questions:
      - {id: 1, marks: 1, cases: ['byLength ["aaa", "c", "bb"]']}
"""
OWN_ORDERS = {
    "operator": "namespace std { bool operator<(const string& a, const string& b) { return a.size() < b.size(); } }",
    "specialisation": """template <> std::strong_ordering std::operator<=>(const std::string& a, const std::string& b)
                         noexcept { return a.size() <=> b.size(); }""",
}


def test_a_students_own_order_of_strings_is_the_one_that_sort_uses(tmp_path):
    write(tmp_path, {"exam.yaml": SORTED_SPEC, "model/words.py": "def byLength(all):\n    return sorted(all, key=len)"})
    write(tmp_path / "cohort", {f"{name}/words.cpp": HEAD + order + """
        std::vector<std::string> byLength(std::vector<std::string> all) {
          std::sort(all.begin(), all.end());
          return all;
        }""" for name, order in OWN_ORDERS.items()})
    tickmark("mark", tmp_path, tmp_path / "cohort", "--out", tmp_path / "out")
    assert {name: row["total"] for name, row in marks(tmp_path / "out").items()} == dict.fromkeys(OWN_ORDERS, "1")


def test_everyday_code_and_an_unwritten_helper_keep_the_precompiled_header(tmp_path):
    write(tmp_path, {"lists.cpp": HEAD + "using namespace std;\nnamespace mine { long low(); }\n" + IF_SHARED.format(
        "template <typename T> T clamp(T top, T n) { return n < 0 ? mine::low() : min(n, top); }")})
    assert tickmark("call", write_exam(tmp_path), "clamp 3 4", "--submission", tmp_path / "lists.cpp").stdout == "3\n"


def total(folder, env):
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out", env=env)
    return marks(folder / "out")["student"]["total"], marks(folder / "out")["student"]["flags"]


def test_flags_that_rule_out_shared_instantiations_only_cost_time(tmp_path):
    env = {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    write_exam(tmp_path, SPEC + "languages: {cpp: {flags: [-D_GLIBCXX_USE_CXX11_ABI=0]}}\n")
    write(tmp_path, {"cohort/student/lists.cpp": CORRECT})
    assert total(tmp_path, env) == ("5", "")
    assert "extern template" not in (shared_code(tmp_path / "cache") / "tickmark_precompiled.hpp").read_text()


@pytest.mark.parametrize("flag", ["-lm", "-static-libstdc++", "'-Wl,-z,now'"])
def test_a_flag_for_the_linker_does_not_stop_the_header_being_precompiled(tmp_path, flag):
    write_exam(tmp_path, SPEC + f"languages: {{cpp: {{flags: [{flag}]}}}}\n")
    write(tmp_path, {"cohort/student/lists.cpp": CORRECT})
    assert total(tmp_path, {"XDG_CACHE_HOME": str(tmp_path / "cache")}) == ("5", "")
    assert (shared_code(tmp_path / "cache") / "exam.hpp.gch").exists()


def test_work_on_haskell_types_before_the_cases_costs_only_the_functions_that_it_fails_on(tmp_path):
    write(tmp_path, {"exam.yaml": """
        format: 2
        title: Chains
        file: chains
        languages: {haskell: {}}
        limits: {time: 200ms, load_time: 500ms}
        types: |
          data Chain a = End | Link (Chain a)
        functions:
          size: Chain Int -> Int
          mistyped: Int -> Int
          endless: Int
          double: Int -> Int
        questions:
          - {id: 1, marks: 4, cases: [size End == 0, mistyped 1 == 1, endless == 1, double 2 == 4]}
        """, "cohort/student/Chains.hs": """
        module Chains where
        -- Each link has a new type, so comparing this with the exam's never ends.
        data Chain a = End | Link (Chain [a])
        size :: Chain Int -> Int
        size _ = 0
        mistyped :: Bool -> Bool
        mistyped = not
        endless :: Int
        endless = length [1 :: Integer ..]
        double :: Int -> Int
        double = (* 2)
        """})
    total(tmp_path, {})
    assert verdicts(tmp_path / "out", "student", "1") == ["time-limit", "wrong-signature", "time-limit", "passed"]


def test_work_on_the_types_of_many_haskell_functions_brings_no_solution_near_a_limit(tmp_path):
    tree = "data T = A | B Int T | C String [T] | D (Maybe T) Bool | E (T, T) | F Char Integer | G [[T]]"
    names = [f"f{number}" for number in range(300)]
    write(tmp_path, {
        "exam.yaml": f"format: 2\ntitle: Many\nfile: many\nlanguages: {{haskell: {{}}}}\nlimits: {{memory: 16MiB}}\n"
                     f"types: {tree}\nquestions: [{{id: 1, marks: 1, cases: [f299 A A == A]}}]\nfunctions:\n"
                     + "".join(f"  {name}: T -> T -> T\n" for name in names),
        "cohort/student/Many.hs": f"module Many where\n{tree}\n"
                                  + "".join(f"{name} :: T -> T -> T\n{name} = const\n" for name in names)})
    assert total(tmp_path, {}) == ("1", "")


def replace_cached_file(path, content):
    """Brings the cache's record up to date too, or it would see damage and build the file again."""
    def checksum(data):
        crc64 = ctypes.CDLL("liblzma.so.5").lzma_crc64
        crc64.restype = ctypes.c_uint64
        return f"{len(data)} {crc64(data, ctypes.c_size_t(len(data)), ctypes.c_uint64(0)):016x}".encode()

    record = path.parent.with_suffix("")
    listing = record.read_bytes()[64:].replace(checksum(path.read_bytes()), checksum(content))
    record.write_bytes(hashlib.sha256(listing).hexdigest().encode() + listing)
    path.write_bytes(content)


def test_a_template_that_the_glue_lacks_costs_no_marks(tmp_path):
    env = {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    tickmark("call", write_exam(tmp_path), "clamp 1 2", env=env)
    glue = shared_code(tmp_path / "cache") / "tickmark_glue.o"
    replace_cached_file(glue, glue.read_bytes().replace(b"_ZSt4sort", b"_ZSt4lost"))
    sorting = CORRECT.replace("return some;", "std::sort(some.begin(), some.end()); return some;")
    write(tmp_path, {"cohort/student/lists.cpp": sorting})
    assert total(tmp_path, env) == ("5", "")
    assert b"_ZSt4lost" in glue.read_bytes()


def compiles_slow_code(pid):
    process = Path(f"/proc/{pid}")
    with contextlib.suppress(OSError):
        return (process / "comm").read_text() == "cc1plus\n" and "slow(" in (process / "cwd/lists.cpp").read_text()
    return False


def count_slow_compiles(folder):
    """Each lasts for seconds, so none is missed."""
    seen = set()
    with subprocess.Popen([PROGRAM, "mark", ".", "cohort", "--out", "out", "--jobs", "2"], cwd=folder,
                          env={**os.environ, "XDG_CACHE_HOME": str(folder / "cache")}) as marking:
        while marking.poll() is None:
            seen.update(filter(compiles_slow_code, descendants(marking.pid)))
            time.sleep(0.05)
    assert marking.returncode == 0
    return len(seen)


def test_a_compile_that_reaches_its_limit_is_paid_for_once(tmp_path):
    slow = "constexpr long slow(long n) { long sum = 0; while (n > 0) sum += n--; return sum; }\n"
    slow += "".join(f"static_assert(slow({200000 + i}) > 0);\n" for i in range(2000))
    write_exam(tmp_path, SPEC + "limits: {compile_time: 2s}\n")
    write(tmp_path, {"cohort/a-slow/lists.cpp": CORRECT + slow, "cohort/right/lists.cpp": CORRECT})
    assert [count_slow_compiles(tmp_path), count_slow_compiles(tmp_path)] == [1, 0]
    assert [row["total"] for row in marks(tmp_path / "out").values()] == ["0", "5"]
