# Answers questions 3 and 4 only, and lets a word match the start of a longer one.
from exam import NP, VP, Adj, Det, IVerb, Name, Noun, S, TVerb


def word(wanted, text):
    if wanted.isalpha() and text.startswith(wanted):
        return wanted, text[len(wanted):].lstrip()
    return None


def wordChoice(choices, text):
    return next(filter(None, (word(choice, text) for choice in choices)), None)


def phrase(make, *parsers):
    def parse(text):
        values = []
        for parser in parsers:
            parsed = parser(text)
            if parsed is None:
                return None
            value, text = parsed
            values.append(value)
        return make(*values), text
    return parse


def leaf(make, *choices):
    return phrase(make, lambda text: wordChoice(choices, text))


name = leaf(Name, "scot", "chris")
det = leaf(Det, "a", "the")
adj = leaf(Adj, "happy", "hungry", "blue")
noun = leaf(Noun, "person", "cat")
iverb = leaf(IVerb, "sits", "jogs")
tverb = leaf(TVerb, "eats", "watches")


def np(text):
    return name(text) or phrase(NP, det, adj, noun)(text)


def vp(text):
    return iverb(text) or phrase(VP, tverb, np)(text)


def sentence(text):
    return phrase(S, np, vp)(text)
