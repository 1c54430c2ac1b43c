"""`shaftlab kt`: one notch's FE factors beside the handbooks'."""

import argparse
import json
import textwrap
from typing import Any

from shaftlab.core.results import LOAD_MODES
from shaftlab.errors import InputError, Problem
from shaftlab.features.bar import bars

_NAMES = {
    "peterson": "Peterson/Pilkey",
    "din743": "DIN 743",
    "tipton_von_mises": "Tipton, von Mises",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class, parser.epilog = argparse.RawDescriptionHelpFormatter, _sizes()
    parser.add_argument("kind", metavar="KIND", help=", ".join(bars()))
    parser.add_argument("sizes", metavar="key=value", nargs="*", help="see below")
    parser.add_argument("--json", action="store_true", help="print the factors as JSON")


def _sizes() -> str:
    lines = ["sizes, in mm unless they carry a unit (d=1.25in):"]
    for kind, bar in bars().items():
        optional = f" [{' '.join(bar.optional)}]" if bar.optional else ""
        lines.append(f"  {kind:<10}{' '.join(bar.needed)}{optional}")
        lines.append(textwrap.indent(textwrap.fill(bar.legend, 84), " " * 14))
    lines.append("  any       [bore nu tolerance]")
    return "\n".join([*lines, "", "example: shaftlab kt shoulder D=45 d=30 r=3"])


def run(args: argparse.Namespace) -> int:
    sizes: dict[str, str] = {}
    for word in args.sizes:
        key, equals, value = word.partition("=")
        if not equals:
            raise InputError(Problem(word, "it is not key=value", "Write it like `d=1.25in`."))
        if key in sizes:
            raise InputError(Problem(key, "it is given twice", "Keep one."))
        sizes[key] = value

    from shaftlab.core.forking import claiming_spare_core
    from shaftlab.notch import kt  # --help need not wait for the solver

    with claiming_spare_core():
        result = kt(args.kind.lower(), **sizes)
    print(json.dumps(result, indent=2, allow_nan=False) if args.json else _text(result))
    return 0


def _text(result: dict[str, Any]) -> str:
    def listed(defaults: bool) -> str:
        sizes = (kv for kv in result["sizes"].items() if (kv[0] in result["defaults"]) == defaults)
        return " ".join(f"{k}={v if isinstance(v, str) else format(v, 'g')}" for k, v in sizes)

    fem = [result["fem"][mode] for mode in LOAD_MODES]
    rows = {"Kt": list(map(str, LOAD_MODES))}
    for label, key in (("FE, principal", "principal"), ("FE, von Mises", "von_mises")):
        rows[label] = [_number(block[key], block["error"] or 1.0) for block in fem]
    rows["FE error"] = [f"±{b['error']:.2%}" if b["error"] else b["status"] for b in fem]
    notes = [block["message"] for block in fem]
    notes += ["In brackets: the handbook's difference from FE."] if fem[0]["principal"] else []
    for column, mode in enumerate(LOAD_MODES):
        for fit in result["handbook"][mode]["fits"]:
            name = _NAMES.get(fit["method"], fit["method"].replace("_", " ").capitalize())
            cell, own = _number(fit["value"], 1.0), fem[column][fit["stress"]]
            if fit["value"] and own:
                cell += f" ({fit['value'] / own - 1:+.0%})"
            rows.setdefault(name, ["-"] * 3)[column] = cell + ("" if fit["in_range"] else " *")
            if not fit["in_range"]:
                notes.append(f"* {name}, {mode}: outside its range ({fit['range']}).")
            notes += [f"{name}: {t.rstrip('.')}." for t in (fit["caveat"], fit["note"]) if t]
    title = f"{result['kind']} {listed(False)}"
    title += f" (defaults: {listed(True)})" if result["defaults"] else ""
    width = max(map(len, rows)) + 2
    table = [
        f"{name:<{width}}" + "".join(f"{c:<17}" for c in cells) for name, cells in rows.items()
    ]
    remarks = [textwrap.fill(note, 100, subsequent_indent="  ") for note in dict.fromkeys(notes)]
    blocks = (title, "\n".join(map(str.rstrip, table)), "\n".join(filter(None, remarks)))
    return "\n\n".join(filter(None, blocks))


def _number(value: float | None, error: float) -> str:
    return "-" if value is None else f"{value:.{3 if error < 0.005 else 2}f}"
