"""GHC behind a wrapper script, and with a linker of its own."""
import pytest

from driver import marks, write
from hosts import public_host

SPEC = """
    format: 2
    title: Halves
    file: half
    languages: [haskell]
    functions: {half: Int -> Int}
    questions: [{id: 1, marks: 1, cases: [half 4 == 2]}]
    """
WRAPPER = '#!/bin/sh\nexec /usr/bin/ghc "$@"\n'


@pytest.fixture
def mark():
    """Marks one right solution with tools/bin/ghc, given the scripts in that folder."""
    with public_host() as host:
        def run(scripts, status):
            write(host.folder, {"exam/exam.yaml": SPEC, "class/right/Half.hs": "half n = n `div` 2\n"})
            for script in write(host.folder / "tools/bin", scripts).iterdir():
                script.chmod(0o755)
            ended = host.run("ordinary", "mark", "exam", "class", "--out", "out", status=status,
                             env={"TICKMARK_HASKELL": f"{host.folder}/tools/bin/ghc"})
            return ended.stdout + ended.stderr if status else marks(host.folder / "out")["right"]["total"]
        yield run


def test_a_wrapper_is_followed_to_the_real_compiler(mark):
    assert mark({"ghc": WRAPPER}, 0) == "1"


def test_a_wrapper_that_cannot_be_followed_is_named_as_the_cause(mark):
    message = mark({"ghc": '#!/bin/sh\nwhere=/usr/bin\nexec "$where/ghc" "$@"\n'}, 3)
    assert "is a script" in message and "set TICKMARK_HASKELL" in message and "libHS" not in message


def test_the_linker_beside_the_compiler_is_the_one_used(mark):
    linker = "#!/bin/sh\necho its own linker\nexit 1\n"
    assert "its own linker" in mark({"ghc": WRAPPER, "x86_64-other-linux-gnu-ld": linker}, 3)
