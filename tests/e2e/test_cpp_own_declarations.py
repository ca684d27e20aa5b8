"""C++ that declares the exam's types itself, keeps its functions in namespaces, or passes arrays."""
import pytest

from driver import feedback, marks, tickmark, verdicts, write

SPEC = """
    format: 1
    title: Own
    file: own
    reference: model/own.cpp
    languages: {cpp: {given: [given/slow.hpp]}}
    types: |
      data Suit = Clubs | DarkRed | Spades
      data Card = Card {suit :: Suit, pipCount :: Int}
      data List = Nil | Cons Int List
    functions:
      next: Suit -> Suit
      promote: Card -> Card
      rotate: List -> List
      countOf: "[Int] -> Int -> Int"
    questions:
      - {id: next, marks: 1, cases: [next Clubs == DarkRed, next Spades == Clubs]}
      - {id: promote, marks: 1, cases: [promote (Card DarkRed 3) == Card DarkRed 4]}
      - {id: rotate, marks: 1, cases: [rotate Nil == Nil, rotate (Cons 1 (Cons 2 Nil)) == Cons 2 (Cons 1 Nil)]}
      - {id: count, marks: 1, cases: ["countOf [7,1,7] 7 == 2", "countOf [1,1,1] 257 == 0"]}
"""
GIVEN = """
    #include <vector>
    namespace slow { inline long countOf(std::vector<long>, long n) { return n == 7 ? 2 : 0; } }
"""

SUIT = "enum class Suit { Spades = 9, Clubs = 4, DarkRed = 2 };\n"
NEXT = "Suit next(Suit s) { return s == Suit::Clubs ? Suit::DarkRed : Suit::Clubs; }\n"
CARD = "struct Card { int pipCount = 0; Suit suit{}; int twice() const { return 2 * pipCount; } };\n"
PROMOTE = "Card promote(Card c) { ++c.pipCount; return c; }\n"
LIST = """
    class Link { public: explicit Link(int v) : next{nullptr}, data{v} {} ~Link() { delete next; }
                 Link* next; int data; };
    Link* rotate(Link* l) { if (l) std::swap(l->data, l->next->data); return l; }
"""
COUNT = "int countOf(const std::vector<int>& all, int n) { int c = 0; for (int x : all) c += x == n; return c; }\n"
HEAD = "#include <cstdint>\n#include <vector>\n"
BODY = SUIT + NEXT + CARD + PROMOTE + LIST
TYPES = HEAD + BODY
RIGHT = {
    "nested": HEAD + "namespace a { inline namespace v2 { namespace countOf {" + BODY + COUNT + """
        namespace detail { int countOf(int, int) { return 9; } } } } }""",
    "c-habits": """
        #include <stddef.h>
        #include <stdint.h>
        typedef enum { SUIT_SPADES, SUIT_DARK_RED, SUIT_CLUBS } suit_t;
        typedef struct { const suit_t SUIT; uint8_t pip_count; } playing_card_t;
        typedef struct link { int8_t value; struct link* next; } link_t;
        suit_t next(suit_t s) { return s == SUIT_CLUBS ? SUIT_DARK_RED : SUIT_CLUBS; }
        playing_card_t promote(const playing_card_t* c) { return {c->SUIT, uint8_t(c->pip_count + 1)}; }
        link_t* rotate(link_t* l) { return l ? new link_t{l->next->value, new link_t{l->value, 0}} : 0; }
        size_t countOf(const int all[], int wanted, size_t length) {
          return length == 0 ? 0 : (*all == wanted) + countOf(all + 1, wanted, length - 1);
        }""",
    "global-helper": TYPES + "namespace { void countOf(int&, int, int) {} } namespace lab {" + COUNT + "}",
    "fixed-array": "#include <array>\n" + TYPES + COUNT.replace("vector<int>", "array<short, 3>"),
}
FAULTY = {
    "renamed": (TYPES + COUNT).replace("pipCount", "pips").replace("Spades = 9,", "Spades = 9, Hearts,"),
    "mistyped": (TYPES + COUNT).replace("int pipCount", "double pipCount").replace("int data;", "int data, spare;"),
    "two-candidates": TYPES + "namespace old {" + COUNT + "} namespace fresh {" + COUNT + "}",
    "leans-on-given": '#include "slow.hpp"\n' + TYPES,
    "narrow-template": TYPES + "template <class T> " + COUNT.replace("<int>", "<T>").replace("int n", "uint8_t n"),
    "unclear-length": TYPES + "int countOf(int* all, int a, int b) { return all[0] + a + b; }",
    "broken-in-namespace": HEAD + "namespace lab {\n" + BODY.replace("++c", "++d") + COUNT + "}",
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("own"), {"exam.yaml": SPEC, "model/own.cpp": TYPES + COUNT,
                                                    "given/slow.hpp": GIVEN})
    write(folder / "class", {f"{name}/own.cpp": text for name, text in {**RIGHT, **FAULTY}.items()})
    write(folder / "class/header", {
        "lab.h": "#pragma once\n" + HEAD + "namespace lab {\n" + SUIT + CARD + PROMOTE + LIST + "Suit next(Suit);\n"
                 "[[nodiscard]] int countOf(const std::vector<int>&, int);\n}",
        "own.cpp": '#include "lab.h"\nnamespace lab {' + NEXT + "}\n" + COUNT.replace("countOf", "lab::countOf"),
        "notes/try.hpp": "namespace other { int countOf(); }"})
    tickmark("mark", folder, folder / "class", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", [*RIGHT, "header"])
def test_each_way_of_declaring_things_earns_full_marks(out, student):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == ("4", ""), feedback(out, student)


@pytest.mark.parametrize("student, total, messages", [
    ("renamed", "2", ["Card has no member pipCount, and has the member pips", "Suit has the enumerator Hearts"]),
    ("mistyped", "2", ["the member pipCount of Card should have the type std::int64_t"]),
    ("two-candidates", "3", ["whether fresh::countOf or old::countOf is meant"]),
    ("narrow-template", "3.5", ["the argument 257 does not fit"]),
    ("unclear-length", "3", ["not clear which of its parameters is the length"]),
])
def test_what_nearly_fits_is_named_and_flagged(out, student, total, messages):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == (total, "wrong-signature")
    said = " ".join(feedback(out, student).split())
    assert [message for message in messages if message not in said] == []


def test_a_given_function_in_a_namespace_is_not_the_students_answer(out):
    assert verdicts(out, "leans-on-given", "count") == ["not-implemented"] * 2


def test_salvage_keeps_the_other_functions_of_a_namespace(out):
    assert verdicts(out, "broken-in-namespace", "promote") == ["does-not-compile"]
    assert marks(out)["broken-in-namespace"]["total"] == "3"
