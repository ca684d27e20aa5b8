"""docs/exam.schema.json and the spec reader accept the same keys and shapes."""
import copy
import json
import re

import jsonschema
import pytest
import yaml

from driver import ROOT, tickmark, write

SCHEMA = json.loads((ROOT / "docs" / "exam.schema.json").read_text())
MAPS = {"spec": SCHEMA, **{name: part for name, part in SCHEMA["definitions"].items() if "properties" in part}}

FILES = {"model.py": "def half(n): return n / 2\n", "wrong.py": "", "start.py": "", "extra.py": "", "paper.md": "",
         "1.in": ""}
EVERY_KEY = """
format: 2
strings: bytes
title: Every key
marks: 5/2
cap: 5/2
file: every
reference: model.py
paper: paper.md
types: data Box = Box Int
fields: {Box: [content]}
functions:
  half: {type: Int -> Int, parameters: [n], description: Half of it., given: false, examiner: false, uses: [size],
         static: false, driver: false, in_place: n, tuples: false, generator: false}
  size: {type: String -> Int, out_parameter: last, file: every, instances: [String -> Int], stand_in: examined,
         require: [recursion], forbid: [loops], broken_rules: fail}
  size': Int
  isHalf: {type: Int -> Int -> Bool, examiner: true}
values:
  two: {type: Int, value: 2}
  same: {type: Int -> Int, python: int, haskell: id, cpp: labs, c: labs}
aliases: {size': other_size}
data: [paper.md]
languages:
  python: {compiler: python3, flags: [-O], packages: [math], starter: start.py, given: [extra.py], driver: wrong.py,
           results: strict}
  cpp: {compiler: g++, flags: -O1, packages: [], starter: start.py, given: [], driver: wrong.py}
  c: null
  haskell: ~
  plugin:
limits: {time: 500ms, memory: 64MiB, stack: 8 MiB, output: 64k, load_time: 3, compile_time: 1 min, compile_memory: 1GiB,
         timeouts_per_group: 2}
penalties:
  compilation: 0.5
  late: {deadline: "2026-05-04 17:00 +01:00", penalty: 10%, per: 1 day, grace: 5 min, at_most: 2}
seed: 7
generators:
  small: {range: [-9, 9]}
  letter: {characters: a-z}
  letters: {list: <letter>, length: [1, 3]}
  choice: [0, {weight: 2, value: <small>}]
grammar:
  digit: {characters: 0-9}
  year: {range: [1900, 2000]}
  number: [<year>, {weight: 2, text: <digit><number>}]
tolerance: {relative: 1e-6, absolute: 0.001}
memory_errors: fail
follow_through: 50%
require: [half]
forbid: [qsort]
broken_rules: flag
decimals: 1
questions:
  - id: 1
    title: In groups
    file: every
    marks: 1.5
    groups:
      - name: all of them
        marks: 1.5
        cases: [half 2 == 1]
        generate: [{call: half <choice>, count: all, size: 5, allow_errors: true}]
        hidden: true
        scoring: each
        hint: Divide.
        compare: exact
        tolerance: 0.01
        accept: isHalf
        withheld: false
        drawn: false
  - {id: 2a, marks: 1, cases: [half 4], generate: half <small>, hidden: false, scoring: all, hint: Divide.,
     compare: exact, tolerance: 0, accept: isHalf, withheld: false, drawn: true}
  - {id: style, marks: 1, by_hand: {clarity: 1}}
  - {id: steps, marks: 0, generate: {call: half 1, steps: [half <small>]}}
  - {id: run, marks: 0, compare: {pattern: a+},
     runs: {args: a, stdin: b, stdout: c, status: 0, files: {d: {from: paper.md}}}}
  - id: runs
    marks: 0
    groups:
      - {name: all, marks: 0, compare: words, runs: [{folder: .}],
         generate: {args: [<year>], stdin: <year>, files: {e: <year>}, status: reference, count: 5, size: 5}}
mistakes:
  - {name: rounds, advice: Do not., questions: [1, 2a], marks: 0, change: [{replace: /, with: //}]}
  - {name: gives up, advice: Try., sample: wrong.py}
  - {name: unknown, advice: Ask., fingerprints: {1: abc}}
samples:
  folder: .
  marks: {right: 2.5, half-right: {total: 1, 2a: 1}}
equivalent_mutants:
  - {line: a, becomes: b, reason: c}
"""

