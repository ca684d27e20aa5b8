"""Each mark reaches the student who earned it, whatever the course system calls them."""
import io
import re
import unicodedata
import zipfile

import pytest

from downloads import zipped
from driver import marks
from sums_class import HALF_RIGHT, RIGHT, mark, totals, upload


def matching(folder, download, roster=None):
    """The first words of each student's line in a dry run, and all that it printed."""
    text = mark(folder, download, "--dry-run", roster=roster).stdout
    lines = [re.split(r"  +", line) for line in text.split("\n\n")[0].splitlines() if not line.startswith(" ")]
    return {words[0]: words[1] for words in lines}, text


@pytest.mark.parametrize("names, ids", [
    (["one_701_88001_sums.py", "two_702_88002_99999999_sums.py", "two_702_88003_20260504_1_notes.txt"], "701 702"),
    (["one_701_88001_20260504_sums.py", "two_LATE_702_88002_20260504_sums.py"], "701 702"),
    (["one_701_88001_20260504_sums.py"], "701"),
    (["one_7_88001_99999999_sums.py", "two_60002_88002_sums.py"], "60002 7"),
    (["one_701_88001_text.html", "one_701_88002_sums.py"], "701"),
    (["team_1_701_88001_sums.py", "team_2026_702_88002_3_sums.py", "other_703_88003_sums.py"], "701 702 703"),
])
def test_a_canvas_id_never_comes_from_the_files_own_name(tmp_path, names, ids):
    found, text = matching(tmp_path, dict.fromkeys(names, RIGHT))
    assert " ".join(found) == ids
    assert ("could be the work of the Canvas user" in text) == names[0].startswith("team")


BRIGHTSPACE = {
    "51-9 - Student One - May 4, 2026 905 AM/sums.py": HALF_RIGHT,
    "51-9 - Student One - May 4, 2026 1205 PM/sums.py": RIGHT,
    "51-9 - Student One - Apr 30, 2026 1159 PM/sums.py": HALF_RIGHT,
    "52-9 - Zoë Two-Barrel- May 5, 2026 1230 AM/sums.py": HALF_RIGHT,
    "53-9 - Student Three - 4 mei 2026 1300 - sums.py": RIGHT,
    "53-9 - Student Three - 4 mei 2026 1300 - May 9, 2026 100 PM - notes.txt": "",
    "index.html": "",
}
GRADES = """OrgDefinedId,Username,Last Name,First Name,Sums Points Grade <Numeric MaxPoints:10 Weight:5>,\
Sums Weighted Grade <Numeric MaxPoints:10 Weight:5>,End-of-Line Indicator
#52,#one,One,Student,{},,#
#007,#two,Two-Barrel,Zoë,{},,#
#008,#three,Three,Student,{},,#
#009,#four,Four,Student,,,#
"""


def test_brightspace_from_download_to_grade_sheet(tmp_path):
    blank = GRADES.format("", "", "")
    late = "deadline: 2026-05-04 23:59 Europe/Amsterdam"
    assert "left out" not in mark(tmp_path, BRIGHTSPACE, late=late).stderr
    assert totals(tmp_path) == {"51": "10", "52": "4", "53": "10"}
    content, warnings = upload(tmp_path, "brightspace", blank)
    assert content.decode() == GRADES.format(10, 4, 10) and "matched by name" in warnings

    mark(tmp_path, BRIGHTSPACE, late=late, roster=blank)
    assert totals(tmp_path) == {"four": "", "51": "10", "52": "4", "53": "10"}
    no_names = "Username,Sums Points Grade <Numeric MaxPoints:20>,End-of-Line Indicator\n#two,{},#\n#one,{},#\n"
    content, warnings = upload(tmp_path, "brightspace", no_names.format("", ""))
    assert content.decode() == no_names.format(4, 10) and "the sheet is out of 20" in warnings


def test_brightspace_attempts_that_cannot_simply_be_put_in_order(tmp_path):
    text = matching(tmp_path, {"1-9 - A B - May 4, 2026 905 AM/sums.py": RIGHT,
                               "1-9 - A B - May 4, 2026 906 AM/README.md": "",
                               "3-9 - E F - May 4, 2026 905 AM/sums.py": RIGHT,
                               "3-9 - E F - May 4, 2026 906 AM/photo.png": "",
                               "2-9 - C D - 04052026 0905/sums.py": RIGHT,
                               "2-9 - C D - 05042026 0905/sums.py": HALF_RIGHT})[1]
    assert "the latest that holds a solution (May 4, 2026 905 AM)" in text and "[file-guessed]" in text
    assert re.search(r"E F +undecided", text)
    assert re.search(r"C D +undecided", text) and 'the time "04052026 0905" of "2" cannot be read' in text


def test_namesakes_in_brightspace_are_refused_until_the_roster_tells_them_apart(tmp_path):
    download = {"1-9 - Same Name - May 4, 2026 905 AM/sums.py": RIGHT,
                "2-9 - Same Name - May 4, 2026 905 AM/sums.py": HALF_RIGHT,
                "3-9 - Other Name - May 4, 2026 905 AM/sums.py": RIGHT}
    roster = "OrgDefinedId,Name,Folder\n#71,Same Name,{}\n#72,Same Name,{}\n#73,Other Name,\n"
    assert "two students are called" in mark(tmp_path, download, roster=roster.format("", ""), status=2).stderr
    mark(tmp_path, download, roster=roster.format(2, 1))
    sheet = "OrgDefinedId,Sums Points Grade,End-of-Line Indicator\n#71,{},#\n#72,{},#\n#73,{},#\n"
    assert upload(tmp_path, "brightspace", sheet.format("", "", ""))[0].decode() == sheet.format(5, 10, 10)


