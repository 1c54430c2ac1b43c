import json
import subprocess
import sys

import pytest

from shaftlab import kt
from shaftlab.cli import main
from shaftlab.fem import refinement


def test_json_holds_both_routes(capsys):
    assert main(["kt", "shoulder", "D=45", "d=3cm", "r=3", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["fem"]["bending"]["principal"] == pytest.approx(1.800, rel=0.003)  # kt.csv
    methods = {fit["method"] for fit in result["handbook"]["bending"]["fits"]}
    assert methods >= {"peterson", "tipton", "din743"}
    assert result["defaults"] == ["nu", "bore"]


def test_a_fit_outside_its_range_says_so(capsys):
    assert main(["kt", "shoulder", "D=60", "d=20", "r=0.2"]) == 0
    assert "Peterson/Pilkey, bending: outside its range" in capsys.readouterr().out


def test_poissons_ratio_changes_tension_but_not_torsion():
    """Torsion of a body of revolution does not involve it (Michell)."""
    low, high = (kt("groove", D=30, d=20, r=1, nu=nu)["fem"] for nu in (0.1, 0.45))
    assert low["torsion"]["principal"] == pytest.approx(high["torsion"]["principal"], rel=1e-6)
    assert low["tension"]["principal"] > 1.02 * high["tension"]["principal"]


def test_a_sharp_corner_has_no_factor():
    block = kt("shoulder", D=45, d=30, r=0)["fem"]["bending"]
    assert (block["status"], block["principal"]) == ("singular", None)


def test_a_sled_runner_is_milder_in_bending_than_an_end_milled_keyway():
    """Hetényi's result, in Peterson; 2.625 is kt.csv's end-milled one, of like size."""
    fem = kt("keyway", d=40, b=12, t=5, l=40, r=0.8, form="sled-runner")["fem"]
    assert fem["bending"]["status"] == "converged"
    assert 1 < fem["bending"]["principal"] < 0.75 * 2.625


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("shoulder D=45 d=30", "r: it is missing"),
        ("shoulder D=20 d=30 r=1", "must exceed"),
        ("shoulder D=45 d=30 r=-1", "more than zero"),
        ("shoulder D=45 d=30 r=1 R=2", "R: it is not known"),
        ("shoulder D=45 d=30 r=1 r=2", "twice"),
        ("shoulder D=45 d=30 r=1N", "r: "),
        ("shoulder D=45 d=30 r=1 nu=0.6", "outside"),
        ("shoulder D=45 d=30 3", "key=value"),
        ("polygon d=30", "not known"),
        ("hole d=30 a=31", "a: "),
        ("keyway d=30 l=24 r=9", "r: a floor fillet"),
        ("keyway d=30 l=24 bore=25", "t: a depth"),
        ("keyway d=300 l=240", "DIN 6885"),
    ],
)
def test_bad_sizes_are_refused(capsys, words, cause):
    assert main(["kt", *words.split()]) == 2
    assert cause in capsys.readouterr().err


def test_the_command_on_two_cores_agrees_with_the_library_and_loads_no_pydantic():
    command = [sys.executable, "-X", "importtime", "-m", "shaftlab", "kt", "hole", "d=30", "a=6"]
    done = subprocess.run([*command, "--json"], capture_output=True, text=True, check=True)
    for mode, alone in kt("hole", d=30, a=6)["fem"].items():
        forked = json.loads(done.stdout)["fem"][mode]
        assert forked["principal"] == pytest.approx(alone["principal"], rel=1e-6)
    assert "pydantic" not in done.stderr


def test_a_mesh_that_is_made_beside_a_solve_is_the_one_that_is_made_alone(monkeypatch):
    sizes = {"d": 20, "l": 12, "r": 0.6}
    script = f"import json, shaftlab; print(json.dumps(shaftlab.kt('keyway', **{sizes})['fem']))"
    beside = json.loads(subprocess.check_output([sys.executable, "-c", script]))["torsion"]
    monkeypatch.setattr(refinement, "can_fork", lambda: False)
    alone = kt("keyway", **sizes)["fem"]["torsion"]
    assert beside["history"][-1] == pytest.approx(alone["history"][-1], rel=1e-6)