GROUP = "questions/0/groups/0"
RUNS = "questions/5/groups/0"
# Where EVERY_KEY has each of the schema's maps.
PLACES = {
    "spec": [""], "bounds": ["tolerance"], "function": ["functions/half", "functions/size"],
    "namedValue": ["values/two", "values/same"], "languages": ["languages"], "languageSettings": ["languages/cpp"],
    "pythonSettings": ["languages/python"], "limits": ["limits"], "penalties": ["penalties"],
    "late": ["penalties/late"],
    "range": ["generators/small", "grammar/year"], "characters": ["generators/letter", "grammar/digit"],
    "list": ["generators/letters"], "weightedValue": ["generators/choice/1"], "weightedText": ["grammar/number/1"],
    "question": ["questions/0", "questions/1", "questions/2", "questions/4"], "group": [GROUP, RUNS],
    "run": ["questions/4/runs", f"{RUNS}/runs/0"], "copiedFile": ["questions/4/runs/files/d"],
    "pattern": ["questions/4/compare"], "runGeneration": [f"{RUNS}/generate"],
    "generation": [f"{GROUP}/generate/0", "questions/3/generate"],
    "mistake": ["mistakes/0", "mistakes/1", "mistakes/2"], "change": ["mistakes/0/change/0"], "samples": ["samples"],
    "equivalentMutant": ["equivalent_mutants/0"],
}
ABSENT = object()
# Too unlike any word for the reader to suggest just one.
STRANGER = "zzzzzzzzzzzz"


def as_json(text):
    return json.loads(json.dumps(yaml.safe_load(text), default=str))


SOUND = as_json(EVERY_KEY)


def part_at(spec, path):
    for step in filter(None, path.split("/")):
        spec = spec[int(step) if isinstance(spec, list) else step]
    return spec


def changed(path, value):
    spec = copy.deepcopy(SOUND)
    parent, _, key = path.rpartition("/")
    if value is ABSENT:
        del part_at(spec, parent)[key]
    else:
        part_at(spec, parent)[key] = value
    return spec


def schema_faults(spec):
    return [fault.message for fault in jsonschema.Draft7Validator(SCHEMA).iter_errors(spec)]


def read(folder, spec, status):
    """What the reader says of a spec. `starter` builds nothing."""
    # To the reader, null is mostly a word like any other.
    text = spec if isinstance(spec, str) else yaml.safe_dump(spec, sort_keys=False).replace(": null\n", ":\n")
    write(folder, {**FILES, "exam.yaml": text})
    return tickmark("starter", folder, "--lang", "python", "--out", folder / "out", status=status).stderr


def choices_offered(folder, spec):
    assert schema_faults(spec)
    return set(re.search("use one of: (.*)", read(folder, spec, 2))[1].split(", "))


def test_the_schema_is_valid_and_describes_every_key():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    for name, part in MAPS.items():
        for key, value in part["properties"].items():
            described = part_at(SCHEMA, value["$ref"][1:]) if "$ref" in value else value
            assert described["description"], (name, key)


@pytest.mark.parametrize("spec", sorted(ROOT.glob("specs/*/exam.yaml")), ids=lambda spec: spec.parent.name)
def test_both_accept_each_shipped_spec(tmp_path, spec):
    assert schema_faults(as_json(spec.read_text())) == []
    tickmark("starter", spec, "--lang", "c" if spec.parent.name == "calculator" else "haskell", "--out", tmp_path)


def test_a_new_exam_comes_with_the_schema_and_fits_it(tmp_path):
    tickmark("new", tmp_path)
    text = (tmp_path / "exam.yaml").read_text()
    assert json.loads((tmp_path / re.match(r"# yaml-language-server: \$schema=(.*)", text)[1]).read_text()) == SCHEMA
    assert schema_faults(as_json(text)) == []


def test_both_accept_a_spec_with_every_key(tmp_path):
    used = {name: {key for path in paths for key in part_at(SOUND, path)} for name, paths in PLACES.items()}
    assert used == {name: set(part["properties"]) for name, part in MAPS.items()}
    assert schema_faults(SOUND) == []
    read(tmp_path, EVERY_KEY, 0)
    read(tmp_path, SOUND, 0)


@pytest.mark.parametrize("path, value", [
    ("languages", ["c", "python"]), ("languages", "python"), ("title", 2026), ("fields/Box", "content"),
    ("functions/half/uses", "size"), ("languages/python/flags", "-O"), ("generators/letters/length", 3),
    ("generators/letters/list", {"characters": "ab"}), ("mistakes/0/questions", 1), ("tolerance", "1e-3"),
    ("mistakes/0/change", {"replace": "/", "with": None}), ("format", 1), ("data", {"words.txt": "paper.md"}),
    ("functions/<+>", "Int -> Int -> Int"), ("functions/size/tuples", [1]), ("functions/size/out_parameter", 2),
    (f"{GROUP}/generate", {"call": "half <Int>", "count": 10000}), ("languages/cpp/starter", {"every": "start.py"}),
], ids=str)
def test_both_accept_each_other_form(tmp_path, path, value):
    assert schema_faults(changed(path, value)) == []
    read(tmp_path, changed(path, value), 0)


@pytest.mark.parametrize("name, path", [(name, path) for name, paths in PLACES.items() for path in paths])
def test_both_know_the_same_keys(tmp_path, name, path):
    assert choices_offered(tmp_path, changed(f"{path}/{STRANGER}", 1)) == set(MAPS[name]["properties"])


