"""Buckling of the stepped shaft as a column on its supports, by Euler and by Johnson."""

import numpy as np

from shaftlab.checks.check import Check
from shaftlab.checks.strength import required_safety
from shaftlab.checks.topic import Analysis, Chapter
from shaftlab.checks.unknowns import Unknown
from shaftlab.core.annulus import area
from shaftlab.core.text import Quantity, sentence
from shaftlab.core.worksheet import Step, StepGroup

KINDS = {"buckling": "Nothing is in compression."}
# Euler's load over the one that yields the section. Beyond this, Johnson's parabola is within
# 2.5 % of yield: the part is no column, and the yield check speaks for it.
_STOCKY = 10.0
_AMPLIFIED = 0.05  # of the buckling load: from here the added bending is worth a warning
_SOURCE = "Shigley, 9th ed., secs. 4-12 and 4-13 (recalled)"


def assess(analysis: Analysis) -> Chapter[None]:
    found, case, material = analysis.stability, analysis.case, analysis.shaft.material
    if found is None or found.usage <= 0:
        return Chapter(None)
    grid, push = found.column.grid, float(found.compression.max())
    strength = material.crushing_strength
    stress = np.max(found.compression / area(grid.diameter, grid.bore).min(axis=1))
    euler, squash = push / found.usage, push * strength / float(stress)
    formula = "the least P for which the couples P θ dx cause the tilts θ"
    steps = [Step("Euler load of the stepped shaft", formula, {}, euler, "N", _SOURCE)]
    critical, rule = euler, "Euler's"
    if squash / 2 < euler < _STOCKY * squash:
        critical, rule = squash * (1 - squash / (4 * euler)), "Johnson's"
        given = {"Py": (squash, "N"), "Pe": (euler, "N")}
        steps.append(
            Step("Johnson's load", "Pc = Py (1 − Py / (4 Pe))", given, critical, "N", _SOURCE)
        )
    push *= case.fatigue.peak_factor or 1.0
    given = {"Pc": (critical, "N"), "P": (push, "N")}
    steps.append(Step("Buckling safety", "n = Pc / P", given, critical / push))
    forces = Quantity(push, "N"), rule, Quantity(critical, "N")
    note = sentence("The compression is {:.0f}, and {} buckling load {:.0f}.", *forces)
    least = case.limits.safety_buckling or required_safety(case)["safety_yield"]
    check = Check("buckling safety", "buckling", "shaft", "min", least, critical / push, note=note)
    warnings, unchecked = [], []
    share = f"The axial compression is {100 * found.usage:.3g} % of the buckling load"
    if found.usage >= 1:
        warnings.append(f"{share}. The stresses are those of a straight shaft, and do not hold.")
    elif found.usage > _AMPLIFIED:
        warnings.append(
            f"{share}. The stresses and the checks include the bending that it adds; the "
            "reactions, stations and diagrams do not."
        )
        unchecked.append("The shaft is taken as straight: a bow or an offset thrust adds bending.")
    group = StepGroup("Buckling", tuple(steps))
    unknowns = _overload(found.usage, case.fatigue.peak_factor or 1.0)
    return Chapter(
        None, [check], [group], warnings=warnings, not_checked=unchecked, unknowns=unknowns
    )


def _overload(usage: float, factor: float) -> list[Unknown]:
    """The yield check scales the stress with the overload, but bending grows as 1 / (1 − P/Pe)."""
    if not usage < factor * usage < 1:
        return []
    remedy = "State the overload as a duty block in place of `fatigue.peak_factor`."
    growth = {"safety_yield": (1 - usage) / (1 - factor * usage)}
    return [Unknown("the overload bows the shaft further", remedy, growth=growth)]
