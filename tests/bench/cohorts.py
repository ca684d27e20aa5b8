"""Classes for the main exam, made from its samples."""
import json
import re
import shutil
from collections import Counter
from pathlib import Path

from marking import Marking
from measure import ROOT, BenchError

EXAM = "expression-parsing"
SAMPLES = ROOT / "submissions" / EXAM
# The samples that these do not name share the rest equally.
SHARES = {"correct": 0.4, "blank": 0.05}
# The totals of the samples that gain by follow-through, when it is off.
WITHOUT_FOLLOW_THROUGH = json.loads((ROOT / "tests/e2e/data/without-follow-through.json").read_text())[EXAM]
# A definition and not a comment, so that files differ even to a cache that looks past comments.
SIGNATURES = {"cpp": "\nint candidateNumber() {{ return {}; }}\n",
              "haskell": "\ncandidateNumber :: Int\ncandidateNumber = {}\n",
              "python": "\n\ndef candidateNumber():\n    return {}\n"}


def copy_exam(folder: Path, checkout: Path = ROOT) -> Path:
    for part in ("specs", "reference", "submissions"):
        shutil.copytree(checkout / part / EXAM, folder / part / EXAM)
    return folder / "specs" / EXAM / "exam.yaml"


def sample_totals(spec: Path, language: str) -> dict[str, float]:
    samples = spec.read_text().partition("\nsamples:")[2]
    stated = re.findall(rf"^ +([\w-]+)-{language}: (?:\{{total: )?([\d.]+)", samples, re.MULTILINE)
    if not {"correct"} < {name for name, _ in stated}:
        raise BenchError(f"the main exam needs right and wrong samples in {language}")
    return {name: float(total) for name, total in stated}


def deal(samples: list[str], students: int) -> list[str]:
    """Each student's sample, in an order that keeps every stretch of the class near the shares."""
    rest = (1 - sum(SHARES.get(name, 0) for name in samples)) / max(1, len(set(samples) - set(SHARES)))
    dealt: list[str] = []
    for number in range(1, students + 1):
        dealt.append(max(samples, key=lambda name: SHARES.get(name, rest) * number - dealt.count(name)))
    return dealt


def write_variant(sample: str, language: str, number: int, folder: Path) -> Path:
    source = next((SAMPLES / f"{sample}-{language}").rglob("[Pp]arser.*"))
    folder.mkdir(parents=True, exist_ok=True)
    (folder / source.name).write_text(source.read_text() + SIGNATURES[language].format(number))
    return folder / source.name


def make_class(folder: Path, language: str, students: int, follow_through: bool = False) -> tuple[Marking, str]:
    """Also gives a sentence that states the mix. Each id is a number and then the sample's name."""
    spec = copy_exam(folder)
    totals = sample_totals(spec, language)
    if not follow_through:
        spec.write_text(spec.read_text() + "\nfollow_through: 0%\n")
        totals = {name: WITHOUT_FOLLOW_THROUGH.get(f"{name}-{language}", total) for name, total in totals.items()}
    return class_for(spec, totals, folder, language, students)


def class_for(spec: Path, totals: dict[str, float], folder: Path, language: str, students: int) -> tuple[Marking, str]:
    dealt = deal(list(totals), students)
    names = {f"{number:04}-{sample}": sample for number, sample in enumerate(dealt)}
    for number, (name, sample) in enumerate(names.items()):
        write_variant(sample, language, number, folder / "class" / name)
    mix = ", ".join(f"{count} `{sample}-{language}`" for sample, count in Counter(dealt).most_common())
    return (Marking(folder, spec, {name: totals[sample] for name, sample in names.items()}),
            f"class is made from the main exam's samples, each with a definition of its own added: {mix}.")
