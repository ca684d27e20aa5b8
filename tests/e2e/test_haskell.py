"""Haskell solutions: what is accepted, how each failure is named, and what is salvaged."""
import subprocess
import textwrap

import pytest

from driver import feedback, marks, result, tickmark, write
from token_deletion import SAMPLES, measure

SPEC = """
    format: 1
    title: Trees
    file: trees
    languages:
      haskell:
        given: [given/Types.hs, given/Tools.hs, given/Tests.hs]
    limits: {time: 10s}
    penalties: {compilation: 1}
    types: |
      data Tree = Leaf | Node Tree Int Tree
      data Side = L | R
    functions:
      double: Int -> Int
      depth: Tree -> Int
      root: Int -> Int
      halve: {type: Int -> Int, given: true}
      sum: "[Int] -> Int"
      nub: String -> String
      table: "[(Char, Maybe Int)]"
      scale: Double
      side: Bool -> Side
      mirror: Tree -> Tree
      misbehave: Int -> String
    questions:
      - {id: 1, marks: 2, cases: [double 4 == 8]}
      - {id: 2, marks: 2, cases: [depth (Node Leaf 1 Leaf) == 1]}
      - {id: 3, marks: 2, cases: [root 9 == 3, root (-1) == error]}
    """
GIVEN = {
    "given/Types.hs": "module Types where\ndata Tree = Node Tree !Int Tree | Leaf\ndata Side = R | Middle | L\n",
    "given/Tools.hs": "module Tools where\nhalve :: Int -> Int\nhalve n = n `div` 2\n",
    "given/Tests.hs": "module Tests where\nimport Trees\nimport Test.Absent\n",
}

HEADER = "module Trees where\nimport Types\n"
DOUBLE = "double :: Int -> Int\ndouble n = 2 * n\n"
DEPTH = "depth :: Tree -> Int\ndepth Leaf = 0\ndepth (Node l _ r) = 1 + max (depth l) (depth r)\n"
FAILURE = 'error "negative"'
# GHC must default its call stack and its Double, which it would not do after deferring an error elsewhere.
ROOT = f"root :: Int -> Int\nroot n\n  | n < 0 = {FAILURE}\n  | otherwise = floor (sqrt (fromIntegral n))\n"
CORRECT = "\n".join([HEADER, DOUBLE, DEPTH, ROOT])


def importing(line, source=CORRECT):
    return source.replace("import Types", f"import Types\n{line}")


