"""Work in a copy of this process.

Threads would not do. gmsh has one session in a process, and shares the C library's random numbers
with METIS, so a mesh that is made beside a solve would differ from run to run.
"""

import ctypes
import os
import pickle
import signal
import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from typing import IO, Generic, TypeVar

from shaftlab.core.capacity import cores_available
from shaftlab.errors import AnalysisError

_Result = TypeVar("_Result")
_claimed = ContextVar("claimed", default=False)
_PR_SET_PDEATHSIG = 1  # from linux/prctl.h


def can_fork() -> bool:
    """A fork keeps the imports, but is unsafe beside threads and beside macOS's libraries."""
    return sys.platform == "linux" and threading.active_count() == 1


def end_with_parent(parent: int) -> None:
    """For a forked process, which must stay free of threads so that it can fork too. Linux only."""
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        os._exit(1)


def fork(work: Callable[[], None]) -> int:
    """The id of a copy of this process, which does the work and cannot outlive its parent."""
    parent = os.getpid()
    if child := os.fork():
        return child
    try:
        end_with_parent(parent)
        work()
    finally:
        os._exit(0)  # never back into the caller's own clean-up


@contextmanager
def claiming_spare_core() -> Iterator[None]:
    """For a command that has the machine to itself; a workflow's job shares it."""
    token = _claimed.set(cores_available() > 1)
    try:
        yield
    finally:
        _claimed.reset(token)


def has_spare_core() -> bool:
    return _claimed.get() and can_fork()


class Forked(Generic[_Result]):
    """A call that starts at once in a copy of this process, and is stopped if it is dropped."""

    def __init__(self, work: Callable[[], _Result]) -> None:
        reading, writing = os.pipe()
        child = fork(partial(_answer, work, reading, writing))
        os.close(writing)
        self._answer = os.fdopen(reading, "rb")
        self._end = weakref.finalize(self, _end, child, self._answer)

    def result(self) -> _Result:
        """Raises what the call raised."""
        try:
            answer: _Result = pickle.load(self._answer)
        except (EOFError, pickle.UnpicklingError):
            cause = "a second process ended early; lack of memory is the usual cause"
            raise AnalysisError(cause) from None
        finally:
            self._end()
        if isinstance(answer, Exception):
            raise answer
        return answer


def _answer(work: Callable[[], object], reading: int, writing: int) -> None:
    os.close(reading)
    try:
        answer = work()
    except Exception as error:
        answer = error
    with os.fdopen(writing, "wb") as file:
        pickle.dump(answer, file, pickle.HIGHEST_PROTOCOL)


def _end(child: int, pipe: IO[bytes]) -> None:
    with suppress(ProcessLookupError, ChildProcessError):  # a caller may reap all children
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    pipe.close()
