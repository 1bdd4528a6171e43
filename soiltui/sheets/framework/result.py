"""What a sheet gives back. Screens, reports and exports show a Result and compute nothing."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

from soiltui.core.fitting import Point
from soiltui.sheets.framework import units
from soiltui.sheets.framework.chart import Chart, blank_chart
from soiltui.sheets.framework.deferred import Deferred, made
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.rounding import Rule, brief
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.framework.working import Step

Level = Literal["info", "warning", "error"]
LEVELS: tuple[Level, ...] = ("error", "warning", "info")
SOLVED = "solved"  # the source of a Default that is an answer, shown in its own blank field
CALIBRATED = "calibrated"  # that of one worked out from a calibration on the same sheet
Origin = Literal["computed", "reported", "override"]
_BOUND = re.compile(r"[<>]=? ?[0-9.]+")


class ClassRule(NamedTuple):
    """How a word follows from another of the sheet's values."""

    figure: str
    unit: str
    classify: Callable[[float], str]


class Repeat(NamedTuple):
    """One test's figure, where several of a sample's tests give the same value."""

    test: str
    value: "Value"
    used: bool


@dataclass(frozen=True)
class Value:
    """One answer: an unrounded number in `unit`, or a word such as a class or NP."""

    label: str
    value: float | str
    unit: str = ""
    rule: Rule | None = None
    origin: Origin = "computed"
    note: str = ""  # where it came from, or the other figure that stands beside it
    minor: bool = False  # left off the screen first when space is short
    follows: ClassRule | None = field(default=None, compare=False, repr=False)
    condition: str = ""  # how it was tested, where tests differ by design: soaked, heavy, peak
    correction: str = ""  # corrected, uncorrected, at 27 °C
    repeats: tuple[Repeat, ...] = ()  # every test's figure, oldest first, if there are several
    chosen_by: str = ""  # the rule that chose this one among them
    beside: str = ""  # that rule and the other figures, in words; the note has it too
    # Of an imported test, whichever of the two figures does not lead.
    computed: "Value | None" = None
    laboratory: "Value | None" = None

    @property
    def qualifier(self) -> str:
        """Which figure this is: "soaked", or "heavy, corrected"."""
        return ", ".join(filter(None, (self.condition, self.correction)))

    @property
    def remark(self) -> str:
        """All that is printed after the figure."""
        labels = [self.condition]
        if self.correction != self.note.partition(";")[0]:
            labels.append(self.correction)
        return "; ".join(filter(None, (", ".join(filter(None, labels)), self.note)))

    @property
    def reported(self) -> str:
        """The text as the standard reports it, in `unit`."""
        return self.shown("si")

    @property
    def number(self) -> float | None:
        return None if isinstance(self.value, str) else self.value

    @property
    def is_bound(self) -> bool:
        """Such as >130: it has a unit, but no number to work with."""
        return isinstance(self.value, str) and bool(_BOUND.fullmatch(self.value))

    def noting(self, note: str) -> "Value":
        """The value with one more note."""
        if not note or note in self.note:
            return self
        return replace(self, note="; ".join(filter(None, (self.note, note))))

    def rounds_alike(self, other: "Value") -> bool:
        """Whether the two are one figure, to the coarser of their last digits."""
        if self.number is None or other.number is None:
            return self.reported.casefold() == other.reported.casefold()
        if units.dimension(self.unit) != units.dimension(other.unit):
            return False
        scale = units.scale(other.unit, self.unit)
        own_step = float(self.rule.step(self.number)) if self.rule else 0.0
        other_step = float(other.rule.step(other.number)) * scale if other.rule else 0.0
        gap = abs(self.number - units.convert(other.number, other.unit, self.unit))
        return gap <= max(own_step, other_step) / 2 + 1e-9 * abs(self.number)

    def rival(self, system: UnitSystem) -> str:
        """The figure that does not lead, if it is another: "computed 175 kPa"."""
        others = [one for one in (self.laboratory, self.computed) if one]
        differing = [one for one in others if not self.rounds_alike(one)]
        return ", ".join(f"{one.origin} {one.with_unit(system)}" for one in differing)

    def shown(self, system: UnitSystem) -> str:
        if isinstance(self.value, str):
            return self.value
        if self.rule is None:
            return brief(units.to_shown(self.value, self.unit, system))
        return self.rule.shown(self.value, self.unit, system)

    def shown_unit(self, system: UnitSystem) -> str:
        if self.is_bound:
            return units.shown(self.unit, "si")  # its text is not converted
        return "" if isinstance(self.value, str) else units.shown(self.unit, system)

    def with_unit(self, system: UnitSystem) -> str:
        return units.attach(self.shown(system), self.shown_unit(system))

    def to_json(self, system: UnitSystem = "si") -> dict[str, Any]:
        described: dict[str, Any] = {
            "value": self.value,
            "unit": self.shown_unit("si"),
            "reported": self.reported,
            "label": self.label,
            "origin": self.origin,
            "display": self.with_unit(system),
        }
        if self.note:
            described["note"] = self.note
        if self.qualifier:
            described["qualifier"] = self.qualifier
        if self.computed:
            described["computed"] = self.computed.to_json(system)
        if self.laboratory:
            described["laboratory"] = self.laboratory.to_json(system)
        if self.repeats:
            described["chosen_by"] = self.chosen_by
            described["repeats"] = [
                {"test": repeat.test, "used": repeat.used} | repeat.value.to_json(system)
                for repeat in self.repeats
            ]
        return described


