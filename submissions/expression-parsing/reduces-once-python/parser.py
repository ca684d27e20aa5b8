# Pushes an operator after at most one reduction, so a+b*c-d becomes a+((b*c)-d).
import re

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


def precedence(op):
    for symbol, (level, _) in opTable:
        if symbol == op:
            return level


def associativity(op):
    for symbol, (_, side) in opTable:
        if symbol == op:
            return side


def supersedes(a, b):
    if a == "(" or b == "(":
        return True
    if precedence(a) != precedence(b):
        return precedence(a) > precedence(b)
    return associativity(a) == Associativity.R


WORD = re.compile(r"[0-9]+|[a-zA-Z][a-zA-Z0-9]*|\S")


def tokenise(text):
    tokens = []
    for word in WORD.findall(text):
        if word.isdigit():
            tokens.append(TNum(stringToInt(word)))
        elif word.isalnum():
            tokens.append(TVar(word))
        else:
            tokens.append(TOp(word))
    return tokens


def allVars(text):
    return list({token.name for token in tokenise(text) if isinstance(token, TVar)})


def applyTop(exprs, ops):
    right = exprs.pop(0)
    exprs[0] = EApp(ops.pop(0), exprs[0], right)


def parse(tokens, exprs, opStack):
    ops = list(opStack)
    for token in tokens:
        if isinstance(token, TNum):
            exprs.insert(0, ENum(token.value))
        elif isinstance(token, TVar):
            exprs.insert(0, EVar(token.name))
        elif token.op == ")":
            while ops[0] != "(":
                applyTop(exprs, ops)
            ops.pop(0)
        else:
            if not supersedes(token.op, ops[0]):
                applyTop(exprs, ops)
            ops.insert(0, token.op)
    while len(exprs) > 1:
        applyTop(exprs, ops)
    return exprs[0]


def parseExpr(text: str) -> Expr:
    return parse(tokenise(text), [], "$")


if __name__ == "__main__":
    print(prettyExpr(parseExpr(input("Expression: "))))
