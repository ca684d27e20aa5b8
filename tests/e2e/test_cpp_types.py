"""Every type, named functions, results through parameters and the driver, in C++."""
import pytest

from driver import feedback, marks, tickmark, verdicts, write

SPEC = r"""
format: 2
title: Types
file: types
reference: model/types.cpp
languages:
  cpp: {driver: driver.cpp}
data: [words.txt]
aliases: {"<+>": combine}
types: |
  data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Ord, Show)
  data Entry = Entry {name :: String, score :: Int}
  data Expr = Lit Int | Expr :+: Expr | Left'
  newtype Box a = Box [a]
  type Parser a = String -> Either String (a, String)
values:
  t1: {type: Tree Int, value: Node Leaf 3 (Node Leaf 8 Leaf)}
  double: {type: Int -> Int, cpp: "[](long long x) { return x * 2; }"}
  shown: {type: Int -> String, cpp: "[](auto x) { return std::to_string(x); }"}
  isDigit: {type: Char -> Bool, cpp: "[](char c) { return std::isdigit(c); }"}
  upper: {type: Char -> Char, cpp: "[](char c) { return std::toupper(c); }"}
  plus: {type: Int -> Int -> Int, cpp: "std::plus<>()"}
  joined: {type: Int -> Int -> Int, cpp: combine}
  points: {type: Entry -> Int, cpp: "[](const Entry& entry) { return entry.score; }"}
functions:
  size': Tree a -> Int
  member: Eq a => a -> Tree a -> Bool
  mapTree: (a -> b) -> Tree a -> Tree b
  none: Tree a
  unbox: Box a -> [a]
  best: "[Entry] -> Maybe Entry"
  tally: "[String] -> Map String Int"
  distinct: "[Tree Int] -> Set (Tree Int)"
  keys: Map (Set Char) [Float] -> [Set Char]
  number: Parser Int
  sat: (Char -> Bool) -> Parser Char
  half: Rational -> Rational
  third: Float -> Float
  touch: "[()] -> ()"
  value: Expr -> Int
  orZero: Either String Int -> Int
  "<+>": Int -> Int -> Int
  fold: (Int -> Int -> Int) -> [Int] -> Int
  pipe: "[Int -> Int] -> Int -> Int"
  totalBy: (Entry -> Int) -> [Entry] -> Int
  sortAll: {type: "[Int] -> [Int]", in_place: 1}
  split: {type: "Int -> (Int, Int)", out_parameter: last}
  root: Int -> Int
  firstWord: String
  pushPop: {type: "[Int] -> Int", driver: true}
  sizeTwice: {type: "Int -> Int", driver: true}
questions:
  - id: templates
    marks: 1
    cases:
      - size' t1 == 2
      - size' (Node Leaf "x" Leaf) == 1
      - member 8 t1 == True
      - member 'x' Leaf == False
      - none == Leaf
      - unbox (Box "ab") == "ab"
      - unbox (Box [True]) == [True]
  - id: types
    marks: 1
    cases:
      - best [Entry {name = "é", score = 2}, Entry "b" 1] == Just (Entry {name = "é", score = 2})
      - tally ["a","b","a"] == fromList [("a",2),("b",1)]
      - distinct [t1, Leaf, t1, Node Leaf 3 Leaf] == fromList [Leaf, t1, Node Leaf 3 Leaf]
      - keys (fromList [(fromList "ba", [0.5]), (fromList "", [])]) == [fromList "", fromList "ab"]
      - number "12+" == Right (12,"+")
      - number "+" == Left "no digit"
      - half (2 % 3) == 1 % 3
      - third 1 == 0.33333334
      - touch [(), ()] == ()
      - "value (Lit 1 :+: Left') == 1"
      - orZero (Left "x") == 0
      - orZero (Right 4) == 4
      - 1 <+> 2 == 12
  - id: functions
    marks: 1
    cases:
      - mapTree double t1 == Node Leaf 6 (Node Leaf 16 Leaf)
      - mapTree shown t1 == Node Leaf "3" (Node Leaf "8" Leaf)
      - mapTree upper (Node Leaf 'a' Leaf) == Node Leaf 'A' Leaf
      - sat isDigit "1x" == Right ('1', "x")
      - fold plus [1,2,3] == 6
      - pipe [double, double] 3 == 12
      - totalBy points [Entry "a" 1, Entry "b" 5] == 6
      - fold joined [1,2,3] == 123
  - id: passing
    marks: 1
    cases:
      - sortAll [3,1,2] == [1,2,3]
      - sortAll [] == []
      - split 42 == (4,2)
  - id: errors
    marks: 1
    cases:
      - root (-1) == error std::domain_error
      - root (-1) == error logic_error
      - root 1 == 1
      - firstWord == "café"
  - id: driver
    marks: 1
    cases:
      - pushPop [1,2,3] == 3
      - sizeTwice 5 == 2
"""

