"""Yield on the neutral axis, in a shaft so stubby that transverse shear outweighs bending."""

import math

import numpy as np

from shaftlab.checks.check import Check
from shaftlab.checks.strength import required_safety
from shaftlab.checks.topic import Analysis, Chapter
from shaftlab.core.text import Quantity, sentence
from shaftlab.hand.section import combined_stress, nominal_stresses, transverse_shear

KINDS = {"transverse_shear": "The stress on the surface is higher than on the neutral axis."}
_STUBBY = 1.1  # stress on the neutral axis over that on the surface


def assess(analysis: Analysis) -> Chapter[None]:
    shaft, response = analysis.shaft, analysis.hand.response
    loads = np.tensordot(analysis.states, response.section_loads, 1)
    nudge = 1e-9 * shaft.part.length  # to either side of a step
    outer, inner = zip(*(shaft.part.radii(response.x + s) for s in (-nudge, nudge)), strict=True)
    diameter, bore = 2 * np.minimum(*outer), 2 * np.maximum(*inner)
    axial, bending, torsion = nominal_stresses(loads, diameter, bore)
    shear = np.abs(torsion) + transverse_shear(loads, diameter, bore)
    neutral = np.hypot(axial, math.sqrt(3) * shear).max(axis=0)
    strength = shaft.material.static_strength
    peak, surface = neutral.max(), combined_stress(axial, bending, torsion).max()
    if peak <= surface * (1 + 1e-6):
        return Chapter(None)
    at = Quantity(response.x[neutral.argmax()], "mm")
    check = Check(
        "safety against shear on the neutral axis",
        "transverse_shear",
        "shaft",
        "min",
        required_safety(analysis.case)["safety_yield"],
        strength / (peak * (analysis.case.fatigue.peak_factor or 1)),
        note=sentence("At x = {}, with no notch factor.", at),
    )
    return Chapter(None, [check] if check.status == "fail" or peak > _STUBBY * surface else [])
