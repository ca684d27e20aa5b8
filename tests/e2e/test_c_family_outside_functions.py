"""A fault outside the functions of a C or C++ file, in compiling or in loading, costs only what needs that part."""
import pytest

from c_family_samples import C, CPP, EXAM, TEST_LINES
from driver import feedback, marks, result, tickmark, verdicts, write
from token_deletion import measure_whole_file, read_parts

IN_C, IN_CPP = read_parts(C)[0], read_parts(CPP)[0]
RIGHT_TWICE = "long twice(long n) { return 2 * n; }\n"
WRONG_TWICE = "long twice(long n) { return n; }\n"


def slip(source, old, new):
    assert source.count(old) == 1
    return source.replace(old, new)


def before_area(source, text):
    return slip(source, "long area(", f"{text}\nlong area(")


# Each file, and the questions that it loses beside the sixth.
DOES_NOT_COMPILE = {
    "struct.c": (slip(IN_C, "height;\n};", "height;\n}"), ""),
    "typedef.c": (slip(IN_C, "} Table;", "} Table"), ""),
    "enum.c": (slip(IN_C, "UP };", "UP }"), ""),
    "array.c": (slip(IN_C, "3};", "3}"), ""),
    "prototype.c": (slip(IN_C, "n);\nconst", "n)\nconst"), ""),
    "other-prototype.c": (before_area(IN_C, "int area(int width, int height);"), ""),
    "open-struct.c": (slip(IN_C, "height;\n};", "height;\n;"), "1"),
    "unopened-typedef.c": (slip(IN_C, "typedef struct {", "typedef struct"), "2"),
    "string.c": (slip(IN_C, '"abc"', '"abc'), "5"),
    "name.c": ("Student One\n" + IN_C, ""),
    "heading.c": (before_area(IN_C, "Part one (area):"), ""),
    "test-code.c": (IN_C + 'printf("%ld", area(2, 3));\n' * 30, ""),
    "spare-brace.c": (slip(IN_C, "box.height;\n}", "box.height;\n}\n}"), ""),
    "open-remark.c": (slip(before_area(IN_C, "/* The area.\n * It's easy."), f"/*\n{RIGHT_TWICE}*/\n", ""), ""),
    "open-old-version.c": (slip(IN_C, f"/*\n{RIGHT_TWICE}*/\n", f"/* old\n{RIGHT_TWICE}"), ""),
    "open-only-version.c": (slip(IN_C, f"*/\n{WRONG_TWICE}", "\n"), ""),
    "open-with-words.c": (slip(IN_C, f"/*\n{RIGHT_TWICE}*/\n{WRONG_TWICE}", f"/* not sure\n{RIGHT_TWICE}"), ""),
    "open-paragraphs.c": (slip(IN_C, f"/*\n{RIGHT_TWICE}*/\n{WRONG_TWICE}",
                               f"/* drafts\n\nlong half(long n) {{ return n / 2; }}\n\n{RIGHT_TWICE}"), ""),
    "open-after-code.c": (slip(IN_C, f"\n/*\n{RIGHT_TWICE}*/\n{WRONG_TWICE}", f" /* later\n{RIGHT_TWICE}"), ""),
    "open-before-new-version.c": (slip(before_area(IN_C, "/* old\nlong area(long a, long b) { return 0; }"),
                                       f"/*\n{RIGHT_TWICE}*/\n", ""), ""),
    "open-if.c": (slip(IN_C, f"/*\n{RIGHT_TWICE}*/\n{WRONG_TWICE}", f"#if 0\n{RIGHT_TWICE}\n"), ""),
    "unopened-comment.c": (slip(IN_C, "/*\n", ""), ""),
    "nested-comment.c": (slip(IN_C, RIGHT_TWICE, "long twice(long n) {\n  /* Add. */\n  return n + n;\n}\n"), ""),
    "two-on-a-line.c": (slip(IN_C, "long digits(long n) { return count_digits(n); }",
                             "long spoilt(long n) { return m; } long digits(long n) { return n +; }"), "4"),
    "class.cpp": (slip(IN_CPP, "height_;\n};", "height_;\n}"), ""),
    "using.cpp": (slip(IN_CPP, "= unsigned long;", "= unsigned long"), ""),
    "constructor.cpp": ("#define int long long\n" + slip(slip(IN_CPP, "count++", "cuont++"), "int main", "signed main")
                        .replace("#include <cstdio>\n#include <initializer_list>\n", "")
                        .replace("{2, 3, 5, 7}", "items").replace("std::printf", "__builtin_printf"), "2"),
}
DOES_NOT_LOAD = {
    "crash.c": (before_area(IN_C, "__attribute__((constructor)) void start(void) { *(volatile int*)0 = 1; }"), ""),
    "assertion.cpp": ("#include <cassert>\n" + IN_CPP +
                      "struct Test { Test() { assert(twice(4) == 8); } } test;\n", ""),
    "throw-and-exit.cpp": ("#include <cstdlib>\n" + slip(IN_CPP, "items[count++] = n;", "throw n;") +
                           "const int status = (std::exit(0), 0);\n", "2"),
    "loop.cpp": (before_area(IN_CPP, "int ask() { while (std::getchar() != 'y'); return 1; }\nint n = ask();"), ""),
}


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return write(tmp_path_factory.mktemp("outside"), {"exam.yaml": EXAM})


