"""The marking page in Chromium, by keyboard alone."""
import shutil

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from browser import chromium
from driver import feedback, marks
from hand_class import marked_class, serving, uploaded_grades


class Page:
    def __init__(self, browser):
        self.browser = browser

    def open(self, server):
        self.browser.driver.set_window_size(1300, 800)
        self.browser.driver.get(server.address)
        return self.shows("#hints", "all keys")

    def press(self, *keys):
        ActionChains(self.browser.driver).send_keys(*keys).perform()
        return self

    def shows(self, selector, text):
        WebDriverWait(self.browser.driver, 60, 0.02).until(
            lambda _: any(text in shown for shown in self.browser.texts(selector)), f"{selector} never showed {text}")
        return self

    def fill(self, opener, title, *keys):
        """Opens a dialog, types into it, and waits until that is saved."""
        self.press(opener).shows("dialog h2", title).press(*keys, Keys.ENTER)
        WebDriverWait(self.browser.driver, 60, 0.02).until(lambda _: not self.browser.all("dialog[open]"))
        return self


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as browser:
        yield Page(browser)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return marked_class(tmp_path_factory.mktemp("review"))


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def test_a_class_goes_from_awaiting_to_an_upload(page, folder):
    out = folder / "out"
    with serving(out, "first") as server:
        page.open(server).shows("#student", "Quillon").shows("#progress", "0 of 4")
        page.shows("#code .comment", "<script>alert(1)</script>").shows("#code .keyword", "def")
        page.press("j").fill("c", "line 2", "Say <i>why</i>.", Keys.TAB, "0.5").fill("t", "note", "Secret doubt")
        page.press("f", Keys.ENTER).shows("#student", "Zephyr").shows("#progress", "1 of 4")
        page.press("c").shows("#comment .choices", "Say <i>why</i>.").press("why", Keys.DOWN, Keys.ENTER)
        page.shows(".said", "deducts nothing").press("21").shows(".said", "−0.5 clarity").shows("#standing", "6 / 6")
        page.fill("e", "2 uses", Keys.TAB, "2").shows("#standing", "5 / 6")
        page.browser.driver.refresh()
        page.shows("#student", "Zephyr").shows(".said", "−2 clarity")
        page.press(Keys.ENTER, "1.5 0").shows("#standing", "4.5 / 6").shows("#saving", "Saved")
        assert page.browser.complaints() == []

        server.process.kill()
        server.process.wait()
        page.press("c").shows("dialog h2", "Comment").press("Typed in the dark", Keys.ENTER)
        page.shows("#comment .error", "Not saved").shows("#saving", "Not saved")
    with serving(out, "first", "--port", server.port) as server:
        page.open(server).shows("#progress", "3 of 4").shows("#student", "Øster")
        page.press(Keys.LEFT).shows("#student", "Marlowe").fill("c", "Comment").shows(".said", "Typed in the dark")
        page.press(Keys.ENTER, "00", Keys.ENTER).shows("#alert", "nothing left")
    assert uploaded_grades(folder) == ["5", "5", "4.5", "3"]

    with serving(out, "second", "--second", "all") as server:
        assert uploaded_grades(folder) == [""] * 4
        page.open(server).shows("#panel", "first has marked this")
        assert "Secret doubt" not in page.browser.text() and not page.browser.all(".said")
        page.press("01", Keys.ENTER, "01", Keys.ENTER, "10", Keys.ENTER, "00", Keys.ENTER)
        page.shows("#attention .active", "disagreement")
        assert uploaded_grades(folder) == ["5", "5", "", "3"]
        page.press(Keys.ENTER).shows("#student", "Marlowe").fill("s", "you gave 1, first gave 1.5", "1.25")
        page.shows("#standing", "4.25 / 6")
    assert uploaded_grades(folder) == ["5", "5", "4.25", "3"]
    assert marks(out)["s103"]["total"] == "4.25"
    assert "Line 2: def total(xs):\n    Say <i>why</i>. (2 marks off clarity)" in feedback(out, "s101")
    assert [path for path in (out / "feedback").rglob("*.*") if "Secret" in path.read_text()] == []


def test_a_decision_reaches_a_whole_group_with_one_mistake(page, folder):
    with serving(folder / "out", "first") as server:
        page.open(server).press("l").shows("#attention .active", "same code")
        page.press("jj").shows("#attention .active", "mistake")
        page.fill("d", "decision", Keys.TAB * 3, "0.5", Keys.TAB, "Counts the items").shows("#attention", "adjusted")
    assert [row["q2"] for row in marks(folder / "out").values()] == ["2", "2", "1.5", "1.5", ""]


def test_marks_that_cannot_be_saved_are_kept_and_sent_again(page, folder):
    obstacle = folder / "out/.hand-marks.yaml.next"
    obstacle.mkdir()
    with serving(folder / "out", "first") as server:
        page.open(server).press("10", Keys.ENTER).shows("#alert", "Not saved").shows("#student", "Quillon")
        obstacle.rmdir()
        page.press(Keys.ENTER).shows("#student", "Zephyr").shows("#saving", "Saved")
    assert marks(folder / "out")["s101"]["total"] == "5"