def clones(folder, solutions):
    return {f"{folder}/lab-1-{owner}/{name}": content for owner, solution in solutions.items()
            for name, content in {"sums.py": solution, ".git/HEAD": ""}.items()}


CLASSROOM = '''"identifier","github_username","github_id","name"
"s100","Made-Up-One","11","Student One"
"s101","made-up-two","12",""
"s102","","",""
'''
CANVAS = "Student,ID,SIS User ID,Sums (1)\nOne,11,s100,{}\nTwo,12,s101,{}\n"


@pytest.mark.parametrize("folder, prefix", [("lab-1-submissions", ""), ("repositories", "lab-1-")])
def test_github_classroom_clones_reach_a_gradebook_through_its_roster(tmp_path, folder, prefix):
    mark(tmp_path, clones(folder, {"made-up-one": RIGHT, "made-up-two": HALF_RIGHT}), roster=CLASSROOM)
    assert totals(tmp_path) == {f"{prefix}made-up-one": "10", f"{prefix}made-up-two": "5", "s102": ""}
    assert marks(tmp_path / "out")[f"{prefix}made-up-one"]["name"] == "Student One"
    assert upload(tmp_path, "canvas", CANVAS.format("", ""))[0].decode() == CANVAS.format(10, 5)


def test_a_github_teams_mark_goes_to_each_member(tmp_path):
    roster = "identifier,github_username,name,group_name\ns100,one,A,The Team!\ns101,two,B,The Team!\n"
    mark(tmp_path, clones("lab-1-submissions", {"the-team": HALF_RIGHT}), roster=roster)
    assert totals(tmp_path) == {"the-team": "5"}
    assert upload(tmp_path, "canvas", CANVAS.format("", ""))[0].decode() == CANVAS.format(5, 5)


@pytest.mark.parametrize("roster", [
    "ID,Name,Kennung\n1,One,ab1\n2,Two,cd2\n3,Three,ef3\n",
    "Student Number,Name,Contact\n901,One,ab1@example.org\n902,Two,cd2@example.org\n903,Three,ef3@example.org\n",
    "Username,Name,Partner\nab1,One,cd2\ncd2,Two,ab1\nef3,Three,\n",
    "OrgDefinedId,Name\n#ab1,One\n#cd2,Two\n#ef3,Three\n",
])
def test_a_roster_is_matched_by_the_column_that_fits(tmp_path, roster):
    found, _ = matching(tmp_path, {"ab1/sums.py": RIGHT, "cd2/sums.py": RIGHT}, roster)
    assert found == {"ab1": "One", "cd2": "Two", "ef3": "Three"}


def without_utf8_flag(names, encoding):
    stand_ins = {chr(ord("A") + index) * len(name.encode(encoding)): name for index, name in enumerate(names)}
    content = zipped({f"{stand_in}/sums.py": RIGHT for stand_in in stand_ins})
    for stand_in, name in stand_ins.items():
        content = content.replace(stand_in.encode(), name.encode(encoding))
    return content


@pytest.mark.parametrize("encoding, form", [("cp437", "NFC"), ("cp850", "NFC"), ("utf-8", "NFC"), ("utf-8", "NFD")])
@pytest.mark.parametrize("heading", ["name", "id"])
def test_accented_names_match_without_the_utf8_flag(tmp_path, encoding, form, heading):
    names = ["Zoë Müller", "José Peña"]
    download = without_utf8_flag([unicodedata.normalize(form, name) for name in names], encoding)
    text = matching(tmp_path, download, "\n".join([heading, *names]))[1]
    assert "2 students: 2 to mark" in text and "not-on-roster" not in text


def test_names_in_another_code_page_fail_with_the_cause(tmp_path):
    download = without_utf8_flag(["Студент Один", "Студент Два"], "cp866")
    assert "lacks the UTF-8 flag" in mark(tmp_path, download, roster="name\nСтудент Один\n", status=2).stderr


def test_moodle_group_feedback_is_filed_under_each_groups_own_number(tmp_path):
    mark(tmp_path, {"Red_5_assignsubmission_file/sums.py": RIGHT, "Blue_6_assignsubmission_file/sums.py": HALF_RIGHT,
                    "Default group_assignsubmission_file/sums.py": RIGHT})
    content, warnings = upload(tmp_path, "moodle-feedback", """
        Identifier,Full name,Gruppe
        Teilnehmer/in 6,Student One,Red
        Teilnehmer/in 7,Student Two,Red
        Teilnehmer/in 5,Student Three,Blue
        Teilnehmer/in 8,Student Four,Default group
    """)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert len(archive.namelist()) == 4
        assert b"10 of 10" in archive.read("Red_5_assignsubmission_file/feedback.txt")
        assert b"5 of 10" in archive.read("Blue_6_assignsubmission_file/feedback.txt")
    assert "is the default group" in warnings


def test_a_blackboard_column_that_is_not_in_points_draws_a_warning(tmp_path):
    mark(tmp_path, {"one/sums.py": RIGHT, "two/sums.py": RIGHT})
    for display in ("Score", "Percentage", "Letter", "Complete/Incomplete"):
        warnings = upload(tmp_path, "blackboard", f"Username,Sums [Total Pts: 10 {display}] |3\none,\ntwo,\n")[1]
        assert (f'this column shows "{display}"' in warnings) == (display != "Score")
