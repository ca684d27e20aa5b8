"""Measures tickmark beside its baselines, interleaved, and prints a Markdown table of the medians."""
import argparse
import shlex
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import first_release
import isolated_cases
import kit_check
import large_class
import program_runs
import whole_class
from measure import BenchError, Settings
from table import Row, render

# Rows that share a function share its runs.
ROWS: dict[str, Callable[[Settings], list[Row]]] = {
    "case": isolated_cases.one_more_case,
    "peers": isolated_cases.against_peers,
    "c-run": program_runs.one_more_c_run,
    "python-run": program_runs.one_more_python_run,
    "cpp": whole_class.cpp_rows,
    "again": whole_class.cpp_rows,
    "changed": whole_class.cpp_rows,
    "jobs": whole_class.cpp_rows,
    "haskell": whole_class.haskell_row,
    "python": first_release.against_first_release,
    "build": first_release.against_first_release,
    "follow": whole_class.follow_through_row,
    "check": kit_check.after_an_edit,
    "scale": large_class.ten_times_the_class,
}


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--only", action="append", choices=ROWS, metavar="ROW",
                        help=f"one of {', '.join(ROWS)}; may be repeated")
    parser.add_argument("--students", type=positive, metavar="N",
                        help="the size of a class (default: 100, and 3000 for scale)")
    parser.add_argument("--repeats", type=positive, metavar="N",
                        help="runs of each (default: 9, but 3 for a class or a build, and 1 for scale)")
    arguments = parser.parse_args()
    chosen = [name for name in ROWS if name in (arguments.only or ROWS)]
    rows: list[Row] = []
    status = 0
    for measure in dict.fromkeys(ROWS[name] for name in chosen):
        with tempfile.TemporaryDirectory(prefix="tickmark-bench-") as folder:
            try:
                rows += measure(Settings(Path(folder), chosen, arguments.students, arguments.repeats))
            except BenchError as error:
                print(f"bench: {measure.__name__} was not measured: {error}", file=sys.stderr)
                status = 1
    if rows:
        print(render(rows, shlex.join(["scripts/bench", *sys.argv[1:]])))
    return status


if __name__ == "__main__":
    sys.exit(main())
