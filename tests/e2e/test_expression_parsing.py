"""The main exam: its reference, its sample cohort, and what its marks promise."""
import json
import re
import resource
import shutil
from fractions import Fraction

import pytest
import yaml

from driver import MAIN_EXAM, ROOT, feedback, marks, result, shared, tickmark, verdicts, write

SPEC = yaml.safe_load((MAIN_EXAM / "exam.yaml").read_text())
SAMPLES = ROOT / "submissions" / "expression-parsing"
REFERENCE = (ROOT / "reference" / "expression-parsing" / "parser.cpp").read_text()
QUESTIONS = {str(question["id"]): question for question in SPEC["questions"]}
DEEP = 100_000


def call(calls):
    answers = tickmark("call", MAIN_EXAM, stdin="".join(f"{line}\n" for line in calls)).stdout.splitlines()
    assert len(answers) == len(calls)
    return answers


def vectors(name):
    return [line.split("\t") for line in shared(f"vectors/{name}").read_text().splitlines()[1:]]


def solution(definitions, borrowed):
    """A solution made of `definitions` and the `borrowed` functions of the reference, which is in namespace model."""
    includes = "\n".join(re.findall(r"^#include.*", REFERENCE, re.MULTILINE))
    using = "".join(f"using model::{name};\n" for name in borrowed)
    return f"{includes}\nnamespace model {{\n{REFERENCE.replace('#include', '//')}}}\n{using}{definitions}"


def strict(most_tokens):
    """Right on the inputs that the paper allows, up to `most_tokens`, and raises an error on any other."""
    return solution(f"const std::size_t kMostTokens = {most_tokens};" + r"""
        void require(bool allowed) { if (!allowed) throw std::domain_error("the paper does not allow this input"); }
        const std::vector<Token>& checked(const std::vector<Token>& tokens) {
          int depth = 0;
          bool operandIsNext = true;
          for (const Token& token : tokens) {
            const char op = token.is<TOp>() ? token.as<TOp>().op : 'x';
            require(std::string(operandIsNext ? "x(" : "+-*/^)").find(op) != std::string::npos);
            require(!token.is<TNum>() || token.as<TNum>().value <= 2147483647);
            require(!token.is<TVar>() || token.as<TVar>().name.size() <= 100);
            depth += (op == '(') - (op == ')');
            require(depth >= 0);
            operandIsNext = op != 'x' && op != ')';
          }
          require(depth == 0 && !operandIsNext && tokens.size() <= kMostTokens);
          return tokens;
        }
        bool supersedes(char a, char b) {
          require(a != '(' && a != ')' && b != '(' && b != ')');
          return model::supersedes(a, b);
        }
        std::vector<Token> tokenise(const std::string& text) {
          require(text.size() <= 3000);
          char wordStart = 0;
          for (const char c : text) {
            wordStart = !std::isalnum(c) ? 0 : wordStart ? wordStart : c;
            require(!std::isdigit(wordStart) || std::isdigit(c));
          }
          return checked(model::tokenise(text));
        }
        std::vector<std::string> allVars(const std::string& text) {
          tokenise(text);
          const auto names = model::allVars(text);
          return {names.rbegin(), names.rend()};
        }
        Expr parse(const std::vector<Token>& tokens, const ExprStack& exprs, const OpStack& ops) {
          require(exprs.empty() && ops == "$");
          return model::parse(checked(tokens), exprs, ops);
        }""", ["precedence", "associativity"])


