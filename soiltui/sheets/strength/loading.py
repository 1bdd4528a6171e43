"""From a specimen's table of loads and displacements to a curve that only moves forward."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from soiltui.sheets.draft import Draft
from soiltui.sheets.fields import Row
from soiltui.sheets.wording import counted

if TYPE_CHECKING:
    from soiltui.sheets.strength.direct_shear_readings import BoxReading
    from soiltui.sheets.strength.unconfined_readings import AxialReading

RowT = TypeVar("RowT", bound=Row)
ReadingT = TypeVar("ReadingT", bound="AxialReading | BoxReading")

# mm that a transducer may wander back without the specimen being unloaded.
_JITTER = 0.02


class Step(NamedTuple, Generic[RowT]):
    row: RowT
    travel: float
    force: float


def force_of(load: float | None, divisions: float | None, factor: float | None) -> float | None:
    """A load as typed, or from a proving ring."""
    return load if divisions is None or factor is None else divisions * factor


def draft_for(out: Draft, row: Row) -> Draft:
    """Where to reduce a row. An excluded one fills its cells, but has no findings or working."""
    if not row.excluded:
        return out
    quiet = Draft(out.context)
    quiet.derived, quiet.defaults = out.derived, out.defaults
    return quiet


def loading_steps(
    out: Draft, place: str, taken: Iterable[tuple[RowT, float | None, float | None]], column: str
) -> list[Step[RowT]] | None:
    """The complete readings, each (row, travel in mm, force), less any taken while unloading.

    None, with an error, if the travel in `column` goes back while the load does not fall.
    """
    steps: list[Step[RowT]] = []
    unloaded: list[RowT] = []
    gaps: list[RowT] = []
    unloading, last_loaded = False, 0
    for row, travel, force in taken:
        if row.excluded or (travel is None and force is None):
            continue
        if force is not None:
            last_loaded = row.number
        if travel is None or force is None:
            gaps.append(row)
            continue
        farthest = steps[-1].travel if steps else 0.0
        if travel >= farthest - _JITTER:
            steps.append(Step(row, max(travel, farthest), force))
            unloading = False
        elif unloading or (steps and force < steps[-1].force):
            unloaded.append(row)
            unloading = True
        else:
            now, before = out.quantity(travel, "mm"), out.quantity(farthest, "mm")
            message = f"reading {row.number}: {now} is back from {before}. Correct or exclude it."
            out.error("goes-back", f"{place}, {message}", row.at(column))
            return None
    if steps and gaps and gaps[0].number <= last_loaded:
        message = f"{place}: reading {gaps[0].number} is incomplete, and is not used."
        out.waiting(message, gaps[0].at(column))
    if unloaded:
        out.warn(
            "unloading",
            f"{place}: the displacement goes back at reading {unloaded[0].number}; "
            f"{counted(len(unloaded), 'reading')} left out as unloading.",
            unloaded[0].at(column),
        )
    return steps


def specimen_steps(
    out: Draft,
    specimen: Row,
    readings: Sequence[ReadingT],
    ring_factor: float | None,
    zero: float | None,
    size: float,
) -> list[Step[ReadingT]]:
    """The usable readings of a specimen `size` mm long; none, with a finding, if there are none."""
    place = f"Specimen {specimen.number}"
    taken = (
        (
            row,
            None if row.displacement is None else row.displacement - (zero or 0),
            force_of(row.load, row.ring_reading, ring_factor),
        )
        for row in readings
    )
    steps = loading_steps(out, place, taken, "displacement")
    if steps == [] and not any(row.ring_reading and not ring_factor for row in readings):
        out.waiting(f"Enter the readings of {place.lower()}.", specimen.path)
    if steps and zero is None and steps[0].travel > size * (0.02 if steps[0].force else 0.005):
        out.warn(
            "dial-zero",
            f"{place} starts at {out.quantity(steps[0].travel, 'mm')}. If the dial was not at "
            "zero, choose Full details and enter Dial zero.",
            steps[0].row.at("displacement"),
        )
    return steps or []


def is_loaded(out: Draft, specimen: Row, stress: float) -> bool:
    """False, with an error, if the stress at failure is not positive."""
    if stress <= 0:
        message = f"Specimen {specimen.number} carries no stress at failure. Check its loads."
        out.error("no-strength", message, specimen.path)
    return stress > 0
