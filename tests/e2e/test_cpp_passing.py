"""C++ forms beside the starter's: buffers, other template arguments, deep links, and what a driver may meet."""
import pytest

from driver import feedback, marks, tickmark, verdicts, write

SPEC = r"""
    format: 2
    title: Forms
    file: forms
    reference: model/forms.cpp
    languages: {cpp: {driver: driver.cpp}}
    types: |
      data Chain a = End | Link a (Chain a)
      data Spot = Spot {across :: Int, down :: Int}
    values:
      rounded: {type: Double -> Int, cpp: "[](double x) { return std::lround(x); }"}
    functions:
      evens: {type: "[Int] -> [Int]", out_parameter: first}
      shout: {type: String -> String, in_place: 1}
      find: {type: "Set Int -> Int -> Maybe Int", out_parameter: last}
      countdown: Int -> Chain Int
      total: Chain Int -> Int
      primes: "[Int]"
      apply: (Double -> Int) -> Double -> Int
      gcd: Int -> Int -> Int
      step: Spot -> Spot
      gcdOfLimit: {type: Int -> Int, driver: true}
      twoSteps: {type: Spot -> Spot, driver: true}
    questions:
      - id: 1
        marks: 1
        cases:
          - evens [1,2,4] == [2,4]
          - shout "ab" == "AB"
          - find (fromList [1,5]) 2 == Just 5
          - find (fromList [1]) 2 == Nothing
          - total (Link 1 (Link 2 End)) == 3
          - countdown 2 == Link 2 (Link 1 End)
          - countdown 50000
          - primes == [2,3,5]
          - apply rounded 1.6 == 2
          - step (Spot 1 2) == Spot 2 2
      - {id: 2, marks: 1, cases: [gcdOfLimit 8 == 4, twoSteps (Spot 1 2) == Spot 3 2]}
"""
DRIVER = """
    #include "forms.h"
    long gcd(long, long);
    static long helper(long n) { return gcd(n, long{LIMIT}); }
    long gcdOfLimit(long n) { return helper(n); }
    Spot twoSteps(const Spot& spot) { return step(step(spot)); }
"""
GCD = "int gcd(int a, int b) { return b ? gcd(b, a % b) : a; }"
REFERENCE = """
    #include "exam.hpp"
    #include <array>
    #include <span>
    #include <unordered_set>
    using namespace std;
    #define LIMIT 12
    void evens(vector<int>& out, span<const int> all) { for (int n : all) if (n % 2 == 0) out.push_back(n); }
    void shout(string* text) { for (char& c : *text) c = toupper(c); }
    void find(const unordered_set<short>& all, int n, optional<long>& out) { for (int x : all) if (x > n) out = x; }
    Chain<int> countdown(int n) {
      Chain<int> chain = End{};
      for (int i = 1; i <= n; ++i) chain = Link<int>{i, chain};
      return chain;
    }
    int total(const Chain<long long>& c) { return is<End>(c) ? 0 : as<Link>(c).field1 + total(as<Link>(c).field2); }
    const array<int, 3> primes{2, 3, 5};
    int apply(function<int(float)> f, float x) { return f(x); }
    Spot step(Spot spot) { return {spot.across + 1, spot.down}; }
""" + GCD
C_STYLE = """
    #include <set>
    #define LIMIT 12
    int y1, helper;
    struct Board { struct place { int down, across; }; };
    struct cell { cell* rest; unsigned item; };
    int evens(int* out, const int* all, int n) {
      int used = 0;
      while (n-- > 0) if (*all++ % 2 == 0) out[used++] = all[-1];
      return used;
    }
    void shout(char* text) { for (; *text; ++text) *text -= 32; }
    bool find(std::set<int> all, int n, int* out) { *out = *all.rbegin(); return *out > n; }
    cell* countdown(unsigned n) { return n ? new cell{countdown(n - 1), n} : nullptr; }
    int total(const cell* c) { return c ? c->item + total(c->rest) : 0; }
    const short primes[] = {2, 3, 5};
    long apply(long (*f)(double), double x) { return f(x); }
    Board::place step(Board::place p) { ++p.across; return p; }
""" + GCD
WORK = {
    "c-style": C_STYLE,
    "wrong-gcd": REFERENCE.replace("b ? gcd(b, a % b) : a", "a + b"),
    "lacks-gcd": REFERENCE.replace(GCD, ""),
    "broken-gcd": REFERENCE.replace("a % b", "a %% b"),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("forms"), {"exam.yaml": SPEC, "model/forms.cpp": REFERENCE,
                                                      "driver.cpp": DRIVER})
    write(folder / "class", {f"{name}/forms.cpp": text for name, text in WORK.items()})
    tickmark("mark", folder, folder / "class", "--out", folder / "out")
    return folder / "out"


def test_a_solution_in_the_style_of_c_earns_full_marks(out):
    assert (marks(out)["c-style"]["total"], marks(out)["c-style"]["flags"]) == ("2", ""), feedback(out, "c-style")


@pytest.mark.parametrize("student, verdict", [
    ("wrong-gcd", "wrong-answer"), ("lacks-gcd", "not-implemented"), ("broken-gcd", "does-not-compile")])
def test_the_driver_never_reaches_the_librarys_function_in_place_of_the_students(out, student, verdict):
    assert verdicts(out, student, "2") == [verdict, "passed"]


def test_an_examiners_own_header_may_take_the_generated_ones_place(tmp_path):
    write(tmp_path, {"exam.hpp": "#pragma once\nstruct Spot { int down, across; };\n",
                     "model/spot.cpp": '#include "exam.hpp"\nSpot step(Spot s) { ++s.across; return s; }\n',
                     "exam.yaml": """
        format: 2
        title: Spot
        file: spot
        reference: model/spot.cpp
        languages: {cpp: {given: [exam.hpp]}}
        types: "data Spot = Spot {across :: Int, down :: Int}"
        functions: {step: Spot -> Spot}
        questions: [{id: 1, marks: 1, cases: [step (Spot 1 2)]}]
    """})
    assert tickmark("call", tmp_path, "step (Spot 1 5)").stdout == "Spot {across = 2, down = 5}\n"