ACCEPTED = {
    "windows": b"\xef\xbb\xbf-- caf\xc3\xa9\r\n" + CORRECT.replace("\n", "\r\n").encode(),
    "latin-1-and-tabs": b"{- caf\xe9\nmodule Old where -}\n" + CORRECT.replace("  |", "\t|").encode(),
    "no-header": CORRECT.replace("module Trees where", "{-# LANGUAGE LambdaCase #-}") + "f = \\case () -> Main.root\n",
    "own-main": CORRECT.replace("Trees", "Main (main)") + "main :: IO ()\nmain = print (double 2)\n",
    "other-name": CORRECT.replace("Trees", "My.Answers\n  ( double -- only (this\n  , Tree (..)\n  )"),
    "own-types": CORRECT.replace("import Types", "data Tree = Leaf | Node Tree Int Tree"),
    "indented": textwrap.indent(CORRECT, "  ").replace("  module", "module"),
    "general": CORRECT.replace("double :: Int -> Int", "double :: Num a => a -> a").replace("depth :: Tree -> Int", ""),
    "call-stack": importing("import GHC.Stack", CORRECT.replace("root ::", "root :: HasCallStack =>")),
    "defaulted": CORRECT.replace(DOUBLE, "double = (* 2)\n"),
    "strict-warnings": "{-# OPTIONS_GHC -Wall -Werror\n  -O2 #-}\n" + CORRECT + "unused x = 1\n",
    "preprocessed": "{-# LANGUAGE CPP #-}\n#define TWO 2\n" + CORRECT.replace("2 * n", "TWO * n"),
    "libraries": importing("import qualified Data.Map as M\nimport Control.Monad.State\nimport Data.Array").replace(
        "2 * n", "execState (modify (* M.size (M.fromList (assocs (listArray (0, 1) \"ab\"))))) n"),
}
NOT_AN_ERROR = {
    "stub": ("undefined", "not-implemented"),
    "stub-in-the-message": ("error ('x' : undefined)", "not-implemented"),
    "misspelt": ('eror "negative"', "does-not-compile"),
    "broken-helper": ("helper where {}\nhelper = (\nunused\n  | False = 0", "does-not-compile"),
}
# What becomes of `depth`, which is on lines 7 to 9; the line of the message; and its words.
FAULTS = {
    "mismatch": (DEPTH.replace("= 0", "= 'x'"), 8, "Couldn't match expected type"),
    "unbound": (DEPTH.replace("max", "maxi"), 9, "Variable not in scope"),
    "no-instance": (DEPTH.replace("1 +", "1.5 +"), 9, "No instance for"),
    "hole": (DEPTH.replace("= 0", "= _"), 8, "Found hole"),
    "open-bracket": (DEPTH.replace("r)\n", "r\n"), 11, "parse error"),
    "open-string": (DEPTH.replace("= 0", '= "0'), 8, "lexical error"),
    "no-equals": (DEPTH.replace("Leaf = 0", "Leaf + 0"), 8, "Parse error"),
    "no-body": ("depth :: Tree -> Int\n", 7, "lacks an accompanying binding"),
    "unknown-type": (DEPTH.replace(":: Tree", ":: Tre"), 7, "Not in scope: type constructor"),
    "too-few-fields": (DEPTH.replace("l _ r", "l r"), 9, "should have 3 arguments"),
    "guard-in-the-margin": (DEPTH.replace("Leaf = 0", "Leaf\n| True = 0"), 9, "parse error"),
    "twice": (DEPTH + "other = 1\ndepth _ = 1\n", 11, "Multiple declarations"),
}
# Faults outside any examined function, and what is set aside.
HARMLESS_FAULTS = {
    "unknown-import": (importing("import Data.Lists"), "the import of Data.Lists"),
    "no-where": (CORRECT.replace("Trees where", "Trees"), "the module header"),
    "unknown-extension": ("{-# LANGUAGE Lambdacase #-}\n" + CORRECT, "the pragma at line 1"),
    "pattern-binding": (CORRECT + "(y, z) = 'x'\n", "the declaration at line 15"),
    "nameless-signature": (CORRECT.replace("depth ::", " ::"), "the declaration at line 7"),
    "operator": (CORRECT + "a <+> b = (a\n", "(<+>)"),
    "loose-text": (CORRECT + "max 1 2\n", "max"),
    "deferred": ("{-# OPTIONS_GHC -fdefer-type-errors #-}\n" + CORRECT + "spare = not 'x'\n", "spare"),
}


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write(tmp_path_factory.mktemp("exam"), {"exam.yaml": SPEC, **GIVEN})


@pytest.fixture(scope="module")
def out(exam, tmp_path_factory):
    students = {**ACCEPTED, **{name: source for name, (source, _) in HARMLESS_FAULTS.items()}}
    for name, (failure, _) in NOT_AN_ERROR.items():
        students[name] = CORRECT.replace(FAILURE, failure)
    for name, (depth, _, _) in FAULTS.items():
        students[name] = CORRECT.replace(DEPTH, depth)
    students["two-faults"] = CORRECT.replace("2 * n", "2 *").replace("otherwise =", "otherwise")
    students["prose"] = "I ran out of time, sorry!\n" * 500
    students["empty"] = "-- Nothing yet."
    students["no-types"] = DOUBLE
    students["other-types"] = CORRECT.replace("import Types", "data Tree = Leaf | Node Tree Bool Tree")
    students["with-modules"] = importing("import Util.Sums\nimport Tools", CORRECT.replace(DOUBLE, "go = 2\nx = go\n"))
    files = {f"{name}/Trees.hs": source for name, source in students.items()}
    files["with-modules/Util/Sums.hs"] = "module Util.Sums (double) where\nimport Tools\ngo = halve 4\ndouble = (* go)"
    files["with-modules/Tools.hs"] = "module Tools where\nhalve _ = 0\n"
    files["with-modules/Scratch.hs"] = "not Haskell (\n"
    files["in-a-package/src/App/Trees.hs"] = CORRECT.replace(HEADER, "module App.Trees where\nimport App.Types\n")
    files["in-a-package/src/App/Types.hs"] = GIVEN["given/Types.hs"].replace("Types", "App.Types")
    folder = tmp_path_factory.mktemp("marking")
    tickmark("mark", exam, write(folder / "cohort", files), "--out", folder / "out")
    return folder / "out"


