"""Who is matched to which file, as `mark --dry-run` shows it."""
import os
import re
import subprocess
import tarfile

import pytest

from downloads import RIGHT, WRONG, exam, tarred, zipped
from driver import tickmark, write


def dry_run(folder, cohort, *options, **settings):
    return tickmark("mark", exam(folder), cohort, "--out", folder / "out", "--dry-run", *options, **settings)


def students(run):
    """What is said of each student, notes included, by id."""
    listing = run.stdout.split("\n\n")[0]
    return dict(re.findall(r"^(\S.*?)  +(.*(?:\n    note: .*)*)", listing, re.MULTILINE))


def archive(folder, content, name="download.zip"):
    return write(folder, {name: content}) / name


def snapshot(folder):
    return {path: (path.lstat().st_mtime_ns, path.lstat().st_size) for path in folder.rglob("*")}


def encrypted(content):
    """Sets the flag on the first entry, in both of its headers."""
    data = bytearray(content)
    data[6] |= 1
    data[data.index(b"PK\x01\x02") + 8] |= 1
    return bytes(data)


def garbled(content, name):
    """Spoils the compressed data of one entry."""
    start = content.index(name.encode()) + len(name)
    return content[:start] + b"\xff" * 8 + content[start + 8:]


def nested(depth):
    return zipped({"lists.cpp": RIGHT} if depth == 1 else {"in.zip": nested(depth - 1)})


GUESSED = "  [file-guessed]\n    note: "
EITHER = "could each be the solution; name the file to mark with: tickmark adjust DIR --student "

