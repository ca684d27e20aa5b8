"""Rules for the whole solution, where that is a program or has one."""
import pytest

from driver import marks, tickmark, write

SPEC = """
    format: 2
    title: Sums
    file: sums
    require: [recursion]
    forbid: [loops]
    questions:
      - {id: run, marks: 1, runs: [{stdin: "3\\n", stdout: "6\\n"}]}
    """
WITH_A_FUNCTION = SPEC + """  - {id: call, marks: 1, cases: [total 3 == 6]}
    functions: {total: Int -> Int}
    """
C = ('#include <stdio.h>\nlong total(long n) { return %s; }\n'
     'int main(void) { long n; scanf("%%ld", &n); %s printf("%%ld\\n", total(n)); }\n')
PYTHON = "def total(n): return %s\nif __name__ == '__main__':\n    %s print(total(int(input())))\n"
HASKELL = "total :: Int -> Int\ntotal n = %s\nmain :: IO ()\nmain = readLn >>= print . total\n"
C_FORMS = [C % ("n ? n + total(n - 1) : 0", ""), C % ("n * (n + 1) / 2", ""),
           C % ("n ? n + total(n - 1) : 0", "for (long i = 2; i < n; ++i)")]
# One that keeps both rules, one with no recursion, and one whose program alone has a loop.
FORMS = {
    "sums.c": C_FORMS, "sums.cpp": C_FORMS,
    "sums.py": [PYTHON % ("n and n + total(n - 1)", "pass;"), PYTHON % ("n * (n + 1) // 2", "pass;"),
                PYTHON % ("n and n + total(n - 1)", "for _ in 'x':")],
    "Sums.hs": [HASKELL % "if n == 0 then 0 else n + total (n - 1)", HASKELL % "n * (n + 1) `div` 2"],
}


@pytest.mark.parametrize("spec, totals", [(SPEC, ["1", "0", "0"]), (WITH_A_FUNCTION, ["2", "0", "1"])],
                         ids=["alone", "with a function"])
def test_a_program_keeps_or_breaks_a_rule_as_a_function_does(tmp_path, spec, totals):
    write(tmp_path, {"exam.yaml": spec, **{f"class/{name.replace('.', '-')}-{number}/{name}": source
                                           for name, forms in FORMS.items() for number, source in enumerate(forms)}})
    tickmark("mark", tmp_path, tmp_path / "class", "--out", tmp_path / "out")
    rows = marks(tmp_path / "out")
    assert len(rows) == 11
    assert {name: (row["total"], row["flags"]) for name, row in rows.items()} == {
        name: (totals[int(name[-1])], "" if name.endswith("0") else "rule-broken") for name in rows}
