"""Runs one job of a rule, in the cache. Its arguments are `MODULE:RULE KEY`."""

import faulthandler
import os
import sys
import time
import traceback
from importlib import import_module

from shaftlab.errors import AnalysisError, InputError, system_cause
from shaftlab.startup import tune_memory
from shaftlab.workflow import events
from shaftlab.workflow.processes.orphans import end_with_owner


def main(target: str, key: str) -> int:
    module, rule = target.split(":")
    with events.reporting(rule, key):
        events.post("started")
        start, used = time.monotonic(), _cpu_seconds()
        try:
            getattr(import_module(module), rule)(key)
        except Exception as error:
            traceback.print_exc()
            events.post("refused" if isinstance(error, InputError) else "failed", cause_of(error))
            return 1
        took, used = time.monotonic() - start, _cpu_seconds() - used
        print(f"{rule} finished in {took:.1f} s, with {used:.2f} s of CPU")
        events.post("done")
    return 0


def _cpu_seconds() -> float:
    """With that of the processes that it has waited for."""
    return sum(os.times()[:4])


def cause_of(error: Exception) -> str:
    if isinstance(error, InputError | AnalysisError):
        return str(error)
    if isinstance(error, MemoryError):
        return "the machine ran out of memory"
    if isinstance(error, OSError) and error.errno:
        return system_cause(error)
    cause = f"{type(error).__name__}: {error}"
    if isinstance(error, ImportError) or "shared object" in cause:
        return f"{cause}. `shaftlab doctor` names what is missing."
    return cause


if __name__ == "__main__":
    faulthandler.enable()  # a crash in a native library leaves its stack in the log
    tune_memory()
    end_with_owner()
    sys.exit(main(*sys.argv[1:]))
