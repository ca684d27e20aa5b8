# Right throughout, and as naive as the paper allows: every parse is kept, and no grammar rule is factored.
from exam import Assign, Eval, Lit, Null, Op, Ops, Var

OPERATORS = {"+": Ops.Add, "-": Ops.Sub, "*": Ops.Mul, "/": Ops.Div, "%": Ops.Mod}


def succeed(value):
    return lambda text: [(value, text)]


def spot(test):
    return lambda text: [(text[0], text[1:])] if text and test(text[0]) else []


def one_of(characters):
    return spot(lambda c: c in characters)


def alt(*parsers):
    return lambda text: [parse for p in parsers for parse in p(text)]


def seq(*parsers):
    if not parsers:
        return succeed(())
    return lambda text: [((a, *more), rest) for a, middle in parsers[0](text) for more, rest in seq(*parsers[1:])(middle)]


def build(p, make):
    return lambda text: [(make(value), rest) for value, rest in p(text)]


def joined(*parsers):
    return build(seq(*parsers), "".join)


def many(p):
    return lambda text: alt(succeed(""), joined(p, many(p)))(text)


def top_level(p, text):
    return [value for value, rest in p(text) if not rest][0]


def noneP(text):
    return []


def succeedP(value, text):
    return succeed(value)(text)


def token(wanted, text):
    return one_of(wanted)(text)


def tokenOrDig(wanted, text):
    return alt(one_of(wanted), dig)(text)


def nTimesDig(count, text):
    return joined(*[dig] * count)(text) if count >= 0 else []


def tokenList(wanted, text):
    return joined(*map(one_of, wanted))(text)


def spotWhileDig(text):
    return listDig(text)[-1:]


def isVar(c):
    return "a" <= c <= "z"


def isOp(c):
    return c in OPERATORS


def charToOp(symbol):
    return OPERATORS[symbol]


def charlistToExpr(text):
    if not text.removeprefix("~").isdigit():
        raise ValueError("not a literal")
    return Lit(int(text.replace("~", "-")))


def operation(left, symbols, right):
    return build(seq(left, one_of(symbols), right), lambda parts: Op(charToOp(parts[1]), parts[0], parts[2]))


def bracketed(p):
    return build(seq(bracket, p, one_of(")")), lambda parts: parts[1])


def parser(text):
    return alt(litParse, varParse, opExpParse)(text)


def topExpr(text):
    return top_level(parser, text)


def topSplit(text):
    return top_level(twoLists, text)


def any_sum(text):
    return alt(product, operation(product, "+-", any_sum))(text)


def product(text):
    return alt(atom, operation(atom, "*/%", product))(text)


def atom(text):
    sums, products = operation(product, "+-", any_sum), operation(atom, "*/%", product)
    return alt(litParse, varParse, bracketed(sums), bracketed(products))(text)


def topUnbracketed(text):
    return top_level(any_sum, text)


def commandParse(text):
    assignment = build(seq(spot(isVar), one_of(":"), parser), lambda parts: Assign(parts[0], parts[2]))
    return alt(build(parser, Eval), assignment)(text) if text else [(Null(), "")]


def topCommand(text):
    return top_level(commandParse, text)


bracket = one_of("(")
dig = spot(str.isdigit)
digThenVar = seq(dig, spot(isVar))
digValue = build(dig, int)
listDig = many(dig)
twoLists = seq(listDig, listDig)
neListDig = joined(dig, listDig)
optionalDig = alt(succeed(""), dig)
varParse = build(spot(isVar), Var)
litParse = build(joined(alt(succeed(""), one_of("~")), neListDig), charlistToExpr)
opExpParse = bracketed(operation(parser, "+-*/%", parser))
