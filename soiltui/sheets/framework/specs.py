"""What each sort of field accepts, how it is stored, and how it reads back."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from annotated_types import Ge, Gt, Le
from pydantic import (
    Field,
    PlainValidator,
    ValidatorFunctionWrapHandler,
    WithJsonSchema,
    WrapValidator,
)

from soiltui.sheets.framework import units
from soiltui.sheets.framework.parsing import (
    DecimalMark,
    EntryError,
    Reading,
    read_stored,
    split_quantity,
)
from soiltui.sheets.framework.rounding import Rule, brief, like_step
from soiltui.sheets.framework.units import UnitSystem

if TYPE_CHECKING:
    from soiltui.sheets.framework.fields import Row

# The options of the sheet's choices under which a field is in use.
When = Mapping[str, str | tuple[str, ...]]
Stored = str | int | float | bool
_PER_DIVISION = re.compile(r"\s*(?:/|per)\s*div(?:n|ision)?s?\.?\s*$", re.IGNORECASE)


class _Annotation:
    """In `Annotated`, Pydantic unpacks it into constraints and validators, by iterating.

    That is the GroupedMetadata protocol. Inheriting from it would make `isinstance` slow.
    """

    __is_annotated_types_grouped_metadata__ = True


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Declared:
    """What every field, derived column and table has."""

    label: str
    help: str = ""
    when: When = field(default_factory=dict)
    keep: bool = False  # apparatus or a setting, which the next test starts from

    def in_use(self, choices: Mapping[str, object]) -> bool:
        return self.conditions_met(choices) == len(self.when)

    def conditions_met(self, choices: Mapping[str, object]) -> int:
        return _conditions_met(self.when, choices)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Spec(Declared, _Annotation):
    """A field that holds text. The other sorts of field refine it."""

    unit: str = ""
    symbol: str = ""
    heading: str = ""  # starts a new group of form fields under this title
    aliases: tuple[str, ...] = ()  # other names, for `calc` and for table headers
    carry: bool = False  # a blank cell takes the value above it
    preset: bool = False  # filled in beforehand, so Enter passes over it
    aside: bool = False  # seldom typed, such as a construction, so Enter passes over it
    passed_when: When = field(default_factory=dict)  # Enter passes over it under these options
    optional: bool = False  # a column that is hidden until it is switched on in Setup
    standard: str = ""  # it matters under this one alone, so is not shown blank under another
    blank_ok: bool = False  # Enter stops at it, but its section is done without it
    detail: bool = False  # shown in the form below its row, not as a column
    role: str = ""  # "tin", "tare", "wet" or "dry", for the oven list
    register: str = ""  # the sort of apparatus whose id this is
    fills: Mapping[str, str] = field(default_factory=dict)  # field: the register's property
    width: int = 0
    # What the workbench shows it in for a US job, where `calc` and imports keep another unit.
    us_bench_unit: str = ""
    unit_in_use: str = ""  # set by the workbench, in place of the system's

    def shown_unit(self, system: UnitSystem) -> str:
        return self.unit_in_use or units.shown(self.unit, system)

    def is_passed_over(self, choices: Mapping[str, object]) -> bool:
        """Whether Enter goes past it under these options."""
        if not self.passed_when:
            return self.aside
        return _conditions_met(self.passed_when, choices) == len(self.passed_when)

    def store(self, typed: str, system: UnitSystem = "si", mark: DecimalMark = "auto") -> str:
        """The text to save for what was typed. Raises EntryError."""
        if self.register or self.role == "tin":
            from soiltui.sheets.framework import balances

            if balances.is_weighing(typed):
                quoted = " ".join(typed.split())
                raise EntryError(f"“{quoted}” is a weighing, not an id. Type the id, then weigh.")
        return typed.strip()

    def load(self, stored: Stored) -> Any:
        """The value that the readings model holds. Raises EntryError."""
        return str(stored)

    def display(self, stored: Stored, system: UnitSystem) -> str:
        return str(stored)

    def editable(self, stored: Stored, system: UnitSystem) -> str:
        """Text that, typed again, gives the same reading."""
        return str(stored)

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number", "null"]}

    def __iter__(self) -> Iterator[object]:
        yield from self._validators()
        schema = {"title": self.label, "description": self.help, **self.json_schema()}
        if self.unit:
            schema["x-unit"] = units.base(self.unit)
        yield WithJsonSchema(schema)

    def _validators(self) -> list[object]:
        return [PlainValidator(self._read)]

    def _read(self, stored: object) -> Any:
        if type(stored) is str:
            return self.load(stored)
        if stored is None or isinstance(stored, Reading):
            return stored
        if isinstance(stored, str | int | float):
            return self.load(stored)
        raise EntryError("a single value belongs here.")


@dataclass(frozen=True, kw_only=True)
class Mistake:
    """A known cause of readings in some range that is not the usual one."""

    within: tuple[float, float]
    advice: str


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Number(Spec):
    """A measured or given quantity, saved as the digits typed and their unit."""

    gt: float | None = None  # Pydantic's bounds. Outside them: kept, but not used, with an error
    ge: float | None = None
    le: float | None = None
    usual: tuple[float, float] | None = None  # outside it: used, with a warning
    mistake: Mistake | None = None  # which that warning names
    whole: bool = False
    sets_gravity: bool = False  # it is the unit weight of water; see `gravity.py`
    per_division: bool = False  # a gauge's factor, which a certificate writes as 1.25 N/div
    may_be_fraction: bool = False  # a percentage that is seldom 1 or less, so 0.4 may mean 40 %
    words: tuple[str, ...] = ()  # taken in place of a number, such as NP
    named: Callable[[str], str | None] | None = None  # the stored text for a name such as #200
    # For the solver; `core.solver.system.Quantity` says what they mean.
    typical: float = 1.0
    special: float | None = None
    title: str = ""  # its name in results and messages, where the label leans on a heading

    def _validators(self) -> list[object]:
        bounds: list[object] = []
        if self.gt is not None:
            bounds.append(Gt(self.gt))
        if self.ge is not None:
            bounds.append(Ge(self.ge))
        if self.le is not None:
            bounds.append(Le(self.le))
        if not bounds:
            return super()._validators()
        return [*bounds, WrapValidator(self._read_within_bounds)]

    def _read_within_bounds(self, stored: object, check: ValidatorFunctionWrapHandler) -> Any:
        value = self.load(stored) if type(stored) is str else self._read(stored)
        # A word such as NP has no bounds.
        if isinstance(value, Reading):
            check(value)
        # Not what `check` returns: that is a plain float, which forgets the digits typed.
        return value

    def store(self, typed: str, system: UnitSystem = "si", mark: DecimalMark = "auto") -> str:
        if word := self._word(typed):
            return word
        if self.named and (known := self.named(typed.strip())):
            return known
        if self.per_division:
            typed = _PER_DIVISION.sub("", typed)
        digits, unit = split_quantity(typed, self.unit, mark)
        # A % sign is kept where it settles a doubt.
        settles = unit == "%" and self.looks_like_fraction(float(digits))
        unit = units.as_meant_in(unit, system) or self.shown_unit(system)
        stored = digits if unit == units.base(self.unit) and not settles else f"{digits} {unit}"
        self.load(stored)
        return stored

    def looks_like_fraction(self, number: float) -> bool:
        return self.may_be_fraction and 0 < number <= 1

    def load(self, stored: Stored) -> Reading | str:
        text = stored if isinstance(stored, str) else _digits_of(stored)
        if (self.words or self.named) and not text.replace(".", "", 1).isdecimal():
            if word := self._word(text):
                return word
            if self.named:
                text = self.named(text.strip()) or text
        reading = read_stored(text, self.unit)
        if self.whole and not reading.is_integer():
            raise EntryError(f"“{text}” is not a whole number.")
        return reading

    def display(self, stored: Stored, system: UnitSystem) -> str:
        target = self.shown_unit(system)
        digits, _, unit = str(stored).partition(" ")
        try:
            reading = self.load(stored)
        except EntryError:
            return str(stored)
        if isinstance(reading, str) or (unit or units.base(self.unit)) == target:
            return reading if isinstance(reading, str) else digits
        number = units.convert(reading, self.unit, target, like=self.unit)
        if len(exactly := brief(number, 12)) <= 6:
            return exactly
        step = reading.resolution * units.scale(self.unit, target, self.unit)
        return like_step(number, min(step, abs(number) / 500))

    def editable(self, stored: Stored, system: UnitSystem) -> str:
        digits, _, unit = str(stored).partition(" ")
        if unit == "%":
            return str(stored)
        unit = unit or units.base(self.unit)
        if digits in self.words or unit == self.shown_unit(system):
            return digits
        return f"{digits} {unit}"

    def _word(self, text: str) -> str | None:
        letters = "".join(filter(str.isalnum, text)).upper().replace("NONPLASTIC", "NP")
        return next((word for word in self.words if word.upper() == letters), None)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Choice(Spec):
    """One of a list of options, saved as its key."""

    options: Mapping[str, str]  # key: label
    default: str | None = None  # the field's own; `specs` fills it in
    notes: Mapping[str, str] = field(default_factory=dict)  # key: what the option means
    # By standard, the labels that the workbench shows for some options.
    wording: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def store(self, typed: str, system: UnitSystem = "si", mark: DecimalMark = "auto") -> str:
        return self.load(typed)

    def load(self, stored: Stored) -> str:
        if stored in self.options:
            return str(stored)
        wanted = _folded({"True": "yes", "False": "no"}.get(str(stored), str(stored)))
        for key, label in self.options.items():
            if wanted in (_folded(key), _folded(label)):
                return key
        raise EntryError(f"“{stored}” is not one of {', '.join(self.options)}.")

    def display(self, stored: Stored, system: UnitSystem) -> str:
        return self.options.get(str(stored), str(stored))

    def json_schema(self) -> dict[str, Any]:
        return {"enum": [*self.options, None]}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Link(Spec):
    """Another test in the session, saved as its key."""

    kind: str


class Date(Spec):
    """A calendar date, saved as YYYY-MM-DD."""

    def store(self, typed: str, system: UnitSystem = "si", mark: DecimalMark = "auto") -> str:
        if typed.strip().lower() == "today":
            return datetime.date.today().isoformat()
        try:
            return datetime.date.fromisoformat(typed.strip().replace("/", "-")).isoformat()
        except ValueError:
            raise EntryError(f"“{typed.strip()}” is not a date. Type YYYY-MM-DD.") from None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Derived(Declared):
    """A column that the sheet works out."""

    unit: str = ""
    rule: Rule | None = None  # None for a column of words
    width: int = 0
    minor: bool = False  # left off the screen first when space is short

    def shown_unit(self, system: UnitSystem) -> str:
        return units.shown(self.unit, system)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Table(Declared, _Annotation):
    """A list of rows."""

    row: type[Row]  # from the field's type; `specs` fills it in
    noun: str = "Row"  # what a message calls one of them

    def __iter__(self) -> Iterator[object]:
        yield Field(title=self.label or None, description=self.help or None)


def _conditions_met(when: When, choices: Mapping[str, object]) -> int:
    met = 0
    for name, wanted in when.items():
        if isinstance(wanted, str):
            met += choices.get(name) == wanted
        else:
            met += choices.get(name) in wanted
    return met


def _digits_of(number: float) -> str:
    """A JSON number's text. JSON's true and false, and Python's nan, are refused."""
    if isinstance(number, bool) or (isinstance(number, float) and not math.isfinite(number)):
        raise EntryError(f"“{number}” is not a number.")
    return str(number)


def _folded(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))
