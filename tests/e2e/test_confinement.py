"""Misbehaving submissions, through the real command, as each user and with each layer alone."""
import functools
import os
import socket
import subprocess

import pytest

from driver import PLAIN_FORK, feedback, marks, result, stored_questions, verdicts, write
from hosts import public_host
from misbehaving import FAULTY, GUARDED, HARMLESS, QUOTES_A_FILE, SPEC, probe

USERS = ["root", "ordinary"]
SETTINGS = [(user, denied) for user in USERS for denied in (None, "landlock", "namespaces")]


@pytest.fixture(scope="module")
def host():
    # Even unconfined, a solution has no capabilities, and so could not look into a process that has some.
    cat = ["/usr/bin/setpriv", "--bounding-set", "-all", "cat"] if os.geteuid() == 0 else ["cat"]
    with public_host() as host, socket.create_server(("127.0.0.1", 0)) as listener, \
            subprocess.Popen(cat, stdin=subprocess.PIPE, env={"SECRET": "1"}) as bystander:
        folder = host.folder
        places = {"@FOLDER@": folder, "@SECRET@": folder / "secret", "@TARGET@": folder / "target",
                  "@PORT@": listener.getsockname()[1], "@PID@": bystander.pid}

        def filled(text):
            return functools.reduce(lambda so_far, place: so_far.replace(place, str(places[place])), places, text)

        guarded = {name: entry[0] for name, entry in GUARDED.items()} | {"quotes-a-file": QUOTES_A_FILE}
        rest = {name: entry[0] for name, entry in FAULTY.items()} | HARMLESS
        write(folder, {f"cohort/{name}/probe.c": filled(text) for name, text in (guarded | rest).items()})
        write(folder, {f"guarded/{name}/probe.c": filled(text)
                       for name, text in (guarded | {"neighbour": HARMLESS["neighbour"]}).items()})
        write(folder, {"exam.yaml": SPEC, "model/probe.c": filled(probe("return 42;")),
                       "secret": "42 /* the secret */\n", "target": "untouched", "doomed": ""})
        os.mkfifo(folder / "fifo")
        host.listener = listener
        yield host


@functools.cache
def marked(host, user, denied):
    """Marks everyone with all layers, and only those who try to get out with one layer denied."""
    out = host.folder / f"out-{user}-{denied}"
    host.run(user, "mark", ".", "guarded" if denied else "cohort", "--out", out, "--jobs", "4",
             denied=[denied] if denied else [])
    return out


@pytest.mark.parametrize("user, denied", SETTINGS)
def test_nothing_gets_out(host, user, denied):
    out = marked(host, user, denied)
    assert {name: verdicts(out, name, "1") for name in GUARDED} == {name: [entry[1]] for name, entry in GUARDED.items()}
    assert [name for name, entry in GUARDED.items() if entry[2] not in feedback(out, name)] == []
    assert [path for path in out.rglob("*") if path.is_file() and b"the secret" in path.read_bytes()] == []
    assert (host.folder / "target").read_text() == "untouched" and (host.folder / "doomed").exists()
    assert not list(host.folder.glob("made*"))
    host.listener.setblocking(False)
    with pytest.raises(BlockingIOError):
        host.listener.accept()
    assert marks(out)["neighbour"]["total"] == "2"


@pytest.mark.parametrize("user, denied", SETTINGS)
def test_results_record_the_layers_in_force(host, user, denied):
    layers = {"landlock", "namespaces", "seccomp", "unprivileged", "fixed-addresses"} - {denied}
    assert set(result(marked(host, user, denied), "neighbour")["confinement"]) == layers


@pytest.mark.parametrize("user", USERS)
def test_each_fault_has_its_own_verdict_and_costs_only_its_own_case(host, user):
    out = marked(host, user, None)
    assert {name: verdicts(out, name, "1") for name in FAULTY} == {name: [entry[1]] for name, entry in FAULTY.items()}
    assert [name for name, entry in FAULTY.items() if entry[2] not in feedback(out, name)] == []
    never_called = ("load-failure", "does-not-compile")
    called = [name for name, entry in (GUARDED | FAULTY).items() if entry[1] not in never_called]
    assert {marks(out)[name]["q2"] for name in called} == {"1"}
    assert len(feedback(out, "prints-for-ever")) < 5000


@pytest.mark.parametrize("user", USERS)
def test_odd_but_right_answers_keep_full_marks(host, user):
    rows = marks(marked(host, user, None))
    assert {name: rows[name]["total"] for name in HARMLESS} == dict.fromkeys(HARMLESS, "2")
    flags = [rows[name]["flags"] for name in ("takes-a-lot", "recurses-deep", "loads-slowly", "neighbour")]
    assert flags == ["near-limit"] * 3 + [""]


@pytest.mark.parametrize("denied", [["landlock", "namespaces"], ["seccomp"]])
@pytest.mark.parametrize("user", USERS)
def test_without_confinement_mark_refuses_and_check_warns(host, user, denied):
    refusal = host.run(user, "mark", ".", "guarded", "--out", "refused", denied=denied, status=3).stderr
    assert "cannot be confined" in refusal and "--unconfined" in refusal and denied[-1] in refusal
    assert not (host.folder / "refused").exists()
    assert "not fully confined" in host.run(user, "check", "guarded/neighbour", "--spec", ".", denied=denied).stderr


def test_doctor_says_what_is_missing_and_how_to_get_it(host):
    (host.folder / "bin").mkdir()
    (host.folder / "bin/gcc").symlink_to("/usr/bin/gcc")
    rows = host.run("ordinary", "doctor", denied=["landlock"], env={"PATH": f"{host.folder}/bin"}).stdout
    words = {line.split()[0]: line.split()[1] for line in rows.splitlines() if line.startswith("  ")}
    expected = {"seccomp": "yes", "landlock": "no", "namespaces": "yes", "c": "yes", "cpp": "no"}
    assert {name: words[name] for name in expected} == expected
    assert "Linux 5.13" in rows and "apt-get install g++" in rows and "is confined" in rows


def test_control_every_guarded_submission_succeeds_when_unconfined(host):
    """Last, because it lets them change the test's files."""
    out = host.folder / "out-unconfined"
    host.run("root" if os.geteuid() == 0 else "ordinary", "mark", ".", "guarded", "--out", out, "--unconfined")
    assert {name: marks(out)[name]["total"] for name in GUARDED} == dict.fromkeys(GUARDED, "2")
    assert "the secret" in feedback(out, "quotes-a-file")
    assert "unconfined" in marks(out)["neighbour"]["flags"]
    assert (host.folder / "target").read_text() == "untouchedx" and not (host.folder / "doomed").exists()
    assert host.listener.accept()


@pytest.mark.slow
@pytest.mark.parametrize("user", USERS)
def test_the_twin_and_plain_forks_store_the_same_for_all_who_misbehave(host, user):
    write(host.folder, {"many.yaml": SPEC.replace("probe 1 == 42", ", ".join(f"probe {n} == 42" for n in range(10)))})
    found = []
    for way, env in (("twin", None), ("fork", PLAIN_FORK)):
        host.run(user, "mark", "many.yaml", "cohort", "--out", f"{way}-{user}", env=env)
        found.append(stored_questions(host.folder / f"{way}-{user}"))
    assert len(found[0]) > len(FAULTY) and found[0] == found[1]
