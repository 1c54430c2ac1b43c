"""The verdict as a whole, on a few random shafts; `benchmarks/verdict_properties.py` has more."""

import pytest

from support.verdict_properties import PROPERTIES, check_seed

SHAFTS = 5  # for each property


@pytest.mark.parametrize("index", range(len(PROPERTIES)), ids=[p.__name__ for p in PROPERTIES])
def test_property(index, tmp_path):
    for shaft in range(SHAFTS):
        check_seed(shaft * len(PROPERTIES) + index, tmp_path)


@pytest.mark.parametrize("seed", [384, 618, 735])
def test_a_swinging_torque_takes_its_worse_sense_against_the_revolution(seed, tmp_path):
    """Under `method: local`, rounding would otherwise choose between the two senses."""
    check_seed(seed, tmp_path)


@pytest.mark.parametrize("seed", [1208, 1427, 1458])
def test_neither_a_tie_nor_the_sense_of_a_reversing_torque_moves_a_safety(seed, tmp_path):
    check_seed(seed, tmp_path)
