# Sentences and Expressions
from exam import (
    Optional, Parse, S, NP, VP, Name, Det, Adj, Noun, IVerb, TVerb, Expr, Const, Var, Add, Sub, Mul, Div
)


def anyChar(text: str) -> Optional[tuple[str, str]]:
    """Reads any one character."""
    raise NotImplementedError


def letter(text: str) -> Optional[tuple[str, str]]:
    """Reads one letter, of either case."""
    raise NotImplementedError


def space(text: str) -> Optional[tuple[str, str]]:
    """Reads one character of white space."""
    raise NotImplementedError


def digit(text: str) -> Optional[tuple[str, str]]:
    """Reads one digit."""
    raise NotImplementedError


def alphaNum(text: str) -> Optional[tuple[str, str]]:
    """Reads one letter or digit."""
    raise NotImplementedError


def lit(wanted: str, text: str) -> Optional[tuple[str, str]]:
    """Reads that character."""
    raise NotImplementedError


def returnInt(value: int, text: str) -> Optional[tuple[int, str]]:
    """Gives the value, and reads nothing."""
    raise NotImplementedError


def failInt(text: str) -> Optional[tuple[int, str]]:
    """Never matches."""
    raise NotImplementedError


def takeLetters(count: int, text: str) -> Optional[tuple[str, str]]:
    """Reads exactly that many letters. A negative count never matches."""
    raise NotImplementedError


def takeWhileLetters(text: str) -> Optional[tuple[str, str]]:
    """Reads all the leading letters. There may be none."""
    raise NotImplementedError


def word(wanted: str, text: str) -> Optional[tuple[str, str]]:
    """Reads that whole word, and the white space after it."""
    raise NotImplementedError


def wordChoice(choices: list[str], text: str) -> Optional[tuple[str, str]]:
    """Reads the first of these words that matches, and the white space after it."""
    raise NotImplementedError


def name(text: str) -> Optional[tuple[Parse, str]]:
    """Reads scot or chris, as a Name."""
    raise NotImplementedError


def det(text: str) -> Optional[tuple[Parse, str]]:
    """Reads a or the, as a Det."""
    raise NotImplementedError


def adj(text: str) -> Optional[tuple[Parse, str]]:
    """Reads happy, hungry or blue, as an Adj."""
    raise NotImplementedError


def noun(text: str) -> Optional[tuple[Parse, str]]:
    """Reads person or cat, as a Noun."""
    raise NotImplementedError


def iverb(text: str) -> Optional[tuple[Parse, str]]:
    """Reads sits or jogs, as an IVerb."""
    raise NotImplementedError


def tverb(text: str) -> Optional[tuple[Parse, str]]:
    """Reads eats or watches, as a TVerb."""
    raise NotImplementedError


def np(text: str) -> Optional[tuple[Parse, str]]:
    """Reads a name; or a determiner, an adjective and a noun, as an NP."""
    raise NotImplementedError


def vp(text: str) -> Optional[tuple[Parse, str]]:
    """Reads an intransitive verb; or a transitive verb and a noun phrase, as a VP."""
    raise NotImplementedError


def sentence(text: str) -> Optional[tuple[Parse, str]]:
    """Reads a noun phrase and a verb phrase, as an S."""
    raise NotImplementedError


def parseDigits(text: str) -> Optional[tuple[str, str]]:
    """Reads all the leading digits. There must be at least one."""
    raise NotImplementedError


def number(text: str) -> Optional[tuple[Expr, str]]:
    """Reads digits with an optional fraction, as a Const, and the white space on both sides."""
    raise NotImplementedError


def variable(text: str) -> Optional[tuple[Expr, str]]:
    """Reads a letter and any letters and digits, as a Var, and the white space on both sides."""
    raise NotImplementedError


def factor(text: str) -> Optional[tuple[Expr, str]]:
    """Reads a number, a variable or an expression in brackets, and the white space on both sides."""
    raise NotImplementedError


def term(text: str) -> Optional[tuple[Expr, str]]:
    """Reads factors that are multiplied or divided, grouping to the left."""
    raise NotImplementedError


def expr(text: str) -> Optional[tuple[Expr, str]]:
    """Reads terms that are added or subtracted, grouping to the left."""
    raise NotImplementedError


def foldSeries(first: Expr, steps: list[tuple[str, Expr]]) -> Expr:
    """Joins the operands from the left, ignoring precedence. Fails for a character that is no operator."""
    raise NotImplementedError


def eval(tree: Expr, bindings: list[tuple[str, float]]) -> float:
    """The value of the tree. The first binding of a name counts. Fails if a variable has none."""
    raise NotImplementedError


def evalString(text: str, bindings: list[tuple[str, float]]) -> float:
    """The value of the text. Fails unless all of it is an expression."""
    raise NotImplementedError
