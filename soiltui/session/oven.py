"""The tins that have a wet mass and no dry mass."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from typing import Any

from soiltui.session.history import CLOCK_SLACK, cell_events, moment
from soiltui.session.model import Sample, Session, Test
from soiltui.session.per_sample import PerSample
from soiltui.session.register import same_id
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.choices import resolve_choices
from soiltui.sheets.framework.fields import Cell, Form, specs
from soiltui.sheets.framework.paths import is_blank
from soiltui.sheets.framework.specs import Spec, Table


@dataclass(frozen=True)
class OvenTin:
    sample: Sample
    test: Test
    id: str
    wet: Cell
    dry: Cell

    @property
    def place(self) -> str:
        place = f"{self.sample.id} › {self.sample.test_name(self.test)}"
        rows = [str(step + 1) for step in self.dry if isinstance(step, int)]
        if rows:
            place += f", row {'.'.join(rows)}"
        return place

    def went_in(self) -> datetime | None:
        """When the wet mass was first typed; None if it came from a file."""
        changes = list(cell_events(self.test.history, ("readings", *self.wet)))
        return moment(changes[-1].when) if changes else None

    def time_in_oven(self) -> timedelta | None:
        """None if it is not known: the wet mass came from a file, or the clock has gone back."""
        since = self.went_in()
        if since is None or self.clock_went_back():
            return None
        return max(datetime.now().astimezone() - since, timedelta())

    def clock_went_back(self) -> bool:
        since = self.went_in()
        return since is not None and since > datetime.now().astimezone() + CLOCK_SLACK


def oven_tins(session: Session) -> list[OvenTin]:
    return [tin for _, tins in _sample_tins(session) for tin in tins]


def tins_used_twice(session: Session, test: Test) -> list[tuple[Cell, OvenTin]]:
    """The id cell of each of a test's undried tins that is in the oven for another row too."""
    if test.damage:
        return []
    unfinished = _unfinished(KINDS[test.kind].readings, test.readings, path=(), tables=[])
    named = [weighing for weighing in unfinished if weighing.tin_id]
    if not named:
        return []
    used_twice = []
    for other in oven_tins(session):
        for weighing in named:
            is_same_row = other.test.key == test.key and other.wet == weighing.wet
            if not is_same_row and same_id(other.id, weighing.tin_id):
                used_twice.append((weighing.tin, other))
    return used_twice


@dataclass(frozen=True)
class _Weighing:
    """The names of a tin's fields in a form or row."""

    tin: str
    wet: str
    dry: str


@dataclass(frozen=True)
class _Unfinished:
    """A weighing with an id or a wet mass, and no dry mass."""

    tin_id: str
    has_wet_mass: bool
    tin: Cell
    wet: Cell
    dry: Cell
    fields: Sequence[Spec | Table]  # its own and its tables', which must all be in use


@PerSample
def _sample_tins(sample: Sample) -> list[OvenTin]:
    tins = []
    for test in sample.tests:
        if test.damage or not test.readings:
            continue
        model = KINDS[test.kind].readings
        begun = _unfinished(model, test.readings, path=(), tables=[])
        unfinished = [weighing for weighing in begun if weighing.has_wet_mass]
        if not unfinished:
            continue
        choices = resolve_choices(model, test.readings)
        for weighing in unfinished:
            if all(spec.in_use(choices) for spec in weighing.fields):
                tins.append(OvenTin(sample, test, weighing.tin_id, weighing.wet, weighing.dry))
    return tins


@cache
def _weighings(model: type[Form]) -> list[_Weighing]:
    weighings = []
    names: dict[str, str] = {}  # by role, since the last dry mass
    for name, spec in specs(model).items():
        if not isinstance(spec, Spec):
            continue
        names[spec.role] = name
        if spec.role == "dry" and "wet" in names:
            weighings.append(_Weighing(tin=names.get("tin", ""), wet=names["wet"], dry=name))
            names = {}
    return weighings


@cache
def _has_tins(model: type[Form]) -> bool:
    """A logger's table has none, and is not walked."""
    tables = [spec for spec in specs(model).values() if isinstance(spec, Table)]
    return bool(_weighings(model)) or any(_has_tins(table.row) for table in tables)


def _unfinished(
    model: type[Form], stored: Mapping[str, Any], path: Cell, tables: Sequence[Table]
) -> Iterator[_Unfinished]:
    declared = specs(model)
    for weighing in _weighings(model):
        tin_id = str(stored.get(weighing.tin) or "")
        has_wet_mass = not is_blank(stored.get(weighing.wet))
        if (tin_id or has_wet_mass) and is_blank(stored.get(weighing.dry)):
            yield _Unfinished(
                tin_id=tin_id,
                has_wet_mass=has_wet_mass,
                tin=(*path, weighing.tin),
                wet=(*path, weighing.wet),
                dry=(*path, weighing.dry),
                fields=[*tables, declared[weighing.wet]],
            )
    for name, rows in stored.items():
        table = declared.get(name)
        if not (isinstance(table, Table) and isinstance(rows, list) and _has_tins(table.row)):
            continue
        for index, row in enumerate(rows):
            if isinstance(row, dict) and not row.get("excluded"):
                yield from _unfinished(table.row, row, (*path, name, index), [*tables, table])
