import json
import subprocess
import sys

import pytest

from shaftlab.cli import main
from support.runs import REPOSITORY, write_case

HEAVY = {"gmsh", "matplotlib", "meshio", "openpyxl", "pyvista", "skfem", "snakemake"}
HEAVY |= {f"scipy.{part}" for part in ("linalg", "optimize", "sparse", "special", "stats")}


def check(*arguments):
    return main(["check", *map(str, arguments)])


def test_json_is_the_hand_calculation_alone(tmp_path, capsys):
    assert check(write_case(tmp_path), "--json") == 0
    summary = json.loads(capsys.readouterr().out)
    assert summary["reactions"]["wall"]["analytical"]["fy"] == pytest.approx(200)
    assert "fem" not in summary["notches"]["step"] and "fem" not in summary["stations"]["tip"]
    assert [path.name for path in tmp_path.iterdir()] == ["stub.yaml"]


@pytest.mark.parametrize("path", sorted(REPOSITORY.glob("geometry/*/*.yaml")), ids=lambda p: p.stem)
def test_every_bundled_case_checks(path, capsys):
    assert check(path, "--json") == 0
    assert json.loads(capsys.readouterr().out)["verdict"]["text"]


def test_a_failing_shaft_exits_3_only_when_strict(tmp_path, capsys):
    case = write_case(tmp_path, **{"fy: -200": "fy: -4000"})
    assert (check(case), check(case, "--strict")) == (0, 3)
    assert "Governing notch: step" in capsys.readouterr().out


def test_it_draws_the_part(tmp_path, capsys):
    drawing = tmp_path / "new folder" / "part.png"
    assert check(write_case(tmp_path), "--json", "--draw", drawing) == 0
    assert drawing.read_bytes().startswith(b"\x89PNG")
    assert json.loads(capsys.readouterr().out)["name"] == "stub"


def test_it_does_not_draw_over_a_case_file(tmp_path, capsys):
    case = write_case(tmp_path)
    assert check(case, "--draw", case) == 2
    assert ".png" in capsys.readouterr().err and case.read_text().startswith("name: stub")


def test_it_imports_no_heavy_library():
    code = (
        "import sys, shaftlab.cli as c; c.main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    )
    case = REPOSITORY / "geometry/shafts/countershaft.yaml"
    done = subprocess.run(
        [sys.executable, "-c", code, "check", case], capture_output=True, text=True
    )
    modules = set(done.stderr.split())
    assert "shaftlab.summary.shaft" in modules and not modules & HEAVY


def test_a_governing_seat_is_named_as_one(tmp_path, capsys):
    (path := tmp_path / "seat.yaml").write_text(
        "material: C45\n"
        "segments: [{length: 200, diameter: 40}]\n"
        "supports: [{at: 0}, {at: 200}]\n"
        "loads:\n- {name: wheel, at: 100, fy: 9000,\n"
        "   hub: {length: 40, outer_diameter: 80, fit: H7/s6}}\n"
        "speed: 500\n"
    )
    main(["check", str(path)])
    assert "Governing notch: segment1 (under the hub of wheel)." in capsys.readouterr().out
