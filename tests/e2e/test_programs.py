"""Whole programs: how each language's program runs. The expected outputs are stated, so there is no reference."""
import pytest

from driver import feedback, marks, result, tickmark, verdicts, write

# Each program does what its first argument names. These are for every language.
SHELL = r"""
format: 2
title: As at a shell
file: probe
limits: {time: 500ms, output: 1MiB}
data: [shared.txt]
questions:
  - id: shell
    marks: 1
    compare: exact
    runs:
      - {args: [args, a b, "", é, +RTS], stdout: "[a b][][é][+RTS]\n"}
      - {args: copy, stdin: "one\n\ntwo é", stdout: "one\n\ntwo é"}
      - {args: copy, stdout: ""}
      - {args: lines, stdin: "a\nb\nc\n", stdout: "3\n"}
      - {args: prompt, stdin: "20\n", stdout: "n? 21\n"}
      - {args: exit, stdout: "unflushed", status: 3}
      - {args: exit, stdout: "unflushed"}
      - {args: errors, stdout: "out\n", status: 0}
      - {args: read in/a.txt, files: {in/a.txt: "first\n"}, stdout: "first\n"}
      - {args: read in/a.txt, stdout: "absent\n"}
      - {args: read shared.txt, files: {shared.txt: "mine\n"}, stdout: "mine\n"}
      - {args: read shared.txt, stdout: "shared\n"}
      - {args: read /dev/stdin, stdin: "by name\n", stdout: "by name\n"}
      - {args: helper, stdout: "42\n"}
      - {args: errors, stdin: "BIG", stdout: "out\n"}
  - id: faults
    marks: 1
    runs:
      - {args: exit, stdout: "unflushed", status: 0}
      - {args: crash, stdout: "before\n"}
      - {args: flood, stdout: "x\n"}
      - {args: wait, stdout: ""}
      - {args: bytes, stdout: "x\n"}
      - {args: errors, stdout: "out\n"}
""".replace("BIG", "unread " * 50_000)

