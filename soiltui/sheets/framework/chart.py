"""A chart as data. `soiltui.render` draws it for the terminal and for paper."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from soiltui.core.fitting import Point
from soiltui.sheets.framework.fields import Cell

# points: measured. excluded: measured but left out. curve: fitted or joined.
# guide: a reference such as the zero-air-voids line. construction: how the answer was read.
Style = Literal["points", "excluded", "curve", "guide", "construction"]


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str = ""
    log: bool = False
    reverse: bool = False  # depth and settlement grow downwards
    include: tuple[float, ...] = ()  # values to keep in view besides the data
    limits: tuple[float, float] | None = None
    ticks: tuple[float, ...] = ()  # chosen automatically if empty


@dataclass(frozen=True)
class Series:
    """Guides and constructions are clipped to the axes; the other styles set them."""

    points: Sequence[Point]
    style: Style
    label: str = ""
    group: int = 0  # series of one specimen or sample share a group, and so a colour and marker


@dataclass(frozen=True)
class Mark:
    """An answer, shown as a diamond with its label; or, with `answer` off, a bare label.

    A mark that has `handles` and is no answer shows only while the construction is being moved.
    """

    x: float
    y: float
    label: str
    answer: bool = True
    handles: tuple[Cell, ...] = ()  # the cell of each Handle that moves it
    caption: bool = False  # it names no place, so a terminal may put it wherever there is room


@dataclass(frozen=True)
class Handle:
    """A part of a construction that the arrow keys move, by writing to a field."""

    label: str
    cell: Cell
    value: float  # where it is now, in the field's unit
    step: float  # added for each key press, or multiplied by if `log`
    axis: Literal["x", "y"] = "x"
    log: bool = False

    def mark(self, x: float, y: float, label: str) -> Mark:
        """Its place on the chart, which shows only while the construction is being moved."""
        return Mark(x, y, label, answer=False, handles=(self.cell,))


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    marks: Sequence[Mark] = ()
    handles: Sequence[Handle] = ()
    equal_scale: bool = False  # circles look round
    bare: bool = False  # a diagram: no frame, ticks or legend
    topic: str = ""  # "grading", "compaction" or "plasticity": samples can be overlaid on these
    row: Cell = ()  # the row it belongs to; the workbench shows it while the cursor is there

    @property
    def marks_at_rest(self) -> list[Mark]:
        """The marks that show while nothing is being moved, as on paper."""
        return [mark for mark in self.marks if mark.answer or not mark.handles]


def blank_chart(message: str) -> Chart:
    axis = Axis("", limits=(0, 1))
    return Chart("No chart", axis, axis, [], [Mark(0, 0.5, message, answer=False)], bare=True)


def drop_lines(x: float, y: float, chart_x: Axis, chart_y: Axis) -> Series:
    """The construction that leads from the bottom axis up to a point and across to the left."""

    def far(axis: Axis, value: float) -> float:
        if axis.log:
            return value * (1e9 if axis.reverse else 1e-9)
        return value + (abs(value) + 1) * (1e3 if axis.reverse else -1e3)

    return Series([(x, far(chart_y, y)), (x, y), (far(chart_x, x), y)], "construction")
