"""The record of one load increment, which each step of the reduction adds to."""

from dataclasses import dataclass, field
from functools import cached_property

from soiltui.sheets.consolidation.oedometer.dial import Trace
from soiltui.sheets.consolidation.oedometer.stage_readings import Stage
from soiltui.sheets.framework.result_builder import ResultBuilder

# The note on a figure that follows from a construction which the user has moved.
YOUR_CONSTRUCTION = "your construction"


@dataclass(frozen=True, kw_only=True)
class State:
    """The specimen at the start or end of a stage."""

    stress: float
    height: float | None
    void_ratio: float | None


@dataclass(kw_only=True)
class Increment:
    """A stage that has a stress and readings, and what has been worked out for it."""

    row: Stage
    end: State
    trace: Trace
    unfinished: bool
    start: State | None = None  # None if the load did not come straight from a known state
    may_go_on: bool = False  # it is the latest stage, and nothing shows that it is over
    follows_on: bool = True  # from the row above
    figures: dict[str, float] = field(default_factory=dict)  # by the name of their column
    notes: dict[str, str] = field(default_factory=dict)  # on how each figure was found

    @cached_property
    def name(self) -> str:
        return f"Stage {self.row.number}"

    @property
    def is_loading(self) -> bool:
        return self.start is None or self.end.stress > self.start.stress

    @property
    def is_on_curve(self) -> bool:
        return not (self.row.excluded or self.unfinished)

    def give(self, out: ResultBuilder, name: str, number: float, note: str = "") -> None:
        """Keep a figure, and put it in the stage's row."""
        self.figures[name] = number
        self.notes[name] = note
        out.cell(self.row, name, number)
