"""Seeded random shafts as they are built, with every kind of feature, through the case schema."""

import numpy as np

import shaftlab


def random_built_case(seed, with_cavity=False):
    rng = np.random.default_rng(seed)
    while True:
        try:
            return shaftlab.load(_case(rng, with_cavity))
        except shaftlab.InputError:
            continue


def _case(rng, with_cavity):
    def between(low, high):
        return round(float(np.exp(rng.uniform(np.log(low), np.log(high)))), 3)

    d = int(rng.choice([12, 16, 20, 24, 30, 36, 42, 48, 64]))
    seat, collar = round(d * between(1.1, 1.3)), round(d * between(1.4, 1.7))
    lengths = [round(d * between(2, 4)) for _ in range(4)]
    first, second, third, end = np.cumsum(lengths).tolist()
    tip = {"at": 0.6 * d, "length": 1.2 * d}
    teeth = {
        "teeth": 6,
        "minor_diameter": 0.84 * d,
        "width": 0.2 * d,
        "radius": d * between(0.004, 0.015),
    }
    ends = [
        {"type": "thread", "size": f"M{d}x{rng.choice([1, 1.5, 2])}", **tip},
        {"type": "spline", **teeth, **tip},
        {"type": "chamfer", "at": 0, "size": d * between(0.02, 0.08)},
    ]
    depth = d * between(0.03, 0.12)
    groove = {"type": "groove", "at": (second + third) / 2, "depth": depth}
    groove |= {"radius": depth * between(0.1, 0.6), "flank_angle": float(rng.choice([45, 60, 90]))}
    features, load = [ends[rng.integers(3)], groove], {"at": (third + end) / 2, "fy": -5 * d**2}
    if with_cavity:
        features += _cavities(rng, between, (first + second) / 2, seat, lengths[1])
    elif rng.random() < 0.3:
        fit = {
            "length": d,
            "outer_diameter": 2 * seat,
            "interference": seat * between(5e-4, 1.5e-3),
        }
        load["hub"] = fit
    return {
        "material": "C45",
        "segments": [
            {"length": length, "diameter": diameter}
            for length, diameter in zip(lengths, (d, seat, collar, seat), strict=True)
        ],
        "fillet_radius": d * between(0.01, 0.05),
        "features": features,
        "supports": [{"at": first - 0.3 * d}, {"at": end - 0.2 * d}],
        "loads": [load | {"torque": d**3 / 200}, {"at": 0, "torque": -(d**3) / 200}],
        "speed": 1000,
    }


def _cavities(rng, between, at, d, room):
    """A flat, a hole, two keyways, or a keyway that a ring groove crosses."""
    length = room * between(0.35, 0.7)
    key = {"type": "keyway", "at": at, "length": length, "radius": d * between(0.008, 0.025)}
    ring = {"type": "groove", "at": at + length * rng.uniform(0, 0.55), "width": 0.05 * d}
    ring |= {"depth": d * between(0.02, 0.04), "radius": d * between(0.004, 0.02)}
    flat = {"type": "flat", "at": at, "length": length, "depth": d * between(0.03, 0.1)}
    choices = [
        [flat | {"radius": d * between(0.01, 0.03)}],
        [{"type": "hole", "at": at, "diameter": d * between(0.1, 0.3)}],
        [key, key | {"angle": float(rng.choice([90, 120, 180]))}],
        [key, ring],
    ]
    return choices[rng.integers(len(choices))]
