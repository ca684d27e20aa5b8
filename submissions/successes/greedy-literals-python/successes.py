# Answers question 4 only, and reads a literal in just one way.
import re

from exam import Lit, Op, Ops, Var


def isVar(c):
    return c.islower()


def isOp(c):
    return c in "+-*/%"


def charToOp(symbol):
    return list(Ops)["+-*/%".index(symbol)]


def charlistToExpr(text):
    return Lit(int(re.fullmatch("~?[0-9]+", text)[0].replace("~", "-")))


def varParse(text):
    return [(Var(text[0]), text[1:])] if isVar(text[:1]) else []


def litParse(text):
    found = re.match("~?[0-9]+", text)
    return [(charlistToExpr(found[0]), text[found.end():])] if found else []


def opExpParse(text):
    if not text.startswith("("):
        return []
    return [(Op(charToOp(middle[0]), left, right), rest[1:])
            for left, middle in parser(text[1:]) if middle and isOp(middle[0])
            for right, rest in parser(middle[1:]) if rest.startswith(")")]


def parser(text):
    return litParse(text) + varParse(text) + opExpParse(text)
