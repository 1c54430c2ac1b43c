"""The choice between the routes, the net section, and what a compressive mean may not do."""

import math

import pytest

from shaftlab.features import chart
from shaftlab.strength.assess import assess_seat
from shaftlab.strength.setting import build_setting
from support.fatigue_cases import analysed, assessed, bar, end_load, notch
from support.summaries import summarise

KEYED = {
    "material": "AISI 1045 CD",
    "segments": [{"length": 200, "diameter": 40}],
    "features": [{"name": "key", "type": "keyway", "at": 100, "length": 40, "radius": 0.8}],
    "supports": [{"name": "A", "at": 0}, {"name": "B", "at": 200}],
    "speed": 500,
    "limits": {"safety_fatigue": 1.5},
    "fem": {"tolerance": 0.05},  # the first two meshes are enough here
}
HUB = {
    "material": "AISI 1045 CD",
    "segments": [{"length": 100, "diameter": 30}, {"length": 100, "diameter": 36}],
    "features": [{"name": "hub", "type": "shoulder", "at": 100, "radius": 2}],
    "supports": [{"name": "A", "at": 5}, {"name": "B", "at": 195}],
    "loads": [{"name": "wheel", "at": 100, "fy": -6000}],
    "speed": 1000,
    "limits": {"decide_by": "fem"},
}


def fatigue_check(data, place, fem=True):
    summary = summarise(*analysed(data, fem))
    [check] = [c for c in summary["checks"] if c["name"] == f"fatigue safety at {place}"]
    return check


def keyed(thrust):
    gear = {"name": "gear", "at": 100, "fy": -7000, "fx": thrust, "torque": 500}
    return KEYED | {"loads": [gear, {"name": "out", "at": 200, "torque": -500}]}


def test_a_little_thrust_on_a_keyway_makes_a_little_change():
    """No chart covers a keyway in tension, but bending and torsion still count by hand."""
    control, *thrusts = (fatigue_check(keyed(fx), "key") for fx in (0, 1, 5e3, 5e4))
    assert (control["status"], control["value"]) == ("fail", pytest.approx(1.38, abs=0.005))
    assert control["fem"] > 1.5
    assert thrusts[0]["value"] == pytest.approx(control["value"], rel=1e-4)
    values = [check["value"] for check in (control, *thrusts)]
    assert values == sorted(values, reverse=True)


def test_a_groove_that_only_transverse_shear_loads_is_judged():
    case = KEYED | {
        "segments": [{"length": 120, "diameter": 40}],
        "features": [{"name": "g", "type": "groove", "at": 60, "depth": 8, "radius": 1}],
        "supports": [{"name": "A", "at": 0}, {"name": "B", "at": 120}],
        "loads": [{"name": "up", "at": 30, "fy": 6e4}, {"name": "down", "at": 90, "fy": -6e4}],
        "limits": {},
    }
    check = fatigue_check(case, "g")
    assert (check["status"], check["route"]) == ("fail", "fem")


def test_a_kf_of_ones_own_counts_where_fem_decides():
    """Se = 0.817 · 0.864 · 315 MPa, against 3 times a nominal 107.5 MPa."""
    check = fatigue_check(HUB | {"fatigue": {"notches": {"hub": {"kf_bending": 3.0}}}}, "hub")
    assert (check["status"], check["value"]) == ("fail", pytest.approx(0.69, abs=0.005))
    assert "Kf in bending" in check["note"]


def test_a_kt_of_ones_own_is_said_to_be_left_out_where_fem_decides():
    check = fatigue_check(HUB | {"fatigue": {"notches": {"hub": {"kt_bending": 3.0}}}}, "hub")
    assert check["route"] == "fem" and "Kt is left out" in check["note"]


def test_notch_sensitivity_does_not_ease_the_loss_of_section():
    """The net section modulus is 0.538 of the gross, by integration over the section."""
    case = HUB | {
        "material": "Grey iron ASTM 40",
        "segments": [{"length": 200, "diameter": 30}],
        "features": [{"name": "h", "type": "hole", "at": 100, "diameter": 9}],
        "supports": [{"name": "A", "at": 0}, {"name": "B", "at": 200}],
        "loads": [{"name": "L", "at": 20, "fy": -7500}, {"name": "R", "at": 180, "fy": -7500}],
    }
    hole = assessed(case, True)["notches"]["h"]
    for found in (hole["analytical"], hole["fem"]):
        on_net = found["kt_bending"] * 0.538
        assert found["kf_bending"] == pytest.approx((1 + 0.2 * (on_net - 1)) / 0.538, rel=2e-3)
        assert found["safety_fatigue"] == pytest.approx(0.82, abs=0.025)
    unsupported = notch(case | {"fatigue": {"notch_sensitivity": 0}}, "h")
    removed = 2 * (4.5 * math.sqrt(15**2 - 4.5**2) + 15**2 * math.asin(0.3))
    assert unsupported["kf_tension"] == pytest.approx(1 / (1 - removed / (math.pi * 15**2)), 1e-4)


