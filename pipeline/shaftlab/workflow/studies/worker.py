"""Runs calls in a second process, so that a crash or a hang in a library costs only that call."""

import faulthandler
import multiprocessing
import os
import signal
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any, Self, TypeVar

from shaftlab.core.forking import can_fork, end_with_parent
from shaftlab.errors import AnalysisError
from shaftlab.workflow.processes.orphans import end_with_owner
from shaftlab.workflow.processes.step import cause_of

_Result = TypeVar("_Result")
_ATTEMPTS = 2  # the first death may have been a kill from outside, or another job's use of memory


class Worker:
    """One process serves call after call, so that its imports are paid for once."""

    def __init__(self, time_limit: float | None = None) -> None:
        self.time_limit = time_limit
        self._running: tuple[BaseProcess, Connection] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def call(self, function: Callable[..., _Result], *arguments: object) -> _Result:
        """Raises `AnalysisError` with the cause if the call raises, crashes or takes too long."""
        for _ in range(_ATTEMPTS):
            process, pipe = self._running or self._start()
            try:
                pipe.send((function, arguments))
                if not pipe.poll(self.time_limit):
                    self._stop()
                    raise AnalysisError(f"it took longer than the limit of {self.time_limit:g} s")
                cause, result = pipe.recv()
            except (EOFError, OSError):
                process.join(5)
                self._stop()
                continue
            if cause is not None:
                raise AnalysisError(cause)
            answer: _Result = result
            return answer
        raise AnalysisError(_death(process.exitcode))

    def _start(self) -> tuple[BaseProcess, Connection]:
        forked = can_fork()
        context: Any = multiprocessing.get_context("fork" if forked else "spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, os.getpid() if forked else None))
        process.start()
        theirs.close()
        self._running = (process, ours)
        return self._running

    def _stop(self) -> None:
        if self._running:
            process, pipe = self._running
            self._running = None
            process.kill()
            process.join()
            pipe.close()


def _serve(pipe: Connection, forked_from: int | None) -> None:
    faulthandler.enable(2)
    if forked_from:
        end_with_parent(forked_from)
    else:
        end_with_owner()
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):  # the caller has gone
        while True:
            function, arguments = pipe.recv()
            answer: tuple[str | None, Any]
            try:
                answer = (None, function(*arguments))
            except Exception as error:
                traceback.print_exc()
                answer = (cause_of(error), None)
            pipe.send(answer)


def _death(status: int | None) -> str:
    if status == -signal.SIGKILL:
        return "its process was killed twice; lack of memory is the usual cause"
    cause = signal.strsignal(-status) if status and status < 0 else f"exit status {status}"
    return f"its process crashed twice ({cause})"
