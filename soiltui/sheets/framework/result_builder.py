"""The Result that a sheet is writing."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import ParamSpec

from soiltui.core.fitting import Point
from soiltui.core.formula import Formula
from soiltui.sheets.framework import units
from soiltui.sheets.framework.chart import Chart
from soiltui.sheets.framework.context import Context
from soiltui.sheets.framework.deferred import Deferred
from soiltui.sheets.framework.fields import Cell, Form, specs
from soiltui.sheets.framework.laboratory.figures import Laboratory
from soiltui.sheets.framework.result import Default, Finding, Level, Value
from soiltui.sheets.framework.rounding import Rule, brief, figure
from soiltui.sheets.framework.wording import listed
from soiltui.sheets.framework.working import Step, formula_step

P = ParamSpec("P")


class ResultBuilder:
    """Collects values, findings, working and charts as a sheet's `reduce` goes."""

    def __init__(self, context: Context, laboratory: Laboratory | None = None) -> None:
        self.context = context
        self.laboratory = laboratory or Laboratory()
        self.standard = context.standard
        self.sample = context.sample
        self.method = ""  # set it where the designation depends on the readings
        self.values: dict[str, Value] = {}
        self.findings: list[Finding] = []
        self.steps: list[Step | Deferred[Step]] = []
        self.charts: list[Chart | Deferred[Chart]] = []
        self.derived: dict[Cell, float | str] = {}
        self.defaults: dict[Cell, Default] = {}
        self.reweighed: dict[Cell, float] = {}
        self.curves: dict[str, Sequence[Point]] = {}

    def value(
        self,
        name: str,
        label: str,
        number: float,
        unit: str,
        rule: Rule,
        *,
        note: str = "",
        minor: bool = False,
    ) -> None:
        """Give an answer. Answers are shown in the order given, so the main ones go first."""
        self.values[name] = Value(label, _finite(number), unit, rule, note=note, minor=minor)

    def word(
        self, name: str, label: str, word: str, *, note: str = "", minor: bool = False
    ) -> None:
        self.values[name] = Value(label, word, note=note, minor=minor)

    def cell(self, row: Form, name: str, value: float | str) -> None:
        """Fill a derived column."""
        self.derived[(*row.path, name)] = value if isinstance(value, str) else _finite(value)

    def step(self, title: str, formula: str = "", numbers: str = "", answer: str = "") -> None:
        """Describe a step that is no formula: a fit, a construction or a decision."""
        self.steps.append(Step(title, formula, numbers, answer))

    def work(self, title: str, formula: Formula[P], /, *args: P.args, **kwargs: P.kwargs) -> float:
        """Apply a formula, and keep the step for the working."""
        answer = formula.function(*args, **kwargs)
        self.steps.append(partial(formula_step, title, formula, kwargs, answer))
        return answer

    def explain(
        self, write: Callable[P, Step | Iterable[Step]], /, *args: P.args, **kwargs: P.kwargs
    ) -> None:
        """Add steps that `write` puts into words when they are shown. It must change nothing."""
        self.steps.append(partial(write, *args, **kwargs))

    def draw(
        self,
        plot: Callable[P, Chart | Iterable[Chart] | None],
        /,
        *args: P.args,
        **kwargs: P.kwargs,
    ) -> None:
        """Add charts that `plot` makes when they are shown. It must change nothing."""
        self.charts.append(partial(plot, *args, **kwargs))

    def info(self, code: str, message: str, cell: Cell = ()) -> None:
        self._find("info", code, message, cell)

    def warn(self, code: str, message: str, cell: Cell = ()) -> None:
        self._find("warning", code, message, cell)

    def error(self, code: str, message: str, cell: Cell = ()) -> None:
        self._find("error", code, message, cell)

    def waiting(self, message: str, cell: Cell = ()) -> None:
        """Say what is still to be entered. That is the normal state of a sheet, not a fault."""
        self._find("info", "incomplete", message, cell)

    def not_reached(self, code: str, message: str, cell: Cell = ()) -> None:
        """Warn of a shortfall that more readings would cure, such as too few trials.

        The workbench shows it as a note while the test is in progress.
        """
        self.findings.append(Finding("warning", code, message, cell, not_reached=True))

    def needs(self, form: Form, *names: str, purpose: str) -> None:
        """Say which of these fields are blank, if any is."""
        blank = [n for n in names if getattr(form, n) is None and not self.refused(form, n)]
        if blank:
            labels = listed([specs(type(form))[name].label for name in blank])
            self.waiting(f"Enter {labels} for {purpose}.", form.at(blank[0]))

    def refused(self, form: Form, *names: str) -> bool:
        """Whether one of these fields has an error. Nothing may then stand in for it."""
        cells = [form.at(name) for name in names]
        return any(finding.level == "error" and finding.cell in cells for finding in self.findings)

    def quantity(self, number: float, unit: str, rule: Rule | None = None) -> str:
        """A number with its unit, for a message or a chart, in the units on display."""
        system = self.context.units
        if rule is None and units.shown(unit, system) == units.base(unit):
            return units.attach(figure(number), unit)
        if rule is None:
            text = brief(units.to_shown(number, unit, system), 4)
        else:
            text = rule.shown(number, unit, system)
        return units.attach(text, units.shown(unit, system))

    def default(self, form: Form, name: str, value: float | str, source: str) -> None:
        """Record what stands in for a blank field. The field shows it, with its source."""
        self.defaults[form.at(name)] = Default(value, source)

    def given_or(self, form: Form, name: str, value: float, source: str) -> float:
        """The field as typed, else `value`, recorded as coming from `source`."""
        typed: float | None = getattr(form, name)
        if typed is None:
            self.default(form, name, value, source)
        return value if typed is None else typed

    def given(
        self, form: Form, name: str, *, borrow: str = "", assume: float | None = None
    ) -> float | None:
        """The field as typed, else the sample's value named `borrow` (or `name`), else `assume`."""
        typed: float | None = getattr(form, name)
        if typed is not None or self.refused(form, name):
            return typed
        borrowed = self.sample.borrow(borrow or name)
        if borrowed and borrowed.value.number is not None:
            return self.given_or(form, name, borrowed.value.number, f"from {borrowed.source}")
        if assume is not None:
            spec = specs(type(form))[name]
            amount = self.quantity(assume, getattr(spec, "unit", ""))
            self.info("assumed", f"{spec.label} is assumed to be {amount}.", form.at(name))
            self.default(form, name, assume, "assumed")
        return assume

    def hand_over_deferred(
        self,
    ) -> tuple[list[Step | Deferred[Step]], list[Chart | Deferred[Chart]]]:
        """The steps and charts, which this then forgets.

        Many refer back to this builder, and such a cycle would be slow to collect.
        """
        deferred = (self.steps, self.charts)
        self.steps = []
        self.charts = []
        return deferred

    def _find(self, level: Level, code: str, message: str, cell: Cell) -> None:
        self.findings.append(Finding(level, code, message, cell))


def _finite(number: float) -> float:
    if not math.isfinite(number):
        raise OverflowError("a result is not a finite number")
    return float(number)