def test_nor_does_it_at_a_flat():
    """A flat of a quarter of the diameter takes away a segment of 120°."""
    flat = {"name": "notch", "type": "flat", "at": 50, "length": 20, "depth": 5, "radius": 1}
    found = notch(bar(end_load(axial=10), features=[flat], fatigue={"notch_sensitivity": 0}))
    left = 1 - (2 * math.pi / 3 - math.sqrt(3) / 2) / (2 * math.pi)
    assert 1 / left < found["kf_tension"] < found["kt_tension"]


@pytest.mark.parametrize("method", ["shigley", "local"])
def test_compression_does_not_cancel_a_steady_torque(method):
    def safety(thrust):
        case = {
            "material": "AISI 4140 QT",
            "segments": [{"length": 100, "diameter": 30}, {"length": 100, "diameter": 45}],
            "features": [{"name": "s", "type": "shoulder", "at": 100, "radius": 1.5}],
            "supports": [{"name": "A", "at": 0}, {"name": "B", "at": 200}],
            "loads": [
                {"name": "L", "at": 0, "torque": 700, "mz": -180},
                {"name": "R", "at": 200, "torque": -700, "fx": thrust, "mz": 180},
            ],
            "speed": 500,
            "fatigue": {"method": method},
        }
        return assessed(case, True)["notches"]["s"]["fem"]["safety_fatigue"]

    assert safety(-110e3) == pytest.approx(safety(0), rel=1e-3 if method == "shigley" else 0.02)


def tube(bore, torque=300, **fatigue):
    return KEYED | {
        "material": "C45",
        "segments": [{"length": 200, "diameter": 40, "bore": bore}],
        "loads": [
            {"name": "in", "at": 0, "torque": torque, "ratio": -1},
            {"name": "out", "at": 200, "torque": -torque, "ratio": -1},
        ],
        "speed": None,
        "limits": {},
        "fatigue": {"method": "din743"} | fatigue,
    }


@pytest.mark.parametrize(
    ("case", "status"),
    [
        (tube(28), "undecided"),  # 1 mm of wall under the keyway
        (tube(28, torque=30), "pass"),
        (tube(8), "pass"),
        (tube(28, notches={"key": {"kf_torsion": 2.5}}), "pass"),
    ],
)
def test_a_solid_shafts_tested_factor_is_bounded_on_a_tube(case, status):
    check = fatigue_check(case, "key", fem=False)
    assert check["status"] == status
    assert "chart" not in check["note"]


def test_a_tested_factor_is_not_called_a_chart_for_another_notch():
    case = keyed(500) | {"fatigue": {"method": "din743"}}
    assert "chart" not in fatigue_check(case, "key", fem=False)["note"]


@pytest.mark.parametrize("method", ["shigley", "din743", "local"])
def test_a_seats_factor_raises_amplitudes_alone_on_a_polished_bar(method):
    """With 40 mm the tests' own size, β is 2 as given."""
    tested = dict.fromkeys(("bending", "torsion"), chart.TestedFactor(2.0, 40.0, "", {}, ""))

    def seat(bending, factors, shear=0, **fatigue):
        load = end_load(40, bending=bending, shear=shear)
        data = bar(load, diameter=40, speed=100, fatigue={"method": method} | fatigue)
        case, shaft, hand, _ = analysed(data)
        setting = build_setting(case.fatigue, case.duty, shaft)
        return assess_seat(setting, "segment1", hand.sections["segment1"].cuts, factors).result

    found = seat(50, tested, finish="forged")
    assert found.kf["bending"] == pytest.approx(2)
    assert found.safety_fatigue == pytest.approx(seat(100, {}).safety_fatigue)
    assert seat(50, tested, 30).mean == pytest.approx(seat(100, {}, 30).mean)
    assert found.safety_yield == pytest.approx(seat(50, {}).safety_yield)
    own = seat(50, tested, notches={"segment1": {"kf_bending": 3}})
    assert own.kf["bending"] == 3 and own.safety_fatigue < found.safety_fatigue


def test_din743_by_fem_finds_a_plain_surface_s_fatigue_away_from_its_peak():
    """A steady force gives the peak, and a torque swings elsewhere. Both routes use one nominal
    stress, 16 T / (π d³), so their safeties must agree."""
    swing = {"at": 150, "torque": 300, "ratio": -1}
    loads = [{"at": 40, "fy": -16_000}, swing, swing | {"at": 200, "torque": -300}]
    case = HUB | {"segments": [{"length": 200, "diameter": 30}], "features": [], "loads": loads}
    check = fatigue_check(case | {"speed": 0, "fatigue": {"method": "din743"}}, "segment1")
    assert check["fem"] == pytest.approx(check["analytical"], rel=1e-4)
