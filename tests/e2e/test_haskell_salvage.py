"""Haskell whose fault lies outside the examined functions, and Haskell as students really write it."""
import re

import pytest

from driver import feedback, marks, result, tickmark, write
from token_deletion import measure_whole_file

SPEC = """
    format: 1
    title: Shop
    file: shop
    limits: {time: 10s}
    penalties: {compilation: 0.5}
    types: |
      data Tree = Leaf | Node Tree Int Tree
    functions:
      total: "[Int] -> Int"
      depth: Tree -> Int
      grade: Int -> String
      price: Int -> Int
      greet: String -> String
    questions:
      - {id: 1, marks: 1, cases: ["total [] == 0", "total [1,2] == 3"]}
      - {id: 2, marks: 1, cases: [depth Leaf == 0, depth (Node Leaf 1 Leaf) == 1]}
      - {id: 3, marks: 1, cases: ['grade 70 == "Pass"', 'grade 7 == "Fail"']}
      - {id: 4, marks: 1, cases: [price 10 == 12, price (-1) == error]}
      - {id: 5, marks: 1, cases: ['greet "a" == "Hello, A"']}
    """
TOTAL = "total :: [Int] -> Int\ntotal [] = 0\ntotal (x:xs) = x + total xs\n"
# Each part follows a line that lists the questions which need it.
PARTS = f"""\
@@ 2
{{-# LANGUAGE LambdaCase #-}}
@@
module Shop where

@@ 5
import Data.Char (toUpper)
@@ 2
import Types

@@ 1
{{- Sums a list. -}}
{TOTAL}
@@ 2
depth :: Tree -> Int
depth = \\case
  Leaf -> 0
  Node l _ r -> 1 + max (depth l) (depth r)

@@ 3
data Grade = Pass | Fail
  deriving (Eq, Show)

@@ 3
passMark :: Int
passMark = 40

@@ 3
grade :: Int -> String
grade mark
  | mark >= passMark = show Pass
  | otherwise = show Fail

@@ 4
type Pence = Int

@@ 4
newtype Rate = Rate {{ percent :: Int }}

@@ 4
tax :: Rate
tax = Rate 20

@@ 4
price :: Pence -> Pence
price net
  | net < 0 = error "negative"
  | otherwise = net + extra
  where
    extra = net * percent tax `div` 100

@@ 5
greeting :: String
greeting = "Hello, "

@@ 5
greet :: String -> String
greet name = greeting ++ map toUpper name

@@
-- An earlier try, which is kept for reference.
{{-
total = product
-}}

@@
samples :: [Int]
samples = [1, 2, 3]
"""
SAMPLE = re.sub("(?m)^@@.*\n", "", PARTS)


def changed(old, new):
    assert old in SAMPLE
    return SAMPLE.replace(old, new, 1)


def after_total(text):
    return changed(TOTAL, TOTAL + text)


