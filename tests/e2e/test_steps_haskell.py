"""Abstract types in Haskell, however a solution represents them."""
import pytest

from driver import feedback, marks, result, tickmark, verdicts, write

SPEC = """
    format: 2
    title: Queues
    file: queues
    reference: Queues.hs
    languages: {haskell: {driver: Driver.hs}}
    limits: {time: 10s}
    types: |
      abstract Queue a
    functions:
      empty: Queue a
      put: a -> Queue a -> Queue a
      front: Queue a -> a
      rest: Queue a -> Queue a
      next: Queue a -> Maybe (a, Queue a)
      tails: Queue a -> [Queue a]
      joined: "[Queue a] -> Queue a"
      both: {type: "Int -> Int -> Queue Int", driver: true}
    questions:
      - {id: made, marks: 1, cases: [front (put 1 empty) == 1, q = put 2 (put 1 empty); front q == 1; put 3 q]}
      - {id: text, marks: 1, cases: ['front (put "a" empty) == "a"']}
      - id: inside
        marks: 1
        cases:
          - q = put 2 (put 1 empty); Just (1, r) = next q; front r == 2; front q == 1
          - "[a, b, _] = tails (put 2 (put 1 empty)); front (joined [b, a]) == 2"
      - id: errors
        marks: 1
        cases:
          - front empty == error
          - q = rest (put 1 empty); rest q == error
          - q = rest (put 1 empty)
      - {id: driver, marks: 1, cases: [front (both 4 5) == 4]}
      - id: any
        marks: 1
        generate: {call: q = put 0 empty, steps: [q = put <Int> q, q = rest q, front q], count: 10}
    """
DRIVER = "module Driver where\nimport Queues\nboth :: Int -> Int -> Queue Int\nboth x y = put y (put x empty)\n"
SIGNATURES = """
empty :: Queue a
put :: a -> Queue a -> Queue a
front :: Queue a -> a
rest :: Queue a -> Queue a
next :: Queue a -> Maybe (a, Queue a)
tails :: Queue a -> [Queue a]
joined :: [Queue a] -> Queue a
"""
# All in terms of `make` and `items`. The error in `rest empty` is lazy, and lies wherever `make` puts it.
BODY = """
empty = make []
put x q = make (items q ++ [x])
front q = head (items q)
rest q = make (tail (items q))
next q = if null (items q) then Nothing else Just (front q, rest q)
tails q = q : if null (items q) then [] else tails (rest q)
joined qs = make (concatMap items qs)
"""


def solution(declaration, make, items, signatures=SIGNATURES, head="module Queues where"):
    return "\n".join([head, declaration, f"make xs = {make}", f"items {items}", signatures, BODY])


BOXED = solution("data Queue a = Queue [a]", "Queue xs", "(Queue xs) = xs")
RIGHT = {
    "boxed": BOXED,
    "hidden-newtype": solution("newtype Queue a = Q [a] deriving Show", "Q xs", "(Q xs) = xs",
                               head="module Other (Queue, empty) where"),
    "synonym": solution("type Queue a = [a]", "xs", "xs = xs", signatures=""),
    "function": solution("newtype Queue a = Q (() -> [a])", "xs `seq` Q (const xs)", "(Q f) = f ()"),
    "two-lists": solution("data Queue a = Queue [a] [a]", "Queue [] xs", "(Queue _ xs) = xs"),
    "context": solution("data Ord a => Queue a = Queue ![a]", "Queue xs", "(Queue xs) = xs",
                        SIGNATURES.replace("::", ":: Ord a =>")),
    "passes-one-on": solution("type Queue a = [a]", "xs", "xs = xs", SIGNATURES.replace("tails", "-- tails"),
                              "module Queues (tails) where\nimport Data.List (tails)").replace("tails q =", "--"),
    "lazy-by-design": solution("data Queue a = Queue [a] a [Int] Integer",
                               'xs `seq` Queue xs (head xs) [1 ..] (sum [1 ..])', "(Queue xs _ _ _) = xs"),
}
# The verdicts of each question that is lost.
WRONG = {
    "undeclared": (solution("", "xs", "xs = xs", SIGNATURES.replace("Queue a", "[a]").replace("next", "-- next"))
                   .replace("next q =", "-- "),
                   {"inside": ["not-implemented", "passed"], "driver": ["not-implemented"]}),
    "only-numbers": (solution("data Queue = Queue [Int]", "Queue xs", "(Queue xs) = xs", signatures=""),
                     {"text": ["wrong-signature"], "driver": ["wrong-signature"]}),
    "broken-join": (BOXED.replace("concatMap items qs", "items"), {"inside": ["passed", "does-not-compile"]}),
    "other-type": (BOXED.replace("joined :: [Queue a] -> Queue a", "joined :: [Int] -> Queue Int")
                   .replace("concatMap items qs", "qs"), {"inside": ["passed", "wrong-signature"]}),
    "never-fails": (solution("data Queue a = Queue [a] a", "Queue xs (head xs)", "(Queue xs _) = xs")
                    .replace("tail (items q)", "drop 1 (items q)"), {"errors": ["passed", "wrong-answer", "passed"]}),
    "hollow-join": (BOXED.replace("concatMap items qs", "items (qs !! 2)"), {"inside": ["passed", "exception"]}),
}


