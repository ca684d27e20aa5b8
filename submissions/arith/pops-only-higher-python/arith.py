# Never pops an operator of equal precedence, so 9-4-1 is 6.
import re

from exam import Arith, Bin, Lit, LParen, Op, RParen, TLit, TMinus, Token, TPlus, TTimes

SYMBOLS = {"+": TPlus(), "-": TMinus(), "*": TTimes(), "(": LParen(), ")": RParen()}
OPS = {TPlus(): Op.Plus, TMinus(): Op.Minus, TTimes(): Op.Times}
PRECEDENCE = {TLit: 3, TTimes: 2, TPlus: 1, TMinus: 1, LParen: 0, RParen: 0}


def tokenize(text: str) -> list[Token]:
    return [TLit(int(word)) if word.isdigit() else SYMBOLS[word] for word in re.findall(r"\d+|\S", text)]


def isPostfix(text: str) -> bool:
    shape = re.sub(r"\d+", "0", text)
    while (shorter := re.sub(r"0 0 [-+*](?= |\Z)", "0", shape)) != shape:
        shape = shorter
    return shape == "0"


def toPostfix(tree: Arith) -> list[Token]:
    if isinstance(tree, Lit):
        return [TLit(tree.value)]
    return toPostfix(tree.left) + toPostfix(tree.right) + [token for token, op in OPS.items() if op == tree.op]


def postfixText(text: str) -> str:
    eval(text)
    spelling = {token: symbol for symbol, token in SYMBOLS.items()}
    return " ".join(spelling.get(token) or str(token.value) for token in shunt(tokenize(text)))


def bindsTighter(a: Token, b: Token) -> bool:
    return PRECEDENCE[type(a)] > PRECEDENCE[type(b)]


def shunt(tokens: list[Token]) -> list[Token]:
    output, stack = [], []
    for token in tokens:
        match token:
            case TLit():
                output.append(token)
            case LParen():
                stack.append(token)
            case RParen():
                while (top := stack.pop()) != LParen():
                    output.append(top)
            case _:
                while stack and bindsTighter(stack[-1], token):
                    output.append(stack.pop())
                stack.append(token)
    if LParen() in stack:
        raise ValueError("unmatched (")
    return output + stack[::-1]


def shuntAssoc(rightGrouping: list[Op], tokens: list[Token]) -> list[Token]:
    return shunt(tokens)


def evalAssoc(rightGrouping: list[Op], text: str) -> int:
    return interp(parsePostfix(shuntAssoc(rightGrouping, tokenize(text))))


def parsePostfix(tokens: list[Token]) -> Arith:
    trees = []
    for token in tokens:
        if isinstance(token, TLit):
            trees.append(Lit(token.value))
        else:
            *trees, left, right = trees
            trees.append(Bin(OPS[token], left, right))
    [tree] = trees
    return tree


def interp(tree: Arith) -> int:
    if isinstance(tree, Lit):
        return tree.value
    a, b = interp(tree.left), interp(tree.right)
    return {Op.Plus: a + b, Op.Minus: a - b, Op.Times: a * b}[tree.op]


def eval(text: str) -> int:
    return evalAssoc([], text)
