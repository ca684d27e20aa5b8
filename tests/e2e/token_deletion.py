"""Measures salvage: makes one slip in each of many copies of a solution, and marks them as one cohort.

`measure` deletes a token inside a function. Its sample must start each top-level definition, and nothing else, at
column 0:

    survey = measure(SAMPLES / "correct-c" / "parser.c", tmp_path, count=200)

`measure_whole_file` deletes a token anywhere, or adds a stray line. Its sample is cut into parts by lines that start
with "@@" and list the questions which need the part that follows, directly or not:

    @@ 1 3
    struct point { int x, y; };
    @@
    /* No question needs this. */

    survey = measure_whole_file("shapes.c", sample, ["area(2, 3) == 6"], exam, tmp_path, count=200)
    assert survey.share >= 0.95, survey
"""
import json
import random
import re
from dataclasses import dataclass

from driver import MAIN_EXAM, ROOT, marks, tickmark, write

SAMPLES = ROOT / "submissions" / MAIN_EXAM.name
STRING = r'"(?:\\.|[^"\\\n])*"' + r"|'(?:\\.|[^'\\\n])*'"
C_FAMILY = {"comment": r"//.*|/\*[\s\S]*?\*/|^\#.*",
            "token": STRING + r"|\w+|->|::|\+\+|--|&&|\|\||[-+*/<>=!]=|\S",
            "function": r"(?:template.*\n)?[^=({;\n]*?(\w+)\("}
# Comments, directives and literals are taken apart too, so that a slip may leave one of them unclosed.
ANY_TOKEN = r'''"""|/\*|\*/|//|\{-|-\}|--|\w+|->|::|\+\+|&&|\|\||[-+*/<>=!]=|\S'''
PROSE = ["Question 2", "Name: Student One", "I couldn't get this one to work", "TODO: tidy this up (if there is time)",
         "----------------", "```", 'This is the "fast version', "Part b) uses the helper above.", "=======",
         "My answer, which works for all the examples"]
SYNTAX = {
    ".c": C_FAMILY,
    ".cpp": C_FAMILY,
    ".hs": {"comment": r"--.*|\{-[\s\S]*?-\}",
            "token": r'"(?:\\.|[^"\\\n])*"' + r"|'(?:\\.\w*|[^'\\])'|\w[\w']*|[-!#$%&*+./<=>?@\\^|~:]+|\S",
            "function": r"(?!(?:module|import|data|type|newtype|class|instance|infix[lr]?)\b)([a-z_][\w']*)"},
    ".py": {"comment": r"\#.*",
            "token": r'"""[\s\S]*?"""|f?(?:' + STRING + r")|\w+|->|\*\*|//|[-+*/<>=!:]=|\S",
            "function": r"(?:@.*\n)*def (\w+)"},
}


@dataclass
class Survey:
    broken: int  # The copies that do not compile. One that still does has no need of salvage.
    losses: list  # A line for each of those that lost marks in a question which does not need its broken part.

    @property
    def share(self):
        return 1 - len(self.losses) / self.broken

    def __str__(self):
        return "\n".join([f"{self.share:.1%} of {self.broken} broken files kept every other question", *self.losses])


def function_tokens(source, syntax):
    """The tokens of each top-level function, by name, as matches. Its signature and all its equations count."""
    functions = {}
    name, header_end = None, 0
    for token in re.finditer(f"(?P<comment>{syntax['comment']})|{syntax['token']}", source, re.MULTILINE):
        if token["comment"]:
            continue
        at = token.start()
        if at >= header_end and (at == 0 or source[at - 1] == "\n") and token[0] not in ")]}{":
            header = re.compile(syntax["function"]).match(source, at)
            name, header_end = (header[1], header.end()) if header else (None, at)
        if name:
            functions.setdefault(name, []).append(token)
    return functions


def used_by(names, functions):
    """`names`, and every function that they mention, directly or not."""
    used = set(names)
    while more := {token[0] for name in used for token in functions.get(name, [])} & functions.keys() - used:
        used |= more
    return used


def without(source, token):
    return source[:token.start()] + source[token.end():]


def mark_copies(name, copies, spec, folder):
    """Marks each text in `copies` as a student's file called `name`, and gives the results folder."""
    cohort = write(folder / "cohort", {f"{copy}/{name}": text.encode() for copy, text in copies.items()})
    tickmark("mark", spec, cohort, "--out", folder / "out")
    return folder / "out"


