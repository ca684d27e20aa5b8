import sys


def number(text):
    digits = len(text) - len(text.lstrip("0123456789"))
    return int(text[:digits]), text[digits:]


def factor(text, first):
    if first and text.startswith("-"):
        value, rest = number(text[1:])
        return -value, rest
    if not text.startswith("("):
        return number(text)
    value, rest = expression(text[1:], False)
    if not rest.startswith(")"):
        raise ValueError
    return value, rest[1:]


def term(text, first):
    value, text = factor(text, first)
    while text[:1] in ("*", "/"):
        right, rest = factor(text[1:], False)
        value, text = value * right if text[0] == "*" else value // right, rest
    return value, text


def expression(text, first):
    value, text = term(text, first)
    while text[:1] in ("+", "-"):
        right, rest = term(text[1:], False)
        value, text = value + right if text[0] == "+" else value - right, rest
    return value, text


entry = ""
for line in sys.stdin:
    for key in line.strip("\n"):
        if key == "q":
            sys.exit()
        elif key == "c":
            entry = ""
        elif key == "d":
            entry = entry[:-1]
        elif key.isdigit() or key in "+-*/()":
            entry += key
        elif key == "=":
            try:
                value, rest = expression(entry, True)
                if rest:
                    raise ValueError
                entry = str(value)
            except Exception:
                print("beep")
        elif key != " ":
            print("beep")
    print("[" + entry[-13:].rjust(13) + "]")
