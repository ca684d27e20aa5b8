"""Right C and C++ earns full marks in the forms in which students write it."""
import pytest

from driver import feedback, marks, tickmark, write

EXAM = """
format: 1
title: Habits
file: habits
functions:
  gcd: Int -> Int -> Int
  total: "[Int] -> Int"
  keep: "[(Int, Int)] -> Int -> [Int]"
  third: Double -> Double
questions:
  - {id: 1, marks: 1, cases: [gcd 12 18 == 6]}
  - {id: 2, marks: 1, cases: ["total [1,2,-7] == -4"]}
  - {id: 3, marks: 1, cases: ["keep [(1,5),(2,6)] 2 == [6]"]}
  - {id: 4, marks: 1, cases: [third 0.3 == 0.1, third 1 == 0.3333333333333333]}
  - {id: 5, marks: 1, tolerance: 1e-12, cases: [third 0.3 == 0.1]}
"""
IN_CPP = {
    "contest": """
        #define _GLIBCXX_DEBUG
        #include <bits/stdc++.h>
        using namespace std;
        #define int long long
        #define all(x) (x).begin(), (x).end()
        typedef vector<int> vi;
        const int MOD = 1e9 + 7;
        map<int, int> memo;
        static auto fast = []() { ios::sync_with_stdio(false); cin.tie(nullptr); return 0; }();
        int gcd(int a, int b) { return b ? gcd(b, a % b) : a; }
        int total(vi& v, int from = 0) { return accumulate(all(v), from); }
        vi keep(vector<pair<int, int>> v, int k) { vi r; for (auto [a, b] : v) if (a == k) r.push_back(b); return r; }
        long double third(long double x) { return x / 3; }
        signed main() { int n; cin >> n; cout << gcd(n, 4) << endl; }
        """,
    "lambdas": """
        #include "exam.hpp"
        #include <functional>
        using ll = long long;
        std::function<ll(ll, ll)> gcd = [](ll a, ll b) { return b ? gcd(b, a % b) : a; };
        const auto total = [](const std::vector<ll>& xs) { ll sum = 0; for (ll x : xs) sum += x; return sum; };
        auto keep = [](std::vector<std::pair<int, ll>>&& pairs, size_t key, bool all = false) mutable {
          std::vector<unsigned> kept;
          for (auto& pair : pairs) if (all || pair.first == (int)key) kept.push_back(pair.second);
          return kept;
        };
        auto third = [](auto x) { return x / 3; };
        """,
    "overloads": """
        #include "exam.hpp"
        using namespace std;
        int gcd(int a, int b) { return b ? gcd(b, a % b) : a; }
        long long gcd(long long a, long long b) { return b ? gcd(b, a % b) : a; }
        long long total(const string& text) { return text.size(); }
        long long total(const vector<long long>& xs, size_t i = 0) {
          return i == xs.size() ? 0 : xs[i] + total(xs, i + 1);
        }
        vector<int> keep(const string&, int) { return {}; }
        static vector<int> keep(const vector<pair<int, int>>& pairs, int key) {
          vector<int> kept;
          for (const auto& [first, second] : pairs) if (first == key) kept.push_back(second);
          return kept;
        }
        template <typename T>
        static inline
        T third(const T& x) noexcept { return x / 3; }
        """,
    "templates": """
        #include "exam.hpp"
        #include <cassert>
        namespace {
        struct Entry
        {
          int64_t key, value;
        }
        last;
        }
        template <class T> requires std::is_integral_v<T>
        constexpr T gcd(T a, T b) { return b ? gcd(b, a % b) : a; }
        auto total(const auto& xs) { long long sum = 0; for (auto x : xs) sum += x; return sum; }
        [[nodiscard]]
        auto keep(std::vector<std::tuple<long long, long long>> const& pairs,
        const int& key) -> std::vector<long long> {
          std::vector<long long> kept;
          for (auto [a, b] : pairs) if (last = {a, b}; last.key == key) kept.push_back(last.value);
          return kept;
        }
        float third(float x, int parts = 3) { return x / parts; }
        int main() { assert(gcd(4, 6) == 3); }
        """,
}
IN_C = """
    #include <stdio.h>
    #include "exam.h"
    #define int long long
    typedef struct
    {
        int sum;
    }
    Tally;
    static Tally tally;
    static inline
    int gcd(const int a, const int b) { return b ? gcd(b, a % b) : a; }
    int
    total(const IntList *xs)
    {
        for (size_t i = 0; i < xs->length; i++) tally.sum += xs->items[i];
        return tally.sum;
    }
    IntList keep(IntIntPairList pairs, unsigned key) {
        IntList kept = {0};
        for (size_t i = 0; i < pairs.length; i++)
            if (pairs.items[i].first == key) IntList_append(&kept, pairs.items[i].second);
        return kept;
    }
    float third(double x) { return x / 3; }
    signed main() { printf("%lld\\n", gcd(4, 6)); }
    """
USES_FLOAT = ["templates", "in-c"]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    files = {f"cohort/{name}/habits.cpp": source for name, source in IN_CPP.items()}
    files["cohort/in-c/habits.c"] = IN_C
    files["cohort/rough-double/habits.c"] = "double third(double x) { return x * 0.3333333; }"
    files["cohort/rough-float/habits.c"] = "float third(float x) { return x * 0.333f; }"
    folder = write(tmp_path_factory.mktemp("habits"), {"exam.yaml": EXAM, **files})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", [*IN_CPP, "in-c"])
def test_every_function_binds(out, student):
    row = marks(out)[student]
    assert [row[column] for column in ("q1", "q2", "q3", "q4", "flags")] == ["1"] * 4 + [""], feedback(out, student)


def test_only_a_float_is_allowed_for_and_only_where_the_examiner_chose_no_tolerance(out):
    rows = marks(out)
    assert [rows[student]["q5"] for student in (*USES_FLOAT, "lambdas")] == ["0", "0", "1"]
    assert [rows[student]["q4"] for student in ("rough-double", "rough-float")] == ["0", "0"]
