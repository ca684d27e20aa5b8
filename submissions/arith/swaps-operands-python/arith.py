# Answers only question 5 and interp, and takes the top of the stack as the left operand.
from exam import Arith, Bin, Lit, Op, TLit, TMinus, Token, TPlus, TTimes


def parsePostfix(tokens: list[Token]) -> Arith:
    stack = []
    for token in tokens:
        match token:
            case TLit(value):
                stack.append(Lit(value))
            case TPlus():
                stack.append(Bin(Op.Plus, stack.pop(), stack.pop()))
            case TMinus():
                stack.append(Bin(Op.Minus, stack.pop(), stack.pop()))
            case TTimes():
                stack.append(Bin(Op.Times, stack.pop(), stack.pop()))
            case _:
                raise ValueError("a bracket")
    if len(stack) != 1:
        raise ValueError("not one expression")
    return stack[0]


def interp(tree: Arith) -> int:
    match tree:
        case Lit(value):
            return value
        case Bin(Op.Plus, left, right):
            return interp(left) + interp(right)
        case Bin(Op.Minus, left, right):
            return interp(left) - interp(right)
        case Bin(Op.Times, left, right):
            return interp(left) * interp(right)
