"""Follow-through in Haskell, however a faulty helper is written and used."""
import pytest

from driver import feedback, marks, tickmark, write

SPEC = """
    format: 2
    title: Helpers
    file: helpers
    reference: Helpers.hs
    languages: [haskell]
    limits: {time: 10s}
    types: |
      data Tree = Leaf | Node Tree Int Tree
    functions:
      half: Int -> Int
      <+>: Int -> Int -> Int
      base: Int
      grow: Int -> Tree
      insert: Ord a => a -> [a] -> [a]
      first: "[Int] -> Int"
      halves: {type: "[Int] -> [Int]", uses: [half]}
      total: {type: "[Int] -> Int", uses: [<+>, base]}
      height: {type: Int -> Int, uses: [grow]}
      sorted: {type: "Ord a => [a] -> [a]", uses: [insert]}
      firsts: {type: Int -> Int, uses: [first]}
    questions:
      - id: helpers
        marks: 1
        cases: [half 8, (<+>) 1 2, base, grow 2, "insert 2 [1,3]", insert 'b' "ac", "first [4,5]"]
      - {id: halves, marks: 1, cases: ["halves [8,40]", "halves [2,-2] == error"]}
      - {id: total, marks: 1, cases: ["total [1,2,3]"]}
      - {id: height, marks: 1, cases: [height 3]}
      - {id: sorted, marks: 1, cases: ["sorted [3,1,2]", sorted "cab"]}
      - {id: firsts, marks: 1, cases: [firsts 0]}
    """
CALLERS = ["halves", "total", "height", "sorted", "firsts"]
MODEL = {
    "head": "module Helpers where\nimport Types",
    "half": 'half :: Int -> Int\nhalf n = if n < 0 then error "negative" else n `div` 2',
    "plus": "infixr 5 <+>\n(<+>) :: Int -> Int -> Int\na <+> b = a + 2 * b",
    "base": "base :: Int\nbase = 7",
    "grow": "grow :: Int -> Tree\ngrow 0 = Leaf\ngrow n = Node (grow (n - 1)) n Leaf",
    "insert": "insert :: Ord a => a -> [a] -> [a]\ninsert x ys = filter (< x) ys ++ x : filter (>= x) ys",
    "first": "first :: [Int] -> Int\nfirst = head",
    "halves": "halves :: [Int] -> [Int]\nhalves = map half",
    "total": "total :: [Int] -> Int\ntotal = foldr (<+>) base",
    "height": "height :: Int -> Int\nheight = go . grow where\n  go Leaf = 0\n"
              "  go (Node l _ r) = 1 + max (go l) (go r)",
    "sorted": "sorted :: Ord a => [a] -> [a]\nsorted = foldr insert []",
    "firsts": "firsts :: Int -> Int\nfirsts n = first [n + 4]",
}
SLIPS = {
    "half": "half :: Int -> Int\nhalf n = m + k where m = n `div` 2\n                     k = 1",
    "plus": "infixr 5 <+>\n(<+>) :: Int -> Int -> Int\n0 <+> b = b\n(<+>) a b = a + b",
    "base": "base :: Int\nbase = 8",
    "grow": "grow :: Int -> Tree\ngrow 1 = Leaf\ngrow n = Node (grow (n - 1)) n Leaf",
    "insert": "insert :: Ord a => a -> [a] -> [a]\nx `insert` ys = x : ys",
    "first": "first :: [Int] -> Int\nfirst = (+ 1) . head",
}


def solution(**parts):
    return "\n\n".join({**MODEL, **parts}.values()) + "\n"


def unsigned(source):
    return "\n".join(line for line in source.splitlines() if " :: " not in line) + "\n"


LAZY = "firsts :: Int -> Int\nfirsts n = first [n + 4] + first [-1 ..] + first [-1, undefined]"
LOCAL = ("sorted :: Ord a => [a] -> [a]\nsorted xs = if insert 1 [] == [] then [] else go xs\n  where\n"
         "    go :: Ord b\n       => [b] -> [b]\n    go = foldr insert []")
OWN_TYPES = "module Helpers where\nimport Data.Sequence (Seq)\ndata Tree = Node Tree Int Tree | Leaf"
# With the callers that gain nothing.
STUDENTS = {
    "slips": (solution(**SLIPS), []),
    "unsigned": (unsigned(solution(**SLIPS, sorted="sorted xs = foldr insert [] xs",
                                   total="total xs = foldr (<+>) base xs")), []),
    "own-types": (solution(**SLIPS, head=OWN_TYPES).replace("Int", "Integer").replace("[Integer] -> Integer\nfirst =",
                  "Seq Integer -> Integer\nfirst = (+ 1) . sum --")
                  .replace("first [n + 4]", "first (pure (n + 4))"), []),
    "missing": (solution(**dict.fromkeys(SLIPS, "")), []),
    "stubs": (solution(half="half = undefined", plus="(<+>) :: Int -> Int -> Int", base="base = undefined",
                       grow="grow :: Int -> Tree\ngrow n = undefined", insert="insert = undefined", first="")
              .replace("[Int] -> [Int]", "[Integer] -> [Integer]"), []),
    "broken": (solution(half="half :: Int -> Int\nhalf n = n / ", plus="a <+> b = a ++ True",
                        grow="grow :: Int -> Tre\ngrow _ = Leaf", insert="insert x = y") + "stray = (1 +\n", []),
    "lazy-and-local": (solution(**SLIPS, firsts=LAZY, sorted=LOCAL), []),
    "two-slips": (solution(**SLIPS, total="total :: [Int] -> Int\ntotal = foldl (<+>) base"), ["total"]),
    "in-an-instance": (solution(**SLIPS, sorted="class Sorts f where sorted :: Ord a => f a -> f a\n"
                                                "instance Sorts [] where sorted = foldr insert []"), ["sorted"]),
    "at-another-type": (solution(insert="insert :: Ord a => a -> [a] -> [a]\ninsert = undefined",
                                 sorted="sorted :: Ord a => [a] -> [a]\nsorted = concat . foldr (insert . pure) []"),
                        ["sorted"]),
}
LITERATE = "Prose.\n\n" + "".join(f"> {line}\n" for line in solution(**SLIPS, head="import Types\nimport Halves")
                                  .replace(SLIPS["half"], "").splitlines())


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("helpers"), {
        "exam.yaml": SPEC, "Helpers.hs": solution(), "class/two-modules/Helpers.lhs": LITERATE,
        "class/two-modules/Halves.hs": "module Halves (half) where\n" + SLIPS["half"],
        **{f"class/{name}/Helpers.hs": source for name, (source, _) in STUDENTS.items()}})
    tickmark("mark", folder, folder / "class", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student, lost",
                         [(name, lost) for name, (_, lost) in STUDENTS.items()] + [("two-modules", [])])
def test_a_right_caller_gets_its_marks(out, student, lost):
    row = marks(out)[student]
    assert row["qhelpers"] != "1"
    assert [caller for caller in CALLERS if row[f"q{caller}"] != "1"] == lost, feedback(out, student)


def test_a_helper_that_could_not_be_replaced_brings_a_flag(out):
    for student in ["in-an-instance", "at-another-type"]:
        assert "follow-through" in marks(out)[student]["flags"]
