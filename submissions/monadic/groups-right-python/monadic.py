# Uses exprI as exprL, so that and the calculator make 9-4-1 equal 6.
import operator
import re
from typing import Any, Callable

from exam import E, F, Leaf, N, Optional, Plus, Sum, T

Result = Optional[tuple[Any, str]]
Parser = Callable[[str], Result]


def pattern(regex: str, convert: Callable[[str], Any] = str) -> Parser:
    def parser(text: str) -> Result:
        found = re.match(regex, text, re.DOTALL)
        return found and (convert(found[0]), text[found.end():])
    return parser


def mapped(function: Callable[[Any], Any], parser: Parser) -> Parser:
    return lambda text: (result := parser(text)) and (function(result[0]), result[1])


def sequence(function: Callable[..., Any], *parsers: Parser) -> Parser:
    def parser(text: str) -> Result:
        values = []
        for part in parsers:
            if not (result := part(text)):
                return None
            value, text = result
            values.append(value)
        return function(*values), text
    return parser


def maybe(parser: Parser) -> Parser:
    return lambda text: parser(text) or (None, text)


def space(text: str) -> str:
    return text.lstrip(" \t\n\v\f\r")


def token(parser: Parser) -> Parser:
    return lambda text: (result := parser(space(text))) and (result[0], space(result[1]))


item, three, digit, lower, upper = map(pattern, [".", "...", "[0-9]", "[a-z]", "[A-Z]"])
letter, alphanum, ident = map(pattern, ["[a-zA-Z]", "[a-zA-Z0-9]", "[a-z][a-zA-Z0-9]*"])
nat, intP = pattern("[0-9]+", int), pattern("-?[0-9]+", int)
identifier, natural, integer = map(token, [ident, nat, intP])
nats = pattern(r"\s*\[\s*\d+\s*(,\s*\d+\s*)*\]\s*", lambda text: [int(n) for n in re.findall(r"\d+", text)])


def stringP(wanted: str, text: str) -> Result:
    return pattern(re.escape(wanted))(text)


charP = stringP


def eitherString(first: str, second: str, text: str) -> Result:
    return stringP(first, text) or stringP(second, text)


def symbol(wanted: str, text: str) -> Result:
    return token(pattern(re.escape(wanted)))(text)


def comment(text: str) -> Optional[str]:
    return text.partition("\n")[2] if text.startswith("--") else None


def sumTrees(numbers: list[int]) -> list[Sum]:
    if len(numbers) == 1:
        return [Leaf(numbers[0])]
    return [Plus(left, right) for cut in range(len(numbers) - 1, 0, -1)
            for left in sumTrees(numbers[:cut]) for right in sumTrees(numbers[cut:])]


def oneOf(characters: str) -> Parser:
    return token(pattern(f"[{re.escape(characters)}]"))


def bracketed(parser: Parser) -> Parser:
    return sequence(lambda _, value, __: value, oneOf("("), parser, oneOf(")"))


def factorTree(text: str) -> Result:
    return mapped(E, bracketed(exprTree))(text) or mapped(N, natural)(text)


def termTree(text: str) -> Result:
    return sequence(F, factorTree, maybe(sequence(lambda _, rest: rest, oneOf("*"), termTree)))(text)


def exprTree(text: str) -> Result:
    return sequence(T, termTree, maybe(sequence(lambda _, rest: rest, oneOf("+"), exprTree)))(text)


# An expression is a number, or an operator and two expressions.
def evaluate(tree: Any) -> int:
    if isinstance(tree, int):
        return tree
    op, a, b = tree[0], evaluate(tree[1]), evaluate(tree[2])
    if op == "^" and b < 0:
        raise ArithmeticError("a negative power")
    return {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv, "^": pow}[op](a, b)


def level(number: Parser, levels: list[str], index: int = 0) -> Parser:
    def parser(text: str) -> Result:
        if index == len(levels):
            return bracketed(level(number, levels))(text) or number(text)
        rest = maybe(sequence(lambda *step: step, oneOf(levels[index]), parser))
        return sequence(lambda left, step: (step[0], left, step[1]) if step else left,
                        level(number, levels, index + 1), rest)(text)
    return parser


expr, term, factor = (mapped(evaluate, level(natural, ["+", "*"], index)) for index in range(3))
exprI = mapped(evaluate, level(integer, ["+-", "*/"]))
exprE = mapped(evaluate, level(integer, ["+-", "*/", "^"]))
exprL = exprI


def exprSub(text: str) -> Result:
    result = natural(text)
    while result and (step := sequence(lambda _, n: result[0] - n, oneOf("-"), natural)(result[1])):
        result = step
    return result


def display(text: str) -> str:
    return text[-13:]


def calculator(keys: str, explains: bool = False) -> tuple[str, int]:
    entry, beeps = "", 0
    presses = iter(keys)
    for key in presses:
        if key in "qQ\x1b":
            break
        if key in "dD\b\x7f":
            entry = entry[:-1]
        elif key in "cC":
            entry = ""
        elif key in "0123456789+-*/() ":
            entry += key
        else:
            try:
                result = key in "=\n" and exprL(entry)
            except ArithmeticError:
                result = None
            if not result or (result[1] and not explains):
                beeps += 1
                continue
            entry = str(result[0])
            if result[1] and next(presses, None) is None:
                return display(f"{entry} E:{result[1]}"), beeps
    return display(entry), beeps


def calculatorErr(keys: str) -> tuple[str, int]:
    return calculator(keys, True)
