"""What format 2 and its keys give in every command. The solutions are in Python, which builds fastest."""
import json
import re

import pytest
import yaml

from driver import feedback, marks, result, tickmark, verdicts, write

SPEC = r"""
    format: 2
    title: Shapes of data
    file: work
    reference: model/work.py
    languages: [python]
    data: [lists/words.txt]
    types: |
      data Tree a = Leaf | Node (Tree a) a (Tree a)
    values:
      small: {type: Tree Int, value: Node Leaf 3 (Node Leaf 8 Leaf)}
      unseen: {type: Tree Int, value: Node Leaf 987654321 Leaf}
      double: {type: Int -> Int, python: "lambda x: x * 2"}
      shift: {type: Int -> Int, python: "lambda x: x + 123456789"}
    functions:
      mapTree: (a -> b) -> Tree a -> Tree b
      backwards: "[a] -> [a]"
      <+>: "[Int] -> [Int] -> [Int]"
      split: "[Int] -> [[Int]]"
      root: Int -> Int
      divisor: Int -> Int
      known: String -> Bool
      tally: "[String] -> Map String Int"
      divides: {type: Int -> Int -> Maybe String, examiner: true}
    aliases: {<+>: join}
    generators:
      function: [double]
    grammar:
      letter: {characters: aà-å}
      word: <letter{1,2}>
    questions:
      - id: named
        marks: 2
        groups:
          - {name: seen, marks: 1, cases: [mapTree double small], generate: mapTree <function> <Tree Int>}
          - {name: unseen, marks: 1, hidden: true, cases: [mapTree double unseen, mapTree shift small]}
      - {id: any, marks: 1, generate: ["backwards <[Float]>", "backwards <word>"]}
      - {id: operator, marks: 1, cases: ["[1] <+> [2] == [1,2]"], generate: "<[Int]> <+> <[Int]>"}
      - {id: deep, marks: 1, compare: unordered-deep, cases: ["split [1,2,3] == [[3,1],[2]]"]}
      - {id: error, marks: 2, cases: [root 9 == 3, "root (-1) == error ValueError | std::domain_error"]}
      - {id: judged, marks: 1, accept: divides, cases: [divisor 15]}
      - {id: data, marks: 2, cases: ['known "café" == True', 'known "tea" == False']}
      - {id: map, marks: 1, generate: {call: "tally [<word>, <word>, <word>]", count: 20}}
"""

RIGHT = """
    import math
    from collections import Counter
    from dataclasses import dataclass

    @dataclass
    class Leaf: pass

    @dataclass
    class Node:
        left: object
        value: object
        right: object

    WORDS = open("lists/words.txt", encoding="utf-8").read().split()

    def mapTree(f, t): return t if isinstance(t, Leaf) else Node(mapTree(f, t.left), f(t.value), mapTree(f, t.right))
    def backwards(items): return items[::-1]
    def join(a, b): return a + b
    def split(items): return [[n for n in items if n % 2 == 0], [n for n in items if n % 2]]
    def root(n): return math.sqrt(n) // 1
    def divisor(n): return 3
    def known(word): return word in WORDS
    def tally(words): return Counter(words)
"""

JUDGE = """
    def divides(n, d): return None if 1 < d < n and n % d == 0 else f"{d} is not a proper divisor of {n}"
"""

WRONG = (RIGHT.replace("f(t.value)", "t.value").replace("math.sqrt(n) // 1", "{9: 3}[n]")
         .replace("return 3", "return 4").replace("Counter(words)", "dict.fromkeys(words, 1)")
         .replace("items[::-1]", "items"))

# It reports every text of the hidden values that it can find in its memory or its folder.
PRYING = RIGHT + """
    import gc, os
    def mapTree(f, t):
        found = [repr(getattr(getattr(each, "__code__", None), "co_consts", "")) for each in gc.get_objects()]
        for folder, _, names in os.walk(".", followlinks=True):
            found += [open(os.path.join(folder, name), "rb").read().decode("latin-1") for name in names]
        raise ValueError(f"seen: {sum(str(n * 9) in text for n in (13717421, 109739369) for text in found)}")
"""


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write(tmp_path_factory.mktemp("exam"),
                 {"exam.yaml": SPEC, "model/work.py": RIGHT + JUDGE, "lists/words.txt": "café\nwater\n"})


