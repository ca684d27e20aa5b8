"""A one-question exam in Python, for tests of who gets which mark."""
from downloads import zipped
from driver import marks, tickmark, write

SPEC = """
    format: 1
    title: Sums
    file: sums
    reference: model/sums.py
    languages: [python]
    functions:
      twice: Int -> Int
    questions:
      - {id: 1, marks: 10, cases: [twice 2 == 4, twice 3 == 6]}
"""
RIGHT = "def twice(n):\n    return 2 * n\n"
HALF_RIGHT = "def twice(n):\n    return n * n\n"


def mark(folder, download, *options, late=None, roster=None, **how):
    """`download` is a zip's files or its bytes. The results are in `folder`/out."""
    rule = f"    penalties:\n      late: {{penalty: 1, {late}}}\n" if late else ""
    write(folder, {"exam/exam.yaml": SPEC + rule, "exam/model/sums.py": RIGHT, "roster.csv": roster or "",
                   "download.zip": download if isinstance(download, bytes) else zipped(download)})
    return tickmark("mark", folder / "exam", folder / "download.zip", "--out", folder / "out", *options,
                    *(["--roster", folder / "roster.csv"] if roster else []), **how)


def totals(folder):
    return {student: row["total"] for student, row in marks(folder / "out").items()}


def upload(folder, system, sheet, **how):
    """The file to upload, if any, and the warnings."""
    output = write(folder, {"sheet.csv": sheet}) / "upload"
    output.unlink(missing_ok=True)
    run = tickmark("report", folder / "out", "--format", system, "--sheet", folder / "sheet.csv", "--output", output,
                   **how)
    return output.read_bytes() if output.exists() else None, run.stderr
