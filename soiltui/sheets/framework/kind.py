"""The declaration of a kind of test or calculator."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, NamedTuple

from typing_extensions import TypeVar

from soiltui.sheets.standards import Standard

if TYPE_CHECKING:
    from soiltui.sheets.framework.choices import Choices
    from soiltui.sheets.framework.fields import Form
    from soiltui.sheets.framework.plausibility.ranges import Range
    from soiltui.sheets.framework.reported_value import ReportedValue
    from soiltui.sheets.framework.result_builder import ResultBuilder
    from soiltui.sheets.framework.sections import Section
    from soiltui.sheets.standards.agreement import Tolerance

FormT = TypeVar("FormT", bound="Form", default=Any)
StoredReadings = Mapping[str, Any]
ReportedValues = Mapping[str, "ReportedValue"]


class Timer(NamedTuple):
    """A sheet whose readings are taken against the clock."""

    column: str  # the elapsed time
    reading: str  # the column that is read at that time
    schedule: Sequence[float] = ()  # seconds, for rows with no time of their own
    alternatives: Sequence[str] = ()  # columns that an option puts in the place of `reading`
    stage_table: str = ""  # each stage's own table, if the columns are there and not in `rows`

    @property
    def readings(self) -> tuple[str, ...]:
        return (self.reading, *self.alternatives)


def _no_conditions(readings: StoredReadings, choices: "Choices") -> Mapping[str, str]:
    return {}


@dataclass(frozen=True, kw_only=True, eq=False)
class Kind(Generic[FormT]):
    """All that the workbench, the command line, imports and reports know of a kind of test."""

    name: str  # its module's name, with hyphens
    title: str
    position: int = 0  # among the kinds of its subject, in lists
    calculator: bool = False
    keywords: str = ""  # other words that find it
    headline: Mapping[str, str] = field(default_factory=dict)  # value: its short label in lists
    # Values that it gives and that another kind heads in lists, with the name of that kind.
    headed_by: Mapping[str, str] = field(default_factory=dict)
    provides: tuple[str, ...] = ()  # values that describe the sample, for its other sheets
    readings: type[FormT]
    sections: Sequence["Section"] = ()  # its tabs; without any, one for each table and heading
    has_chart: bool = True  # the workbench keeps room for one
    reduce: Callable[[FormT, "ResultBuilder"], None]
    procedure: str  # the test in brief, for the help
    references: Mapping[Standard, str] = field(default_factory=dict)
    # Fields to fill in, given the stored readings, the field just changed or table just added
    # to ("" for a new test), and the standard. It must never replace anything that was measured.
    prefill: Callable[[StoredReadings, str, Standard], StoredReadings] | None = None
    timer: Timer | None = None
    # By value, where `plausibility.ranges.RANGES` has no range for it, or another one.
    ranges: Mapping[str, "Range"] = field(default_factory=dict)
    checks_ranges: bool = True  # False if its values are other sheets', and were checked there
    # By value, how far two tests may differ, where `standards.agreement` does not say.
    agreement: Mapping[str, "Tolerance"] = field(default_factory=dict)
    # By value, what sets it apart by design from that of another test: soaked, heavy, peak.
    conditions: Callable[[StoredReadings, "Choices"], Mapping[str, str]] = _no_conditions
    # By standard, its own word for a condition.
    condition_words: Mapping[Standard, Mapping[str, str]] = field(default_factory=dict)
    # True if it asks `out.laboratory` which figure to work on from, when one was imported.
    follows_laboratory: bool = False
    # Run before an imported test's figures are applied. It is given those, and the overrides.
    weigh_reported: Callable[["ResultBuilder", ReportedValues, ReportedValues], None] | None = None
    # Made-up or published readings that show the sheet at work.
    example: StoredReadings = field(default_factory=dict)
