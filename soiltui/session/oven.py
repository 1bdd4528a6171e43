"""The tins that have a wet mass and no dry mass, and storing each as it comes out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache, cached_property
from typing import Any

from soiltui.session.edits import Edit
from soiltui.session.entry_units import with_unit_in_use
from soiltui.session.history import CLOCK_SLACK, cell_events, moment
from soiltui.session.model import Project, Sample, Session, Test
from soiltui.session.per_sample import PerSample
from soiltui.session.readings_editor import ReadingsEditor, in_test
from soiltui.session.register import same_id
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework import balances, units
from soiltui.sheets.framework.choices import resolve_choices
from soiltui.sheets.framework.fields import Cell, Form, spec_at, specs
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.paths import get, is_blank
from soiltui.sheets.framework.specs import Spec, Table
from soiltui.sheets.framework.units import UnitSystem

# Where a mass may begin, after a tin's id.
_SEPARATOR = re.compile(r"\s+|\+")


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

    def unit(self, cell: Cell, system: UnitSystem) -> str:
        """That of one of its masses, as on its sheet."""
        return units.pretty(self._spec(cell, system).shown_unit(system))

    def mass(self, cell: Cell, system: UnitSystem) -> str:
        """One of its masses, in that unit."""
        return self._spec(cell, system).display(get(self.test.readings, cell), system)

    def dry_mass_edits(self, typed: str, project: Project) -> list[Edit]:
        """Raises EntryError."""
        editor = ReadingsEditor(KINDS[self.test.kind].readings, self.test.readings, project)
        editor.type(self.dry, typed, spec=self._spec(self.dry, project.units))
        return in_test(editor.edits, self.sample, self.test)

    @cached_property
    def went_in(self) -> datetime | None:
        """When the wet mass was first typed; None if it came from a file."""
        changes = list(cell_events(self.test.history, ("readings", *self.wet)))
        return moment(changes[-1].when) if changes else None

    def time_in_oven(self) -> timedelta | None:
        """None if it is not known: the wet mass came from a file, or the clock has gone back."""
        since = self.went_in
        if since is None or self.clock_went_back():
            return None
        return max(datetime.now().astimezone() - since, timedelta())

    def clock_went_back(self) -> bool:
        since = self.went_in
        return since is not None and since > datetime.now().astimezone() + CLOCK_SLACK

    def _spec(self, cell: Cell, system: UnitSystem) -> Spec:
        spec = spec_at(KINDS[self.test.kind].readings, cell)
        assert isinstance(spec, Spec)
        return with_unit_in_use(spec, cell, self.test.column_units, system)


@dataclass(frozen=True)
class NamedTins:
    tins: list[OvenTin]  # several, if their id is in the oven more than once
    mass: str  # what was typed after the id


def oven_tins(session: Session) -> list[OvenTin]:
    return [tin for _, tins in _sample_tins(session) for tin in tins]


def named_tins(tins: Sequence[OvenTin], typed: str) -> NamedTins:
    """Read an id, alone or followed by a mass. Raises EntryError if it is of none of the tins."""
    # The code that begins a balance's line, such as N or S, may also be a tin's id.
    if not (balances.read_line(typed) and balances.is_weighing(typed)):
        text = typed.lstrip()
        id_ends = [separator.start() for separator in _SEPARATOR.finditer(text)]
        # The longest id first, since one may have a space in it.
        for end in reversed([*id_ends, len(text)]):
            named = [tin for tin in tins if tin.id and same_id(tin.id, text[:end])]
            if named:
                return NamedTins(named, _after_id(text[end:]))
    words = " ".join(typed.split())
    if balances.is_weighing(typed):
        raise EntryError(f"“{words}” was not stored. Type the tin's id and Enter, then its mass.")
    raise EntryError(f"No tin “{_SEPARATOR.split(words)[0] or words}” is in the oven.")


def _after_id(text: str) -> str:
    """A balance's padding is kept, since it tells an unsteady line from a typed number."""
    if not text.strip():
        return ""
    if text[1:2].isdigit():
        return text.lstrip()
    return text


def dried_tins(sample: Sample, test: Test) -> list[OvenTin]:
    """Those of a test that have their dry mass."""
    if test.damage:
        return []
    return [
        OvenTin(sample, test, row.tin_id, row.wet, row.dry)
        for row in _tin_rows(KINDS[test.kind].readings, test.readings, path=(), tables=[])
        if row.has_dry_mass
    ]


def tins_used_twice(session: Session, test: Test) -> list[tuple[Cell, OvenTin]]:
    """The id cell of each of a test's undried tins that is in the oven for another row too."""
    if test.damage:
        return []
    rows = _tin_rows(KINDS[test.kind].readings, test.readings, path=(), tables=[])
    named = [row for row in rows if row.tin_id and not row.has_dry_mass]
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
class _TinRow:
    """A weighing with an id or a mass."""

    tin_id: str
    has_wet_mass: bool
    has_dry_mass: bool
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
        rows = _tin_rows(model, test.readings, path=(), tables=[])
        unfinished = [row for row in rows if row.has_wet_mass and not row.has_dry_mass]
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


def _tin_rows(
    model: type[Form], stored: Mapping[str, Any], path: Cell, tables: Sequence[Table]
) -> Iterator[_TinRow]:
    declared = specs(model)
    for weighing in _weighings(model):
        tin_id = str(stored.get(weighing.tin) or "")
        has_wet_mass = not is_blank(stored.get(weighing.wet))
        has_dry_mass = not is_blank(stored.get(weighing.dry))
        if tin_id or has_wet_mass or has_dry_mass:
            yield _TinRow(
                tin_id=tin_id,
                has_wet_mass=has_wet_mass,
                has_dry_mass=has_dry_mass,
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
                yield from _tin_rows(table.row, row, (*path, name, index), [*tables, table])
