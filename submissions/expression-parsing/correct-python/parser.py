# Right throughout, by plain recursion that copies its lists at every step, as one would write it in Haskell.
from exam import *

opTable: list[tuple[Operator, tuple[Precedence, Associativity]]] = [
    ("$", (0, Associativity.N)), ("(", (1, Associativity.N)), (")", (1, Associativity.N)),
    ("+", (6, Associativity.L)), ("-", (6, Associativity.L)), ("*", (7, Associativity.L)),
    ("/", (7, Associativity.L)), ("^", (8, Associativity.R))]


def stringToInt(digits: str) -> int:
    return int(digits)


def prettyExpr(expr: Expr) -> str:
    match expr:
        case ENum(value):
            return str(value)
        case EVar(name):
            return name
        case EApp(op, left, right):
            return "(" + prettyExpr(left) + op + prettyExpr(right) + ")"
    raise TypeError(f"{expr!r} is not an Expr")


def precedence(op: Operator) -> Precedence:
    return dict(opTable)[op][0]


def associativity(op: Operator) -> Associativity:
    return dict(opTable)[op][1]


def supersedes(a: Operator, b: Operator) -> bool:
    if a == "(" or b == "(":
        return True
    if precedence(a) != precedence(b):
        return precedence(a) > precedence(b)
    return associativity(a) == Associativity.R


def wordLength(text: str) -> int:
    return 1 + wordLength(text[1:]) if text[:1].isalnum() else 0


def tokenise(text: str) -> list[Token]:
    if text == "":
        return []
    if text[0].isspace():
        return tokenise(text[1:])
    if not text[0].isalnum():
        return [TOp(text[0])] + tokenise(text[1:])
    word = text[:wordLength(text)]
    token = TVar(word) if word[0].isalpha() else TNum(stringToInt(word))
    return [token] + tokenise(text[len(word):])


def namesIn(tokens: list[Token]) -> list[str]:
    """Keeps the last use of each name."""
    if not tokens:
        return []
    rest = namesIn(tokens[1:])
    if isinstance(tokens[0], TVar) and tokens[0].name not in rest:
        return [tokens[0].name] + rest
    return rest


def allVars(text: str) -> list[str]:
    return namesIn(tokenise(text))


def parse(tokens: list[Token], exprs: ExprStack, ops: OpStack) -> Expr:
    match tokens:
        case [] if len(exprs) == 1:
            return exprs[0]
        case [TNum(value), *rest]:
            return parse(rest, [ENum(value)] + exprs, ops)
        case [TVar(name), *rest]:
            return parse(rest, [EVar(name)] + exprs, ops)
        case [TOp(")"), *rest] if ops[0] == "(":
            return parse(rest, exprs, ops[1:])
        case [TOp(op), *rest] if supersedes(op, ops[0]):
            return parse(rest, exprs, op + ops)
    return parse(tokens, [EApp(ops[0], exprs[1], exprs[0])] + exprs[2:], ops[1:])


def parseExpr(text: str) -> Expr:
    return parse(tokenise(text), [], "$")
