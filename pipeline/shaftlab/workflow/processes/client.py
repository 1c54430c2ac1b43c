"""What each rule's shell command runs: `python -I -S client.py MODULE:RULE KEY`.

It hands the job to the run's server, which has the libraries loaded. With no server, as on a
cluster, it becomes a full Python and runs the job itself. It imports next to nothing, so that it
starts in milliseconds.
"""

import _socket as socket  # its wrapper would double the time to start
import os
import struct
import sys

SERVER = "SHAFTLAB_SERVER"  # holds the socket's name


def address(name: str, rule: str) -> str:
    """In Linux's abstract namespace: no file is left behind, and no path can be too long."""
    return f"\0{name}-{rule}"


def is_own_user(connection: socket.socket) -> bool:
    """Such a socket has no file permissions, so each end checks the other."""
    peer = connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, struct.calcsize("iII"))
    return bool(struct.unpack("iII", peer)[1] == os.geteuid())


def _served(name: str, job: list[str]) -> int | None:
    """The job's exit status; None if the server did not take it."""
    connection = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
    try:
        connection.connect(address(name, job[0].partition(":")[2]))
        if not is_own_user(connection):
            return None
        connection.send(" ".join(job).encode())
        status = connection.recv(1)
    except OSError:
        return None
    return status[0] if status else 1  # no word from it: it crashed or was killed


if __name__ == "__main__":
    # The server's libraries are loaded for one thread, and `--set-threads` may ask for more.
    if SERVER in os.environ and os.environ.get("OMP_NUM_THREADS", "1") == "1":
        status = _served(os.environ[SERVER], sys.argv[1:])
        if status is not None:
            sys.exit(status)
    step = "shaftlab.workflow.processes.step"
    os.execv(sys.executable, [sys.executable, "-P", "-m", step, *sys.argv[1:]])
