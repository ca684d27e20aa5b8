"""A small exam, and made-up archives of answers to it."""
import io
import tarfile
import warnings
import zipfile

from driver import write

SPEC = """
    format: 1
    title: Exam 1
    file: lists
    reference: model/lists.cpp
    functions:
      twice: Int -> Int
    questions:
      - id: 1
        marks: 1.5
        cases:
          - twice 2 == 4
      - id: 2
        marks: 2.5
        groups:
          - name: large numbers
            marks: 2.5
            hidden: true
            cases:
              - twice 987654 == 1975308
"""
RIGHT = "long twice(long n) { return 2 * n; }\n"
HALF_RIGHT = "long twice(long n) { return n + 2; }\n"
WRONG = "long twice(long n) { return n; }\n"


def exam(folder, more=""):
    """Out of 4. RIGHT earns 4, HALF_RIGHT 1.5 and WRONG 0."""
    return write(folder / "exam", {"exam.yaml": SPEC + more, "model/lists.cpp": RIGHT})


def zipped(files):
    """`files` is a dict, or pairs if a name repeats. A name may be a ZipInfo."""
    buffer = io.BytesIO()
    with warnings.catch_warnings(), zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        warnings.simplefilter("ignore")
        for name, content in files.items() if isinstance(files, dict) else files:
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(files, compression="gz"):
    """A content that is a pair is an entry's type and the target of its link."""
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=f"w:{compression}") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            if isinstance(content, tuple):
                (entry.type, entry.linkname), content = content, ""
            data = content if isinstance(content, bytes) else content.encode()
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()
