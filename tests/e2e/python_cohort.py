"""Marks many small Python solutions at once, against an exam with a question for each list of cases."""
import json
import textwrap

from driver import marks, result, tickmark, verdicts, write


class Cohort:
    def __init__(self, folder, spec, questions, students, files=None):
        """`spec` lacks its questions. A student is the text of work.py, or their files."""
        listed = [{"id": name, "marks": 1, "cases": cases} for name, cases in questions.items()]
        heading = "title: Work\nfile: work\nquestions: " + json.dumps(listed, ensure_ascii=False) + "\n"
        self.exam = write(folder / "exam", {"exam.yaml": heading + textwrap.dedent(spec), **(files or {})})
        for name, work in students.items():
            write(folder / "cohort" / name, work if isinstance(work, dict) else {"work.py": work})
        self.out = folder / "out"
        self.questions = questions
        tickmark("mark", self.exam, folder / "cohort", "--out", self.out)

    def failures(self, student):
        """The verdicts other than a pass, by question."""
        found = {name: set(verdicts(self.out, student, name)) - {"passed"} for name in self.questions}
        return {name: " ".join(sorted(each)) for name, each in found.items() if each}

    def flags(self, student):
        return marks(self.out)[student]["flags"]

    def said(self, student):
        """Everything that is stored about them."""
        return json.dumps(result(self.out, student), ensure_ascii=False)


def parts(*texts):
    """One file, of which a later definition replaces an earlier one."""
    return "\n".join(textwrap.dedent(text) for text in texts)
