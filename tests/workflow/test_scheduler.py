"""What Snakemake is told of this machine, and what its process has to load."""

import os
import re
import subprocess
import sys
from importlib.util import find_spec

import pytest
from snakemake import cli

from shaftlab.workflow.layout import RULES
from shaftlab.workflow.processes import scheduler, server
from shaftlab.workflow.processes.client import SERVER

CORES, MEMORY = ["--cores", "3"], ["--resources", "mem_mb=2048"]


@pytest.fixture
def limits(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(scheduler, "cores_available", lambda: 3)
    monkeypatch.setattr(scheduler, "memory_available", lambda: 2**31)
    monkeypatch.setenv(SERVER, "ours")

    def given(*options, profile=None):
        (tmp_path / "config.yaml").write_text(profile or "")
        return scheduler.local_limits([*options, *(["--profile", "."] if profile else [])])

    return given


def test_a_local_executor_gets_this_machine_s_limits_however_it_is_named(limits):
    assert limits() == limits("--executor", "local") == CORES + MEMORY
    assert limits(profile="executor: local") == limits(profile="retries: 1") == CORES + MEMORY
    assert SERVER in os.environ


def test_the_user_s_own_limits_stand(limits):
    assert limits("--cores", "1") == limits(profile="jobs: 1") == MEMORY
    assert limits(profile="cores: 1\nresources: [mem_mb=500]") == []


def test_this_machine_neither_limits_nor_serves_a_cluster(limits, monkeypatch):
    executor = cli.ExecutorPluginRegistry().get_plugin("local")
    monkeypatch.setattr(executor.common_settings, "non_local_exec", True)
    assert limits() == []
    assert SERVER not in os.environ


def test_the_rules_load_no_numerical_library():
    script = "import sys, shaftlab.workflow.hooks; print(*{'numpy', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b""


def test_every_module_that_the_server_preloads_exists():
    names = [name for stage in server.STAGES for name in stage.modules]
    assert [name for name in names if find_spec(name) is None] == []


def test_every_rule_s_step_is_served_by_one_stage():
    text = "".join(path.read_text() for path in RULES.parent.glob("*.smk"))
    steps = re.findall(r"\{STEP:q\} \S+:(\w+)", text)
    assert sorted(rule for stage in server.STAGES for rule in stage.rules) == sorted(steps)
