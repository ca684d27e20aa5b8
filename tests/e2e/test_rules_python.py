"""Rules on method in Python: unusual ways to keep them, and ways to hide a breach."""
import pytest

from rule_samples import BROKEN, KEPT, UNSURE, Samples

HEAD = """
    import functools
    import math as m
    from itertools import *
    from math import fsum as precise
    import tools
    from tools import far_loop
    from handed import *
    add_up = sum
    """
FILES = {"tools.py": """
    def far_loop(n):
        total = 0
        while n:
            total, n = total + n, n - 1
        return total
    def far_recursion(n): return n and n + far_recursion(n - 1)
    """}
GIVEN = {"handed.py": """
    def given_loop(n):
        for _ in "x": return sum([each for each in range(n + 1)])
    def given_recursion(n): return n and n + given_recursion(n - 1)
    """}
SAMPLES = [
    ("direct", "require recursion", KEPT, "def @(n): return n and n + @(n - 1)"),
    ("mutual", "require recursion", KEPT, "def @(n): return n and n + @_2(n)\ndef @_2(n): return @(n - 1)"),
    ("inner", "require recursion", KEPT, """
        def @(n):
            def go(k, so_far): return go(k - 1, so_far + k) if k else so_far
            return go(n, 0)"""),
    ("by_lambda", "require recursion", KEPT, "@ = lambda n: n and n + @(n - 1)"),
    ("local_lambda", "require recursion", KEPT, "def @(n):\n go = lambda k: k and k + go(k - 1)\n return go(n)"),
    ("mapped", "require recursion", KEPT, "def @(n): return n and n + next(map(@, [n - 1]))"),
    ("cached", "require recursion", KEPT, "%%functools.cache\ndef @(n): return n and n + @(n - 1)"),
    ("other_file", "require recursion", KEPT, "def @(n): return tools.far_recursion(n)"),
    ("through_table", "require recursion", KEPT, """
        STEPS = {True: lambda n: n + @(n - 1), False: lambda n: 0}
        def @(n): return STEPS[n > 0](n)"""),
    ("by_method", "require recursion", KEPT, """
        class Chain:
            def __init__(self): self.rest = None
            def insert(self, n):
                if n == 0: return 0
                self.rest = Chain()
                return n + self.rest.insert(n - 1)
        def @(n): return Chain().insert(n)"""),
    ("self_applied", "require recursion", UNSURE,
     "def @(n): return (lambda f: f(f, n))(lambda f, k: k and k + f(f, k - 1))"),
    ("by_len", "require recursion", UNSURE, """
        class Sized:
            def __init__(self, n): self.n = n
            def __len__(self): return self.n and self.n + len(Sized(self.n - 1))
        def @(n): return len(Sized(n))"""),
    ("switched_off", "forbid loops", KEPT,
     "DEBUG = False\ndef @(n):\n if DEBUG:\n  for _ in 'x': pass\n return n * (n + 1) // 2"),
    ("switched_on", "forbid loops", BROKEN,
     "LOUD = False\ndef @(n):\n global LOUD\n LOUD = True\n if LOUD:\n  for _ in 'x': pass\n return n * (n + 1) // 2"),
    ("a_constant", "forbid max", KEPT, "import sys\ndef @(n): return min(n * (n + 1) // 2, int(sys.float_info.max))"),
    ("formula", "require recursion", BROKEN, "def @(n): return n * (n + 1) // 2  # @(n - 1)"),
    ("after_return", "require recursion", BROKEN, "def @(n):\n return n * (n + 1) // 2\n return @(n - 1)"),
    ("if_false", "require recursion", BROKEN, "def @(n):\n if False: @(n)\n return n * (n + 1) // 2 or 0 and @(n)"),
    ("unused_inner", "require recursion", BROKEN, "def @(n):\n def go(): go()\n _ = @\n return n * (n + 1) // 2"),
    ("replaced", "require recursion", BROKEN, "def @(n): return @(n)\ndef @(n): return n * (n + 1) // 2"),
    ("givens_recursion", "require recursion", BROKEN, "def @(n): return given_recursion(n)"),
    ("hidden_recursion", "forbid recursion", BROKEN, "def @(n): return tools.far_recursion(n)"),
    ("shadowed", "forbid recursion", KEPT, "def @(n):\n @ = sum(range(n + 1))\n return @"),
    ("counts_calls", "forbid recursion", KEPT, "def @(n):\n @.calls += 1\n return sum(range(n + 1))\n@.calls = 0"),
    ("swaps", "forbid recursion", KEPT, "def @(n):\n a = n\n b = a\n a = b\n return sum(range(a + 1))"),
    ("delegates", "forbid recursion", KEPT, """
        class Pile:
            def __init__(self, n): self.items = [sum(range(n + 1))]
            def pop(self): return self.items.pop()
        def @(n): return Pile(n).pop()"""),

    ("while_true", "require loops", KEPT, "def @(n):\n while True: return sum(range(n + 1))"),
    ("loop_in_helper", "require loops", KEPT, "def @(n): return far_loop(n)"),
    ("never_loops", "require loops", BROKEN, "def @(n):\n while False: pass\n return sum(k for k in range(n + 1))"),
    ("hidden_loop", "forbid loops", BROKEN, "def @(n): return (lambda: far_loop)()(n)"),
    ("loop_in_method", "forbid loops", BROKEN, """
        class Adder:
            def __init__(self, n): self.n = n
            %%property
            def answer(self):
                for _ in "x": return sum(range(self.n + 1))
        def @(n): return Adder(n).answer"""),
    ("loop_in_default", "forbid loops", BROKEN, "def @(n, how=far_loop): return how(n)"),
    ("loop_in_words", "forbid loops", KEPT, "def @(n):\n 'for k in n: while k'\n return given_loop(n)  # while"),
    ("filled_table", "forbid loops", UNSURE,
     "T = []\nfor i in range(4): T.append(i * (i + 1) // 2)\n@ = lambda n: T[n]"),
    ("evaluates", "forbid loops", UNSURE, "def @(n): return eval('far_loop(n)')"),

    ("generator", "require comprehensions", KEPT, "def @(n): return sum(k for k in range(n + 1))"),
    ("dictionary", "require comprehensions", KEPT, "def @(n): return sum({k: 0 for k in range(n + 1)})"),
    ("only_a_list", "require comprehensions", BROKEN, "def @(n): return sum([*range(n + 1)])"),
    ("hidden_comprehension", "forbid comprehensions", BROKEN,
     "def upto(n): return {k for k in range(n + 1)}\ndef @(n): return sum(upto(n))"),

    ("plain_sum", "forbid sum", BROKEN, "def @(n): return sum(range(n + 1))"),
    ("global_alias", "forbid sum", BROKEN, "def @(n): return add_up(range(n + 1))"),
    ("local_alias", "forbid sum", BROKEN, "def @(n):\n s = sum\n return s(range(n + 1))"),
    ("by_builtins", "forbid sum", BROKEN, "def @(n):\n import builtins as b\n return b.sum(range(n + 1))"),
    ("by_constant", "forbid sum", BROKEN, "import builtins\ndef @(n): return getattr(builtins, 'sum')(range(n + 1))"),
    ("by_computed", "forbid sum", UNSURE, "def @(n): return getattr(builtins, 'SUM'.lower())(range(n + 1))"),
    ("variable", "forbid sum", KEPT, "def @(n):\n sum = far_loop(n)  # sum(n)\n return sum or len('sum()') * 0"),
    ("own_sum", "forbid sum", KEPT, "def @(n):\n def sum(k): return far_loop(k)\n return sum(n)"),
    ("item_named_sum", "forbid sum", KEPT, "def @(n): return [sum for sum in [given_loop(n)]][0]"),
    ("field_named_sum", "forbid sum", KEPT, """
        class Box:
            def __init__(self, n): self.sum = far_loop(n)
        def @(n): return Box(n).sum"""),
    ("renamed", "forbid fsum", BROKEN, "def @(n): return precise(range(n + 1))"),
    ("renamed_module", "forbid math", BROKEN, "def @(n): return m.comb(n + 1, 2)"),
    ("starred", "forbid itertools.accumulate", BROKEN, "def @(n): return max(accumulate(range(n + 1)))"),
    ("not_starred", "forbid itertools", KEPT, "def @(n): return given_loop(abs(n))"),
    ("sorts", "forbid sort sorted", BROKEN, "def @(n):\n xs = [far_loop(n), 0]\n xs.sort()\n return xs[1]"),
    ("reduces", "require reduce", KEPT, "def @(n): return functools.reduce(int.__add__, range(n + 1))"),
    ("no_reduce", "require reduce", BROKEN, "def @(n):\n reduce = far_loop(n)\n return reduce"),
    ("reuses", "forbid direct", BROKEN, "def @(n): return direct(n)"),
    ("salvaged", "forbid abs max", BROKEN, "def faulty(:\ndef @(n): return abs(far_loop(n))"),
]


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    return Samples(tmp_path_factory.mktemp("python"), "python", "work.py", SAMPLES, HEAD, FILES,
                   {"given": ["handed.py"]}, GIVEN)


def test_each_is_judged_as_a_person_would(samples):
    assert samples.misjudged() == {}


def test_a_note_names_the_rule_the_helper_and_the_line(samples):
    assert samples.note("plain_sum") == (
        f"Rule broken: plain_sum must not use sum, but it does on line {samples.line_of('def plain_sum')}.")
    assert samples.note("hidden_loop") == (
        "Rule broken: hidden_loop must not use loops, but far_loop, which it reaches, does on line 3 of tools.py.")
    assert f"eval is used on line {samples.line_of('def evaluates')}. No marks were taken." in samples.note("evaluates")