def question_marks(out, student):
    return [marks(out)[student][f"q{number}"] for number in (1, 2, 3)]


def first_failure(out, student, question):
    return result(out, student)["questions"][question - 1]["groups"][0]["failures"][0]


@pytest.mark.parametrize("student", ACCEPTED)
def test_what_students_really_write_earns_full_marks(out, student):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == ("6", ""), feedback(out, student)


def test_own_modules_are_used_and_given_ones_replace_copies(out):
    assert (marks(out)["with-modules"]["total"], marks(out)["with-modules"]["flags"]) == ("6", "given-file-edited")


def test_a_module_that_shares_only_its_file_name_with_a_given_one_is_the_students_own(out):
    assert (marks(out)["in-a-package"]["total"], marks(out)["in-a-package"]["flags"]) == ("6", "")


@pytest.mark.parametrize("student, total, verdict", [
    ("empty", "0", "not-implemented"), ("no-types", "2", "not-implemented"), ("other-types", "4", "wrong-signature")])
def test_a_missing_or_mistyped_function_is_no_compile_failure(out, student, total, verdict):
    assert (marks(out)[student]["total"], result(out, student)["build_problems"]) == (total, [])
    assert first_failure(out, student, 2)["verdict"] == verdict


@pytest.mark.parametrize("student", NOT_AN_ERROR)
def test_only_a_real_exception_satisfies_an_expected_error(out, student):
    failures = result(out, student)["questions"][2]["groups"][0]["failures"]
    assert (failures[-1]["call"], failures[-1]["verdict"]) == ("root (-1)", NOT_AN_ERROR[student][1])


@pytest.mark.parametrize("student", FAULTS)
def test_a_fault_costs_its_own_function_and_the_penalty(out, student):
    _, line, words = FAULTS[student]
    assert question_marks(out, student) == ["2", "0", "2"]
    assert marks(out)[student]["total"] == "3" and "salvaged" in marks(out)[student]["flags"]
    assert first_failure(out, student, 2)["verdict"] == "does-not-compile"
    [problem] = result(out, student)["build_problems"]
    assert (problem["line"], problem["set_aside"]) == (line, "depth")
    assert problem["message"].startswith(f"Trees.hs:{line}:") and words in problem["message"]
    assert words in feedback(out, student) and "Tickmark" not in feedback(out, student)


@pytest.mark.parametrize("student", HARMLESS_FAULTS)
def test_a_fault_elsewhere_costs_only_the_penalty(out, student):
    assert (question_marks(out, student), marks(out)[student]["total"]) == (["2", "2", "2"], "5")
    assert [problem["set_aside"] for problem in result(out, student)["build_problems"]] == [HARMLESS_FAULTS[student][1]]


def test_each_of_several_faults_is_set_aside(out):
    assert question_marks(out, "two-faults") == ["0", "2", "0"]
    assert [problem["set_aside"] for problem in result(out, "two-faults")["build_problems"]] == ["double", "root"]


def test_a_file_of_prose_is_a_zero_with_few_messages(out):
    assert marks(out)["prose"]["total"] == "0"
    assert 1 <= len(result(out, "prose")["build_problems"]) <= 20


def test_a_few_deleted_tokens_cost_only_their_own_functions(exam, tmp_path):
    survey = measure(write(tmp_path, {"Trees.hs": CORRECT}) / "Trees.hs", tmp_path, count=6, spec=exam)
    assert survey.broken >= 4 and not survey.losses, survey


@pytest.mark.slow
def test_nine_in_ten_files_with_a_deleted_token_keep_their_other_questions(tmp_path):
    survey = measure(SAMPLES / "correct-haskell" / "parser" / "src" / "Parser.hs", tmp_path, count=60)
    print(survey)
    assert survey.share >= 0.9, survey