DRIVER = """
    #include <deque>
    #include "exam.hpp"

    static Stack<long> filled(const std::vector<long>& items) {
      Stack<long> stack;
      for (long item : std::deque<long>(items.begin(), items.end())) stack.push(item);
      return stack;
    }
    long pushPop(const std::vector<long>& items) { return filled(items).pop(); }
    long sizeTwice(long n) { return combine(0, n) / n * 2; }
"""

STACK = """
    template <typename T> struct Stack {
      std::vector<T> items;
      void push(T item) { items.push_back(item); }
      T pop() { return items.back(); }
    };
"""
COMBINE = "std::int64_t combine(std::int64_t a, std::int64_t b) { return a * 10 + b; }"

REFERENCE = """
    #include "exam.hpp"
    #include <fstream>
    using std::int64_t;
    """ + STACK + COMBINE + """
    template <typename A> int64_t size_(const Tree<A>& tree) {
      if (is<Leaf>(tree)) return 0;
      const auto& [left, value, right] = as<Node>(tree);
      return size_(left) + 1 + size_(right);
    }
    template <typename A> bool member(const A& x, const Tree<A>& tree) {
      const Node<A>* node = get_if<Node>(tree);
      return node && (node->field2 == x || member(x, node->field1) || member(x, node->field3));
    }
    template <typename A, typename B> Tree<B> mapTree(const std::function<B(A)>& f, const Tree<A>& tree) {
      if (tree.template is<Leaf>()) return Leaf{};
      const auto& [left, value, right] = as<Node>(tree);
      return Node<B>{mapTree(f, left), f(value), mapTree(f, right)};
    }
    template <typename A> Tree<A> none() { return Leaf{}; }
    template <typename A> std::vector<A> unbox(const Box<A>& box) { return box.value; }
    std::optional<Entry> best(const std::vector<Entry>& all) { return all.at(0); }
    std::map<std::string, int64_t> tally(const std::vector<std::string>& words) {
      std::map<std::string, int64_t> counts;
      for (auto& word : words) ++counts[word];
      return counts;
    }
    std::set<Tree<int64_t>> distinct(const std::vector<Tree<int64_t>>& all) { return {all.begin(), all.end()}; }
    std::vector<std::set<char>> keys(const std::map<std::set<char>, std::vector<float>>& table) {
      std::vector<std::set<char>> all;
      for (auto& [key, value] : table) all.push_back(key);
      return all;
    }
    Either<std::string, std::pair<int64_t, std::string>> number(const std::string& text) {
      if (!std::isdigit(text[0])) return Left{"no digit"};
      return Right{std::pair{std::stoi(text), text.substr(2)}};
    }
    Parser<char> sat(const std::function<bool(char)>& f) {
      return [f](std::string text) -> Either<std::string, std::pair<char, std::string>> {
        if (!f(text[0])) return Left("no");
        return Right(std::pair(text[0], text.substr(1)));
      };
    }
    Rational half(const Rational& x) { return Rational(x.get_num(), x.get_den() * 2); }
    float third(float x) { return x / 3; }
    void touch(const std::vector<std::monostate>& units) { if (units.size() != 2) throw 1; }
    int64_t value(const Expr& e) {
      if (const Plus* sum = e.get_if<Plus>()) return value(sum->field1) + value(sum->field2);
      return e.is<Left_>() ? 0 : e.as<Lit>().value;
    }
    int64_t orZero(const Either<std::string, int64_t>& choice) { return choice.is_left() ? 0 : choice.right(); }
    int64_t fold(const std::function<int64_t(int64_t, int64_t)>& f, const std::vector<int64_t>& all) {
      int64_t total = 0;
      for (auto n : all) total = f(total, n);
      return total;
    }
    int64_t pipe(const std::vector<std::function<int64_t(int64_t)>>& all, int64_t n) {
      for (auto& f : all) n = f(n);
      return n;
    }
    int64_t totalBy(const std::function<int64_t(Entry)>& f, const std::vector<Entry>& all) {
      return f(all[0]) + f(all[1]);
    }
    void sortAll(std::vector<int64_t>& items) { std::sort(items.begin(), items.end()); }
    void split(int64_t n, std::pair<int64_t, int64_t>& result) { result = {n / 10, n % 10}; }
    int64_t root(int64_t n) { return n < 0 ? throw std::domain_error("negative") : n; }
    std::string firstWord() { std::string word; std::ifstream("words.txt") >> word; return word; }
"""

