# Answers questions 5 and 6 only, and groups operators to the right.
import re

from exam import Add, Const, Div, Mul, Sub, Var

JOIN = {"+": Add, "-": Sub, "*": Mul, "/": Div}


def matching(pattern, make, text):
    found = re.match(pattern, text)
    return found and (make(found[1]), text[found.end():])


def parseDigits(text):
    return matching(r"(\d+)", str, text)


def number(text):
    return matching(r"\s*(\d+(\.\d+)?)\s*", Const, text)


def variable(text):
    return matching(r"\s*([a-zA-Z][a-zA-Z0-9]*)\s*", Var, text)


def foldSeries(first, steps):
    for symbol, operand in steps:
        first = JOIN[symbol](first, operand)
    return first


def factor(text):
    if not text.lstrip().startswith("("):
        return number(text) or variable(text)
    inner = expr(text.lstrip()[1:])
    return (inner[0], inner[1][1:].lstrip()) if inner and inner[1].startswith(")") else None


def series(operand, symbols, text):
    left = operand(text)
    right = left and left[1].startswith(symbols) and series(operand, symbols, left[1][1:])
    return (JOIN[left[1][0]](left[0], right[0]), right[1]) if right else left


def term(text):
    return series(factor, ("*", "/"), text)


def expr(text):
    return series(term, ("+", "-"), text)
