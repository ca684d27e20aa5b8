"""Marks one solution in which each function has a rule of its own, and says how each was judged."""
import json
import textwrap

from driver import result, tickmark, verdicts, write

KEPT, BROKEN, UNSURE = "kept", "broken", "unsure"


class Samples:
    """Each sample is a name, a rule such as "forbid loops", the ruling that it should get, and code that defines the
    name as the sum of the numbers from 1 to its argument. `@` in the code stands for that name."""

    def __init__(self, folder, language, file, samples, head="", files=None, settings=None, given=None):
        functions = {name: {"type": "Int -> Int", rule.split()[0]: rule.split()[1:]} for name, rule, _, _ in samples}
        questions = [{"id": name, "marks": 1, "cases": [f"{name} 3 == 6", f"{name} 0 == 0"]} for name in functions]
        spec = {"format": 2, "title": "Rules", "file": "work", "languages": {language: settings},
                "functions": functions, "questions": questions}
        write(folder / "exam", {"exam.yaml": json.dumps(spec), **(given or {})})
        self.source = textwrap.dedent(head).lstrip("\n") + "".join(
            textwrap.dedent(code).strip("\n").replace("@", name).replace("%%", "@") + "\n"
            for name, _, _, code in samples)
        write(folder / "cohort" / "s", {file: self.source.encode(), **(files or {})})
        self.out = folder / "out"
        tickmark("mark", folder / "exam", folder / "cohort", "--out", self.out)
        self.result = result(self.out, "s")
        self.expected = {name: ruling for name, _, ruling, _ in samples}

    def note(self, name):
        return " ".join(note for note in self.result["notes"] if f": {name} must " in note)

    def ruling(self, name):
        found = set(verdicts(self.out, "s", name))
        heading = self.note(name).partition(":")[0]
        rulings = {("passed", ""): KEPT, ("rule-broken", "Rule broken"): BROKEN, ("passed", "Rule not checked"): UNSURE}
        return rulings.get((*found, heading), f"{sorted(found)} {heading}")

    def misjudged(self):
        return {name: (self.ruling(name), self.note(name)) for name, wanted in self.expected.items()
                if self.ruling(name) != wanted}

    def line_of(self, text):
        return self.source[:self.source.index(text)].count("\n") + 1
