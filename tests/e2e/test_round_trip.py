"""Every type crosses into every language and back unchanged, and every generated starter builds."""
import json
import re

import pytest

from driver import feedback, marks, result, tickmark, write

DEPTH = 100_000
TYPES = """
type Name = String
type Table = [(Name, Maybe Score)]
type Score = Int
type Perhaps = Maybe Int
data Colour = Red | Green | Blue
data Unit = Unit
data Point = Point Int Double
data Wrapper = Wrap Name
data Shape = Shape Point | Circle Point Double | Empty
data Tree = Leaf | Node Tree Int Tree
data Rose = Rose Char [Rose]
data Chain = Chain Int (Maybe Chain)
data Statement = Print Expression | Block [Statement]
data Expression = Number Integer | Run Statement (Expression, Bool)
data Reserved = None | NULL | EOF | Optional
data Clash = FILE Int Int Int | Enum Reserved | Exception
"""
FIELDS = {"FILE": ["class", "lambda", "int"], "Node": ["left", "value", "right"]}
EVERY_CHAR = [f"\\{code}" for code in range(256)]

# Each is an identity function: its type, and the values to try.
FUNCTIONS = {
    "anInt": ("Int", ["0", "-1", "2147483648", str(2 ** 63 - 1), str(-2 ** 63)]),
    "anInteger": ("Integer", ["0", "-1", str(2 ** 64), str(-2 ** 63 - 1), "9" * 5000, "-1" + "0" * 5000]),
    "aDouble": ("Double", ["0.0", "-0.0", "0.1", "NaN", "Infinity", "-Infinity", "5.0e-324", "1.7976931348623157e308"]),
    "aBool": ("Bool", ["True", "False"]),
    "aChar": ("Char", ["'a'", "'\\NUL'", "'\\128'", "'\\255'"]),
    "aString": ("String", ['""', '"a\\NULb"', '"' + "".join(EVERY_CHAR) + '"']),
    "chars": ("[(Char, Bool)]", ["[" + ",".join(f"('{char}',True)" for char in EVERY_CHAR) + "]"]),
    "bools": ("[Bool]", ["[]", "[True,False,False,True,True,False,True,False,True]"]),
    "ints": ("[Int]", ["[]", f"[{2 ** 63 - 1},0,{-2 ** 63}]"]),
    "doubles": ("[Double]", ["[-0.0,NaN,1.5]"]),
    "integers": ("[Integer]", [f"[0,{-10 ** 30}]"]),
    "lists": ("[[String]]", ["[]", "[[]]", '[[""],[],["a","bc"]]']),
    "aPair": ("(Int, (Char, String))", ["(-1,('x',\"y\"))"]),
    "sevenParts": ("(Int, Integer, Double, Bool, Char, [Int], Maybe Bool)", ["(1,2,3.5,True,'c',[4],Just False)"]),
    "aMaybe": ("Maybe Int", ["Nothing", "Just 0", "Just (-3)"]),
    "twoMaybes": ("Maybe Perhaps", ["Nothing", "Just Nothing", "Just (Just 0)"]),
    "threeMaybes": ("Maybe (Maybe (Maybe Bool))",
                    ["Nothing", "Just Nothing", "Just (Just Nothing)", "Just (Just (Just False))"]),
    "maybes": ("Maybe [Maybe String]", ["Nothing", "Just []", 'Just [Nothing,Just ""]']),
    "aTable": ("Table", ["[]", '[("a",Just 1),("",Nothing)]']),
    "colours": ("[Colour]", ["[Red,Green,Blue]"]),
    "aUnit": ("Unit", ["Unit"]),
    "aPoint": ("Point", ["Point (-1) (-0.0)"]),
    "aWrapper": ("Wrapper", ['Wrap "x"']),
    "shapes": ("[Shape]", ["[Shape (Point 1 2.0),Circle (Point 3 4.0) 5.0,Empty]"]),
    "aTree": ("Tree", ["Leaf", "Node Leaf 1 (Node Leaf 2 Leaf)"]),
    "aRose": ("Rose", ["Rose 'a' []", "Rose 'a' [Rose 'b' [Rose 'c' []],Rose 'd' []]"]),
    "aChain": ("Chain", ["Chain 1 (Just (Chain 2 Nothing))"]),
    "aStatement": ("Statement", ["Block [Print (Run (Block []) (Number (-7),True)),Block []]"]),
    "lambda": ("[Reserved]", ["[None,NULL,EOF,Optional]"]),
    "class": ("[Clash]", ["[FILE 1 2 3,Enum None,Exception]"]),
    "delete": ("Int", ["1"]),
    "where": ("Int", ["2"]),
    "list": ("[Int]", ["[3]"]),
    "main": ("[Int]", ["[4]"]),
}
DEEP_CALLS = {
    "aTree": "Node (" * (DEPTH - 1) + "Node Leaf 0 Leaf" + ") 0 Leaf" * (DEPTH - 1),
    "aRose": "Rose 'a' [" * DEPTH + "]" * DEPTH,
}
# The solution's name; a stub in the generated starter; and what makes that an identity function.
LANGUAGES = {
    "cpp": ("same.cpp", r"not_implemented\(\);", "return x;"),
    "c": ("same.c", r"not_implemented\(\);", "return x;"),
    "haskell": ("Same.hs", r"= \S*undefined", "= x"),
    "python": ("same.py", "raise NotImplementedError", "return x"),
}


def calls():
    return [f"{name} ({value})" for name, (_, values) in FUNCTIONS.items() for value in values]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The exam, and a cohort of each language's starter, both as it is and completed."""
    spec = {
        "format": 1, "title": "Identities", "file": "same", "types": TYPES, "fields": FIELDS, "limits": {"time": "10s"},
        "functions": {name: {"type": f"{type_} -> {type_}", "parameters": ["x"]}
                      for name, (type_, _) in FUNCTIONS.items()},
        "questions": [{"id": 1, "marks": 1, "tolerance": 0,
                       "cases": [f"{call} == {call.partition(' ')[2]}" for call in calls()]}],
    }
    folder = write(tmp_path_factory.mktemp("round-trip"), {"exam.yaml": json.dumps(spec, indent=1)})
    for language, (file, stub, identity) in LANGUAGES.items():
        blank = folder / "cohort" / f"blank-{language}"
        tickmark("starter", folder, "--lang", language, "--out", blank)
        source, stubs = re.subn(stub, identity, (blank / file).read_text())
        assert stubs == len(FUNCTIONS)
        write(folder / "cohort" / language, {file: source.encode()})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_starter_builds_and_earns_nothing(folder, language):
    row = marks(folder / "out")[f"blank-{language}"]
    assert (row["total"], row["flags"]) == ("0", ""), feedback(folder / "out", row["id"])
    [group] = result(folder / "out", row["id"])["questions"][0]["groups"]
    assert group["verdicts"] == f"not-implemented*{len(calls())}"


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_value_comes_back_unchanged(folder, language):
    row = marks(folder / "out")[language]
    assert (row["total"], row["flags"]) == ("1", ""), feedback(folder / "out", language)


@pytest.mark.parametrize("language", LANGUAGES)
def test_very_deep_values_and_the_sign_of_zero_come_back_exactly(folder, language):
    values = {**DEEP_CALLS, "aDouble": "-0.0", "doubles": "[-0.0,0.0]"}
    run = tickmark("call", folder, "--submission", folder / "cohort" / language,
                   stdin="".join(f"{name} ({value})\n" for name, value in values.items()))
    changed = [name for name, line in zip(values, run.stdout.splitlines(), strict=True) if line != values[name]]
    assert not changed, run.stderr
