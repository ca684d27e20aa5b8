"""The HTML pages, as a browser shows them."""
import re
import shutil

import pytest
from driver import marks, tickmark, write

SPEC = """
    format: 1
    title: Trees <i>& text</i>
    file: trees
    reference: model/trees.cpp
    types: |
      data Tree = Leaf | Node Tree Int Tree
    functions:
      chain: Int -> Tree
      greet: Int -> String
    questions:
      - id: 1
        marks: 9
        groups:
          - {name: short chains, marks: 6, cases: [chain 0, chain 1, chain 2]}
          - {name: a long chain, marks: 3, hidden: true, hint: Each node holds its own height., cases: [chain 8675]}
      - id: 2
        marks: 2
        cases: [greet 1, greet 2]
    mistakes:
      - name: grows to the right
        advice: Put the smaller chain on the left.
        change: {replace: "Node{tree, i, Leaf{}}", with: "Node{Leaf{}, i, tree}"}
"""
RIGHT = """#include <cstdio>
#include "exam.hpp"
Tree chain(long n) {
  Tree tree = Leaf{};
  for (long i = 1; i <= n; ++i) tree = Node{tree, i, Leaf{}};
  return tree;
}
std::string greet(long) {
  return "hello";
}
"""
MARKUP = "</code></pre><b id=injected>x</b> & ]]> {{exam}} <script>document.title='run'</script>"
ODD_ID = "a b#c?d%41&<b id=injected>'é"
SHOUTS = RIGHT.replace('return "hello";', f'std::puts("{MARKUP}\\xe0"); return "{MARKUP}";')
MIRRORED = RIGHT.replace("Node{tree, i, Leaf{}}", "Node{Leaf{}, i, tree}")
WORK = {
    "right": RIGHT,
    "mirrored-1": MIRRORED,
    "mirrored-2": MIRRORED,
    "shouts": SHOUTS,
    ODD_ID: SHOUTS,
    "stops-early": RIGHT.replace("i <= n", "i <= n && i < 9"),
    "broken": RIGHT.replace("return tree;", "return trie;").replace('"hello"', "std::vector<int>()"),
}
ABSENT = [f"x{number}" for number in range(1, 211)]
ROSTER = "id,name\nright,Student Zoë\nshouts," + MARKUP + "\n" + "".join(
    f"{student},Student\n" for student in [*ABSENT, "mirrored-1", "mirrored-2", "stops-early", "broken"])
ADJUSTMENTS = """
    - {student: mirrored-2, question: 1, add: 0.5, automatic: 4, why: "the right shape, mirrored"}
    - {student: shouts, penalty: 1, why: "<b id=injected>noise</b>"}
"""


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    files = {"exam.yaml": SPEC, "model/trees.cpp": RIGHT, "roster.csv": ROSTER}
    work = {f"cohort/{student}/trees.cpp": source for student, source in WORK.items()}
    return write(tmp_path_factory.mktemp("exam"), files | work)


@pytest.fixture(scope="module")
def out(exam):
    command = ["mark", exam, exam / "cohort", "--roster", exam / "roster.csv", "--out", exam / "out"]
    tickmark(*command)
    write(exam / "out", {"adjustments.yaml": ADJUSTMENTS})
    tickmark(*command)
    return exam / "out"


@pytest.fixture
def index(browser, out):
    return browser.open(out / "report" / "index.html")


def feedback_page(out, student):
    return out / "feedback" / student / "feedback.html"


def ids(page):
    return page.texts("#class tbody th")


def click_heading(page, name):
    [heading] = [button for button in page.all("#class th button") if button.text == name]
    heading.click()


def test_the_table_has_the_sheets_marks_with_the_automatic_one_beside_them(index, out):
    index.one("#show-all").click()
    cells = index.texts("#class tbody tr > *")
    rows = {cells[at]: cells[at + 2:at + 6] for at in range(0, len(cells), 7)}
    assert {student: [row[0], *row[2:]] for student, row in rows.items()} == {
        student: [row["total"], row["q1"], row["q2"]] for student, row in marks(out).items()}
    assert rows["mirrored-2"] == ["6.5", "6", "4.5", "2"]


