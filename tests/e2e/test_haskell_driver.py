"""A Haskell driver and named functions, compiled against solutions that lack or mistype what they use."""
import pytest

from driver import feedback, marks, result, tickmark, write

SPEC = """
    format: 2
    title: Counters
    file: counters
    reference: Counters.hs
    languages: {haskell: {driver: Driver.hs}}
    limits: {time: 10s}
    penalties: {compilation: 0.5}
    types: |
      data Step = Up | By Int
    values:
      square: {type: Int -> Int, haskell: "(^ 2)"}
      shout: {type: Char -> Char, haskell: toUpper}
      viaSize: {type: Step -> Int, haskell: '\\step -> size step + offset'}
    functions:
      size: Step -> Int
      each: (a -> b) -> [a] -> [b]
      mapped: {type: (Int -> Int) -> Int, driver: true}
      lifted: {type: Int -> Int, driver: true}
      backwards: {type: "[Int] -> [Int]", driver: true}
      applied: {type: "[Step] -> Int", driver: true}
    questions:
      - {id: 1, marks: 1, cases: ["each square [3] == [9]", 'each shout "é" == "É"']}
      - {id: 2, marks: 1, cases: ["each viaSize [By 2] == [102]"]}
      - {id: 3, marks: 1, cases: [mapped square == 49]}
      - {id: 4, marks: 1, cases: [lifted 5]}
      - {id: 5, marks: 1, cases: ["applied [Up, By 3] == 4"]}
      - {id: 6, marks: 1, cases: ["backwards [2, 1] == [1, 2]"]}
    """
DRIVER = """
    module Driver where

    import Counters
    import Data.List (sort)
    import Types

    offset :: Int
    offset = 100

    run :: Counter a -> (a, Int)
    run counter = runCounter counter 7

    mapped :: (Int -> Int) -> Int
    mapped f = fst (run (fmap f (Counter (\\n -> (n, n)))))

    lifted n = fst (run (pure n)) ^ 2

    backwards :: [Int] -> [Int]
    backwards = last . inits . turn

    applied :: [Step] -> Int
    applied steps = head (sort [snd (run (traverse tick (By 0 : steps))) - 7])
    """
FUNCTOR = "instance Functor Counter where\n  fmap f (Counter g) = Counter (\\n -> let (a, m) = g n in (f a, m))\n"
APPLICATIVE = """\
instance Applicative Counter where
  pure a = Counter (\\n -> (a, n))
  Counter f <*> Counter g = Counter $ \\n ->
    let (h, m) = f n
        (a, k) = g m
    in (h a, k)
"""
SIZE = "size :: Step -> Int\nsize Up = 1\nsize (By n) = n\n"
TICK = "tick :: Step -> Counter ()\ntick step = Counter (\\n -> ((), n + size step))\n"
TURN = "turn :: [Int] -> [Int]\nturn = reverse\n"
INITS = "inits :: [a] -> [[a]]\ninits xs = [take n xs | n <- [0 .. length xs]]\n"
RIGHT = "\n".join(["module Counters where\nimport Types", "newtype Counter a = Counter {runCounter :: Int -> (a, Int)}",
                   FUNCTOR, APPLICATIVE, SIZE, TICK, "each :: (a -> b) -> [a] -> [b]\neach = map\n", TURN, INITS])


def changed(old, new):
    assert old in RIGHT
    return RIGHT.replace(old, new)


# The verdict of each question that is lost, and what is set aside.
STUDENTS = {
    "right": (RIGHT, {}, []),
    "own-types-and-name": (changed("module Counters where\nimport Types", "data Step = By Int | Up"), {}, []),
    "clashing-helpers": (RIGHT + "run = 'x'\nsort = 'y'\ntoUpper = 'z'\noffset = 'w'\n", {}, []),
    "other-number": (changed("turn :: [Int] -> [Int]", "turn :: [Integer] -> [Integer]"), {}, []),
    "passes-one-on": (changed(INITS, "").replace("Counters where", "Counters (inits) where\nimport Data.List (inits)"),
                      {}, []),
    "no-applicative": (changed(APPLICATIVE, ""), {4: "not-implemented", 5: "not-implemented"}, []),
    "no-method": (changed("  pure a = Counter (\\n -> (a, n))\n", ""), dict.fromkeys((4, 5), "not-implemented"), []),
    "no-tick": (changed(TICK, ""), {5: "not-implemented"}, []),
    "no-size": (changed(SIZE, "").replace("size step", "1"), {2: "not-implemented", 5: "wrong-answer"}, []),
    "mistyped-tick": (changed(TICK, "tick :: Step -> Int\ntick = size\n"), {5: "wrong-signature"}, []),
    "no-counter": ("import Types\n" + SIZE + "each f = map f\n",
                   dict.fromkeys((3, 4, 5, 6), "not-implemented"), []),
    "faulty-method": (changed("(f a, m)", "(a, m)"), {3: "does-not-compile", 5: "does-not-compile"},
                      ["fmap in the instance at line 4"]),
    "unfinished-method": (changed("(a, n))", "(a, n)"), {4: "does-not-compile", 5: "does-not-compile"},
                          ["pure in the instance at line 7"]),
    "faulty-operator": (changed("(h a, k)", "(h, k)"), {5: "does-not-compile"}, ["(<*>) in the instance at line 7"]),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking")
    exam = write(folder / "exam", {"exam.yaml": SPEC, "Driver.hs": DRIVER, "Counters.hs": RIGHT})
    files = {f"{name}/Counters.hs": source for name, (source, _, _) in STUDENTS.items()}
    files["own-driver/Counters.hs"] = changed("Types", "Types\nimport Driver").replace("= map", "= mapped")
    files["own-driver/Driver.hs"] = "module Driver where\nmapped f = map f\nlifted _ = 0\n"
    tickmark("mark", exam, write(folder / "cohort", files), "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", STUDENTS)
def test_what_is_missing_or_faulty_costs_only_the_cases_that_use_it(out, student):
    _, lost, set_aside = STUDENTS[student]
    failures = {number: question["groups"][0]["failures"][0]["verdict"]
                for number, question in enumerate(result(out, student)["questions"], 1)
                if marks(out)[student][f"q{number}"] != "1"}
    assert failures == lost, feedback(out, student)
    assert [problem["set_aside"] for problem in result(out, student)["build_problems"]] == set_aside
    assert "Tickmark" not in feedback(out, student) and "tickmark-" not in feedback(out, student)


def test_the_reason_names_what_the_driver_needs(out):
    assert "Applicative Counter" in feedback(out, "no-applicative")
    assert "the value viaSize needs something that is not defined" in feedback(out, "no-size")


def test_a_students_module_of_the_drivers_name_is_theirs_alone(out):
    assert marks(out)["own-driver"]["total"] == "6", feedback(out, "own-driver")
