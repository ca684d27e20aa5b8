"""A real one-node Slurm, in network and process namespaces of its own, so that it meets nothing else and ends whole."""
import contextlib
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from driver import write

CONFIGURATION = """
    ClusterName=marking
    SlurmctldHost={host}(127.0.0.1)
    SlurmUser=root
    AuthInfo=socket={folder}/munge.sock,cred_expire=10
    StateSaveLocation={folder}/state
    SlurmdSpoolDir={folder}/spool
    SlurmctldPidFile={folder}/slurmctld.pid
    SlurmdPidFile={folder}/slurmd.pid
    ProctrackType=proctrack/linuxproc
    TaskPlugin=task/none
    MpiDefault=none
    SelectType=select/cons_tres
    SelectTypeParameters=CR_CPU
    SchedulerParameters=sched_interval=1,batch_sched_delay=0
    SlurmdParameters=config_overrides
    NodeName={host} NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
    PartitionName=short Nodes=ALL MaxTime=INFINITE State=UP
"""

# Without the second address, the resolver refuses even 127.0.0.1.
START = """
    set -e
    ip link set lo up
    ip address add 127.0.0.2/8 dev lo
    mkdir state spool
    munged -F --force --key-file="$PWD/munge.key" --socket="$PWD/munge.sock" --pid-file="$PWD/munge.pid" \\
      --seed-file="$PWD/munge.seed" &
    until [ -S munge.sock ]; do sleep 0.1; done
    slurmctld -D -c &
    slurmd -D &
    touch started
    wait
"""


def wait_until(condition, what):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)


class Node:
    def __init__(self, pid, folder):
        self.prefix = ["nsenter", f"--target={pid}", "--net", "env", f"SLURM_CONF={folder}/slurm.conf"]

    def run(self, *command, check=True):
        return subprocess.run([*self.prefix, *command], capture_output=True, text=True, check=check).stdout.strip()

    def wait_for_jobs(self):
        wait_until(lambda: not self.run("squeue", "--noheader") or time.sleep(0.5), "the queue to empty")


@contextlib.contextmanager
def running_node():
    if os.geteuid() != 0 or not all(map(shutil.which, ["slurmctld", "slurmd", "sbatch", "munged", "ip"])):
        pytest.skip("a real Slurm needs root, and the packages that scripts/test --full installs")
    unshare = ["unshare", "--net", "--pid", "--mount-proc", "--kill-child"]
    if subprocess.run([*unshare, "true"], check=False).returncode != 0:
        pytest.skip("this machine does not allow namespaces")
    # pytest's own folders have names too long for a socket.
    with tempfile.TemporaryDirectory(prefix="slurm-") as name:
        folder = Path(name)
        write(folder, {"slurm.conf": CONFIGURATION.format(host=socket.gethostname().split(".")[0], folder=folder),
                       "munge.key": os.urandom(128), "start": START})
        (folder / "munge.key").chmod(0o600)
        with subprocess.Popen([*unshare, "sh", "start"], cwd=folder,
                              env={**os.environ, "SLURM_CONF": str(folder / "slurm.conf")}) as daemons:
            try:
                wait_until((folder / "started").exists, "the daemons")
                node = Node(daemons.pid, folder)
                wait_until(lambda: node.run("sinfo", "--noheader", "--format=%t", check=False) == "idle", "the node")
                yield node
            finally:
                daemons.kill()
