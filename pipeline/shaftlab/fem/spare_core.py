"""Work on a second core, for a command that has the machine to itself.

It takes a process: gmsh has one session in each, and CHOLMOD's BLAS may not be safe in threads.
"""

import os
import pickle
import signal
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import IO, Generic, TypeVar

from shaftlab.core.capacity import can_fork, cores_available
from shaftlab.errors import AnalysisError

_Result = TypeVar("_Result")
_claimed = ContextVar("claimed", default=False)


@contextmanager
def claiming_spare_core() -> Iterator[None]:
    """Not for a workflow's job, which is given one core, nor for a caller's own process."""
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
        if (child := os.fork()) == 0:
            try:
                os.close(reading)
                _answer(work, writing)
            finally:
                os._exit(0)  # never back into the caller's own code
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


def _answer(work: Callable[[], object], pipe: int) -> None:
    try:
        answer = work()
    except Exception as error:
        answer = error
    with os.fdopen(pipe, "wb") as file:
        pickle.dump(answer, file, pickle.HIGHEST_PROTOCOL)


def _end(child: int, pipe: IO[bytes]) -> None:
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    pipe.close()