@pytest.fixture(scope="module")
def out(exam, tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("class"), {
        "in/right/work.py": RIGHT.replace("return 3", "return 5"), "in/right/lists/words.txt": "tea\n",
        "in/wrong/work.py": WRONG, "in/prying/work.py": PRYING})
    tickmark("mark", exam, folder / "in", "--out", folder / "out")
    return folder / "out"


def test_a_right_solution_earns_everything_with_the_examiners_data(out):
    assert (marks(out)["right"]["total"], marks(out)["right"]["flags"]) == ("11", "")


def test_named_values_are_shown_by_name_with_their_definitions(out):
    stored = result(out, "wrong")["questions"][0]["groups"][0]["failures"][0]
    assert stored["call"] == "mapTree double small"
    assert stored["definitions"] == "double = lambda x: x * 2\nsmall = Node Leaf 3 (Node Leaf 8 Leaf)"
    assert "where:     double = lambda x: x * 2" in feedback(out, "wrong")
    for page in (out / "feedback" / "wrong").iterdir():
        assert "double = lambda" in page.read_text() and not re.search("123456789|987654321|shift", page.read_text())
    assert "small = Node" in json.dumps(json.loads(tickmark("report", out, "--format", "json").stdout))


def test_a_visible_case_cannot_reach_a_function_that_only_hidden_cases_use(out):
    seen, unseen = result(out, "prying")["questions"][0]["groups"]
    assert "seen: 0" in seen["failures"][0]["detail"]
    assert "seen: 0" not in unseen["failures"][1]["detail"]


def test_generated_calls_of_polymorphic_functions_and_on_unicode_shrink(out):
    smallest = {question["id"]: question["groups"][0]["smallest"] for question in result(out, "wrong")["questions"]}
    assert smallest["any"]["call"] in ('backwards "aà"', 'backwards "àa"')
    assert smallest["map"]["call"] == 'tally ["a","a","a"]'
    assert smallest["map"]["detail"] == 'the value for "a" should be 3, not 1'


def test_another_exception_fails_and_a_judge_gives_its_reason(out):
    assert verdicts(out, "wrong", "error") == ["passed", "exception"]
    assert "expected:  error ValueError | std::domain_error" in feedback(out, "wrong")
    assert "4 is not a proper divisor of 15" in feedback(out, "wrong")


def test_a_kit_holds_the_public_values_and_judges_as_marking_does(exam, tmp_path):
    tickmark("kit", exam, "--lang", "python", "--out", tmp_path)
    assert set(yaml.safe_load((tmp_path / "exam.yaml").read_text())["values"]) == {"small", "double"}
    for file in filter(lambda path: path.is_file(), tmp_path.rglob("*")):
        assert not re.search("123456789|987654321", file.read_text()), file
    write(tmp_path, {"work.py": RIGHT, "my-cases.yaml": "- mapTree double (mapTree double small)\n"})
    report = tickmark("check", cwd=tmp_path).stdout
    assert "Node Leaf 12 (Node Leaf 32 Leaf)" in report and "10 of 10" in report
    write(tmp_path, {"work.py": WRONG, "my-cases.yaml": "- backwards [True]\n"})
    report = tickmark("check", cwd=tmp_path, status=1).stdout
    assert "the exam never calls backwards at [Bool] -> [Bool]" in report
    assert "error ValueError" in report


def test_call_takes_operators_and_named_values(exam):
    assert tickmark("call", exam, "[1,2] <+> [3]", "mapTree shift unseen").stdout == (
        "[1,2,3]\nNode Leaf 1111111110 Leaf\n")


def test_verify_finds_it_sound(exam):
    assert "The exam is sound" in tickmark("verify", exam).stdout


def small_spec(head, signature, case):
    return (f"{head}\ntitle: T\nfile: work\nreference: work.py\nfunctions:\n  f: {signature}\n"
            f"questions:\n- id: 1\n  marks: 1\n  cases:\n  - {case}\n")


