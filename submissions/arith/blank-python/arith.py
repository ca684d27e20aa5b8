# The Arith Language
from exam import (Token, TLit, TPlus, TMinus, TTimes, LParen, RParen, Op, Arith, Lit, Bin)


def tokenize(text: str) -> list[Token]:
    """Question 1. The numbers, operators and brackets of the text. An unknown character is an error."""
    raise NotImplementedError


def isPostfix(text: str) -> bool:
    """Question 2. Whether the text is one postfix expression, with exactly one space between its words."""
    raise NotImplementedError


def toPostfix(tree: Arith) -> list[Token]:
    """Question 2. The tree as postfix tokens."""
    raise NotImplementedError


def postfixText(text: str) -> str:
    """Question 2. Infix text as postfix text, with single spaces. It is an error wherever eval is."""
    raise NotImplementedError


def bindsTighter(a: Token, b: Token) -> bool:
    """Question 3. Whether a has a strictly higher precedence than b."""
    raise NotImplementedError


def shunt(tokens: list[Token]) -> list[Token]:
    """Question 3. Infix tokens in postfix order. A bracket without a partner is an error."""
    raise NotImplementedError


def shuntAssoc(rightGrouping: list[Op], tokens: list[Token]) -> list[Token]:
    """Question 4. Like shunt, but the listed operators group to the right."""
    raise NotImplementedError


def evalAssoc(rightGrouping: list[Op], text: str) -> int:
    """Question 4. Like eval, but the listed operators group to the right."""
    raise NotImplementedError


def parsePostfix(tokens: list[Token]) -> Arith:
    """Question 5. The tree for postfix tokens. Anything but one whole expression is an error."""
    raise NotImplementedError


def interp(tree: Arith) -> int:
    """Question 6. The value of the tree."""
    raise NotImplementedError


def eval(text: str) -> int:
    """Question 6. The value of infix text. It is an error if any stage is."""
    raise NotImplementedError
