"""A column with a deep flat, which the thrust alone bows: 20 by 600 mm, at 75 % of its Euler load.

CalculiX with NLGEOM, on the exported deck, gives a bow of 6.06 mm and a peak of 481 MPa on a coarse
mesh. The yield strength is 370 MPa.
"""

import re

import pytest

import shaftlab
from support.summaries import check_named

FLAT = {"name": "f", "type": "flat", "at": 300, "length": 200, "depth": 6, "radius": 3}
COLUMN = {
    "material": {"elastic_modulus": 2e5, "yield_strength": 370, "ultimate_strength": 585},
    "segments": [{"length": 600, "diameter": 20}],
    "features": [FLAT],
    "supports": [{"at": 0}, {"at": 600}],
    "loads": [{"at": 600, "fx": -17_000}],
    "self_weight": False,
}


def test_the_solid_takes_the_added_moment_at_the_flat_in_full():
    summary = shaftlab.analyse(COLUMN)
    assert summary["notches"]["f"]["fem"]["von_mises"] == pytest.approx(481, rel=0.06)
    assert summary["verdict"]["status"] == "fail"


@pytest.mark.parametrize("speed", [0, 300])
def test_where_no_route_holds_the_bow_it_bars_a_pass(speed):
    check = check_named(shaftlab.analyse(COLUMN | {"speed": speed}, fem=False), "off-centre thrust")
    assert check["status"] == "undecided"
    assert float(re.search(r"about (\S+) mm", check["reason"])[1]) == pytest.approx(6.06, rel=0.1)


@pytest.mark.parametrize(
    "change",
    [
        {"features": [FLAT | {"depth": 2}, FLAT | {"name": "g", "depth": 2, "angle": 180}]},
        {
            "features": [{"type": "keyway", "at": 300, "length": 30}],
            "loads": [{"at": 600, "fx": -3000}],
        },
    ],
)
def test_a_centred_section_or_an_ordinary_keyway_raises_no_question(change):
    checks = shaftlab.analyse(COLUMN | change, fem=False)["checks"]
    assert "off-centre thrust" not in [check["name"] for check in checks]
