"""Snakemake's process. It starts first, and loads while the command is still reading the cases.

It then takes its order as one line of JSON on stdin.
"""

import gc
import json
import os
import sys
from contextlib import suppress
from importlib import import_module

from shaftlab.core.capacity import MB, cores_available, memory_available
from shaftlab.startup import tune_memory
from shaftlab.workflow.processes.client import SERVER

# Snakemake would import the last two only once it has its arguments.
_NEEDED = ("snakemake.cli", "snakemake.report.html_reporter", "smart_open")


def main() -> None:
    gc.disable()
    with suppress(Exception):  # it is raised again below, once there is a log
        for module in _NEEDED:
            import_module(module)
    gc.freeze()
    gc.enable()
    tune_memory()
    if not (line := sys.stdin.readline()):
        return
    order = json.loads(line)
    for stream, path in ((1, order["answer"]), (2, order["log"])):
        os.dup2(os.open(path, os.O_WRONLY | os.O_APPEND), stream)
    os.environ.update(order["environment"])
    status = _snakemake(order["arguments"])
    with suppress(OSError):
        sys.stdout.flush()
        sys.stderr.flush()
    os._exit(status)  # Python would wait a second for a timer that Snakemake leaves running


def _snakemake(arguments: list[str]) -> int:
    from snakemake import cli

    sys.argv = ["snakemake", *arguments]
    try:
        sys.argv[1:1] = local_limits(arguments)
        cli.main(sys.argv[1:])
    except SystemExit as stop:
        return int(stop.code or 0)
    return 0


def local_limits(arguments: list[str]) -> list[str]:
    """Options for whatever the user has left open, if the jobs run on this machine.

    Only Snakemake can tell what its options and profiles come to. Its `all` cores are the host's.
    """
    from snakemake import cli

    settings = cli.parse_args(arguments)[1]
    executor = cli.ExecutorPluginRegistry().get_plugin(settings.executor or "local")
    if executor.common_settings.non_local_exec:
        os.environ.pop(SERVER, None)  # a job must run within its own allocation
        return []
    limits = [] if settings.cores or settings.jobs else ["--cores", str(cores_available())]
    if not settings.resources:
        limits += ["--resources", f"mem_mb={max(int(memory_available() / MB), 1)}"]
    return limits


if __name__ == "__main__":
    main()
