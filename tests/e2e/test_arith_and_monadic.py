"""The references of two exams, on inputs that their specs do not hold."""
import json
import random
import re

import pytest

from driver import ROOT, tickmark

LONG = 100_000


def answers(exam, calls, *options):
    run = tickmark("call", ROOT / "specs" / exam, *options, stdin="".join(f"{call}\n" for call in calls))
    return dict(zip(calls, run.stdout.splitlines(), strict=True))


def quoted(text):
    return '"' + "".join(f"\\{ord(c)}\\&" if c < " " else c for c in text) + '"'


@pytest.mark.parametrize("exam", ["arith", "monadic"])
def test_reference_agrees_with_the_examples_in_the_paper(exam):
    paper = (ROOT / "specs" / exam / "paper.md").read_text()
    examples = dict(re.findall(r"^(\w+ .*?) +== (.*)$", paper, re.MULTILINE))
    assert len(examples) > 20
    assert answers(exam, examples) == examples


@pytest.mark.parametrize("exam, expected", [
    ("arith", {
        f'eval "0{"-1" * LONG}"': f"-{LONG}",
        f'eval "{"(" * LONG}7{")" * LONG}"': "7",
        f'evalAssoc [Minus] "1{"-1" * LONG}"': "1",
        f'eval "{"9" * LONG}+1"': "1" + "0" * LONG,
        f'isPostfix "{"1 " * LONG}1{" +" * LONG}"': "True",
        f'postfixText "1{"*2" * LONG}"': json.dumps("1" + " 2 *" * LONG),
    }),
    ("monadic", {
        f'expr "0{"+1" * LONG}"': f'Just ({LONG},"")',
        f'exprL "0{"-1" * LONG}"': f'Just (-{LONG},"")',
        f'exprE "2{"^1" * LONG}"': 'Just (2,"")',
        f'exprE "{"(" * LONG}7{")" * LONG}"': 'Just (7,"")',
        f'exprI "1{"+(1" * 1000}"': f'Just (1,"{"+(1" * 1000}")',
        f'exprE "-1^{2**63 - 1}"': 'Just (-1,"")',
        f'intP "{-2**63}"': f'Just ({-2**63},"")',
        f'exprTree "1{"*1" * LONG}"': f'Just (T {"(F (N 1) (Just " * LONG}(F (N 1) Nothing){"))" * LONG} Nothing,"")',
        f'calculator "0{"+1=" * (LONG // 10)}"': f'("{LONG // 10}",0)',
    }),
], ids=["arith", "monadic"])
def test_reference_takes_very_long_inputs(exam, expected):
    # Comparing whole texts in the assertion would print megabytes on a failure.
    wrong = {call[:40]: answer[:40] for call, answer in answers(exam, expected).items() if answer != expected[call]}
    assert wrong == {}


# For each exam, the calls to complete and the pieces that their texts are made of.
JUMBLES = {
    "arith": [
        (["tokenize", "eval", "postfixText", "evalAssoc [Minus]", "evalAssoc [Plus,Times]"],
         ["1", "07", "2+", "3-", "4*", "-5", "*6", "(", ")", "(8-9)", " ", "\v"]),
        (["isPostfix"], ["1", "1 ", "23 ", "4 5 +", " 6 *", " -", " ", "+", "\t"]),
    ],
    "monadic": [
        (["factor", "term", "expr", "exprTree", "exprI", "exprE", "exprSub", "exprL"],
         ["1", "0", "2+", "3-", "4*", "7/", "2^", "-5", "/2", "^0", "(", ")", "(1-2)", " ", "\f"]),
        (["three", "ident", "nat", "intP", "space", "identifier", "natural", "integer", "nats", "comment",
          'symbol "-"'],
         ["a", "Z", "1", "0", "-", "--", "[1", ",2", "]", "_", " ", "\n", "\r"]),
        (["calculator", "calculatorErr"], [*"0129+-*/() ==\ndDcx\b", "1/0", "3-7", "8)="]),
    ],
}


@pytest.mark.slow
@pytest.mark.parametrize("exam", JUMBLES)
def test_reference_agrees_with_the_haskell_sample_on_jumbled_text(exam):
    rng = random.Random(exam)
    calls = sorted({f"{start} {quoted(''.join(rng.choices(pieces, k=rng.randrange(9))))}"
                    for starts, pieces in JUMBLES[exam] for start in starts for _ in range(300)})
    sample = ROOT / "submissions" / exam / "correct-haskell"
    assert answers(exam, calls) == answers(exam, calls, "--submission", sample)
