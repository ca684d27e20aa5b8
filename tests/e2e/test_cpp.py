"""The C++ that students really write."""
import pytest

from driver import feedback, marks, tickmark, verdicts, write
from lists_exam import CLAMP, CORRECT, DEPTH, EVENS, HEAD, write_exam

RIGHT = {
    "int-everywhere": HEAD + """
        static int clamp(int limit, const int& n) noexcept { return n < 0 ? 0 : n > limit ? limit : n; }
        std::vector<int> evens(std::vector<int> all) { std::erase_if(all, [](int n) { return n % 2; }); return all; }
        size_t depth(Tree& t) {
          if (t.is<Leaf>()) return 0;
          auto [left, value, right] = t.as<Node>();
          return 1 + std::max(depth(left), depth(right));
        }
        int main() { throw 1; }""",
    "templates-lambdas-defaults": HEAD + """
        using namespace std;
        namespace { auto clamp_to = [](auto limit, auto n) { return n < 0 ? 0 : n > limit ? limit : n; }; }
        template <typename T> T clamp(T limit, T n) { return clamp_to(limit, n); }
        vector<int> evens(const vector<int>& all, vector<int> some = {}) {
          for (int n : all) if (n % 2 == 0) some.insert(some.begin(), n);
          return some;
        }
        int depth(const Tree& tree, int above = 0);
        int depth(const Leaf&) { return 0; }
        int depth(const Tree& t, int above) {
          if (t == Leaf{}) return above;
          return max(depth(t.as<Node>().field1, above + 1), depth(t.as<Node>().field3, above + 1));
        }""",
    "macros-and-printing": "#include <cstdio>\n" + HEAD + """
        #define int long long
        #define Result void
        #define a0 ?
        int clamp(int top, int n) { std::printf("== 3"); return n < 0 ? 0 : n > top ? top : n; }
        """ + EVENS + DEPTH + "// no final line feed \\",
    "windows-file": b"\xef\xbb\xbf" + ("// caf\xe9\n" + CORRECT).replace("\n", "\r\n").encode("latin-1"),
}

PARTLY = {
    # std::clamp must not stand in for it.
    "lacks-clamp": HEAD + "using namespace std;\n" + EVENS + DEPTH + """
        int other(int n) { return clamp(n, 0, 9); }
        int another(int clamp, int n) { return clamp + n; }""",
    "returns-text": HEAD + 'std::string clamp(long, long) { return "3"; }\n' + EVENS + DEPTH,
    "takes-doubles": HEAD + "long clamp(double, double n) { return long(n); }\n" + EVENS + DEPTH,
    "undefined-helper": HEAD + EVENS + DEPTH + """
        long low();
        long clamp(long top, long n) { return n < 0 ? low() : std::min(n, top); }""",
    "throws": HEAD + 'long clamp(long, long) { throw std::out_of_range("no idea"); }\n' + EVENS + DEPTH,
    "no-header-own-names": """
        int div, rand;
        struct Tree {};
        long clamp(long top, long n) { return n < div ? rand : n > top ? top : n; }
        int depth(Tree) { return 0; }""",
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cpp")
    write(folder / "cohort", {f"{name}/lists.cpp": text for name, text in {**RIGHT, **PARTLY}.items()})
    write(folder / "cohort/own-header", {"lists.cpp": HEAD + '#include "parts/clamp.hpp"\n' + EVENS + DEPTH,
                                         "parts/clamp.hpp": CLAMP, "exam.hpp": "#error the student's copy"})
    write(folder / "cohort/two-files", {"lists.cpp": HEAD + "long clamp(long, long);\n" + EVENS + DEPTH,
                                        "more.cpp": HEAD + CLAMP + "int main() {}", "unused.cpp": "int main() {}"})
    write(folder / "cohort/undefined-variable", {"lists.cpp": "struct S { static int n; };\n" + CORRECT.replace(
        "n < 0", "n < 0 && &S::n + n")})
    tickmark("mark", write_exam(folder), folder / "cohort", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", RIGHT)
def test_each_way_of_writing_a_right_answer_earns_full_marks(out, student):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == ("5", "")


def test_own_headers_are_used_and_an_edited_given_file_is_replaced(out):
    assert (marks(out)["own-header"]["total"], marks(out)["own-header"]["flags"]) == ("5", "given-file-edited")


def test_a_function_may_be_in_another_source_file(out):
    assert (marks(out)["two-files"]["total"], marks(out)["two-files"]["flags"]) == ("5", "")


def test_a_variable_that_is_never_defined_does_not_compile(out):
    assert marks(out)["undefined-variable"]["flags"] == "did-not-compile salvaged"
    assert "S::n is declared and used, but never defined" in feedback(out, "undefined-variable")


@pytest.mark.parametrize("student, expected, message, flag", [
    ("lacks-clamp", ["not-implemented"] * 3, "clamp is not defined", "function-not-found"),
    ("returns-text", ["wrong-signature"] * 3, "std::int64_t clamp(std::int64_t n1, std::int64_t n2)",
     "wrong-signature"),
    ("takes-doubles", ["wrong-signature"] * 3, "should be declared as", "wrong-signature"),
    ("undefined-helper", ["passed", "not-implemented", "passed"], "declared but never defined", "function-not-found"),
    ("throws", ["exception"] * 3, "std::out_of_range: no idea", ""),
])
def test_a_faulty_function_costs_only_its_own_cases(out, student, expected, message, flag):
    assert verdicts(out, student, "1") == expected
    assert message in feedback(out, student)
    assert (marks(out)[student]["q2"], marks(out)[student]["flags"]) == ("3", flag)


def test_a_file_without_the_header_may_use_names_that_the_header_would_take(out):
    assert marks(out)["no-header-own-names"]["q1"] == "2"
    assert verdicts(out, "no-header-own-names", "2") == ["not-implemented", "wrong-signature", "wrong-signature"]


def test_a_deep_tree_is_copied_compared_and_destroyed_on_a_small_stack(tmp_path):
    spec = write_exam(tmp_path)
    spec.write_text(spec.read_text() + "limits: {stack: 1MiB}\n")
    write(tmp_path, {"deep.cpp": HEAD + """
        long clamp(long height, long last) {
          Tree a = Node{Leaf{}, 0, Leaf{}}, b = Node{Leaf{}, last, Leaf{}};
          while (height-- > 0) { a = Node{a, 1, Leaf{}}; b = Node{b, 1, Leaf{}}; }
          return a == b;
        }"""})
    calls = ["clamp 100000 0", "clamp 100000 1"]
    assert tickmark("call", spec, *calls, "--submission", tmp_path / "deep.cpp").stdout == "1\n0\n"