# Each student's files, and how what is said of them begins.
WORK = {
    "deep": ({"project/src/lists.cpp": RIGHT, "project/main.cpp": WRONG}, "project/src/lists.cpp (cpp)"),
    "student one's work": ({"lists (1).cpp": RIGHT, "my notes.txt": "x"},
                           f'lists (1).cpp (cpp){GUESSED}"lists (1).cpp" was marked in place of lists.cpp.'),
    "other-case": ({"Lists.CPP": RIGHT}, f"Lists.CPP (cpp){GUESSED}"),
    "both-cases": ({"Lists.CPP": WRONG, "lists.cpp": RIGHT},
                   'lists.cpp (cpp)\n    note: "lists.cpp" was marked, and not "Lists.CPP".'),
    "saved-as-text": ({"lists.cpp.txt": RIGHT, "exam.hpp": "x"}, f"lists.cpp.txt (cpp){GUESSED}"),
    "other-extension": ({"lists.cc": RIGHT, "main.cpp": WRONG}, f"lists.cc (cpp){GUESSED}"),
    "numbered-copy": ({"lists.cpp": WRONG, "lists (1).cpp": RIGHT},
                      f'lists.cpp (cpp){GUESSED}"lists.cpp" was marked, and not'),
    "final": ({"lists.cpp": WRONG, "lists_final.cpp": RIGHT},
              'lists.cpp (cpp)\n    note: "lists.cpp" was marked, and not "lists_final.cpp".'),
    "backups": ({"src/lists.cpp": RIGHT, "backup/lists.cpp": WRONG, "lists_old.cpp": WRONG, "lists.cpp.bak": WRONG,
                 "lists.cpp~": WRONG}, 'src/lists.cpp (cpp)\n    note: "src/lists.cpp" was marked, and not'),
    "near-beats-backup": ({"lists-1.cpp": RIGHT, "old/lists.cpp": WRONG}, f"lists-1.cpp (cpp){GUESSED}"),
    "only-backup": ({"lists.cpp.bak": RIGHT}, f'lists.cpp.bak (cpp){GUESSED}"lists.cpp.bak" looks like a backup'),
    "backup-or-other": ({"old/lists.cpp": WRONG, "answer.cpp": RIGHT},
                        f'undecided: "old/lists.cpp" and "answer.cpp" {EITHER}'),
    "with-starter": ({"lists.cpp": RIGHT, "skeleton.zip": zipped({"lists.cpp": WRONG})}, "lists.cpp (cpp)\n"),
    "built": ({"src/lists.cpp": RIGHT, "build/lists.cpp": WRONG, ".git/lists.cpp": WRONG,
               "dist-newstyle/lists.cpp": WRONG},
              "src/lists.cpp (cpp)"),
    "only-built": ({"build/lists.cpp": RIGHT}, "undecided: there is no "),
    "source-and-plugin": ({"lists.cpp": RIGHT, "lists.so": "ELF"}, "lists.cpp (cpp)\n"),
    "plugin": ({"lists.so": "ELF", "glue.cpp": WRONG}, "lists.so (plugin)"),
    "two-places": ({"lists.cpp": WRONG, "src/lists.cpp": RIGHT},
                   f'undecided: "lists.cpp" and "src/lists.cpp" {EITHER}two-places --file PATH --why'),
    "two-near": ({"lists (1).cpp": WRONG, "lists (2).cpp": RIGHT}, 'undecided: "lists (1).cpp" and "lists (2).cpp"'),
    "identical": ({"lists.cpp": RIGHT, "all.zip": zipped({"lists.cpp": RIGHT})},
                  'lists.cpp (cpp)\n    note: "lists.cpp" and "all.zip/lists.cpp" are identical'),
    "unrelated": ({"answer.cpp": RIGHT, "test_answer.cpp": WRONG}, f"answer.cpp (cpp){GUESSED}"),
    "two-unrelated": ({"a.cpp": RIGHT, "b.cpp": WRONG}, f'undecided: "a.cpp" and "b.cpp" {EITHER}'),
    "zero-bytes": ({"lists.cpp": ""}, "lists.cpp (cpp)"),
    "no-source": ({"essay.pdf": "x"}, "undecided: there is no "),
    "litter": ({".DS_Store": "x", "._lists.cpp": "x"}, "missing: nothing was handed in"),
    "nested": ({"a.tar.xz": tarred({"b.zip": zipped({"x\\lists.cpp": RIGHT})}, "xz")},
               "a.tar.xz/b.zip/x/lists.cpp (cpp)"),
    "four-deep": ({"in.zip": nested(4)}, "in.zip/in.zip/in.zip/in.zip/lists.cpp (cpp)"),
    "five-deep": ({"in.zip": nested(5)}, 'undecided: "in.zip/in.zip/in.zip/in.zip/in.zip" is over 4 archives deep'),
    "deep-folders": ({"d/" * 33 + "lists.cpp": RIGHT}, f'undecided: "{"d/" * 32}d" is over 32 folders deep'),
    "empty-zip": ({"w.zip": zipped({})}, "missing: nothing was handed in"),
    "not-a-zip": ({"w.zip": "hello"}, 'undecided: "w.zip" is damaged or cut short'),
    "cut-short": ({"w.zip": zipped({"lists.cpp": RIGHT})[:-30]}, 'undecided: "w.zip" is damaged or cut short'),
    "garbled": ({"w.zip": garbled(zipped({"lists.cpp": RIGHT}), "lists.cpp")},
                'undecided: "w.zip/lists.cpp" is damaged'),
    "encrypted": ({"w.zip": encrypted(zipped({"lists.cpp": RIGHT}))}, 'undecided: "w.zip/lists.cpp" is encrypted'),
    "spare-bad-zip": ({"lists.cpp": RIGHT, "w.zip": "hello"},
                      'lists.cpp (cpp)  [entry-skipped]\n    note: "w.zip" was skip'),
    "twice-in-zip": ({"w.zip": zipped([("lists.cpp", RIGHT), ("lists.cpp", WRONG)])},
                     'undecided: "w.zip/lists.cpp" is in the archive twice'),
    "climber": ({"w.zip": zipped({"../../lists.cpp": WRONG, "/lists.cpp": WRONG, "lists.cpp": RIGHT})},
                'w.zip/lists.cpp (cpp)  [entry-skipped]\n    note: "w.zip/../../lists.cpp" was skipped: it has a path'),
    "linked-in-tar": ({"w.tgz": tarred({"lists.cpp": (tarfile.SYMTYPE, "../deep/project/src/lists.cpp")})},
                      'undecided: "w.tgz/lists.cpp" is a link'),
    "largest": ({"w.zip": zipped({"lists.cpp": " " * (8 << 20)})}, "w.zip/lists.cpp (cpp)"),
    "too-large": ({"w.zip": zipped({"lists.cpp": " " * ((8 << 20) + 1)})},
                  'undecided: "w.zip/lists.cpp" is larger than the limit of 8 MiB'),
    "escapes\x1b[2J": ({"lists\x1b.cpp": RIGHT}, "lists\\x1b.cpp (cpp)"),
}