# The body of a function; then the result of calling it, and words from the reason.
BEHAVIOURS = [
    ('trace "é" (unsafePerformIO (putStrLn "€" >> return "ok"))', '"ok"', ""),
    ('"é\\0"', '"\\233\\NUL"', ""),
    ("show (foldr (+) 0 [1 .. 20000])", '"200010000"', ""),
    ("let xs = [1 .. 100000] in show (length xs + last xs)", '"200000"', ""),
    ("show (length (show (3 ^ 100000)))", '"47713"', ""),
    ('error "no €"', "error", "no € (at Trees.hs:"),
    ('error (cycle "on and ")', "error", "on and on"),
    ("head []", "error", "empty list"),
    ('case () of _ | False -> ""', "error", "Non-exhaustive"),
    ("'a' : show (1 `div` 0)", "error", "divide by zero"),
    ("'a' : undefined", "failed: not implemented", "it reached undefined (at Trees.hs:"),
    ("unsafePerformIO exitSuccess", "failed: exited before returning", "ExitSuccess"),
    ("let n = n + 1 :: Int in show n", "failed: time limit", "<<loop>>"),
    ("let down n = n `seq` 1 + down (n + 1) in show (down 0 :: Int)", "failed: stack overflow", ""),
    ("let xs = [1 ..] :: [Int] in show (length xs + head xs)", "failed: memory limit", ""),
    ("show (listArray (0, 10 ^ 9) [] ! 0 :: Int)", "failed: memory limit", ""),
    ("show (listArray (0, 10 ^ 12) [] ! 0 :: Int)", "failed: memory limit", ""),
    ("repeat 'a'", "failed: output limit", "may be endless"),
    ('"€"', "failed: malformed value", "'\\8364', but a Char must fit in one byte"),
    ('unsafePerformIO (writeFile "notes" "" >> return "")', "failed: forbidden action", "writing to a file"),
]
HELPERS = """
    module Trees (module Trees, module Data.List) where
    import Data.Array
    import Data.List
    import Debug.Trace
    import System.Exit
    import System.IO.Unsafe
    import Types

    table = [('a', Just 1), ('b', Nothing)]
    scale = 2
    root = (2 ^) . toInteger
    side flag = if flag then L else Middle
    mirror tree = tree

    double :: Double -> Double
    double n = 2 * n

    depth :: Tree -> Int
    depth tree = unsafePerformIO (putStr "so " >> putStrLn "far") `seq` trace "traced" (error "failed")

    misbehave :: Int -> String
    """


@pytest.fixture(scope="module")
def call(tmp_path_factory):
    """Makes calls on one solution, which does each of the things above on demand."""
    source = textwrap.dedent(HELPERS) + "".join(f"misbehave {i} = {row[0]}\n" for i, row in enumerate(BEHAVIOURS))
    spec = SPEC.replace("{time: 10s}", "{time: 10s, memory: 32MiB, stack: 2MiB}")
    folder = write(tmp_path_factory.mktemp("call"), {"Trees.hs": source, "exam.yaml": spec, **GIVEN})
    return lambda *calls: tickmark("call", folder, "--submission", folder / "Trees.hs", stdin="\n".join(calls))


def test_each_way_of_ending_has_its_own_verdict(call):
    run = call(*(f"misbehave {i}" for i in range(len(BEHAVIOURS))))
    assert run.stdout.splitlines() == [outcome for _, outcome, _ in BEHAVIOURS], run.stderr
    assert [reason for _, _, reason in BEHAVIOURS if reason not in run.stderr] == []


def test_a_function_is_never_taken_from_a_library(call):
    run = call("sum [1,2]", 'nub "aa"', "halve 9")
    assert run.stdout.splitlines() == ["failed: not implemented", "failed: not implemented", "4"]
    assert "sum is not defined" in run.stderr


def test_defaulted_numbers_are_converted_but_a_written_signature_must_fit(call):
    run = call("table", "scale", "root 62", "root 63", "double 1")
    assert run.stdout.splitlines() == [
        "[('a',Just 1),('b',Nothing)]", "2.0", str(2 ** 62), "failed: malformed value", "failed: wrong signature"]
    assert "double must have the type Int -> Int" in run.stderr and "Double -> Double" in run.stderr
    assert "tickmark'" not in run.stderr