# Its own types, in a namespace, with other numbers, containers and kinds of function.
OWN_WAY = """
    #include <algorithm>
    #include <deque>
    #include <fstream>
    #include <functional>
    #include <gmpxx.h>
    #include <map>
    #include <memory>
    #include <optional>
    #include <set>
    #include <stdexcept>
    #include <unordered_map>
    #include <variant>
    #include <vector>
    #define int long long
    namespace course::lab {
    """ + STACK + """
    template <typename T> struct Node { T key; std::shared_ptr<Node> left, right; };
    template <typename T> using Tree = std::shared_ptr<Node<T>>;
    struct entry_t { short Score; std::string Name; };
    struct Lit { short n; };
    struct Plus;
    struct Left_ {};
    using Expr = std::variant<Left_, std::unique_ptr<Plus>, Lit>;
    struct Plus { Expr left; Expr right; };
    template <typename T> struct Box { std::vector<T> items; };

    int combine(int a, int b) { return a * 10 + b; }
    template <typename T> unsigned size_(Tree<T> t) { return t ? size_(t->left) + 1 + size_(t->right) : 0; }
    bool member(char, Tree<char> t) { return t != nullptr; }
    bool member(int x, Tree<int> t) { return t && (t->key == x || member(x, t->left) || member(x, t->right)); }
    template <typename F, typename T> auto mapTree(F f, const Tree<T>& t) -> Tree<decltype(f(t->key))> {
      using Made = Node<decltype(f(t->key))>;
      return t ? std::make_shared<Made>(Made{f(t->key), mapTree(f, t->left), mapTree(f, t->right)}) : nullptr;
    }
    template <typename T> Tree<T> none() { return nullptr; }
    template <typename T> std::vector<T> unbox(Box<T> box) { return box.items; }
    const entry_t* best(const std::deque<entry_t>& all) { return &all[0]; }
    std::unordered_map<std::string_view, unsigned char> tally(std::vector<const char*> words) {
      std::unordered_map<std::string_view, unsigned char> counts;
      for (auto word : words) ++counts[word];
      return counts;
    }
    std::set<Tree<int>> distinct(std::vector<Tree<int>> all) { return {all[0], all[1], all[3]}; }
    std::vector<std::set<char, std::greater<>>> keys(std::map<std::set<char>, std::vector<double>> table) {
      std::vector<std::set<char, std::greater<>>> all;
      for (auto& [key, value] : table) all.emplace_back(key.begin(), key.end());
      return all;
    }
    auto number() {
      return [](std::string text) -> std::variant<std::tuple<short, std::string>, std::string> {
        if (text[0] == '+') return "no digit";
        return std::tuple<short, std::string>(std::stoi(text), text.substr(2));
      };
    }
    std::variant<std::string, std::pair<char, std::string>> sat(bool (*f)(char), const char* text) {
      return f(*text) ? std::pair<char, std::string>(*text, text + 1) : throw 1;
    }
    mpq_class half(mpq_class x) { return x / 2; }
    double third(double x) { return x / 3; }
    void touch(std::vector<std::tuple<>>) {}
    short value(const Expr& e) {
      if (auto* sum = std::get_if<1>(&e)) return value((*sum)->left) + value((*sum)->right);
      return e.index() == 0 ? 0 : std::get<Lit>(e).n;
    }
    short orZero(std::variant<std::string, short> choice) { return choice.index() == 0 ? 0 : std::get<1>(choice); }
    short fold(short (*f)(short, short), const short* all, std::size_t length) {
      return length == 0 ? 0 : f(fold(f, all, length - 1), all[length - 1]);
    }
    int pipe(std::vector<int (*)(int)> all, int n) { for (auto f : all) n = f(n); return n; }
    template <typename F> int totalBy(F&& f, const std::vector<entry_t>& all) { return f(all[0]) + f(all[1]); }
    template <typename T> void sortAll(T items[], unsigned n) { std::sort(items, items + n); }
    bool split(short n, std::pair<short, short>* out) { *out = {n / 10, n % 10}; return true; }
    struct Negative : std::domain_error { Negative() : domain_error("negative") {} };
    int root(int n) { return n < 0 ? throw Negative() : n; }
    const std::string firstWord = [] { std::string word; std::ifstream("words.txt") >> word; return word; }();
    }
"""


