"""Expression Parsing. Replace each `raise NotImplementedError` with your answer. The types are in exam.py:

    token = TVar("x")                       # or TNum(7), TOp("+")
    total = EApp("+", ENum(7), EVar("x"))
    if isinstance(token, TVar):             # or use match, as prettyExpr does
        name = token.name                   # a TNum has a value, and a TOp has an op
    total.op, total.left, total.right
"""
from exam import Associativity, EApp, ENum, EVar, Expr, ExprStack, Operator, OpStack, Precedence
from exam import TNum, Token, TOp, TVar  # noqa: F401

# Given: leave these as they are.

ops = "+-*/^()$"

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


# Question 1 (2 marks). The operator is in opTable.

def precedence(op: Operator) -> Precedence:
    raise NotImplementedError


def associativity(op: Operator) -> Associativity:
    raise NotImplementedError


# Question 2 (2 marks)

def supersedes(a: Operator, b: Operator) -> bool:
    raise NotImplementedError


# Question 3 (6 marks). The text is a well-formed expression.

def tokenise(text: str) -> list[Token]:
    raise NotImplementedError


# Question 4 (2 marks). The text is a well-formed expression.

def allVars(text: str) -> list[str]:
    raise NotImplementedError


# Question 5 (5 marks without brackets, and 3 more with them). The top of each stack is its first element.
# An OpStack is a str.

def parse(tokens: list[Token], exprStack: ExprStack, opStack: OpStack) -> Expr:
    raise NotImplementedError


# Given: leave this as it is.

def parseExpr(text: str) -> Expr:
    return parse(tokenise(text), [], "$")
