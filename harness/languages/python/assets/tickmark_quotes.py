"""Works out which triple quotes pair up, in a file where one may have lost its partner.

Python pairs each with the next, so after a lone one it would take code for text, and commented-out code for code.
"""
import re
from typing import NamedTuple

MOST_LONE = 5
MOST_CANDIDATES = 200

OUTSIDE = re.compile(r"""\#.*|('''|\"\"\")|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*\"""")
CLOSERS = {quote: re.compile(r"\\[\s\S]|(" + quote + ")") for quote in ("'''", '"""')}
# What a line can hold before a string starts, and after one ends.
BEFORE_A_STRING = re.compile(r"(?:^|[-=(,\[{+:%*\"']|\b(?:return|yield|in|if|else|and|or|not))\s*[rRbBfFuU]{0,2}$")
AFTER_A_STRING = re.compile(r"\s*(?:$|[^\w\s]|(?:if|else|for|in|and|or|not|is)\b)")
DEFINITION = re.compile(r"(?:async\s+)?def\s|class\s")


class Quote(NamedTuple):
    # Counted from 0.
    line: int
    column: int


class Pairing(NamedTuple):
    pairs: list[tuple[Quote, Quote]]
    lone: list[Quote]

    def lines_of_text(self) -> set[int]:
        """The lines that start inside a string."""
        return {line for first, last in self.pairs for line in range(first.line + 1, last.line + 1)}


def pair_up(lines: list[str], lone: list[Quote]) -> Pairing:
    """Pairs quotes as Python does, passing over those in `lone`. One that is never closed joins those."""
    pairs: list[tuple[Quote, Quote]] = []
    opener, closer = None, OUTSIDE
    for index, line in enumerate(lines):
        column = 0
        while match := (closer if opener else OUTSIDE).search(line, column):
            column, quote = match.end(), Quote(index, match.start())
            if match[1] and opener:
                pairs.append((opener, quote))
                opener = None
            elif match[1] and quote not in lone:
                opener, closer = quote, CLOSERS[match[1]]
    return Pairing(pairs, lone + [opener] if opener else lone)


def is_impossible(lines: list[str], first: Quote, last: Quote) -> bool:
    before, after = lines[first.line][:first.column], lines[last.line][last.column + 3:]
    return not (BEFORE_A_STRING.search(before[-200:].lstrip()) and AFTER_A_STRING.match(after))


def oddness(lines: list[str], first: Quote, last: Quote) -> int:
    """How many signs there are that these two do not belong together."""
    before, inside = lines[first.line][:first.column], lines[first.line + 1:last.line]
    closing = lines[last.line][:last.column]
    holds_definitions = any(map(DEFINITION.match, inside))
    follows = lines[last.line + 1] if last.line + 1 < len(lines) else ""
    return sum([
        3 * is_impossible(lines, first, last),
        # Code that is commented out has a bare quote in the margin at each end.
        2 * (holds_definitions and lines[first.line].rstrip() not in CLOSERS),
        holds_definitions and lines[last.line].rstrip() not in CLOSERS,
        not before.strip() and not closing.strip() and before != closing,
        first.line < last.line and closing.rstrip().endswith(("=", "(")),
        # A quote lies against the text that it encloses.
        holds_definitions and not inside[-1].strip() and bool(follows.strip()),
        holds_definitions and not inside[0].strip() and first.line > 0 and bool(lines[first.line - 1].strip()),
    ])


def likeliest_pairing(lines: list[str]) -> tuple[set[int], list[Quote]]:
    """The lines that start inside a string, on any of the likeliest readings, and the quotes that have no partner."""
    lone: list[Quote] = []
    best = [pair_up(lines, lone)]

    def cost(pairing: Pairing) -> int:
        return 3 * len(pairing.lone) + sum(oddness(lines, *pair) for pair in pairing.pairs)

    while len(lone) < MOST_LONE:
        now = pair_up(lines, lone)
        if now.lone == lone and not any(is_impossible(lines, *pair) for pair in now.pairs):
            break
        suspects = [first for first, _ in now.pairs[:MOST_CANDIDATES]] + now.lone[len(lone):]
        readings = [(cost(reading := pair_up(lines, lone + [suspect])), reading) for suspect in suspects]
        least = min(each for each, _ in readings)
        if least > cost(now):
            break
        best = [reading for each, reading in readings if each == least]
        lone = best[0].lone[:len(lone) + 1]
    return set().union(*(reading.lines_of_text() for reading in best)), best[0].lone
