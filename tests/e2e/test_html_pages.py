"""What a reader of the HTML pages must be able to find, follow and add up."""
import pytest
from driver import feedback, result, tickmark, write

SPEC = """
    format: 1
    title: Halves
    file: halves
    reference: model/halves.py
    limits: {time: 200ms}
    penalties: {compilation: 1}
    functions:
      half: Int -> Int
      twice: Int -> Int
    generators:
      large: {range: [1000, 9999]}
    questions:
      - id: 1
        marks: 4
        groups:
          - {name: spread, marks: 2, cases: [half 2, half 4, half 6]}
          - {name: one, marks: 1, cases: [half 8]}
          - {name: any, marks: 1, generate: {call: half <large>, count: 8}}
      - id: 2
        marks: 2
        groups:
          - {name: all, marks: 2, scoring: all, cases: [twice 1, twice 2]}
"""
TWICE = "def twice(n):\n    return 2 * n\n"


def halves(first_line):
    return f"def half(n):\n    {first_line}\n    return n // 2\n{TWICE}"


RIGHT = halves("pass")
WORK = {
    "right": RIGHT,
    "divides-1": halves("if n == 2: 1 / 0"),
    "divides-2": "\n\n" + halves("if n == 2: 1 / 0"),
    "indexes": halves("if n == 2: [][0]"),
    **{f"fails-{n}": halves(f"if n == {n}: return 0") for n in (4, 6)},
    **{f"eight-{n}": halves(f"if n == 8: return {n}") for n in range(4)},
    "large": halves("if n > 999: return 0"),
    "loops": RIGHT.replace("return 2 * n", "while n == 1: pass\n    return 2 * n"),
    "broken": "# A comment.\n" * 60 + RIGHT.replace("2 * n", "2 * * n" + " + n" * 30) + "# Another.\n" * 5,
    "empty": "",
    "stubs-1": "def half(n):\n    raise NotImplementedError\ndef twice(n):\n    raise NotImplementedError\n",
    "stubs-2": "def half(n):\n    raise NotImplementedError\n",
    "torn/a": RIGHT,
    "torn/b": TWICE,
}
NAMES = {"right": "Łukasz Søren", "indexes": "Işık Đorđe", "large": "O’Straße", "broken": "Student Broken"}
ROSTER = "id,name\n" + "".join(f"{student},{NAMES.get(student, 'Student')}\n" for student in [
    *{name.split("/")[0] for name in WORK}, *(f"x{number}" for number in range(220))])


def adjust(out, *words):
    return tickmark("adjust", out, *words, "--why", "agreed", "--who", "examiner")


def mark(folder):
    tickmark("mark", folder, folder / "class", "--roster", folder / "roster.csv", "--out", folder / "out", status=3)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("halves"), {
        "exam.yaml": SPEC, "model/halves.py": RIGHT, "roster.csv": ROSTER,
        **{f"class/{student}/halves.py": source.encode() for student, source in WORK.items()}})
    mark(folder)
    adjust(folder / "out", "--student", "broken", "--question", "2", "--set", "1")
    adjust(folder / "out", "--student", "empty", "--penalty", "3")
    return folder / "out"


@pytest.fixture
def index(browser, out):
    return browser.open(out / "report/index.html")


def own_page(browser, out, student, **options):
    return browser.open(out / "feedback" / student / "feedback.html", **options)


def to_look_at(page):
    return {row.find_element("css selector", ".tag").text: row.text for row in page.all("#attention details")}


@pytest.mark.parametrize("by_link", [False, True])
def test_coming_back_finds_the_class_page_as_it_was_left(index, by_link):
    def state():
        return index.driver.execute_script("""return [document.querySelector("#search").value, Math.round(scrollY),
            [...document.querySelectorAll("details")].map(fold => fold.open)]"""), index.texts("#class tbody th")

    index.one("#search").send_keys("student")
    [by_mark] = [button for button in index.all("#class th button") if button.text == "Final"]
    by_mark.click()
    by_mark.click()
    index.one("#show-all").click()
    for summary in (index.all("#cases summary")[0], index.all("#attention summary")[0]):
        summary.click()
    link = index.all("#class tbody a")[210]
    index.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", link)
    before = state()
    assert before[0][1] > 5000 and len(before[1]) == 234
    link.click()
    index.one(".banner a").click() if by_link else index.driver.back()
    assert state() == before
    assert index.complaints() == []