@dataclass(frozen=True)
class Finding:
    """What is wrong or missing, where, and what to do."""

    level: Level
    code: str
    message: str
    cell: Cell = ()
    # More readings would cure it, so the workbench shows it as a note while they are typed.
    not_reached: bool = field(default=False, compare=False, repr=False)

    def to_json(self) -> dict[str, Any]:
        described: dict[str, Any] = {
            "level": self.level,
            "code": self.code,
            "message": self.message,
        }
        if self.cell:
            described["cell"] = list(self.cell)
        return described


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: LEVELS.index(finding.level))


class Default(NamedTuple):
    """What the sheet used for a blank field, and where that came from."""

    value: float | str
    source: str


@dataclass(frozen=True)
class Result:
    kind: str
    title: str
    standard: str
    method: str = ""  # the standard's designation, such as IS 2720-5
    units: UnitSystem = "si"
    values: Mapping[str, Value] = field(default_factory=dict)
    findings: Sequence[Finding] = ()
    # What `working` and `charts` are made from.
    steps: Sequence[Step | Deferred[Step]] = field(default=(), repr=False, compare=False)
    drawings: Sequence[Chart | Deferred[Chart]] = field(default=(), repr=False, compare=False)
    derived: Mapping[Cell, float | str] = field(default_factory=dict)
    defaults: Mapping[Cell, Default] = field(default_factory=dict)
    choices: Mapping[str, str | None] = field(default_factory=dict)  # as set, or as implied
    curves: Mapping[str, Sequence[Point]] = field(default_factory=dict)  # for other sheets
    # Typed cells as they were used, where γw implies a g other than 9.81 m/s².
    reweighed: Mapping[Cell, float] = field(default_factory=dict, repr=False)

    @cached_property
    def working(self) -> Sequence[Step]:
        """Each step, with its formula, numbers and answer as text."""
        return made(self.steps, Step, on_fault=Step)

    @cached_property
    def charts(self) -> Sequence[Chart]:
        return made(self.drawings, Chart, on_fault=blank_chart)

    def number(self, name: str) -> float | None:
        """A value as a number; None if it is missing or a word."""
        return self.values[name].number if name in self.values else None

    def count(self, level: Level) -> int:
        return sum(finding.level == level for finding in self.findings)

    def to_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "title": self.title,
            "standard": self.standard,
            "method": self.method,
            "values": {name: value.to_json(self.units) for name, value in self.values.items()},
            "findings": [finding.to_json() for finding in self.findings],
            "derived": [
                {"cell": list(cell), "value": value} for cell, value in self.derived.items()
            ],
            "defaults": [
                {"cell": list(cell), "value": used.value, "source": used.source}
                for cell, used in self.defaults.items()
            ],
            "working": [step.to_json() for step in self.working],
        }