def student(name):
    return name.replace(".", "-")


@pytest.fixture(scope="module")
def out(exam):
    write(exam / "cohort", {f"{student(name)}/odds.{name.split('.')[1]}": source.encode()
                            for name, (source, _) in (DOES_NOT_COMPILE | DOES_NOT_LOAD).items()})
    tickmark("mark", exam, exam / "cohort", "--out", exam / "out")
    return exam / "out"


def lost(row):
    return "".join(question for question in "123456" if row[f"q{question}"] == "0")


@pytest.mark.parametrize("name", DOES_NOT_COMPILE)
def test_a_slip_costs_the_penalty_and_the_questions_that_need_its_part(out, name):
    row = marks(out)[student(name)]
    assert (lost(row), row["compilation_penalty"]) == (DOES_NOT_COMPILE[name][1] + "6", "0.5")
    problems = str(result(out, student(name))["build_problems"])
    assert "tickmark" not in problems and "__builtin_trap" not in problems


@pytest.mark.parametrize("name", DOES_NOT_LOAD)
def test_a_failure_in_loading_costs_only_the_questions_that_need_it(out, name):
    row = marks(out)[student(name)]
    assert lost(row) == DOES_NOT_LOAD[name][1] + "6"
    assert "did-not-load" in row["flags"] and "did-not-compile" not in row["flags"]


def test_a_failure_in_loading_another_file_costs_only_what_names_it(exam, tmp_path):
    solution = """
        extern long table[], first;
        long cell(long), spare(long);
        long area(long a, long b) { return spare(a) * b; }
        long prime(long n) { return cell(n); }
        long sign(long n) { return first * 0 - 1; }
        """
    helper = "long spare(long n) { return n; }\nlong table[] = {2, 3, 5};\n"
    write(tmp_path, {"cohort/cpp/odds.cpp": solution.replace("table[], ", ""), "cohort/cpp/util.cpp": helper + """
                         static long load() { throw 1; }
                         long first = load();
                         long cell(long n) { return table[n] + 0 * first; }""",
                     "cohort/c/odds.c": solution, "cohort/c/util.c": helper + """
                         long first, cell(long n);
                         long cell(long n) { return table[n]; }
                         __attribute__((constructor)) void start(void) { *(volatile int*)0 = 1; }"""})
    tickmark("mark", exam, tmp_path / "cohort", "--out", tmp_path / "out")
    rows = marks(tmp_path / "out")
    assert (lost(rows["c"]), lost(rows["cpp"])) == ("456", "23456")
    assert all("did-not-load" in row["flags"] and "did-not-compile" not in row["flags"] for row in rows.values())
    assert "first on line 5 of util.cpp" in feedback(tmp_path / "out", "cpp")


def test_feedback_says_what_was_done(out):
    assert 'Line 6 was read as if it ended with ";".' in feedback(out, "struct-c")
    assert "the text on line 1" in feedback(out, "name-c")
    assert "twice(4) == 8" in feedback(out, "assertion-cpp")
    assert "primes on line 20" in feedback(out, "throw-and-exit-cpp")
    assert verdicts(out, "throw-and-exit-cpp", "2") == ["crash"]
    assert verdicts(out, "constructor-cpp", "2") == ["does-not-compile"]


@pytest.mark.parametrize("name, count", [
    ("odds.c", 24),
    pytest.param("odds.c", 300, marks=pytest.mark.slow),
    pytest.param("odds.cpp", 240, marks=pytest.mark.slow),
])
def test_one_slip_anywhere_leaves_the_questions_that_do_not_need_its_part(exam, tmp_path, name, count):
    survey = measure_whole_file(name, C if name == "odds.c" else CPP, TEST_LINES, exam, tmp_path, count)
    print(survey)
    assert survey.broken > count / 2 and survey.share >= 0.95, survey
