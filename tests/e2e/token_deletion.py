"""Measures salvage: deletes single tokens inside the functions of a correct solution, and marks each broken copy.

    survey = measure(SAMPLES / "correct-c" / "parser.c", tmp_path, count=200)
    assert survey.share >= 0.9, survey

It suits any language, provided that the sample starts each top-level definition, and nothing else, at column 0.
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
    losses: list  # A line for each of those that lost marks in a question which does not use its broken function.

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


def measure(sample, folder, count, seed=1, spec=MAIN_EXAM):
    """Marks `count` copies of `sample`, each without one token, as one cohort under `folder`."""
    source = sample.read_text()
    functions = function_tokens(source, SYNTAX[sample.suffix])
    places = [(name, token) for name, tokens in functions.items() for token in tokens]
    chosen = {f"copy-{i:04}": place for i, place in enumerate(random.Random(seed).sample(places, count))}
    copies = {f"{copy}/{sample.name}": (source[:token.start()] + source[token.end():]).encode()
              for copy, (_, token) in chosen.items()}
    out = folder / "out"
    tickmark("mark", spec, write(folder / "cohort", {**copies, f"whole/{sample.name}": source.encode()}), "--out", out)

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
