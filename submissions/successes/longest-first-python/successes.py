# Answers questions 1 to 3 only, and gives the longest parse first.


def noneP(text):
    return []


def succeedP(value, text):
    return [(value, text)]


def tokenList(wanted, text):
    return [(wanted, text[len(wanted):])] if text.startswith(wanted) else []


def token(wanted, text):
    return tokenList(wanted, text)


def bracket(text):
    return token("(", text)


def dig(text):
    return nTimesDig(1, text)


def tokenOrDig(wanted, text):
    return token(wanted, text) + dig(text)


def digThenVar(text):
    return [((digit, rest[0]), rest[1:]) for digit, rest in dig(text) if rest[:1].islower()]


def digValue(text):
    return [(int(digit), rest) for digit, rest in dig(text)]


def listDig(text):
    return neListDig(text) + [("", text)]


def twoLists(text):
    return [((first, second), rest) for first, middle in listDig(text) for second, rest in listDig(middle)]


def neListDig(text):
    return [(text[0] + more, rest) for more, rest in listDig(text[1:])] if text[:1].isdigit() else []


def optionalDig(text):
    return [("", text)] + dig(text)


def nTimesDig(count, text):
    return [(digits, rest) for digits, rest in listDig(text) if len(digits) == count]


def spotWhileDig(text):
    return listDig(text)[:1]