# Each is one slip away from compiling, and loses these questions and the penalty.
SLIPS = {
    "name-above-pragma": ("Name: Student One's work\nNumber 12345, \"group 2\n" + SAMPLE, []),
    "name-above-header": (changed("module", "Student One\nmodule"), []),
    "name-and-no-header": (changed("module Shop where", "   by Student One"), []),
    "definition-above-imports": (changed("import Data", 'author = "me"\nimport Data'), []),
    "import-above-header": (changed("module Shop where\n\nimport Data.Char (toUpper)",
                                    "import Data.Char (toUpper)\nmodule Shop where"), []),
    "indented-import": (changed("import Types", " import Types"), []),
    "essay": ("".join(f"line {n} of my essay, in which I explain\n" for n in range(30)) + SAMPLE, []),
    "other-comments": (SAMPLE.replace("\n\n", "\n\n// the next part\n").replace("tax ::", "# rate\ntax ::"), []),
    "c-and-shell-habits": ("#include <stdio.h>\n# if this is read, hello\n" + SAMPLE, []),
    "code-fence": ("```haskell\n" + SAMPLE + "```\n", []),
    "test-after-its-function": (after_total("total [1,2,3] == 6\n"), []),
    "session": (SAMPLE + "\n> total [1]\n1\nghci> depth Leaf\ngreet \"x\"\n", []),
    "prose-about-a-function": (after_total("\ntotal works for the empty list too\n"), []),
    "indented-prose": (after_total("\n    this one was easy\n"), []),
    "unfinished-data": (after_total("\ndata Colour = Red |\n"), []),
    "unfinished-import": (changed("import Types", "import Data.List (sort,\nimport\nimport Types"), []),
    "unclosed-string": (changed('"Hello, "', '"Hello, '), [5]),
    "unclosed-comment-above-header": ("{- Student One\n" + SAMPLE.replace("{- Sums a list. -}", ""), []),
    "unclosed-comment-of-prose": (after_total("\n{- The next one\nwas hard.\n"), [2, 3, 4, 5]),
    "unclosed-comment-of-code": (changed("{- Sums a list. -}", "{- not ready"), [1, 2, 3, 4, 5]),
    "unclosed-comment-after-an-equation": (changed("show Fail\n", "show Fail {- or not\n"), [4, 5]),
    "unopened-comment-of-code": (changed("{- Sums a list. -}\n" + TOTAL, TOTAL + "-}\n"), [1]),
    "unclosed-comment-of-old-versions": (SAMPLE + "\n{-\ntotal = product\n\ndepth :: Tree -> Int\ndepth _ = 9\n", []),
    "last-equation-lacks-equals": (changed("xs) = x", "xs) x"), [1]),
}
ORDINARY = {
    "sample": SAMPLE,
    "one-space-layout": SAMPLE.replace("\n  |", "\n\n |").replace("  where\n    extra", "\n where\n\n extra"),
    "braces": "module Shop where {\nimport Data.Char; import Types;\n"
              "total :: [Int] -> Int; total = sum;\ndepth Leaf = 0 :: Int;\ndepth (Node l _ r) = 1 + depth l;\n"
              'grade m = if m > (39 :: Int) then "Pass" else "Fail";\nprice :: Int -> Int;\nprice n | n >= 0 = n + 2;\n'
              'greet = ("Hello, " ++) . map toUpper\n}\n',
    "classes-and-main": changed("import Types", "import Types\nimport Text.Printf\nimport qualified Data.Set as Set")
    + "\ninfixr 5 -->\n(-->) :: Bool -> Bool -> Bool\na --> b = not a || b\n"
    + "\nclass Named a where\n  name :: a -> String\n\n  label :: a -> String\n  label = name\n"
    + "\ninstance Named Grade where\n  name = show\n"
    + "\n{-# INLINE quote #-}\nquote = ['\"', '\\''] ++ \"{- -}\"\n"
    + '\nmain = do\n  printf "%d" (Set.size (Set.fromList "a"))\n\n  putStrLn []\n',
    "untyped-main": changed(TOTAL, "total xs = sum xs\n").replace("module Shop where", "") + "main = return ()\n",
}


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write(tmp_path_factory.mktemp("exam"), {"exam.yaml": SPEC})


@pytest.fixture(scope="module")
def out(exam, tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking")
    students = {**ORDINARY, **{name: source for name, (source, _) in SLIPS.items()}}
    cohort = write(folder / "cohort", {f"{name}/Shop.hs": source.encode() for name, source in students.items()})
    tickmark("mark", exam, cohort, "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", ORDINARY)
def test_ordinary_work_earns_full_marks(out, student):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == ("5", ""), feedback(out, student)


@pytest.mark.parametrize("student", SLIPS)
def test_a_slip_costs_the_penalty_and_only_the_questions_that_need_the_broken_part(out, student):
    row = marks(out)[student]
    assert [number for number in range(1, 6) if row[f"q{number}"] != "1"] == SLIPS[student][1], feedback(out, student)
    assert "did-not-compile" in row["flags"] and "Tickmark" not in feedback(out, student)


def test_a_stray_test_is_not_reported_as_its_function(out):
    [problem] = result(out, "test-after-its-function")["build_problems"]
    assert (problem["line"], problem["set_aside"]) == (11, "the text at line 11")


@pytest.mark.slow
def test_nineteen_in_twenty_files_with_a_slip_anywhere_keep_their_other_questions(exam, tmp_path):
    tests = ["total [1,2,3] == 6", "print (depth Leaf)", 'greet "you"', "> grade 50", "price 100"]
    survey = measure_whole_file("Shop.hs", PARTS, tests, exam, tmp_path, count=150)
    print(survey)
    assert survey.share >= 0.95, survey
