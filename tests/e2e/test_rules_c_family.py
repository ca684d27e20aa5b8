"""Rules on method in C and C++: unusual ways to keep them, and ways to hide a breach."""
import pytest

from rule_samples import BROKEN, KEPT, UNSURE, Samples

HEAD = """
    #include <assert.h>
    #include <ctype.h>
    #include <stdlib.h>
    #include <string.h>
    #include "handed.h"
    #include "tools.h"
    #define EACH(k, n) for (long k = 1; k <= (n); ++k)
    #define ADD(t, k) do { t += k; } while (0)
    #define SIZE labs
    static long formula(long n) { return n * (n + 1) / 2; }
    """
TOOLS = """
    #include "tools.h"
    long far_loop(long n) {
      long t = 0;
      while (n) t += n--;
      return t;
    }
    long far_recursion(long n) { return n ? n + far_recursion(n - 1) : 0; }
    """
TOOLS_HEADER = "long far_loop(long n);\nlong far_recursion(long n);\n"
GIVEN = {"handed.h": """
    static inline long given_loop(long n) { long t = 0; while (n) t += n--; return t; }
    static inline long given_recursion(long n) { return n ? n + given_recursion(n - 1) : 0; }
    """}
BOTH = [
    ("direct", "require recursion", KEPT, "long @(long n) { return n ? n + @(n - 1) : 0; }"),
    ("mutual", "require recursion", KEPT, """
        static long @_2(long n);
        long @(long n) { return n ? n + @_2(n) : 0; }
        static long @_2(long n) { return @(n - 1); }"""),
    ("by_pointer", "require recursion", KEPT, "long @(long n) { long (*f)(long) = @; return n ? n + f(n - 1) : 0; }"),
    ("by_table", "require recursion", KEPT, """
        long @(long n);
        static long (*const steps[])(long) = {formula, @};
        long @(long n) { return n + steps[n > 0](n - (n > 0)); }"""),
    ("other_file", "require recursion", KEPT, "long @(long n) { return far_recursion(n); }"),
    ("never_taken", "require recursion", BROKEN, "long @(long n) { if (0) @(n); return formula(n); @(n); }"),
    ("givens_recursion", "require recursion", BROKEN, "long @(long n) { return given_recursion(n); }"),
    ("hidden_recursion", "forbid recursion", BROKEN, "long @(long n) { return far_recursion(n); }"),
    ("shadowed", "forbid recursion", KEPT, "long @(long n) { long @ = formula(n); return @; }"),
    ("callback", "forbid recursion", KEPT, """
        static long apply(long (*f)(long), long n) { return f(n); }
        long @(long n) { return apply(formula, n); }"""),

    ("backwards", "require loops", KEPT, """
        long @(long n) {
          long t = 0;
        again:
          t += n;
          if (n-- > 0)
            goto again;
          return t;
        }"""),
    ("endless", "require loops", KEPT, """
        long @(long n) {
          long t = 0;
          while (1)
          {
            if (n == 0) return t;
            t += n--;
          }
        }"""),
    ("endless_for", "require loops", KEPT,
     "long @(long n) {\n for (long t = 0;;)\n {\n if (!n) return t;\n t += n--;\n }\n}"),
    ("does_first", "require loops", KEPT,
     "long @(long n) {\n long t = 0;\n do\n t += n;\n while (n--);\n return t;\n}"),
    ("never_loops", "require loops", BROKEN, "long @(long n) { while (0) ++n; if (0) for (;;); return formula(n); }"),
    ("macro_loop", "forbid loops", BROKEN, "long @(long n) {\n long t = 0;\n EACH(k, n) t += k;\n return t;\n}"),
    ("hidden_loop", "forbid loops", BROKEN, "long @(long n) { long (*f)(long) = far_loop; return f(n); }"),
    ("once_only", "forbid loops", KEPT, "long @(long n) { long t = 0; assert(n < 9); ADD(t, formula(n)); return t; }"),
    ("forwards", "forbid loops", KEPT, "long @(long n) { if (!n) goto done; n = given_loop(n); done: return n; }"),
    ("loop_in_words", "forbid loops", KEPT, 'long @(long n) { /* for (;;) */ return formula(n) + !"while (n)"; }'),
    ("assembles", "forbid loops", UNSURE, 'long @(long n) { __asm__("nop"); return formula(n); }'),
    ("lacks_them", "forbid comprehensions", KEPT, "long @(long n) { return far_loop(n); }"),

    ("plain_call", "forbid labs", BROKEN, "long @(long n) {\n  return labs(formula(n));\n}"),
    ("by_macro", "forbid labs", BROKEN, "long @(long n) { return SIZE(formula(n)); }"),
    ("by_global", "forbid labs", BROKEN,
     "static long (*size)(long) = labs;\nlong @(long n) { return size(formula(n)); }"),
    ("variable", "forbid labs", KEPT, "long @(long n) { long labs = formula(n); return labs; /* labs(n) */ }"),
    ("classifies", "forbid isdigit", BROKEN, "long @(long n) { return formula(n) + isdigit((int)n); }"),
    ("header", "forbid <string.h>", BROKEN, 'long @(long n) { return formula(n) + strlen(""); }'),
    ("copies", "forbid string.h memcpy memset", KEPT, """
        struct Big { long items[9000]; };
        long @(long n) { struct Big a = {{0}}, b; b = a; return labs(formula(n)) + b.items[n]; }"""),
    ("no_call", "require labs", BROKEN, "long @(long n) { return formula(n); }"),
    ("salvaged", "forbid labs", BROKEN,
     "int faulty(void) { return nothing; }\nlong @(long n) { return labs(formula(n)); }"),
]
CPP_HEAD = HEAD + """
    #include <algorithm>
    #include <functional>
    #include <limits>
    #include <memory>
    #include <numeric>
    #include <string>
    #include <vector>
    static std::vector<long> upto(long n) { std::vector<long> v(n); std::iota(v.begin(), v.end(), 1); return v; }
    """
