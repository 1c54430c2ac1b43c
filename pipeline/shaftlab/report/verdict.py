"""The verdict and the governing notch in words."""

from shaftlab.checks.strength import governing_strength
from shaftlab.report.units import Units
from shaftlab.strength.results import PlaceResult
from shaftlab.summary.results import ShaftSummary, Summary


def place_of(summary: Summary, name: str | None) -> PlaceResult | None:
    """A notch or a plain section of a shaft. A machine has none of its own."""
    return summary.places.get(name or "") if isinstance(summary, ShaftSummary) else None


def highest_peaks(place: PlaceResult | None) -> tuple[float | None, float | None]:
    """By hand and by FEM, in the hardest block of the duty, which the safeties are for.

    Under key pressure a keyway has a second FE peak, and the larger is given.
    """
    if place is None:
        return None, None
    solved = (each.highest for each in place.solved if each.highest is not None)
    return place.hand.highest, max(solved, default=None)


def governing_text(summary: Summary) -> str:
    """Such as `left (shoulder at x = 100 mm)`; empty for a case that has no notches to rank."""
    name = summary.verdict.governing_notch
    if not (place := place_of(summary, name)):
        return name or ""
    weakest = governing_strength(summary.checks)
    if place.kind == "plain" and weakest and weakest.hub:
        return f"{name} (under the hub of {weakest.hub})"
    kind = "plain surface" if place.kind == "plain" else place.kind
    return f"{name} ({kind} at x = {Units(summary.report_units).text(place.at, 'mm')})"


def verdict_lines(summary: Summary) -> list[str]:
    lines = [Units(summary.report_units).sentence(summary.verdict.text)]
    if governing := governing_text(summary):
        lines.append(f"Governing notch: {governing}.")
    return lines
