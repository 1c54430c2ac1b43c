"""Loads the libraries once for a whole run, and forks a process for each job that `client` sends.

Starting Python and importing would otherwise take longer than most jobs do. Each job is still a
process of its own, so a crash costs that job alone. Linux only; elsewhere each job starts afresh.
"""

import faulthandler
import gc
import os
import select
import signal
import socket
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path

import psutil

from shaftlab.core.forking import fork
from shaftlab.startup import defer_unused_imports
from shaftlab.workflow.layout import log_file
from shaftlab.workflow.processes import client, step


@dataclass(frozen=True)
class Stage:
    """Libraries, and the rules that wait for them. A module missing here only costs time."""

    modules: tuple[str, ...]
    rules: tuple[str, ...]


# In the order in which a run needs them; each holds those before it.
SOLVING = Stage(
    (
        "shaftlab.workflow.analysis_steps",
        "shaftlab.fem.models.shaft",
        "shaftlab.fem.analyse",
        "shaftlab.hand.analyse",
        "shaftlab.summary.shaft",
    ),
    (
        "prepare",
        "hand",
        "mesh",
        "solve",
        "peaks",
        "compare",
        "machine",
        "sn_fit",
        "variants",
        "search",
    ),
)
WRITING = Stage(
    ("shaftlab.report.pictures.vtu", "shaftlab.report.tables.write", "openpyxl"),
    ("vtu", "tables", "publish"),
)
DRAWING = Stage(
    (
        "shaftlab.report.figures.write",
        "matplotlib.backends.backend_svg",
        "shaftlab.report.page.write",
        "shaftlab.report.page.index",
    ),
    ("figures", "report", "index"),
)
RENDERING = Stage(
    ("shaftlab.report.pictures.write", "shaftlab.report.pictures.render", "pyvista.plotting"),
    ("pictures", "study"),
)
STAGES = (SOLVING, WRITING, DRAWING, RENDERING)

_LOG = Path("logs", "server.log")
_LONGEST_REQUEST = 1000  # bytes; a module, a rule and a key


@contextmanager
def serving(cache: Path, stages: Sequence[Stage]) -> Iterator[dict[str, str]]:
    """Yields the environment by which jobs find the server. The caller must have no threads."""
    name = f"shaftlab-{os.urandom(16).hex()}"
    with ExitStack() as stack:
        listeners = {}
        for rule in (rule for stage in stages for rule in stage.rules):
            listener = stack.enter_context(socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET))
            listener.bind(client.address(name, rule))
            listener.listen(socket.SOMAXCONN)
            listeners[rule] = listener
        server = _fork(partial(_load_and_serve, listeners, cache, stages))
    try:
        yield {client.SERVER: name}
    finally:
        os.kill(server, signal.SIGTERM)
        os.waitpid(server, 0)


def _load_and_serve(
    listeners: dict[str, socket.socket], cache: Path, stages: Sequence[Stage]
) -> None:
    """After each stage a copy of this process serves its rules, whose jobs queue till then."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGTERM, _stop)
    faulthandler.enable(2)  # a crash in a native library leaves its stack in the job's log
    os.chdir(cache)
    _LOG.unlink(missing_ok=True)
    _redirect(_LOG)
    defer_unused_imports()
    for stage in stages:
        _load(stage)
        own = [listeners.pop(rule) for rule in stage.rules]
        _fork(partial(_serve, own, list(listeners.values())))
        _close(own)
    _outlive_jobs()


def _load(stage: Stage) -> None:
    gc.disable()
    for module in stage.modules:
        with suppress(Exception):  # the job that needs it will fail, and say why
            import_module(module)
    gc.freeze()  # so that no job copies these pages by searching them for cycles
    gc.enable()


def _serve(own: Sequence[socket.socket], others: Sequence[socket.socket]) -> None:
    _close(others)  # or a job would queue for ever, were its own server to die
    while True:
        for listener in select.select(own, [], [])[0]:
            with listener.accept()[0] as connection:
                if client.is_own_user(connection):
                    _fork(partial(_work, own, connection))
        with suppress(ChildProcessError):
            os.waitpid(-1, os.WNOHANG)  # one that has ended, so that zombies do not pile up


def _close(listeners: Sequence[socket.socket]) -> None:
    for listener in listeners:
        listener.close()


def _stop(*_: object) -> None:
    for child in psutil.Process().children():
        with suppress(psutil.NoSuchProcess):
            child.terminate()
    _outlive_jobs()
    os._exit(0)


def _outlive_jobs() -> None:
    """They would end with this process, and their CPU time would be missing from the run's."""
    with suppress(ChildProcessError):
        while True:
            os.wait()


def _work(listeners: Sequence[socket.socket], connection: socket.socket) -> None:
    _close(listeners)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    target, key = connection.recv(_LONGEST_REQUEST).decode().split()
    _redirect(Path(log_file(target.partition(":")[2], key)))
    status = step.main(target, key)
    with suppress(OSError):
        _flush()
    connection.send(bytes([status]))


def _fork(work: Callable[[], None]) -> int:
    _flush()
    return fork(work)


def _redirect(log: Path) -> None:
    log.parent.mkdir(parents=True, exist_ok=True)
    file = os.open(log, os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o666)
    for stream in (1, 2):
        os.dup2(file, stream)
    os.close(file)


def _flush() -> None:
    sys.stdout.flush()
    sys.stderr.flush()