@pytest.fixture(scope="module", params=["folder", "zip", "tar"])
def varied(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("varied")
    files = {f"{student}/{name}": content for student, (work, _) in WORK.items() for name, content in work.items()}
    if request.param == "folder":
        return students(dry_run(folder, write(folder / "cohort", files), status=None))
    content = zipped(files) if request.param == "zip" else tarred({f"./all/{name}": files[name] for name in files})
    return students(dry_run(folder, archive(folder, content, f"cohort.{request.param}"), status=None))


def test_each_students_file_is_found_or_the_doubt_is_stated(varied):
    expected = {student.replace("\x1b", "\\x1b"): start for student, (_, start) in WORK.items()}
    assert {student: said[:len(expected[student])] for student, said in varied.items()} == expected


def test_a_sure_match_has_no_note(varied):
    assert [varied[student] for student in ("deep", "built")] == ["project/src/lists.cpp (cpp)", "src/lists.cpp (cpp)"]


def test_folders_archives_and_lone_files_are_students_and_the_rest_is_reported(tmp_path):
    cohort = write(tmp_path / "cohort", {
        "a/lists.cpp": RIGHT, "b.tar.gz": tarred({"lists.cpp": RIGHT}), "m.smith.cpp": RIGHT, "notes.pdf": "x",
        ".git/lists.cpp": WRONG, "__MACOSX/a/._lists.cpp": "x", ".DS_Store": "x"})
    (cohort / "d").mkdir()
    before = snapshot(cohort)
    run = dry_run(tmp_path, cohort)
    assert students(run) == {"a": "lists.cpp (cpp)", "b": "lists.cpp (cpp)", "m.smith": "m.smith.cpp (cpp)",
                             "d": "missing: nothing was handed in"}
    assert re.findall("warning: (.*)", run.stdout) == [
        '".git" was left out: it is hidden',
        '"notes.pdf" was left out: it is not a student\'s folder, archive or source file']
    assert run.stdout.endswith("4 students: 3 to mark, 1 missing, 0 undecided.\n")
    assert snapshot(cohort) == before


def test_other_kinds_of_archive_are_opened(tmp_path):
    work, cohort = write(tmp_path / "work", {"lists.cpp": RIGHT}), tmp_path / "cohort"
    cohort.mkdir()
    for name, options in {"a.7z": ["--format=7zip"], "b.tar.zst": ["--zstd"], "c.TAR": []}.items():
        subprocess.run(["cmake", "-E", "tar", "cf", cohort / name, *options, "lists.cpp"], cwd=work, check=True)
    write(cohort, {"d.tar.bz2": tarred({"lists.cpp": RIGHT}, "bz2")})
    assert students(dry_run(tmp_path, cohort)) == dict.fromkeys("abcd", "lists.cpp (cpp)")


def test_links_are_followed_only_within_the_work_and_pipes_are_never_opened(tmp_path):
    cohort = write(tmp_path / "cohort", {"a/lists.cpp": RIGHT, "inner/real.txt": RIGHT, "outer/helper.cpp": WRONG,
                                         "pipe/x": "", "loop/lists.cpp": RIGHT})
    (cohort / "inner/lists.cpp").symlink_to("real.txt")
    (cohort / "outer/lists.cpp").symlink_to("../a/lists.cpp")
    (cohort / "loop/again").symlink_to(".")
    (cohort / "whole").symlink_to("a")
    os.mkfifo(cohort / "pipe/lists.cpp")
    os.mkfifo(cohort / "lone.zip")
    said = students(dry_run(tmp_path, cohort, status=None))
    assert said["inner"] == "lists.cpp (cpp)"
    assert said["loop"].startswith("lists.cpp (cpp)  [entry-skipped]")
    for student, cause in [("outer", "a link"), ("whole", "a link"), ("pipe", "a pipe"), ("lone", "a pipe")]:
        assert said[student].startswith("undecided") and cause in said[student]


def test_an_archive_that_unpacks_to_too_much_costs_only_that_student(tmp_path):
    bomb = zipped({"x.zip": zipped({f"{n}.h": " " * (8 << 20) for n in range(4)})})
    cohort = write(tmp_path / "cohort", {
        "a.cpp": RIGHT, "bytes.zip": zipped({f"{n}.zip": bomb for n in range(9)}),
        "entries.zip": zipped({str(n): "" for n in range(20_001)})})
    said = students(dry_run(tmp_path, cohort, status=None))
    assert said["a"] == "a.cpp (cpp)"
    assert said["bytes"].startswith("undecided") and "unpacks to more than the limit" in said["bytes"]
    assert said["entries"].startswith('undecided: "entries.zip" has more entries than the limit')


@pytest.mark.parametrize("names, ids", [
    (["s1/lists.cpp", "__MACOSX/s1/._lists.cpp", ".DS_Store"], ["s1"]),
    (["s1/lists/src/lists.cpp"], ["s1"]),
    (["s1/src/lists.cpp", "s1/backup/lists.cpp", "s1/test/check.cpp"], ["s1"]),
    (["s1/work/lists.cpp"], ["s1"]),
    (["download/s1/lists.cpp"], ["s1"]),
    (["exam/s1/lists.cpp", "exam/s2/", "readme.txt"], ["s1", "s2"]),
    (["a/b/s1.cpp", "a/b/s2.cpp"], ["s1", "s2"]),
    (["a/Zoë/lists.cpp", "a/李/lists.cpp", "a/lists.txt"], ["Zoë", "李"]),
])
def test_a_wrapper_folder_is_told_from_a_single_student(tmp_path, names, ids):
    download = archive(tmp_path, zipped({name: "" if name.endswith("/") else RIGHT for name in names}))
    assert list(students(dry_run(tmp_path, download, env={"LC_ALL": "C"}))) == ids


def test_bad_entries_in_the_cohorts_archive_cost_only_themselves(tmp_path):
    content = zipped([("a/lists.cpp", RIGHT), ("b/lists.cpp", RIGHT), ("../escaped/lists.cpp", RIGHT),
                      ("c/lists.cpp", RIGHT),
                      ("c/lists.cpp/x", ""), ("d/lists.cpp", RIGHT), ("d/lists.cpp", WRONG), ("e/" + "n" * 300, ""),
                      ("e/lists.cpp", RIGHT), ("e/lists.cpp", RIGHT)])
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    run = dry_run(tmp_path, archive(tmp_path, encrypted(garbled(content, "b/lists.cpp"))), status=None,
                  env={"TMPDIR": str(scratch)})
    said = students(run)
    assert said["a"].startswith('undecided: "lists.cpp" is encrypted')
    assert said["b"].startswith('undecided: "lists.cpp" is damaged')
    assert said["d"].startswith('undecided: "lists.cpp" is in the archive twice')
    assert said["c"] == said["e"] == "lists.cpp (cpp)"
    assert '"../escaped/lists.cpp" was left out: it has a path that leads out of its archive' in run.stdout
    assert run.stdout.count("cannot be unpacked under that name") == 2
    assert not list(tmp_path.rglob("escaped"))


@pytest.mark.parametrize("files, message", [
    ({"c/a/lists.cpp": RIGHT, "c/a.zip": zipped({})}, '"a" and "a.zip" would both be the student "a"'),
    ({"c/notes.txt": "x"}, "no student's work is here"),
    ({"c": zipped({"a/lists.cpp": RIGHT, "b/lists.cpp": RIGHT})[:-40]}, "this archive is damaged or cut short"),
    ({"c": tarred({f"s{n}/lists.cpp": os.urandom(9000) for n in range(30)})[:-9000]}, "is damaged or cut short"),
    ({}, "No such file or directory"),
], ids=["one id twice", "nobody", "zip cut short", "tar cut short", "absent"])
def test_a_cohort_that_cannot_be_read_is_refused(tmp_path, files, message):
    assert message in dry_run(tmp_path, write(tmp_path, files) / "c", status=2).stderr


@pytest.mark.parametrize("names, system, ids", [
    (["Student One_417_assignsubmission_file_/lists.cpp", "Student One_418_assignsubmission_file_/src/lists.cpp"],
     "Moodle", ["417", "418"]),
    (["w/Student One_417_assignsubmission_file_lists.cpp", "w/Student One_417_assignsubmission_onlinetext_x.html"],
     "Moodle", ["417"]),
    (["Participant_417_assignsubmission_file/lists.cpp", "Default group_assignsubmission_file/lists.cpp",
      "emailed.cpp"],
     "Moodle", ["417", "Default group", "emailed"]),
    (["anon_Xy3kP_90210_lists.cpp", "LATE_anon_a1b2c_90211_lists-1.cpp"], "Canvas", ["Xy3kP", "a1b2c"]),
    (["team_1_5501_90210_lists.cpp", "o_müller_5502_90211_1_lists.cpp", "o_müller_5502_text.html"], "Canvas",
     ["5501", "5502"]),
    (["Exam_1_s_one_attempt_2026-05-04-09-30-00_lists.cpp", "Exam_1_two_attempt_2026-05-04-09-30-00_my_lists.cpp"],
     "Blackboard", ["s_one", "two"]),
    (["ann_2026_1_lists.cpp", "bob_2026_1_lists.cpp"], None, ["ann_2026_1_lists", "bob_2026_1_lists"]),
])
def test_each_form_of_download_is_recognised_even_once_unpacked(tmp_path, names, system, ids):
    run = dry_run(tmp_path, write(tmp_path / "cohort", dict.fromkeys(names, RIGHT)))
    assert list(students(run)) == ids
    assert (f" in a {system} download" if system else " students") + f": {len(ids)} to mark" in run.stdout


def test_a_latest_attempt_with_no_solution_is_left_to_the_examiner(tmp_path):
    cohort = write(tmp_path / "cohort", {"E_s1_attempt_2026-05-04-09-30-00_lists.cpp": RIGHT,
                                         "E_s1_attempt_2026-05-04-09-45-00.txt": "Name: Student One (s1)\n"})
    said = students(dry_run(tmp_path, cohort, status=None))["s1"]
    assert "undecided: in the latest attempt" in said and '"attempt-2026-05-04-09-30-00/lists.cpp"' in said


def with_roster(folder, roster, ids=("007", "ab123", "stranger"), **settings):
    cohort = write(folder / "cohort", {f"{student}/lists.cpp": RIGHT for student in ids})
    return dry_run(folder, cohort, "--roster", archive(folder, roster, "roster.csv"), **settings)


@pytest.mark.parametrize("roster", [
    "id,name\n007,Zoë One\nab123,Student Two\n042,Student Three\n".encode(),
    "Class list, 2026\r\n\r\nName;STUDENT ID\r\nZoë One;007\r\n;\r\nStudent Two;ab123\r\n"
    "Student Three;042".encode("cp1252"),
    'Last Name\tFirst Name\tUsername\n"One"\t"Zoë"\t"007"\nTwo\tStudent\tab123\nThree\tStudent\t042\n'.encode("utf-16"),
    'sep=;\nID;SIS Login ID;Name\n1;="007";Zoë One\n2;ab123;Student Two\n3;042;Student Three\n'.encode("utf-8-sig"),
    "Name,Surname,E-mail\nZoë,One,007@example.org\nStudent,Two,ab123@example.org\n"
    "Student,Three,042@example.org".encode(),
    "Matrikel,Name\n007,Zoë One\nab123,Student Two\n042,Student Three\n042,Student Three\n".encode(),
], ids=["plain", "titled", "utf-16", "two ids", "addresses", "unknown heading"])
def test_a_roster_adds_names_and_absentees_and_warns_of_strangers(tmp_path, roster):
    run = with_roster(tmp_path, roster)
    assert {student: " ".join(said.split()) for student, said in students(run).items()} == {
        "007": "Zoë One lists.cpp (cpp)", "042": "Student Three missing: nothing was handed in",
        "ab123": "Student Two lists.cpp (cpp)", "stranger": "lists.cpp (cpp) [not-on-roster]"}
    assert re.findall("warning: (.*)", run.stdout) == ['"stranger" is in the cohort but not on the roster']


def test_a_footnote_is_not_an_absentee(tmp_path):
    run = with_roster(tmp_path, "id,name\n007,Student One\n,Student Two\nTotal: 2 students,\n", ids=["007"])
    assert list(students(run)) == ["007"]
    assert re.findall(r"roster.csv:(\d): this row has no id", run.stdout) == ["3", "4"]


def test_ids_that_differ_in_case_or_leading_zeros_are_one_student(tmp_path):
    said = students(with_roster(tmp_path, "Matrikel\n7\nAB123\n", ids=("007", "ab123")))
    assert said == {"007": 'lists.cpp (cpp)\n    note: Taken to be "7" on the roster.',
                    "ab123": 'lists.cpp (cpp)\n    note: Taken to be "AB123" on the roster.'}


def test_a_registrys_numbers_are_not_taken_for_moodles(tmp_path):
    ids = ("Student One_417_assignsubmission_file", "Student Two_418_assignsubmission_file")
    said = students(with_roster(tmp_path, 'id,name\n418,"One, Student"\n9,"Two, Student"\n417,Student Three\n', ids))
    assert [(student, text.split("  ")[0]) for student, text in said.items()] == [
        ("417", "One, Student"), ("417-absent", "Student Three"), ("418", "Two, Student")]


@pytest.mark.parametrize("roster, message", [
    ("id,name\n007,Student One\n007,Student Two\n",
     ':3: the id "007" is "Student Two" here, but "Student One" on line 2'),
    ("id,username\n007,ab123\nab123,007\n", 'columns "id" and "username" match the cohort equally well'),
    ("id,name,Name\n007,a,b\n", 'columns 2 and 3 are both headed "name"'),
    ("id,name\n1,Student One\n", "nobody here is in the cohort"),
    ("id,name\n1,Stranger\n2,stranger\n", 'two students are called "Stranger"'),
    ("id,name\n", "nobody is listed here"),
    ('id,name\n007,"Student One\nab123,Student Two\n', ":2: a cell opens a quote that is never closed"),
    (zipped({"xl/workbook.xml": ""}), "save the sheet as CSV"),
], ids=["one id twice", "two columns", "one heading twice", "nobody", "namesakes", "empty", "open quote", "workbook"])
def test_an_ambiguous_roster_is_refused_with_its_cause(tmp_path, roster, message):
    assert message in with_roster(tmp_path, roster, status=2).stderr
