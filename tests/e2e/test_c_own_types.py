"""C: a solution's own structs and enums, arrays with lengths, and results that come back through parameters."""
import json

import pytest

from driver import feedback, marks, tickmark, verdicts, write

TYPES = """
data Suit = Hearts | Spades | NoTrump
data Card = Card {suit :: Suit, rank :: Int}
data Pupil = Pupil {name :: String, marks :: [Int]}
data Tree = Leaf | Node {left :: Tree, value :: Int, right :: Tree}
data Shape = Dot | Circle {radius :: Double} | Box {width :: Int, height :: Int}
data Point = Point Int Int
data Fork = Tip | Fork Fork Int Fork
newtype Age = Age Int
"""
SUIT = "typedef enum { SUIT_SPADES = 4, SUIT_NO_TRUMP = -1, SUIT_HEARTS = 9, SUIT_COUNT } suit_t;\n"
CARD = SUIT + "typedef struct { uint8_t Rank; suit_t suit; } card_t;\n"
TREE = "struct node { int value; struct node *right, *left; };\n"
LINKED = "typedef struct cell { struct cell* next; short item; } Cell;\n"
SUM = "{ long s = 0; for (int i = 0; i < n; i++) s += a[i]; return s; }"
IN_PLACE, OUT = {"in_place": 1}, {"out_parameter": "last"}