@pytest.mark.parametrize("path, name", [("generators/small", "generator"), ("grammar/year", "rule")])
def test_both_know_the_same_kinds_of_generator(tmp_path, path, name):
    forms = [part_at(SCHEMA, form["$ref"][1:]) for form in SCHEMA["definitions"][name]["anyOf"] if "$ref" in form]
    keys = {key for form in forms for key in form.get("required", [])}
    assert choices_offered(tmp_path, changed(path, {STRANGER: 1})) == keys


@pytest.mark.parametrize("path, definition", [
    ("strings", "properties/strings"), ("languages/python/results", "definitions/pythonSettings/properties/results"),
    ("memory_errors", "properties/memory_errors"), ("languages", "definitions/languageId"),
    (f"{GROUP}/scoring", "definitions/group/properties/scoring"),
    (f"{GROUP}/compare", "definitions/group/properties/compare/anyOf/0"),
    (f"{RUNS}/compare", "definitions/group/properties/compare/anyOf/1"),
])
def test_both_know_the_same_words(tmp_path, path, definition):
    assert choices_offered(tmp_path, changed(path, STRANGER)) == set(part_at(SCHEMA, definition)["enum"])


@pytest.mark.parametrize("name", PLACES)
def test_both_require_the_same_keys(tmp_path, name):
    path = PLACES[name][0]
    lacking = {key for key in part_at(SOUND, path)
               if f'lacks the key "{key}"' in read(tmp_path, changed(f"{path}/{key}", ABSENT), None)}
    # Only an exam whose cases call functions needs them.
    if name == "spec":
        assert "functions" in lacking and schema_faults(changed("functions", ABSENT))
        lacking.remove("functions")
    # These are known by their one required key, so without it the reader cannot tell what they lack.
    assert lacking == (set() if name in ("range", "characters", "list") else set(MAPS[name].get("required", [])))


@pytest.mark.parametrize("path, value", [
    ("format", 3), ("strings", "text"), ("values/two", 2), ("aliases/size'", "a b"), ("data", [["a"]]),
    ("functions/half/in_place", 0), ("functions/size/out_parameter", "middle"), ("languages/cpp/results", "equal"),
    ("title", ["a"]), ("title", None), ("marks", "many"), ("file", "every.py"),
    ("reference", ["model.py"]), ("paper", None), ("file", ABSENT), ("questions/0/file", "every.py"),
    ("types", {"Box": "Int"}), ("fields", ["Box"]), ("fields/Box", ["Content"]), ("decimals", 7), ("decimals", 1.5),
    ("functions", {}), ("functions", ["half"]), ("functions/Half", "Int"), ("functions/size", ["String", "Int"]),
    ("functions/half/given", "maybe"), ("languages", []), ("languages", {}), ("languages/cpp", "g++"),
    ("limits", "2s"), ("limits/time", "soon"), ("limits/memory", 256), ("limits/timeouts_per_group", 0),
    ("penalties/compilation", -1), ("penalties/compilation", "1/0"), ("penalties/late/penalty", "a lot"),
    ("tolerance", -0.5), ("tolerance", [1, 2]), ("tolerance/relative", "tight"),
    ("generators/Big", "1"), ("generators/choice", []), ("generators/small", {}), ("generators/small/range", [1]),
    ("generators/small/range", ["a", "z"]), ("generators/letters/list", ABSENT),
    ("generators/letters/length", [1, 2, 3]),
    ("generators/choice", [{"weight": 0, "value": 1}]), ("grammar/digit", {"list": "a"}), ("grammar/number", [["a"]]),
    ("questions", []), ("questions", {"id": 1}), ("questions/0/id", "1 a"), ("questions/0/groups", []),
    ("questions/0/hint", "Beside groups."), ("questions/0/groups", ABSENT),
    ("questions/0/groups", [{"name": "empty", "marks": 1.5}]), (f"{GROUP}/cases", "half 2"),
    (f"{GROUP}/cases", [{"half 2": 1}]), (f"{GROUP}/hidden", 1), (f"{GROUP}/generate/0/count", 0),
    (f"{GROUP}/generate/0/count", 10001), (f"{GROUP}/generate/0/count", "some"), (f"{GROUP}/generate/0/size", 1001),
    ("mistakes", {"name": "a"}), ("mistakes/0/change", ABSENT), ("mistakes/0/sample", "wrong.py"),
    ("samples/marks", [1]), ("samples/marks/right", {"1": 1}), ("equivalent_mutants", ["a"]),
], ids=lambda item: "absent" if item is ABSENT else str(item))
def test_both_refuse_a_faulty_shape(tmp_path, path, value):
    assert schema_faults(changed(path, value))
    assert re.search(r"exam\.yaml:\d+:\d+: error", read(tmp_path, changed(path, value), 2))