def test_statistics_leave_out_students_with_no_mark(index):
    assert index.texts(".figures dd") == ["7 of 217", "6.93", "8", "0", "11"]
    assert index.texts(".histogram text") == ["1", "", "", "", "", "", "2", "", "2", "1", "", "1"]


def test_marks_sort_as_numbers_and_absentees_stay_last(index):
    click_heading(index, "Final")
    assert index.texts("#class .final")[:8] == ["0", "6", "6.5", "8", "8", "9", "11", ""]
    click_heading(index, "Final")
    assert index.texts("#class .final")[:8] == ["11", "9", "8", "8", "6.5", "6", "0", ""]
    click_heading(index, "Id")
    click_heading(index, "Id")
    assert ids(index)[:2] == ["x210", "x209"]
    assert index.complaints() == []


@pytest.mark.parametrize("typed, found", [
    ("MIRROR", ["mirrored-1", "mirrored-2"]),
    ("zoe student", ["right"]),
    ("did-not-compile", ["broken"]),
    ("x99", ["x99"]),  # Beyond the rows that are shown at first.
    (".*", []),
])
def test_searching(index, typed, found):
    assert len(ids(index)) == 200 and "x99" not in ids(index)
    index.one("#search").send_keys(typed)
    assert ids(index) == found
    assert index.texts("#showing") == [f"{len(found)} of 217 match"]


def test_without_scripts_every_student_is_listed(browser, out):
    page = browser.open(out / "report" / "index.html", scripts=False)
    assert len(ids(page)) == 217
    assert not page.one("#search").is_displayed()


def test_students_are_grouped_by_diagnosis_and_by_identical_failures(index):
    for summary in index.all("#mistakes summary"):
        summary.click()
    first, second = index.texts("#mistakes .what")
    assert "grows to the right" in first and "identical failures" in second
    assert index.texts("#mistakes .links a") == ["mirrored-1", "mirrored-2", ODD_ID, "shouts"]


def test_pass_rates_put_the_hardest_first(index):
    assert index.texts("#cases .percent") == ["43%", "57%", "57%"]
    index.all("#cases summary")[1].click()
    assert index.texts("#cases tbody tr > *") == [
        "chain 2", "4 of 7", "57%", "chain 0", "6 of 7", "86%", "chain 1", "6 of 7", "86%"]


def test_flagged_students_and_absentees_are_brought_to_notice(index):
    lists = {row.find_element("css selector", ".tag").text: row.text for row in index.all("#attention details")}
    assert "210 students" in lists["missing"]
    assert lists["did-not-compile"].endswith("\nbroken Student")
    assert lists["adjusted"].replace("\n", " ").endswith(" mirrored-2 Student shouts " + MARKUP)


def test_any_id_links_to_its_page_and_back(index):
    index.all("#class tbody a")[0].click()
    assert index.texts("h1") == [ODD_ID]
    assert index.all("#injected") == []
    index.one(".banner a").click()
    assert index.texts("h1") == ["Trees <i>& text</i>"]


def test_hostile_text_stays_text(browser, out):
    for path, scripts in [(out / "report" / "index.html", 1), (feedback_page(out, "shouts"), 0)]:
        page = browser.open(path)
        assert MARKUP in page.text()
        assert page.all("#injected, i") == []
        assert len(page.all("script")) == scripts
        path.read_bytes().decode("utf-8")
    assert page.texts("h1") == [MARKUP]
    assert f'"{MARKUP}"' in page.texts(".values code")
    assert MARKUP + "\\xe0" in page.texts(".values samp")
    assert page.texts(".source li") == [line.strip() for line in SHOUTS.splitlines()]


def test_the_policy_would_stop_markup_that_got_through(browser, out, tmp_path):
    for original in [out / "report" / "index.html", feedback_page(out, "right")]:
        (tmp_path / "page.html").write_text(original.read_text().replace("<main>", "<main>" + MARKUP))
        with pytest.raises(AssertionError, match="Content Security Policy"):
            browser.open(tmp_path / "page.html")
        assert browser.driver.title != "run"