def lost(out, student):
    questions = [question["id"] for question in result(out, student)["questions"]]
    found = {question: verdicts(out, student, question) for question in questions}
    return {question: cases for question, cases in found.items() if set(cases) != {"passed"}}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("queues"), {"exam.yaml": SPEC, "Queues.hs": BOXED, "Driver.hs": DRIVER})
    students = {**RIGHT, **{name: source for name, (source, _) in WRONG.items()}}
    write(folder, {f"class/{name}/Queues.hs": source for name, source in students.items()})
    tickmark("mark", folder, folder / "class", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", RIGHT)
def test_any_representation_is_accepted(out, student):
    assert lost(out, student) == {}, feedback(out, student)


@pytest.mark.parametrize("student", WRONG)
def test_a_fault_costs_only_the_cases_that_meet_it(out, student):
    assert lost(out, student) == WRONG[student][1], feedback(out, student)


def test_an_object_that_is_nothing_but_an_error_fails_the_step_that_made_it(out):
    assert "(in the inner call of joined)" in feedback(out, "hollow-join")


def test_two_types_for_one_object_are_named(out):
    assert "it takes the Queue Int as Int, but an earlier step gave it as Queue Int" in feedback(out, "other-type")


CELLS = """
    format: 2
    title: Cells
    file: cells
    reference: Cells.hs
    languages: [haskell]
    limits: {time: 10s}
    types: |
      abstract Cell
      data Side = L | R
      data Pair = Pair Side Cell
    functions:
      cell: String -> Cell
      set: String -> Cell -> ()
      get: Cell -> Maybe String
      pair: Cell -> Pair
    questions:
      - {id: 1, marks: 1, cases: ['a = cell "x"; b = cell "y"; set "z" a; get a == Just "z"; get b == Just "y"']}
      - {id: 2, marks: 1, cases: ['a = cell "x"; Pair L b = pair a; set "z" b; get a == Just "z"', 'cell ""']}
    """
GENERAL_CELLS = """
    import Data.IORef
    import Types
    data Cell a = Cell {-# UNPACK #-} !(IORef a)
    data Pair = Pair Side (Cell String)
    cell :: a -> IO (Cell a)
    cell x = Cell <$> newIORef x
    set x (Cell r) = writeIORef r x
    get (Cell r) = Just <$> readIORef r
    pair c = Pair L c
    """


def test_a_mutable_type_has_actions_and_its_starter_compiles(tmp_path):
    write(tmp_path, {"exam.yaml": CELLS, "Cells.hs": GENERAL_CELLS, "class/general/Cells.hs": GENERAL_CELLS})
    tickmark("kit", tmp_path, "--lang", "haskell", "--out", tmp_path / "kit")
    starter = (tmp_path / "kit/Cells.hs").read_text()
    for line in ["data Cell", "data Pair = Pair Side Cell", "get :: Cell -> IO (Maybe String)"]:
        assert line in starter.splitlines()
    write(tmp_path, {"class/starter/Cells.hs": starter + "-- Not begun.\n"})
    tickmark("mark", tmp_path, tmp_path / "class", "--out", tmp_path / "out")
    assert marks(tmp_path / "out")["general"]["total"] == "2"
    assert result(tmp_path / "out", "starter").get("problems", []) == []
    assert lost(tmp_path / "out", "starter") == {"1": ["not-implemented"], "2": ["not-implemented"] * 2}