def measure(sample, folder, count, seed=1, spec=MAIN_EXAM):
    """Marks `count` copies of `sample`, each without one token, as one cohort under `folder`."""
    source = sample.read_text()
    functions = function_tokens(source, SYNTAX[sample.suffix])
    places = [(name, token) for name, tokens in functions.items() for token in tokens]
    chosen = {f"copy-{i:04}": place for i, place in enumerate(random.Random(seed).sample(places, count))}
    copies = {copy: without(source, token) for copy, (_, token) in chosen.items()}
    out = mark_copies(sample.name, {**copies, "whole": source}, spec, folder)
    rows = marks(out)
    assert rows["whole"]["total"] == rows["whole"]["max"], "the sample itself must earn full marks"
    uses = {}
    for question in json.loads((out / "run.json").read_text())["exam"]["questions"]:
        examined = {call.split()[0] for group in question["groups"] for call in group["calls"]}
        uses[f"q{question['id']}"] = used_by(examined, functions)
    broken = [copy for copy in chosen if "did-not-compile" in rows[copy]["flags"]]
    losses = []
    for copy in broken:
        name, token = chosen[copy]
        if lost := [q for q, used in uses.items() if name not in used and rows[copy][q] != rows["whole"][q]]:
            line = source.count("\n", 0, token.start()) + 1
            losses.append(f"{copy}: without {token[0]} on line {line}, in {name}, it lost {', '.join(lost)}")
    return Survey(len(broken), losses)


@dataclass
class Slip:
    text: str
    description: str
    may_cost: set  # The columns of the questions that need the broken part.


def read_parts(sample):
    """The sample without its "@@" lines, and for each part its start, its end and the columns that need it."""
    source, parts = "", []
    for questions, text in re.findall(r"(?m)^@@(.*)\n((?:(?!@@).*\n)*)", sample):
        parts.append((len(source), len(source) + len(text), {f"q{question}" for question in questions.split()}))
        source += text
    return source, parts


def make_slips(source, parts, test_lines, count, seed):
    """Of every three, two lack a token and one has a stray line, which is prose or one of `test_lines`."""
    draw = random.Random(seed)
    tokens = list(re.finditer(ANY_TOKEN, source))
    slips = []
    for i in range(count):
        # The part is drawn first, so that a short declaration is tried as often as a long function.
        start, end, needed_by = draw.choice(parts)
        if i % 3 < 2:
            token = draw.choice([token for token in tokens if start <= token.start() < end])
            at, text, what = token.start(), without(source, token), f"without {token[0]}"
        else:
            inside = [at + 1 for at in range(start, end) if source[at] == "\n" and source[at + 1:end].strip()]
            at = draw.choice(inside if inside and draw.random() < 0.25 else [start, end])
            needed_by = needed_by if start < at < end else set()
            stray = draw.choice(draw.choice([PROSE, test_lines]))
            text, what = f"{source[:at]}{stray}\n{source[at:]}", f"with {stray!r}"
        line = source.count("\n", 0, at) + 1
        slips.append(Slip(text, f"{what} on line {line}", needed_by))
    return slips


def measure_whole_file(name, sample, test_lines, spec, folder, count, seed=1):
    """Marks `count` copies of `sample`, as files called `name`, each with one slip.

    The sample may get a question wrong, and keep the right answer in a comment: a copy that gains marks fails too.
    """
    source, parts = read_parts(sample)
    slips = {f"copy-{i:04}": slip for i, slip in enumerate(make_slips(source, parts, test_lines, count, seed))}
    rows = marks(mark_copies(name, {"whole": source, **{copy: one.text for copy, one in slips.items()}}, spec, folder))
    whole = rows["whole"]
    columns = sorted(set().union(*(needed_by for _, _, needed_by in parts)))
    assert "did-not-compile" not in whole["flags"], "the sample itself must compile"
    assert sum(whole[q] == "0" for q in columns) <= 1, "the sample itself may get only one question wrong"
    changed = {copy: [q for q in columns if q not in slip.may_cost and rows[copy][q] != whole[q]]
               for copy, slip in slips.items()}
    # Without a token, a copy that still compiles is another program. With a stray line it is the same one.
    broken = [copy for copy, slip in slips.items()
              if "did-not-compile" in rows[copy]["flags"] or (changed[copy] and len(slip.text) > len(source))]
    return Survey(len(broken), [f"{copy}: {slips[copy].description}, it changed {', '.join(changed[copy])}"
                                for copy in broken if changed[copy]])