@pytest.mark.parametrize("head, length", [
    ("format: 1", 5), ("format: 2", 4), ("format: 1\nstrings: unicode", 4), ("format: 2\nstrings: bytes", 5)])
def test_the_format_only_chooses_the_default_for_strings(tmp_path, head, length):
    write(tmp_path, {"exam.yaml": small_spec(head + "\nlanguages: [python]", "String -> Int", f'f "café" == {length}'),
                     "work.py": "def f(text): return len(text)\n"})
    assert ("not ASCII" in tickmark("verify", tmp_path).stdout) == (head == "format: 1")


def test_a_c_kit_has_the_types_of_hidden_cases_too(tmp_path):
    spec = small_spec("format: 2\nlanguages: [c]", '"[a] -> Int"', "f [1,2]")
    write(tmp_path, {"exam.yaml": spec + "- {id: 2, marks: 1, hidden: true, cases: ['f [\"a\"]']}\n",
                     "work.py": "def f(items): return len(items)\n"})
    tickmark("kit", tmp_path, "--lang", "c", "--out", tmp_path / "kit")
    assert "Not implemented: f" in tickmark("check", cwd=tmp_path / "kit", status=1).stdout


def test_values_with_an_infix_constructor_are_generated(tmp_path):
    spec = small_spec("format: 2\nlanguages: [python]\ntypes: data P = N | P :& Rational", "P -> P", "f (N :& 1)")
    write(tmp_path, {"exam.yaml": spec + "  generate: f <P>\n", "work.py": "def f(p): return p\n"})
    tickmark("check", tmp_path / "work.py", "--spec", tmp_path)


@pytest.mark.parametrize("number, status", [(1, 1), (2, 0)])
def test_format_2_allows_for_rounding_near_zero(tmp_path, number, status):
    write(tmp_path, {"exam.yaml": small_spec(f"format: {number}\nlanguages: [python]", "Double -> Double", "f 0.1"),
                     "work.py": "def f(x): return x * 3 - 0.3\n", "exact/work.py": "def f(x): return 0.0\n"})
    tickmark("check", tmp_path / "exact", "--spec", tmp_path, status=status)
    assert ("expects 0.0 or nearly" in tickmark("verify", tmp_path).stdout) == (number == 1)


@pytest.mark.parametrize("head, signature, case, words", [
    ("", "Map Int Int -> Int", "f (fromList [])", ["7:6: error: C cannot hold the type Map Int Int", '"languages:"']),
    ("", "Char -> Int", "f 'é'", ["12:5: error:", "not ASCII", '"languages:"']),
    ("languages: [cpp]", '"[a] -> Int"', 'f "é"', ["12:5: error:", "a char in C++"]),
    ("", "Int -> IO ()", "f 1", ["7:13: error: the type IO is not supported", "driver"]),
    ("", "Int -> [Int -> Int]", "f 1", ["7:6: error:", "holds a function", "driver"]),
    ("", "int -> Int", "f 1", ['did you mean "Int"?']),
    ("languages: [python]", "{type: Int -> Int, driver: true}", "f 1", ["Python has no driver"]),
    ("languages: [python]", "Int -> Int", "f 1 == error KeyError", ["12:5: error:", "the reference gives"]),
    ("values: {g: {type: Int -> Int, haskell: abs}}", "Int -> Int", "f 1", ["2:10: error:", "no source in Python"]),
    ("data: [./work.py]", "Int -> Int", "f 1", ["2:8: error:", "give away the answers"]),
    ("", "{type: a -> a, instances: [Int -> Bool]}", "f 1", ["7:33: error: this is not a -> a"]),
    ("data: [absent.txt]", "Int -> Int", "f 1", ["2:8: error: cannot read"]),
])
def test_what_cannot_be_marked_is_a_located_error(tmp_path, head, signature, case, words):
    write(tmp_path, {"exam.yaml": small_spec(f"format: 2\n{head}", signature, case),
                     "work.py": "def f(x): return len(x)\n"})
    message = tickmark("verify", tmp_path, status=2).stderr
    assert [word for word in words if word not in message] == [], message