PROBES = {
    "strict-200": strict(200),
    "strict-198": strict(198),
    "no-tokeniser": solution("std::vector<Token> tokenise(const std::string&) { return {}; }",
                             ["precedence", "associativity", "supersedes", "allVars", "parse"]),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """The results of the sample cohort and the probes."""
    folder = tmp_path_factory.mktemp("main")
    shutil.copytree(SAMPLES, folder / "cohort")
    write(folder / "cohort", {f"{name}/parser.cpp": source for name, source in PROBES.items()})
    tickmark("mark", MAIN_EXAM, folder / "cohort", "--out", folder / "out")
    return folder / "out"


def answer_to(out, student, question):
    return next(answer for answer in result(out, student)["questions"] if answer["id"] == question)


def test_reference_agrees_with_the_official_tests():
    rows = vectors("official.tsv")
    assert len(rows) == 36
    for (function, arguments, expected), answer in zip(rows, call([f"{row[0]} {row[1]}" for row in rows])):
        if function == "allVars":
            assert sorted(json.loads(answer)) == json.loads(expected), arguments
        else:
            assert answer == expected, f"{function} {arguments}"


def test_reference_agrees_with_other_projects_parsers():
    rows = vectors("public.tsv")
    assert len(rows) == 56
    assert call([f"prettyExpr (parseExpr {row[0]})" for row in rows]) == [f'"{row[1]}"' for row in rows]


def test_reference_takes_a_hundred_thousand_operators():
    left, right = "(" * DEEP + "x" + "-1)" * DEEP, "(2^" * DEEP + "x" + ")" * DEEP
    names = [f"v{number}" for number in range(DEEP + 1)]
    expected = {
        f'prettyExpr (parseExpr "x{"-1" * DEEP}")': f'"{left}"',
        f'prettyExpr (parseExpr "{"2^" * DEEP}x")': f'"{right}"',
        f'prettyExpr (parse (tokenise "{left}") [] "$")': f'"{left}"',
        f'parseExpr "{right}"': "EApp '^' (ENum 2) (" * DEEP + 'EVar "x"' + ")" * DEEP,
        f'allVars "{"+".join(names)}"': json.dumps(names, separators=(",", ":")),
    }
    # Comparing the texts in the assertion would print megabytes on a failure.
    right_answers = [answer == value for answer, value in zip(call(expected), expected.values())]
    assert right_answers == [True] * len(expected)


def test_every_sample_earns_the_marks_that_the_spec_states(out):
    stated = {student: value if isinstance(value, dict) else {"total": value}
              for student, value in SPEC["samples"]["marks"].items()}
    rows = marks(out)
    assert set(stated) == set(rows) - set(PROBES)
    earned = {student: {key: float(rows[student][key if key == "total" else f"q{key}"]) for key in parts}
              for student, parts in stated.items()}
    assert earned == stated


def test_only_inputs_that_the_paper_allows_are_marked(out):
    assert float(marks(out)["strict-200"]["total"]) == 20


@pytest.mark.parametrize("question", ["3", "4", "5a", "5b"])
def test_the_longest_inputs_that_the_paper_allows_are_marked(out, question):
    assert set(verdicts(out, "strict-198", question)) == {"passed", "exception"}


def test_a_broken_tokeniser_costs_nothing_in_question_5(out):
    row = marks(out)["no-tokeniser"]
    assert [float(row[column]) for column in ("q3", "q5a", "q5b")] == [0, 5, 3]


def test_reducing_once_is_shown_a_small_counterexample(out):
    groups = zip(QUESTIONS["5a"]["groups"], answer_to(out, "reduces-once-cpp", "5a")["groups"])
    [smallest] = [found["smallest"] for group, found in groups if "generate" in group and not group.get("hidden")]
    text = re.fullmatch(r'parse \(tokenise "(.*)"\) \[\] "\$"', smallest["call"])[1]
    assert len(re.findall(r"\w+|\S", text)) == 7
    shown = feedback(out, "reduces-once-cpp")
    assert text in shown and "reduces only once for each incoming operator" in shown


@pytest.mark.parametrize("student, question, mistake", [
    *((f"reduces-once-{language}", "5a", "reduces only once for each incoming operator")
      for language in ("cpp", "c", "haskell", "python")),
    ("powers-group-left-cpp", "2", "treats every operator as left associative"),
    ("swaps-operands-cpp", "5a", "swaps the left and right operands"),
    ("ignores-brackets-cpp", "5b", "ignores brackets"),
    ("keeps-repeated-names-cpp", "4", "keeps repeated names"),
    ("names-end-at-digits-cpp", "3", "ends a name at its first digit"),
    ("octal-numbers-cpp", "3", "reads a number with a leading zero as octal"),
    ("only-skips-spaces-cpp", "3", "skips spaces but no other white space"),
    ("crashes-on-brackets-cpp", "5b", None),
    ("constant-answers-cpp", "2", None),
    ("blank-cpp", "5b", None),
])
def test_a_mistake_is_named_only_when_it_is_known(out, student, question, mistake):
    assert (answer_to(out, student, question).get("diagnosis") or {}).get("name") == mistake


def test_a_fault_that_allvars_inherits_is_flagged(out):
    rows = marks(out)
    assert "follow-through" in rows["names-end-at-digits-cpp"]["flags"]
    assert "follow-through" not in rows["keeps-repeated-names-cpp"]["flags"]


def test_about_a_thousand_cases_are_in_small_all_or_nothing_groups(out):
    exam = json.loads((out / "run.json").read_text())["exam"]
    groups = [group for question in exam["questions"] for group in question["groups"]]
    assert 900 <= sum(len(group["calls"]) for group in groups) <= 1100
    assert all(group["scoring"] == "all" and Fraction(group["marks"]) <= 1 for group in groups)
    # What looping on everything costs in time-outs.
    assert len(groups) * int(SPEC["limits"]["time"].removesuffix("ms")) <= 17_000


def test_looking_up_every_visible_case_earns_at_most_5_marks_in_questions_3_to_5():
    groups = [group for question in ("3", "4", "5a", "5b") for group in QUESTIONS[question]["groups"]]
    assert sum(group["marks"] for group in groups if not group.get("hidden")) <= 5


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 21))
def test_right_answers_keep_full_marks_under_any_seed(tmp_path, seed):
    cohort = write(tmp_path / "cohort", {"strict/parser.cpp": PROBES["strict-200"]})
    for sample in SAMPLES.glob("correct-*"):
        shutil.copytree(sample, cohort / sample.name)
    tickmark("mark", MAIN_EXAM, cohort, "--out", tmp_path / "out", "--seed", seed)
    totals = {student: float(row["total"]) for student, row in marks(tmp_path / "out").items()}
    assert totals == {student.name: 20 for student in cohort.iterdir()}


@pytest.mark.slow
def test_looping_on_everything_costs_at_most_20_seconds_of_cpu(tmp_path):
    def cpu_seconds():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    # The answer key is made once for a cohort, and is no part of one student's cost.
    tickmark("check", SAMPLES / "correct-cpp", "--spec", MAIN_EXAM)
    starter = (MAIN_EXAM / "cpp" / "parser.cpp").read_text()
    looping = starter.replace("not_implemented();", "for (volatile int i;;) i = 0;")
    before = cpu_seconds()
    tickmark("mark", MAIN_EXAM, write(tmp_path / "cohort", {"loops/parser.cpp": looping}), "--out", tmp_path / "out")
    spent = cpu_seconds() - before
    groups = [group for question in result(tmp_path / "out", "loops")["questions"] for group in question["groups"]]
    # Each group has a time-out, so a figure below this has missed some process.
    assert 0.3 * len(groups) <= spent <= 20
    assert {group["verdicts"].split()[0] for group in groups} == {"time-limit"}
