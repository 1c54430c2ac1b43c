"""Ends a run's processes when the command that started them has been killed."""

import os
import socket
import threading
import time
from contextlib import suppress
from functools import cache

import psutil

OWNER = "SHAFTLAB_OWNER"
_PAUSE = 0.2  # seconds between looks


def ownership() -> dict[str, str]:
    """The environment variable that makes this process the owner of the jobs that inherit it."""
    return {OWNER: f"{os.getpid()}@{socket.gethostname()}"}


def end_with_owner() -> None:
    """A job on another machine cannot see its owner, and runs on. Its writes are harmless."""
    end_if_orphaned()
    threading.Thread(target=_watch, daemon=True).start()


def end_if_orphaned() -> None:
    """Call before writing results: the watch may not have seen the owner's end yet."""
    pid, _, host = os.environ.get(OWNER, "").partition("@")
    if host != socket.gethostname():
        return
    with suppress(psutil.NoSuchProcess):
        owner = _first_seen(int(pid))
        if owner.is_running() and owner.status() != psutil.STATUS_ZOMBIE:
            return
    # No clean-up: Snakemake's would delete outputs that the next run may be making by now.
    kill_tree(os.getpid())


def kill_tree(pid: int) -> None:
    """Kills a process and all below it, parents first so that none can start another."""
    with suppress(psutil.NoSuchProcess):
        top = psutil.Process(pid)
        below = top.children(recursive=True)
        for process in [*below, top] if pid == os.getpid() else [top, *below]:
            with suppress(psutil.Error):
                process.kill()


@cache
def _first_seen(pid: int) -> psutil.Process:
    """Kept, so that a later process with the same id is not taken for it."""
    return psutil.Process(pid)


def _watch() -> None:
    while True:
        time.sleep(_PAUSE)
        end_if_orphaned()