def test_an_examiners_types_are_matched_by_name(call):
    assert call("side True", "side False").stdout.splitlines() == ["L", "failed: malformed value"]


def test_deep_values_use_none_of_the_solutions_stack(call):
    tree = "Node (" * 99_999 + "Node Leaf 1 Leaf" + ") 2 Leaf" * 99_999
    assert call(f"mirror ({tree})").stdout == tree + "\n"


def test_printed_output_is_captured(call):
    run = call("depth Leaf")
    assert run.stdout == "error\n" and "so far" in run.stderr and "traced" in run.stderr


AWKWARD_SPEC = """
    format: 1
    title: "-- | Awkward {-# names"
    file: types
    languages: {haskell: {flags: [-XLambdaCase, -Wmissing-signatures, -Werror], packages: [base, bytestring]}}
    penalties: {compilation: 1}
    types: |
      data Word = Left Show | Right | String String | Word Word Word
      data Show = LT | Map [(Word, Maybe (Maybe Integer))]
      type Real = (Int, Integer, Double, Bool, Char, String, Maybe Word)
    functions:
      lookup: {type: Word -> Word, parameters: [of], description: "Ends in a backslash \\\\"}
      data: Real -> Real
      undefined: Int
      main: Int
    questions:
      - id: 1
        marks: 4
        cases:
          - lookup (WORD) == WORD
          - data REAL == REAL
          - undefined == 2
          - main == 2
    """.replace("WORD", 'Word (Left (Map [(Right,Just Nothing)])) (String "")').replace(
    "REAL", """(-9223372036854775808,-99999999999999999999,5.0e-324,True,'\\255',"a",Just (Left LT))""")


def test_awkward_names_flags_and_packages_work_from_the_starter_on(tmp_path):
    spec = write(tmp_path / "exam", {"exam.yaml": AWKWARD_SPEC})
    tickmark("starter", spec, "--lang", "haskell", "--out", tmp_path / "starter")
    subprocess.run(["ghc", "-v0", "-fno-code", "Types.hs"], cwd=tmp_path / "starter", check=True)
    starter = (tmp_path / "starter" / "Types.hs").read_text()
    solved = starter.replace("import ExamTypes", "import ExamTypes\nimport qualified Data.ByteString as B")
    for answer in ["case of_ of { Left LT -> Right; _ -> of_ }", "\\case x -> x", "B.length (B.pack [1, 2])", "2"]:
        solved = solved.replace("Prelude.undefined", answer, 1)
    students = {"blank": starter, "solved": solved, "warned": solved + "spare = 'x'\n",
                "other-package": solved.replace("import ExamTypes", "import ExamTypes\nimport Data.Map ()")}
    cohort = write(tmp_path / "cohort", {f"{name}/Types.hs": source for name, source in students.items()})
    tickmark("mark", spec, cohort, "--out", tmp_path / "out")
    rows = marks(tmp_path / "out")
    assert {name: (row["total"], "did-not-compile" in row["flags"]) for name, row in rows.items()} == {
        "blank": ("0", False), "solved": ("4", False), "warned": ("3", True), "other-package": ("3", True)}


def plain_exam(folder, settings):
    return write(folder, {"One.hs": "import Types\nvalue = 7\n", "exam.yaml": f"""
        format: 1
        title: One
        file: one
        reference: One.hs
        languages: {{haskell: {settings}}}
        functions: {{value: Int}}
        questions: [{{id: 1, marks: 1, cases: [value]}}]
        """})


def test_an_exam_with_no_types_may_have_a_haskell_reference(tmp_path):
    assert tickmark("call", plain_exam(tmp_path, "{compiler: /usr/bin/ghc}"), "value").stdout == "7\n"


@pytest.mark.parametrize("settings, advice", [
    ("{packages: [absent]}", "cannot satisfy -package absent"),
    ("{flags: [-XAbsent]}", "-XAbsent"),
    ("{compiler: /nowhere/ghc}", "Haskell needs /nowhere/ghc"),
])
def test_a_missing_tool_package_or_flag_is_never_the_students_fault(tmp_path, settings, advice):
    assert advice in tickmark("call", plain_exam(tmp_path, settings), "value", status=3).stderr
