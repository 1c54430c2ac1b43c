"""Starts Snakemake on a staged plan and follows it."""

import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from shaftlab.core.forking import can_fork
from shaftlab.workflow.layout import RULES, SCRATCH, Plan
from shaftlab.workflow.processes.orphans import kill_tree, ownership

SLURM_PROFILE = RULES.parent / "profiles" / "slurm"
SNAKEMAKE_LOG = Path("logs", "snakemake.log")

_EXECUTOR_OPTIONS = {"--profile", "--workflow-profile", "--executor", "-e"}
_CANCELLING = 30.0  # seconds that Snakemake gets to cancel a cluster's jobs
_PAUSE = 0.02  # seconds between looks at the run
# Each job has one core. Snakemake sets these for its own jobs, and a forked one inherits ours.
_THREAD_COUNTS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


@dataclass(frozen=True)
class Ending:
    """`answer` is what Snakemake printed for the user, as it does under `--dry-run` or `--dag`."""

    status: int = 0
    answer: str = ""


class Launcher:
    """Make it before importing NumPy, so that Snakemake loads meanwhile and jobs can be forked."""

    def __init__(self) -> None:
        self._can_serve = can_fork() and "numpy" not in sys.modules
        if self._can_serve:
            os.environ.update(dict.fromkeys(_THREAD_COUNTS, "1"))
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "shaftlab.workflow.processes.scheduler"],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | ownership() | _search_path(),
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def run(self, plan: Plan, options: Sequence[str], watch: Callable[[], None]) -> Ending:
        """`watch` is called every moment until Snakemake ends."""
        log, answer = plan.cache / SNAKEMAKE_LOG, plan.cache / "logs" / "snakemake.out"
        log.parent.mkdir(exist_ok=True)
        for path in (log, answer):
            path.unlink(missing_ok=True)
            path.touch()
        environment = _stand_in_home(plan)
        with ExitStack() as stack:
            if self._can_serve and can_fork():
                from shaftlab.workflow.processes import server

                os.environ.update(environment)
                rendered = any(result.has_model for result in plan.results.values())
                stages = [each for each in server.STAGES if rendered or each != server.RENDERING]
                environment |= stack.enter_context(server.serving(plan.cache, stages))
            stack.callback(self._stop, _CANCELLING if _may_be_remote(options) else 0)
            order = {"arguments": _arguments(plan, options), "environment": environment}
            self._send(order | {"log": str(log), "answer": str(answer)})
            while self._process.poll() is None:
                watch()
                time.sleep(_PAUSE)
        return Ending(self._process.returncode, answer.read_text(errors="replace"))

    def _send(self, order: object) -> None:
        assert self._process.stdin
        with suppress(BrokenPipeError), self._process.stdin as pipe:
            pipe.write(json.dumps(order).encode() + b"\n")

    def _stop(self, patience: float = 0) -> None:
        try:
            if patience:
                with suppress(subprocess.TimeoutExpired):
                    self._process.send_signal(signal.SIGINT)
                    self._process.wait(patience)
        finally:
            if self._process.poll() is None:
                kill_tree(self._process.pid)
                self._process.communicate()


def _arguments(plan: Plan, options: Sequence[str]) -> list[str]:
    """The user's options come last, so they win."""
    arguments = ["--snakefile", str(RULES), "--directory", str(plan.cache), "--keep-going"]
    arguments += ["--nocolor", "--drop-metadata"]  # the keys do the metadata's work
    arguments += ["--scheduler", "greedy"]  # the default starts an LP solver for every choice
    arguments += ["--workflow-profile", "none"]  # or it obeys any profiles/default/ that lies here
    return [*arguments, *options]


def _may_be_remote(options: Sequence[str]) -> bool:
    named = {option.partition("=")[0] for option in options}
    return bool(named & _EXECUTOR_OPTIONS or os.environ.get("SNAKEMAKE_PROFILE"))


def _search_path() -> dict[str, str]:
    """Jobs run in another folder."""
    if not (search := os.environ.get("PYTHONPATH")):
        return {}
    folders = (str(Path(folder).absolute()) for folder in search.split(os.pathsep))
    return {"PYTHONPATH": os.pathsep.join(folders)}


def _stand_in_home(plan: Plan) -> dict[str, str]:
    """Snakemake, Matplotlib and Mesa keep caches in the home folder, which may be read-only."""
    with suppress(OSError, RuntimeError):
        own = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "snakemake")
        own.mkdir(parents=True, exist_ok=True)
        if os.access(own, os.W_OK):
            return {}
    home = plan.cache / SCRATCH / "home"
    return {"XDG_CACHE_HOME": str(home), "MPLCONFIGDIR": str(home / "matplotlib")}
