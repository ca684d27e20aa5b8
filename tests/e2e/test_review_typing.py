"""What the marking page stores is the number that was typed, or else the earlier mark."""
import shutil

import pytest
from selenium.webdriver import Keys

from browser import chromium
from hand_class import marked_class, serving
from test_review_page import Page


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return marked_class(tmp_path_factory.mktemp("typing")) / "out"


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as browser:
        yield Page(browser)


@pytest.fixture
def server(page, original, tmp_path):
    with serving(shutil.copytree(original, tmp_path / "out"), "first") as running:
        page.open(running).shows("#student", "Quillon")
        yield running


def stored(page, server):
    """The first student's marks. The page leaves a student only once it has sent everything."""
    page.press(Keys.RIGHT).shows("#student", "Zephyr")
    student = server.api("student/" + server.students()[0]["student"])
    return [one.get("own", {}).get("given") for one in student["rubrics"]["style"]["criteria"]]


@pytest.mark.parametrize("keys, expected", [
    ("10.50", ["1", "0.5"]), ("1.0" + Keys.ESCAPE, ["1", None]), ("1.51", ["1.51", None]), ("1.", ["1", None]),
    (".25 1", ["0.25", "1"]), ("1,5" + Keys.ENTER + "0", ["1.5", "0"])])
def test_a_number_is_stored_as_typed(page, server, keys, expected):
    assert stored(page.press(keys), server) == expected
    page.shows("#saving", "Saved")


@pytest.mark.parametrize("keys, message, expected", [
    ("3.5", "clarity: 3.5 is more", [None, None]), ("1.5.5", "1.5.5 is not a number", [None, None]),
    (".", ". is not a number", [None, None]), ("210", "comments: 10 is more", ["2", None]),
    ("2.5" + Keys.DOWN + "1", "clarity: 2.5 is more", [None, "1"])])
def test_a_refusal_stores_nothing_and_its_message_stays(page, server, keys, message, expected):
    assert stored(page.press(keys), server) == expected
    page.shows("#refusals", message).shows("#saving", "Not saved")


def test_the_earlier_mark_returns_if_the_first_digit_was_saved_in_a_pause(page, server):
    page.press("10").shows("#standing", "5 / 6").press(Keys.UP, "2").shows("#standing", "6 / 6")
    page.press(".5").shows("#refusals", "still 1")
    assert stored(page, server) == ["1", "0"]


def test_marking_the_criterion_clears_its_message(page, server):
    page.press("3", Keys.ENTER).shows("#refusals", "3 is more").press("21")
    assert stored(page, server) == ["2", "1"]
    assert not page.browser.all("#refusals:not([hidden])")


def test_a_deduction_says_that_it_needs_its_authors_mark(page, server, tmp_path):
    page.fill("c", "Comment", "Unclear", Keys.TAB, "1").shows(".said", "deducts nothing until you mark clarity")
    with serving(tmp_path / "out", "other") as other:
        page.open(other).press("21").shows("#standing", "6 / 6").shows(".said", "nothing until first marks clarity")
    page.open(server).press("/").shows("dialog h2", "Go to").press("s101", Keys.ENTER).shows("#student", "Quillon")
    page.press("21").shows(".said", "−1 clarity")