def changed(*pairs):
    text = REFERENCE
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


WORK = {
    "own-way": OWN_WAY,
    "lacks-names": changed((STACK, ""), (COMBINE, "")),
    "slips": changed(("T pop()", "T pop(int)"), ("sortAll(std::vector<int64_t>&", "sortAll(std::vector<int64_t>"),
                     ("domain_error", "runtime_error"), ("node->field2 == x", "node->field2 == x && x % 1.5")),
}


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write(tmp_path_factory.mktemp("types"), {"exam.yaml": SPEC, "model/types.cpp": REFERENCE,
                                                    "driver.cpp": DRIVER, "words.txt": "café au lait\n"})


@pytest.fixture(scope="module")
def out(exam):
    write(exam / "class", {f"{name}/types.cpp": text for name, text in WORK.items()})
    write(exam / "class", {"own-way/driver.cpp": "long pushPop() { return 0; }"})
    tickmark("starter", exam, "--lang", "cpp", "--out", exam / "class/starter")
    tickmark("mark", exam, exam / "class", "--out", exam / "out")
    return exam / "out"


def test_a_solution_with_its_own_declarations_earns_full_marks(out):
    assert (marks(out)["own-way"]["total"], marks(out)["own-way"]["flags"]) == ("6", ""), feedback(out, "own-way")


def test_the_starter_compiles_and_each_of_its_stubs_is_called(out):
    for question in "templates", "types", "functions", "passing", "errors", "driver":
        assert set(verdicts(out, "starter", question)) == {"not-implemented"}
    starter = (out.parent / "class/starter/types.cpp").read_text()
    assert "template <typename A, typename B>\nTree<B> mapTree(const std::function<B(A)>& f, " in starter
    assert "void split(std::int64_t n, std::pair<std::int64_t, std::int64_t>& result)" in starter
    assert "pushPop" not in starter


def test_a_missing_name_costs_only_the_values_and_driver_functions_that_use_it(out):
    assert verdicts(out, "lacks-names", "functions") == ["passed"] * 7 + ["not-implemented"]
    assert verdicts(out, "lacks-names", "driver") == ["not-implemented"] * 2
    assert "the driver needs Stack, which is not defined" in feedback(out, "lacks-names")
    assert "did-not-compile" not in marks(out)["lacks-names"]["flags"]


def test_each_slip_costs_only_its_own_cases(out):
    assert verdicts(out, "slips", "driver") == ["wrong-signature", "passed"]
    assert verdicts(out, "slips", "passing") == ["wrong-signature", "wrong-signature", "passed"]
    assert [verdict == "passed" for verdict in verdicts(out, "slips", "errors")] == [False, False, True, True]
    assert verdicts(out, "slips", "templates") == ["passed"] * 2 + ["wrong-signature"] * 2 + ["passed"] * 3
    assert marks(out)["slips"]["flags"] == "wrong-signature"