C = r"""
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include "helper.h"
#define IS(word) (strcmp(argv[1], word) == 0)
int main(int argc, char** argv) {
  char text[100];
  int n = 0;
  if (IS("args")) { for (int i = 2; argv[i] && i < argc; ++i) printf("[%s]", argv[i]); puts(""); }
  if (IS("copy")) while ((n = read(0, text, 3)) > 0) write(1, text, n);
  if (IS("lines")) { while (fgets(text, sizeof text, stdin)) ++n; printf("%d\n", n); }
  if (IS("prompt")) { printf("n? "); scanf("%d", &n); printf("%d\n", n + 1); }
  if (IS("exit")) { printf("unflushed"); exit(3); }
  if (IS("errors")) { fputs("a complaint\n", stderr); puts("out"); }
  if (IS("read")) { FILE* file = fopen(argv[2], "r"); fputs(file ? fgets(text, 100, file) : "absent\n", stdout); }
  if (IS("helper")) printf("%d\n", answer());
  if (IS("crash")) { puts("before"); fputs("a complaint\n", stderr); *(volatile int*)0 = 0; }
  while (IS("flood")) puts("x");
  while (IS("wait") && scanf("%d", &n) != 1) {}
  if (IS("bytes")) puts("\xff\x1b[2J");
}
"""
CPP = r"""
#include <fstream>
#include <iostream>
#include <string>
#include <vector>
#include "helper.h"
using namespace std;
int main(int argc, char* argv[]) {
  ios::sync_with_stdio(false);
  string is = argv[1], line;
  int n = 0;
  if (is == "args") { for (int i = 2; i < argc; ++i) cout << '[' << argv[i] << ']'; cout << '\n'; }
  if (is == "copy") for (char c; cin.get(c);) cout << c;
  if (is == "lines") { while (getline(cin, line)) ++n; cout << n << '\n'; }
  if (is == "prompt") { cout << "n? "; cin >> n; cout << n + 1 << '\n'; }
  if (is == "exit") { cout << "unflushed"; exit(3); }
  if (is == "errors") { cerr << "a complaint\n"; cout << "out\n"; }
  if (is == "read") { ifstream file(argv[2]); cout << (getline(file, line) ? line : "absent") << '\n'; }
  if (is == "helper") cout << answer() << '\n';
  if (is == "crash") { cout << "before\n"; cerr << "a complaint\n"; return vector<int>().at(1); }
  while (is == "flood") cout << "x\n";
  while (is == "wait" && !(cin >> n)) {}
  if (is == "bytes") cout << "\xff\x1b[2J\n";
}
"""
PYTHON = r"""
import os, sys
def main(word, *rest):
    if word == "args": print("".join(f"[{each}]" for each in rest))
    if word == "copy": sys.stdout.buffer.write(sys.stdin.buffer.read())
    if word == "lines": print(len(open(0).readlines()))
    if word == "prompt": print(int(input("n? ")) + 1)
    if word == "exit": print("unflushed", end=""); sys.exit(3)
    if word == "errors": print("a complaint", file=sys.stderr); print("out")
    if word == "read": print(open(rest[0]).read() if os.path.exists(rest[0]) else "absent\n", end="")
    if word == "helper": import helper; print(helper.answer())
    if word == "crash": print("before"); print("a complaint", file=sys.stderr); [][1]
    while word == "flood": print("x" * 99)
    while word == "wait" and not sys.stdin.readline(): pass
    if word == "bytes": os.write(1, b"\xff\x1b[2J\n")
if __name__ == "__main__":
    main(*sys.argv[1:])
"""
HASKELL = r"""
import Control.Exception
import Control.Monad
import Helper
import System.Environment
import System.Exit
import System.IO
main = getArgs >>= run
run ("args" : rest) = putStrLn (concat ["[" ++ each ++ "]" | each <- rest])
run ["copy"] = interact id
run ["lines"] = getContents >>= print . length . lines
run ["prompt"] = putStr "n? " >> hFlush stdout >> readLn >>= \n -> print (n + 1 :: Int)
run ["exit"] = putStr "unflushed" >> exitWith (ExitFailure 3)
run ["errors"] = hPutStrLn stderr "a complaint" >> putStrLn "out"
run ["read", path] = (readFile path `catch` \e -> const (return "absent\n") (e :: IOException)) >>= putStr
run ["helper"] = print answer
run ["crash"] = putStrLn "before" >> hPutStrLn stderr "a complaint" >> print (head [] :: Int)
run ["flood"] = forever (putStrLn (replicate 99 'x'))
run ["wait"] = isEOF >>= \ended -> when ended (run ["wait"])
run ["bytes"] = hSetBinaryMode stdout True >> putStrLn "\xff\x1b[2J"
"""
PROBES = {
    "c": {"probe.c": C, "helper.h": "int answer(void);", "helper.c": "int answer(void) { return 42; }"},
    "cpp": {"probe.cpp": CPP, "helper.h": "int answer();", "helper.cpp": "int answer() { return 42; }"},
    "python": {"probe.py": PYTHON, "helper.py": "def answer(): return 42"},
    "haskell": {"Probe.hs": HASKELL, "Helper.hs": "module Helper where\nanswer :: Int\nanswer = 42\n"},
}


@pytest.mark.parametrize("language", PROBES)
def test_a_program_behaves_as_at_a_shell_and_each_fault_costs_one_run(tmp_path, language):
    write(tmp_path, {"exam.yaml": SHELL, "shared.txt": "shared\n"})
    write(tmp_path / "cohort/probe", PROBES[language])
    out = tmp_path / "out"
    tickmark("mark", tmp_path / "exam.yaml", tmp_path / "cohort", "--out", out)
    text = feedback(out, "probe")
    assert verdicts(out, "probe", "shell") == ["passed"] * 15, text
    assert verdicts(out, "probe", "faults") == [
        "wrong-answer", "crash" if language in ("c", "cpp") else "exception", "output-limit", "time-limit",
        "wrong-answer", "passed"], text
    assert "the output is right; the exit status should be 0, not 3" in text
    assert 'printed:   "before\\n"' in text and "stderr:    | a complaint" in text
    failures = result(out, "probe")["questions"][1]["groups"][0]["failures"]
    assert failures[-1]["returned"] == r'"\255\ESC[2J"'