def test_lines_after_a_blamed_one_keep_their_numbers(browser, out):
    page = own_page(browser, out, "broken")
    assert len(page.all(".source .blamed")) == 1
    # Only the layout knows what a marker shows.
    shown = page.driver.execute_cdp_cmd("DOMSnapshot.captureSnapshot", {"computedStyles": []})
    texts = [shown["strings"][at].strip() for at in shown["documents"][0]["layout"]["text"] if at >= 0]
    assert [text for text in texts if text.isdigit()][-70:] == [str(number) for number in range(1, 71)]


def test_both_columns_of_marks_add_up(browser, out):
    page = own_page(browser, out, "broken")
    assert page.texts(".marks tr > :nth-child(3)") == ["Automatic", "4", "0", "−1", "3"]
    assert page.texts(".marks tr > :nth-child(4)") == ["Final", "4", "1", "−1", "4"]


def test_the_hardest_case_is_in_view_though_its_group_is_not_the_hardest(index):
    assert "spread" in index.texts("#cases .what")[0]
    assert index.texts("#hardest tbody tr > *")[:3] == ["Q1 half 8", "9 of 16", "56%"]


def test_only_the_same_exception_counts_as_identical_and_no_attempt_is_no_mistake(index):
    index.one("#mistakes summary").click()
    assert index.texts("#mistakes .links a") == ["divides-1", "divides-2"]
    assert "ZeroDivisionError" in index.one("#mistakes").text


def test_work_with_no_attempt_is_to_be_looked_at_and_students_are_named(index):
    lists = to_look_at(index)
    assert lists["no attempt"].endswith("\nempty Student stubs-1 Student stubs-2 Student")
    assert lists["did-not-compile"].endswith("\nbroken Student Broken")


@pytest.mark.parametrize("student, line", [("indexes", "if n == 2: [][0]"), ("stubs-2", "raise NotImplementedError")])
def test_a_run_time_error_links_to_its_line(browser, out, student, line):
    page = own_page(browser, out, student)
    page.all(".case samp a")[0].click()
    assert page.texts(".source .blamed:target") == [line]


@pytest.mark.parametrize("line", ['half _ = error "no"', "half 0 = 0", "half _ = undefined"])
def test_so_does_one_in_haskell(browser, out, tmp_path, line):
    write(tmp_path, {"Halves.hs": f"module Halves where\n\nhalf :: Int -> Int\n{line}\n"})
    tickmark("check", tmp_path / "Halves.hs", "--spec", out.parent, "--format", "html", "--output",
             tmp_path / "page.html", status=1)
    page = browser.open(tmp_path / "page.html")
    page.all(".case samp a")[0].click()
    assert page.texts(".source .blamed:target") == [line]


@pytest.mark.parametrize("typed, found", [
    ("lukasz soren", "right"), ("ŁUKASZ", "right"), ("isik dorde", "indexes"), ("o'strasse", "large")])
def test_search_needs_no_special_keyboard(index, typed, found):
    index.one("#search").send_keys(typed)
    assert index.texts("#class tbody th") == [found]


def test_only_the_examiner_is_told_of_the_examiners_command(browser, out):
    told = own_page(browser, out, "torn").text()
    assert "b/halves.py" in told and "not a mark of zero" in told
    assert "tickmark" not in told + feedback(out, "torn")
    assert "tickmark adjust" in browser.open(out / "report/students/torn.html").text()


def test_a_penalty_says_what_it_took(browser, out):
    assert "Penalty of 3, which took nothing" in own_page(browser, out, "empty").text()


def test_a_compilers_message_fits_a_phone(browser, out):
    [message] = own_page(browser, out, "broken", width=340).all(".problem pre")
    assert "+ n" in message.text and message.get_property("scrollWidth") == message.get_property("clientWidth")


def test_voids_leave_an_example_and_stay_in_view_with_the_need_to_mark_again(browser, out):
    group = result(out, "large")["questions"][0]["groups"][2]
    voided = {failure["index"] for failure in [*group["failures"], group["smallest"]]}
    for index in voided:
        adjust(out, "--question", "1", "--void", f"3:{index + 1}")
    [call] = own_page(browser, out, "large").texts(".case .values code")
    assert call.startswith("half ") and call not in [failure["call"] for failure in group["failures"]]
    assert call in feedback(out, "large")

    adjust(out, "--question", "2", "--void", "twice 1")
    page = browser.open(out / "report/index.html")
    assert "Question 2, twice 1, voided by examiner: agreed" in to_look_at(page)["voided"]
    assert 'run "tickmark mark" again' in page.one("#urgent").text and page.one("#urgent").rect["y"] < 300
    mark(out.parent)
    assert browser.open(out / "report/index.html").all("#urgent") == []
    assert "Expected" in own_page(browser, out, "large").texts(".case dt")