# The spec's type and other keys, the source of `f`, and cases that it passes.
RIGHT = {
    "enum": ("Suit -> Suit", {}, SUIT + "suit_t f(suit_t s) { return s == SUIT_HEARTS ? SUIT_NO_TRUMP : s; }",
             ["Hearts == NoTrump", "Spades == Spades"]),
    "enum_as_int": ("Suit -> Bool", {}, "enum { spades, noTrump, hearts };\nint f(int s) { return s == hearts; }",
                    ["Hearts == True", "Spades == False"]),
    "struct": ("Card -> Card", {}, CARD + "card_t f(const card_t* c) { return (card_t){c->Rank + 1, c->suit}; }",
               ["(Card Spades 254) == Card Spades 255"]),
    "by_position": ("Point -> Point", {}, """typedef struct { int x, y; } *Handle;
        Handle f(Handle p) { p->x -= p->y; return p; }""", ["(Point 5 2) == Point 3 2"]),
    "by_type": ("Fork -> Int", {}, "struct t { int n; struct t *a, *b; };\nint f(struct t* t) { return t->b->n; }",
                ["(Fork Tip 1 (Fork Tip 2 Tip)) == 2"]),
    "flagged": ("Int -> Fork", {}, """struct t { bool tip; struct t* a; int n; struct t* b; };
        struct t* f(int n) { static struct t tip = {true}, t = {false, &tip, 4, &tip}; return &t; }""",
                ["0 == Fork Tip 4 Tip"]),
    "fixed_arrays": ("Pupil -> Pupil", {}, """#define MOST (1 << 2)
        struct pupil { size_t count; char name[MOST + 1]; int marks[MOST]; };
        struct pupil f(struct pupil p) { p.marks[p.count++] = strlen(p.name); return p; }""",
                     ['(Pupil "abcd" [7]) == Pupil "abcd" [7,4]']),
    "tree": ("Tree -> Tree", {}, TREE + """struct node* f(struct node* t) {
        if (t) { struct node* l = f(t->left); t->left = f(t->right); t->right = l; } return t; }""",
             ["Leaf == Leaf", "(Node (Node Leaf 1 Leaf) 2 Leaf) == Node Leaf 2 (Node Leaf 1 Leaf)"]),
    "tagged": ("Shape -> Shape", {}, """
        typedef struct { union { struct { int height, width; } box; float circle; } as;
                         enum { BOX, DOT, CIRCLE } kind; } S;
        S f(S s) { if (s.kind == BOX) return (S){{.circle = s.as.box.width}, CIRCLE}; return s; }""",
               ["Dot == Dot", "(Box 3 4) == Circle 3.0"]),
    "flat_tagged": ("Shape -> Int", {},
                    """struct s { enum { Box, Dot, Circle } tag; double radius; int height, width; };
        int f(struct s s) { return s.tag == Box ? s.width : s.tag == Circle ? s.radius : -1; }""",
                    ["Dot == -1", "(Box 3 4) == 3", "(Circle 2.5) == 2"]),
    "newtype": ("Age -> Age", {}, "typedef unsigned char age;\nage f(age a) { return a + 1; }", ["(Age 7) == Age 8"]),
    "linked": ("[Int] -> [Int]", {}, LINKED + "Cell* f(Cell* c) { return c ? c->next : c; }",
               ["[] == []", "[1,2,3] == [2,3]"]),
    "flexible": ("[Int] -> [Int]", {}, """typedef struct { size_t length; int elements[]; } list_t;
        list_t* f(list_t* l) { l->elements[0] = l->elements[--l->length]; return l; }""", ["[1,2,3] == [3,2]"]),
    "maybe_pointer": ("[Int] -> Maybe Int", {}, "const int* f(const int* a, size_t n) { return n ? a + n - 1 : NULL; }",
                      ["[] == Nothing", "[4,5] == Just 5"]),
    "either": ("Int -> Either String Int", {}, """struct e { int right; bool is_left; const char* left; };
        struct e f(int n) { return (struct e){n, n < 0, "no"}; }""", ["1 == Right 1", '(-1) == Left "no"']),
    "small": ("Integer -> Int -> Integer", {}, "uint64_t f(uint64_t a, int8_t b) { return a + b; }",
              ["18446744073709551615 (-128) == 18446744073709551487"]),
    "length_after": ("[Int] -> Int", {}, "long f(const int16_t a[], unsigned n) " + SUM, ["[] == 0", "[1,-3] == -2"]),
    "length_before": ("[Int] -> Int", {}, "long f(int n, long a[n]) " + SUM, ["[1,2] == 3"]),
    "length_last": ("[Int] -> Int -> Int", {},
                    "int f(int* a, int key, int n) { return 10 * key + n; }", ["[0,0] 7 == 72"]),
    "two_lengths": ("[Int] -> [Int] -> Int", {},
                    "int f(int* a, int* b, int len_b, int len_a) { return 10 * len_a + len_b; }",
                    ["[0] [0,0] == 12"]),
    "one_length": ("[Int] -> [Int] -> Int", {}, "int f(int* a, int* b, int n) { return a[n - 1] * b[0]; }",
                   ["[1,2] [3,4] == 6"]),
    "stated_length": ("[Int] -> Int -> Int", {"parameters": ["xs", "n"]},
                      "long f(int* a, int n) " + SUM, ["[1,2,4] 2 == 3"]),
    "matrix": ("[[Int]] -> Int", {}, "int f(int rows, int cols, int m[rows][cols]) { return m[rows - 1][cols - 2]; }",
               ["[[1,2,3],[4,5,6]] == 5"]),
    "rows": ("[[Int]] -> Int", {}, "int f(int** m, int width, int height) { return m[height - 1][width - 2]; }",
             ["[[1,2,3],[4,5,6]] == 5"]),
    "structs": ("[Card] -> [String] -> Int", {},
                CARD + "int f(card_t* c, int n, char** w, int m) { return c[n - 1].Rank + *w[m - 1]; }",
                ['[Card Hearts 1,Card Spades 2] ["a","b"] == 100']),
    "returned": ("Int -> [Int]", {}, "int* f(int n, int* size) { static int a[] = {5, 6}; *size = n; return a; }",
                 ["0 == []", "2 == [5,6]"]),
    "swap": ("[Int] -> [Int]", IN_PLACE, "int f(int* a, size_t n) { a[0] = a[n - 1]; return 0; }", ["[1,2] == [2,2]"]),
    "shrink": ("[Int] -> [Int]", IN_PLACE, "int f(int* a, int n) { return n - 1; }", ["[1,2] == [1]", "[] == error"]),
    "grow": ("[Int] -> Int -> [Int]", IN_PLACE, "void f(int* a, int* n, int x) { a[(*n)++] = x; }", ["[1] 2 == [1,2]"]),
    "text": ("String -> String", IN_PLACE, 'void f(char* s) { strcat(s, "!!"); }', ['"é" == "é!!"']),
    "head": ("[Int] -> [Int]", IN_PLACE, LINKED + "void f(Cell** c) { *c = (*c)->next; }", ["[1,2] == [2]"]),
    "member": ("Card -> Card", IN_PLACE,
               CARD + "void f(card_t* c) { c->Rank = 0; }", ["(Card Hearts 1) == Card Hearts 0"]),
    "out_value": ("Int -> Int", OUT, "void f(int n, short* r) { *r = -n; }", ["3 == -3"]),
    "out_maybe": ("Int -> Maybe Int", OUT,
                  "bool f(int n, int* r) { *r = n; return n > 0; }", ["3 == Just 3", "0 == Nothing"]),
    "out_parts": ("Int -> (Int, Bool)", OUT,
                  "void f(int n, int* h, bool* odd) { *h = n / 2; *odd = n % 2; }", ["7 == (3,True)"]),
    "out_buffer": ("Int -> String", {"out_parameter": "first"},
                   'void f(char* to, size_t size, int n) { memset(to, 97, size < n ? size : n); }', ['2 == "aa"']),
    "out_string": ("Int -> String", OUT, 'int f(int n, char** to) { *to = "hi"; return 0; }', ['2 == "hi"']),
    "out_counted": ("Int -> [Int]", OUT,
                    "size_t f(int n, uint32_t* to, size_t max) { to[max - 1] = to[0] = 9; return n; }",
                    ["1 == [9]"]),
    "out_stored": ("[Int] -> [Int]", OUT,
                   "void f(int* a, int n, int* out, int* out_len) { *out = a[n - 1]; *out_len = 1; }",
                   ["[1,2] == [2]"]),
    "out_same": ("[Int] -> [Int]", OUT,
                 "void f(const int* a, int* to, int n) { while (n--) to[n] = -a[n]; }", ["[1,2] == [-1,-2]"]),
    "out_made": ("Int -> [Int]", OUT,
                 "int f(int n, long** to) { static long a[] = {4}; *to = a; return n; }", ["1 == [4]"]),
    "constant": ("[Int]", {}, "const short f[] = {2, 3, 5};", ["== [2,3,5]"]),
}
# The same, with one case, and what the student is told.
UNCLEAR = {
    "enumerator": ("Suit -> Int", {},
                   "enum s { HEARTS, SPADE, NO_TRUMP };\nint f(enum s s) { return 0; }", "Hearts == 0",
                   "enum s has no enumerator for the constructor Spades of Suit, but has SPADE"),
    "more_enumerators": ("Suit -> Int", {},
                         "enum s { HEARTS, CLUBS, SPADES, NO_TRUMP };\nint f(enum s s) { return 0; }",
                         "Hearts == 0", "the enumerator CLUBS"),
    "no_enum": ("Suit -> Int", {}, "int f(int s) { return 0; }", "Hearts == 0", "int cannot hold Suit"),
    "field": ("Card -> Int", {}, SUIT + "struct c { suit_t suit; int rnak; };\nint f(struct c c) { return 0; }",
              "(Card Hearts 1) == 0", "struct c has no member for the field rank of Card, but has rnak"),
    "order": ("Fork -> Int", {}, TREE + "int f(struct node* t) { return 0; }", "Tip == 0", "has right before left"),
    "more_members": ("Card -> Int", {},
                     SUIT + "struct c { suit_t suit; int rank, id; };\nint f(struct c c) { return 0; }",
                     "(Card Hearts 1) == 0", "the member id of struct c"),
    "member_type": ("Card -> Int", {},
                    SUIT + "struct c { suit_t suit; double rank; };\nint f(struct c c) { return 0; }",
                    "(Card Hearts 1) == 0", "the member rank of struct c differs: double cannot hold Int"),
    "narrow_member": ("Card -> Int", {},
                      CARD + "int f(card_t c) { return 0; }", "(Card Hearts 256) == 0", "256 does not fit"),
    "narrow_item": ("[Int] -> Int", {}, "int f(unsigned* a, int n) { return 0; }", "[-1] == 0", "-1 does not fit"),
    "narrow_integer": ("Integer -> Int", {}, "int f(long n) { return 0; }", "9223372036854775808 == 0", "does not fit"),
    "short_array": ("Pupil -> Int", {}, "struct p { char name[3]; int marks[1]; };\nint f(struct p p) { return 0; }",
                    '(Pupil "abc" [1]) == 0', "of length 3 does not fit"),
    "no_length": ("[Int] -> Int", {}, "int f(int* a) { return 0; }", "[1] == 0", "nothing gives its length"),
    "which_length": ("[Int] -> Int -> Int", {}, "int f(int* a, int n, int size) { return 0; }", "[1] 1 == 0",
                     "it is unclear which of n and size is the length"),
    "unequal_lengths": ("[Int] -> [Int] -> Int", {},
                        "int f(int* a, int* b, int n) { return 0; }", "[1] [] == 0", "lengths differ"),
    "result_length": ("[Int] -> [Int]", {},
                      "int* f(int* a, int n) { return a; }", "[1] == [1]", "nothing gives its length"),
    "out_length": ("Int -> [Int]", OUT, "void f(int n, int* to) {}", "0 == []", "neither returned nor stored"),
    "by_value": ("Int -> Int", IN_PLACE, "int f(int n) { return n; }", "0 == 0", "cannot be changed in place"),
}
HEADERS = "".join(f"#include <{name}.h>\n" for name in ["stdbool", "stddef", "stdint", "string"])


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """Each sample is a student, and has a question of its own."""
    folder = tmp_path_factory.mktemp("own")
    samples = {**RIGHT, **{name: (*sample[:3], [sample[3]]) for name, sample in UNCLEAR.items()}}
    spec = {"format": 2, "title": "Own types", "file": "own", "languages": ["c"], "types": TYPES,
            "functions": {f"f_{name}": {"type": sample[0], **sample[1]} for name, sample in samples.items()},
            "questions": [{"id": name, "marks": 1, "cases": [f"f_{name} {case}" for case in sample[3]]}
                          for name, sample in samples.items()]}
    files = {"exam.yaml": json.dumps(spec, ensure_ascii=False)}
    # Those that declare no types can share a file.
    for name, (_, _, source, _) in samples.items():
        path = f"cohort/{student_of(name)}/own.c"
        source = source.replace(" f(", f" f_{name}(").replace(" f[", f" f_{name}[")
        files[path] = files.get(path, HEADERS) + source + "\n"
    files["cohort/header/own.c"] = '#include "cards.h"\ncard_t f_struct(card_t c) { c.Rank++; return c; }'
    files["cohort/header/cards.h"] = HEADERS + CARD
    tickmark("mark", write(folder, files), folder / "cohort", "--out", folder / "out", "--jobs", 1)
    return folder / "out"


def student_of(name):
    source = (RIGHT | UNCLEAR)[name][2]
    is_alone = name == "no_enum" or any(word in source for word in ["struct", "enum", "typedef"])
    return name if is_alone else "right" if name in RIGHT else "unclear"


@pytest.mark.parametrize("name", RIGHT)
def test_a_natural_form_is_bound(out, name):
    assert verdicts(out, student_of(name), name) == ["passed"] * len(RIGHT[name][3]), feedback(out, student_of(name))
    assert "wrong-signature" not in marks(out)[student_of(name)]["flags"]


@pytest.mark.parametrize("name", UNCLEAR)
def test_a_near_match_or_an_unclear_one_is_flagged_and_explained(out, name):
    assert verdicts(out, student_of(name), name) == ["wrong-signature"]
    assert "wrong-signature" in marks(out)[student_of(name)]["flags"]
    assert UNCLEAR[name][4] in " ".join(feedback(out, student_of(name)).split())


def test_types_may_be_in_the_students_own_header(out):
    assert verdicts(out, "header", "struct") == ["passed"]