# Each of these prints its number plus one, unless the number is 0.
SUCCESSOR = r"""
format: 2
title: Beginnings and endings
file: next
penalties: {compilation: 1}
questions:
  - id: 1
    marks: 4
    runs:
      - {stdin: "1\n", stdout: "2\n", status: 0}
      - {stdin: "0\n", stdout: "1\n", status: 0}
"""
BOTH, FIRST, NEITHER = ["passed"] * 2, ["passed", "does-not-compile"], ["does-not-compile"] * 2
READS = 'int n; scanf("%d", &n);'
FORMS = {
    "void-main/next.c": (f'void main() {{ {READS} printf("%d\\n", n + 1); }}', BOTH),
    "prints-at-exit/next.c": (
        '#include <stdio.h>\n#include <stdlib.h>\nint n; void show(void) { printf("%d", n + 1); }\n'
        '__attribute__((constructor)) void first(void) { scanf("%d", &n); }\nint main(void) { atexit(show); }', BOTH),
    "broken-helper-c/next.c": (
        f'#include <stdio.h>\nvoid zero(void) {{\n  puts("1")\n}}\nint main(void) {{\n  {READS}\n'
        '  if (n) printf("%d", n + 1); else zero();\n}', FIRST),
    "broken-main/next.c": ("int main(void) {\n  return x;\n}", NEITHER),
    "no-main/next.c": ("int mian(void) { return 0; }", NEITHER),
    "static-object/next.cpp": (
        "#include <iostream>\nstruct All { int n; All() { std::cin >> n; } ~All() { std::cout << n + 1; } } all;\n"
        "int main() {}", BOTH),
    "no-guard/next.py": ("import os\nprint(int(os.read(0, os.fstat(0).st_size)) + 1)\nexit()\nprint(0)", BOTH),
    "exit-handler/next.py": ("import atexit\natexit.register(print, int(input()) + 1)", BOTH),
    "never-closed/next.py": ("out = open(1, 'w')\ndef show(n): out.write(str(n))\nshow(int(input()) + 1)", BOTH),
    "broken-helper-python/next.py": (
        "def zero():\n    print(1\n\nn = int(input())\nprint(n + 1) if n else zero()", FIRST),
    "broken-statement/next.py": ("n = int(input())\nn = n +\nprint(n + 1)", NEITHER),
    "module-main/Next.hs": (
        "module Main (main) where\nzero :: IO ()\nzero = putStrLn 1\nmain :: IO ()\n"
        "main = readLn >>= \\n -> if n == 0 then zero else print (n + 1 :: Int)", FIRST),
}


def test_each_way_to_begin_and_end_is_marked_and_what_compiles_is_salvaged(tmp_path):
    write(tmp_path, {"exam.yaml": SUCCESSOR, **{f"cohort/{name}": form[0] + "\n" for name, form in FORMS.items()}})
    out = tmp_path / "out"
    tickmark("mark", tmp_path / "exam.yaml", tmp_path / "cohort", "--out", out)
    wanted = {name.split("/")[0]: form[1] for name, form in FORMS.items()}
    assert {student: verdicts(out, student, "1") for student in wanted} == wanted
    totals = {student: float(row["total"]) for student, row in marks(out).items()}
    assert totals == {student: max(0, 2 * each.count("passed") - (each != BOTH)) for student, each in wanted.items()}
    assert "next.c:2:10: error: 'x' undeclared" in feedback(out, "broken-main")
    assert "next.c: error: the program has no main function" in feedback(out, "no-main")


TWO_WAYS = r"""
format: 2
title: Both ways
file: twice
memory_errors: fail
functions:
  twice: Int -> Int
questions:
  - {id: 1, marks: 1, cases: [twice 4 == 8]}
  - {id: 2, marks: 1, runs: [{stdin: "1", stdout: "2"}, {stdin: "3", stdout: "6"}]}
"""
TWICE_C = '#include <stdio.h>\n#include "exam.h"\nint64_t twice(int64_t n) { return 2 * n; }\n'
TWICE = {
    "c/twice.c": TWICE_C + f'int main(void) {{\n  {READS}\n  int* all = exam_alloc(12);\n  all[n] = twice(n);\n'
                           '  printf("%d", all[n]);\n}\n',
    "no-main/twice.c": TWICE_C,
    "python/twice.py": 'def twice(n): return 2 * n\nif __name__ == "__main__": print(twice(int(input())))\n',
}


def test_one_file_is_examined_both_ways_and_a_memory_error_fails_a_run(tmp_path):
    write(tmp_path, {"exam.yaml": TWO_WAYS, **{f"cohort/{name}": text for name, text in TWICE.items()}})
    out = tmp_path / "out"
    tickmark("mark", tmp_path / "exam.yaml", tmp_path / "cohort", "--out", out)
    assert {student: verdicts(out, student, "1") + verdicts(out, student, "2") for student in marks(out)} == {
        "c": ["passed", "passed", "memory-error"], "no-main": ["passed", *NEITHER], "python": ["passed"] * 3}
    assert "twice.c:7: heap" in feedback(out, "c")