def test_a_students_page_stands_alone_and_hides_hidden_cases(out):
    sent = feedback_page(out, "mirrored-1").read_text()
    assert "Each node holds its own height." in sent and "Put the smaller chain on the left." in sent
    assert "chain 8675" in (out / "report" / "students" / "mirrored-1.html").read_text()
    for secret in ["8675", "8674", "mirrored-2", "shouts"]:
        assert secret not in sent
    assert re.findall(r'(?:href|src)="[^#]|url\(|@import', sent) == []


def test_trees_are_drawn_side_by_side_with_the_difference_marked(browser, out):
    page = browser.open(feedback_page(out, "mirrored-1"))
    expected, returned = (figure.rect for figure in page.all(".trees figure"))
    assert expected["y"] == returned["y"] and expected["x"] + expected["width"] <= returned["x"]
    assert page.texts("g.differs") == ["Leaf", "Leaf"]
    assert page.texts("g.moved") == ["Node 1", "Node 1"]
    boxes = [box.rect for box in page.all(".trees rect")]
    for a in boxes:
        assert [b for b in boxes if b["y"] == a["y"] and a["x"] <= b["x"] <= a["x"] + a["width"]] == [a]


def test_a_compile_error_links_to_its_line(browser, out):
    page = browser.open(feedback_page(out, "broken"))
    assert "vector<int>" in page.one(".notice").text
    page.all(".notice a")[0].click()
    assert page.texts(".source .blamed:target") == ["return trie;"]


def test_an_adjustment_shows_its_reason_and_the_automatic_mark(browser, out):
    page = browser.open(feedback_page(out, "mirrored-2"))
    assert page.one(".total").text == "6.5 / 11\nautomatic mark 6"
    assert "the right shape, mirrored" in page.text()
    assert "Other penalties −1\nTotal 9 8 11" in browser.open(feedback_page(out, "shouts")).one(".marks").text


def test_no_page_is_wider_than_a_phone(browser, out):
    for path in [out / "report" / "index.html", *(feedback_page(out, s) for s in ["shouts", "broken", "mirrored-2"])]:
        browser.open(path, width=340).driver.execute_script(
            "for (const fold of document.querySelectorAll('details')) fold.open = true")
        root = browser.one("html")
        assert root.get_property("scrollWidth") == root.get_property("clientWidth"), path


def test_report_gives_either_page_on_its_own(out):
    assert tickmark("report", out, "--format", "html", "--student", "mirrored-1").stdout == (
        feedback_page(out, "mirrored-1").read_text())
    whole_class = tickmark("report", out, "--format", "html").stdout
    assert "mirrored-2" in whole_class and "8675" not in whole_class and 'href="students' not in whole_class
    assert "chain 8675" in tickmark("report", out, "--format", "html", "--reveal").stdout


def test_an_exam_worth_nothing_shows_verdicts_and_no_nan(browser, exam, tmp_path):
    shutil.copytree(exam / "model", tmp_path / "model")
    write(tmp_path, {"exam.yaml": re.sub(r"marks: \d", "marks: 0", SPEC), "cohort/only/trees.cpp": MIRRORED})
    tickmark("mark", tmp_path, tmp_path / "cohort", "--out", tmp_path / "out")
    for path in [tmp_path / "out" / "report" / "index.html", feedback_page(tmp_path / "out", "only")]:
        assert not re.search(r"\b(nan|inf|infinity)\b", path.read_text(), re.IGNORECASE)
        page = browser.open(path)
    assert page.one(".total").text == "0 / 0"
    assert page.texts(".group.failed h3") == ["short chains", "a long chain"]


def test_the_page_of_a_student_who_has_left_goes_and_nothing_else_does(exam, tmp_path):
    write(tmp_path, {"cohort/stays/trees.cpp": RIGHT, "cohort/leaves/trees.cpp": RIGHT})
    tickmark("mark", exam, tmp_path / "cohort", "--out", tmp_path / "out")
    pages = write(tmp_path / "out" / "report" / "students", {"my-notes.html": "<p>Mine"})
    shutil.rmtree(tmp_path / "cohort" / "leaves")
    tickmark("mark", exam, tmp_path / "cohort", "--out", tmp_path / "out", "--prune")
    assert sorted(page.name for page in pages.iterdir()) == ["my-notes.html", "stays.html"]
