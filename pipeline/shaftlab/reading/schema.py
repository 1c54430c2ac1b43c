"""The base class of every mapping in a case file."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self, get_args, get_origin

from pydantic import (
    BaseModel,
    ConfigDict,
    ModelWrapValidatorHandler,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic.fields import FieldInfo

from shaftlab.errors import InputError, Problem
from shaftlab.reading.faults import entry_labels, joined, problems_of
from shaftlab.reading.measure import Unit
from shaftlab.reading.text import shown
from shaftlab.reading.units import is_customary

# Where US practice has another unit, a bare number is easily meant in that one.
_TWO_SYSTEMS = ("mm", "N", "N·m", "MPa", "kW", "kg", "N/mm", "kg·m²", "°C")
_LEAST_INCHES = 3  # lengths: one or two may be stock sizes in a metric case
_MOST_HERTZ = 300  # that of a resonance test machine


@dataclass(frozen=True)
class Default:
    """A value that the case file left out and the analysis uses."""

    field: str
    value: float | str | bool
    unit: str = ""
    why: str = ""


@dataclass(frozen=True)
class _Typed:
    """A quantity as the case file gives it, under `key` in the mapping at `path`."""

    path: str
    key: str
    unit: Unit
    given: object

    @property
    def label(self) -> str:
        return f"{joined(self.path, self.key)} {shown(getattr(self.given, 'text', self.given))}"


class Schema(BaseModel):
    """A mapping in a case file. Paths in its problems and defaults are relative to it."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, allow_inf_nan=False)

    def problems(self) -> list[Problem]:
        """Faults between fields that are each valid. Validation calls this."""
        return []

    def defaults(self) -> list[Default]:
        """The keys left out whose default is more than nothing (zero, false, none or empty)."""
        return [
            Default(field.alias or name, value, unit_of(field), field.description or "")
            for name, field in type(self).model_fields.items()
            if name not in self.model_fields_set
            and isinstance(value := getattr(self, name), float | int | str)
            and value
        ]

    def notes_on(self, typed: Mapping[str, Any]) -> tuple[str, ...]:
        """Warnings on how `typed`, the data that gave this mapping, was read: one for each kind."""
        fields = defaultdict(list)
        for value in self._quantities(typed):
            if remark := value.unit.remark(value.given, value.key):
                fields[remark].append(value.label)
        return tuple(f"{', '.join(names)}: {cause}." for cause, names in fields.items())

    def doubts_on(self, typed: Mapping[str, Any]) -> tuple[str, ...]:
        """Bare numbers that may well be meant in another unit than the one they are read in."""
        rates = (each for each in self._quantities(typed) if each.key == "frequency")
        return self._bare_among_inches(typed) + tuple(
            f"{each.label} is read as cycles a minute: write `Hz` or `1/min` after it."
            for each in rates
            if each.unit.typed_unit(each.given) == "" and each.unit.read(each.given) <= _MOST_HERTZ
        )

    def _bare_among_inches(self, typed: Mapping[str, Any]) -> tuple[str, ...]:
        values = [each for each in self._quantities(typed) if each.unit.symbol in _TWO_SYSTEMS]
        units = [(each, each.unit.typed_unit(each.given)) for each in values]
        lengths = [unit for each, unit in units if each.unit.symbol == "mm" and unit is not None]
        inches = sum(map(is_customary, lengths))
        if inches < _LEAST_INCHES or 2 * inches <= len(lengths):
            return ()
        if not any(each.unit.symbol == "MPa" and is_customary(unit or "") for each, unit in units):
            # Test reports often give sizes in inches and every stress in MPa.
            units = [(each, unit) for each, unit in units if each.unit.symbol != "MPa"]
        bare = [f"{each.label} as {each.unit.symbol}" for each, unit in units if unit == ""]
        doubt = f"The case is in inches, but a bare number is metric: it takes {', '.join(bare)}."
        return (f"{doubt} Write the unit.",) if bare else ()

    def _quantities(self, typed: Any, path: str = "") -> Iterator[_Typed]:
        for name, field in type(self).model_fields.items() if isinstance(typed, Mapping) else ():
            key, value = field.alias or name, getattr(self, name)
            if (given := typed.get(key)) is None:
                continue
            if unit := _unit_mark(field):
                yield _Typed(path, key, unit, given)
            if isinstance(value, tuple) and isinstance(given, list):
                inside = list(zip(entry_labels(value), value, given, strict=False))
            elif isinstance(value, dict) and isinstance(given, Mapping):
                inside = [(label, entry, given.get(label)) for label, entry in value.items()]
            else:
                inside = [("", value, given)]
            for label, entry, data in inside:
                if isinstance(entry, Schema):
                    yield from entry._quantities(data, joined(path, joined(key, label)))

    def walk(self, path: str = "") -> Iterator[tuple[str, "Schema"]]:
        """This mapping and every one inside it, each with its path."""
        yield path, self
        for name, field in type(self).model_fields.items():
            value, here = getattr(self, name), joined(path, field.alias or name)
            inside = value if isinstance(value, dict) else {"": value}
            if isinstance(value, list | tuple) and value and isinstance(value[0], Schema):
                inside = dict(zip(entry_labels(value), value, strict=True))
            for label, entry in inside.items():
                if isinstance(entry, Schema):
                    yield from entry.walk(joined(here, label))

    @model_validator(mode="wrap")
    @classmethod
    def _validate(
        cls, data: Any, validate: ModelWrapValidatorHandler[Self], info: ValidationInfo
    ) -> Self:
        """Words each fault here, where the valid keys are known."""
        if isinstance(data, Mapping):
            data = {key: value for key, value in data.items() if not cls._is_empty(key, value)}
            if problems := cls._overlong_lists(data):
                raise InputError(problems)
        try:
            valid = validate(data)
        except ValidationError as error:
            other_words = (info.context or {}).get("other_words", {})
            raise InputError(problems_of(error, cls, data, other_words)) from None
        if problems := valid.problems():
            raise InputError(problems)
        return valid

    @classmethod
    def _overlong_lists(cls, data: Mapping[str, Any]) -> list[Problem]:
        """Checked first, since pydantic would go through every faulty entry before counting."""
        return [
            Problem(key, f"the limit is {limit.max_length} entries", "Use fewer.")
            for key, field in cls.model_fields.items()
            if isinstance(data.get(key), list)
            for limit in field.metadata
            if len(data[key]) > getattr(limit, "max_length", math.inf)
        ]

    @classmethod
    def _is_empty(cls, key: str, value: object) -> bool:
        """Whether this is a heading with nothing under it, which counts as left out."""
        blank = value is None or (isinstance(value, str) and not value)
        return (
            blank and key in cls.model_fields and _holds_entries(cls.model_fields[key].annotation)
        )


def unit_of(field: FieldInfo) -> str:
    """The unit of a quantity's field, or ""."""
    mark = _unit_mark(field)
    return mark.symbol if mark else ""


def _unit_mark(field: FieldInfo) -> Unit | None:
    marks = [*field.metadata]
    for option in get_args(field.annotation):
        marks += getattr(option, "__metadata__", ())
    return next((mark for mark in marks if isinstance(mark, Unit)), None)


def _holds_entries(annotation: Any) -> bool:
    origin = get_origin(annotation) or annotation
    if isinstance(origin, type) and issubclass(origin, Schema | list | tuple | dict):
        return True
    return any(_holds_entries(option) for option in get_args(annotation))