CPP = [
    ("by_function", "require recursion", KEPT, """
        long @(long n) {
          std::function<long(long)> go = [&](long k) {
            return k ? k + go(k - 1) : 0;
          };
          return go(n);
        }"""),
    ("self_applied", "require recursion", KEPT,
     "long @(long n) { auto go = [](auto f, long k) -> long { return k ? k + f(f, k - 1) : 0; }; return go(go, n); }"),
    ("by_template", "require recursion", KEPT, """
        template <int K> long up(long n) { if constexpr (K == 0) return 0; else return K * (K <= n) + up<K - 1>(n); }
        long @(long n) { return up<3>(n); }"""),
    ("through_library", "require recursion", KEPT,
     "long @(long n) { return n ? std::invoke([](long k) { return k + @(k - 1); }, n) : 0; }"),
    ("by_virtual", "require recursion", KEPT, """
        struct Step { virtual long run(long n) { return n ? n + this->run(n - 1) : 0; } };
        long @(long n) { Step step; Step* any = &step; return any->run(n); }"""),
    ("overloaded", "require recursion", BROKEN,
     "long @(long n, int by) { return n * (n + 1) / by; }\nlong @(long n) { return @(n, 2); }"),
    ("owns_a_chain", "forbid recursion", KEPT, """
        struct Link { std::unique_ptr<Link> next; std::vector<Link> others; long value; };
        long @(long n) { Link link{nullptr, {}, formula(n)}; return link.value; }"""),
    ("ranged", "require loops", KEPT, "long @(long n) { long t = 0; for (long k : upto(n)) t += k; return t; }"),
    ("made_loops", "forbid loops", KEPT, """
        long @(long n) {
          std::string names[3];
          std::vector<std::string> more{"a", "b"};
          try { ADD(n, 0); (void)more.at(9); } catch (...) { }
          auto v = upto(n);
          return std::accumulate(v.begin(), v.end(), 0L);
        }"""),
    ("loop_in_lambda", "forbid loops", BROKEN, """
        long @(long n) {
          long t = 0;
          std::ranges::for_each(upto(n), [&](long k) { while (k--) ++t; });
          return t;
        }"""),
    ("loop_in_method", "forbid loops", BROKEN, """
        struct Adder { long t = 0; explicit Adder(long n) { while (n) t += n--; } };
        long @(long n) { return std::make_unique<Adder>(n)->t; }"""),
    ("global_lambda", "forbid loops", BROKEN,
     "std::function<long(long)> how = [](long n) { return far_loop(n); };\nlong @(long n) { return how(n); }"),
    ("unused_overload", "forbid loops", KEPT,
     "long @(long n) { return formula(n); }\nlong @(long a, long b) { while (a < b) a += @(b); return a; }"),
    ("by_using", "forbid std::accumulate", BROKEN,
     "long @(long n) { using std::accumulate; auto v = upto(n); return accumulate(v.begin(), v.end(), 0L); }"),
    ("numeric_header", "forbid <numeric>", BROKEN, "long @(long n) { return formula(upto(n).size()); }"),
    ("ranges_sort", "forbid sort", BROKEN,
     "long @(long n) { long v[] = {formula(n), 0}; std::ranges::sort(v); return v[1]; }"),
    ("limits", "forbid min max algorithm", KEPT,
     "long @(long n) { std::vector<long> v(9, std::numeric_limits<long>::min()); return v[0] = formula(n); }"),
    ("own_accumulate", "forbid accumulate", KEPT,
     "namespace mine { long accumulate(long n) { return far_loop(n); } }\n"
     "long @(long n) { return mine::accumulate(n); }"),
]


@pytest.fixture(scope="module", params=["c", "cpp"])
def samples(request, tmp_path_factory):
    language = request.param
    head, listed = (HEAD, BOTH) if language == "c" else (CPP_HEAD, BOTH + CPP)
    return Samples(tmp_path_factory.mktemp(language), language, f"work.{language}", listed, head,
                   {f"tools.{language}": TOOLS, "tools.h": TOOLS_HEADER}, {"given": ["handed.h"]}, GIVEN)


def test_each_is_judged_as_a_person_would(samples):
    assert samples.misjudged() == {}


def test_a_note_names_the_rule_the_helper_and_the_line(samples):
    assert samples.note("plain_call").endswith(f"but it does on line {samples.line_of('long plain_call') + 1}.")
    assert "but far_loop, which it reaches, does on line 4 of tools.c" in samples.note("hidden_loop")
