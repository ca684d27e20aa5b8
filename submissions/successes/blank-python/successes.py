# Lists of Successes
from exam import (Expr, Lit, Var, Op, Ops, Command, Eval, Assign, Null)


def noneP(text: str) -> list[tuple[str, str]]:
    """No parses, whatever the text."""
    raise NotImplementedError


def succeedP(value: int, text: str) -> list[tuple[int, str]]:
    """One parse, which gives the value and reads nothing."""
    raise NotImplementedError


def token(wanted: str, text: str) -> list[tuple[str, str]]:
    """Reads that character."""
    raise NotImplementedError


def bracket(text: str) -> list[tuple[str, str]]:
    """Reads an opening round bracket."""
    raise NotImplementedError


def dig(text: str) -> list[tuple[str, str]]:
    """Reads one digit."""
    raise NotImplementedError


def tokenOrDig(wanted: str, text: str) -> list[tuple[str, str]]:
    """The parses of that character, and then those of a digit, keeping any duplicate."""
    raise NotImplementedError


def digThenVar(text: str) -> list[tuple[tuple[str, str], str]]:
    """Reads a digit and then a lower-case letter."""
    raise NotImplementedError


def digValue(text: str) -> list[tuple[int, str]]:
    """Reads one digit, and gives its value."""
    raise NotImplementedError


def listDig(text: str) -> list[tuple[str, str]]:
    """Reads any number of digits, in every possible way, fewest first."""
    raise NotImplementedError


def twoLists(text: str) -> list[tuple[tuple[str, str], str]]:
    """listDig and then listDig again, with the first varying slowest."""
    raise NotImplementedError


def neListDig(text: str) -> list[tuple[str, str]]:
    """Reads one or more digits, in every possible way, fewest first."""
    raise NotImplementedError


def optionalDig(text: str) -> list[tuple[str, str]]:
    """The parse that reads nothing, and then the one that reads a digit, if it can."""
    raise NotImplementedError


def nTimesDig(count: int, text: str) -> list[tuple[str, str]]:
    """Reads exactly that many digits. A negative count has no parses."""
    raise NotImplementedError


def tokenList(wanted: str, text: str) -> list[tuple[str, str]]:
    """Reads that string."""
    raise NotImplementedError


def spotWhileDig(text: str) -> list[tuple[str, str]]:
    """One parse, which reads all the leading digits. There may be none."""
    raise NotImplementedError


def isVar(c: str) -> bool:
    """Whether it is a letter from a to z."""
    raise NotImplementedError


def isOp(c: str) -> bool:
    """Whether it is the symbol of one of the five operators."""
    raise NotImplementedError


def charToOp(symbol: str) -> Ops:
    """The operator with that symbol. Fails for any other character."""
    raise NotImplementedError


def charlistToExpr(text: str) -> Expr:
    """The Lit for one or more digits, negative after a ~. Fails for any other text."""
    raise NotImplementedError


def varParse(text: str) -> list[tuple[Expr, str]]:
    """Reads a variable, which is one lower-case letter."""
    raise NotImplementedError


def litParse(text: str) -> list[tuple[Expr, str]]:
    """Reads an optional ~ and one or more digits, in every possible way, shortest first."""
    raise NotImplementedError


def opExpParse(text: str) -> list[tuple[Expr, str]]:
    """Reads two expressions with an operator between them, all in round brackets."""
    raise NotImplementedError


def parser(text: str) -> list[tuple[Expr, str]]:
    """Reads a literal, a variable or a bracketed operation."""
    raise NotImplementedError


def topExpr(text: str) -> Expr:
    """The first parse by parser that reads the whole text. Fails if there is none."""
    raise NotImplementedError


def topSplit(text: str) -> tuple[str, str]:
    """The first parse by twoLists that reads the whole text. Fails if there is none."""
    raise NotImplementedError


def topUnbracketed(text: str) -> Expr:
    """The tree of the whole text, by precedence and grouping to the right. Fails if there is none."""
    raise NotImplementedError


def commandParse(text: str) -> list[tuple[Command, str]]:
    """The parses as an expression, and then as an assignment such as x:1. The empty text is Null."""
    raise NotImplementedError


def topCommand(text: str) -> Command:
    """The first parse by commandParse that reads the whole text. Fails if there is none."""
    raise NotImplementedError
