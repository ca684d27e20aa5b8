"""Runs the program as another user, or as if the host lacked a facility."""
import contextlib
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from driver import PROGRAM, tickmark

AS_NOBODY = ["/usr/bin/setpriv", "--reuid", "65534", "--regid", "65534", "--clear-groups"]


def open_to_all(folder):
    for path in [folder, *folder.rglob("*")]:
        if not path.is_symlink() and path.stat().st_uid == os.geteuid():
            path.chmod(0o777 if path.is_dir() or os.access(path, os.X_OK) else 0o666)


class Host:
    """A folder that every user can use, holding a copy of the program. File modes then protect nothing."""

    def __init__(self, folder):
        self.folder = folder
        shutil.copy(PROGRAM, folder / "tickmark")
        subprocess.run(["gcc", Path(__file__).with_name("deny.c"), "-lseccomp", "-o", folder / "deny"], check=True)

    def command(self, user, denied=()):
        if user == "root" and os.geteuid() != 0:
            pytest.skip("the tests are not running as root")
        open_to_all(self.folder)
        return [*(AS_NOBODY if user != "root" and os.geteuid() == 0 else []),
                *([self.folder / "deny", *denied, "--"] if denied else []), self.folder / "tickmark"]

    def run(self, user, *arguments, denied=(), env=None, **options):
        environment = {"XDG_CACHE_HOME": str(self.folder / f"cache-{user}"), **(env or {})}
        return tickmark(*arguments, program=self.command(user, denied), env=environment, cwd=self.folder, **options)


@contextlib.contextmanager
def public_host():
    with tempfile.TemporaryDirectory(prefix="marking-test-", dir="/tmp") as folder:
        yield Host(Path(folder))
