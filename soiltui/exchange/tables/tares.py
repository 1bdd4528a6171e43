"""Finding the masses of tins, and the figures of other apparatus, from their ids."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from soiltui.exchange.tables import cells
from soiltui.sheets.framework.fields import Cell, Form, specs
from soiltui.sheets.framework.specs import Spec, Table

Tin = Mapping[str, Any]  # as in the lab register: its id and its mass
_JOINER = "/"


def register_id(tin_set: str, tin: str) -> str:
    """A tin of a set is known by both, since each set has a tin 1."""
    return f"{tin_set}{_JOINER}{tin}" if tin_set else tin


class Tares:
    """Those of a tares file if there is one, and else of the lab register."""

    def __init__(self, tins: Sequence[Tin] | None = None, source: str = "the lab register") -> None:
        self._tins = tins
        self.source = source
        self._by_id: dict[str, list[tuple[str, str]]] | None = None
        self.found = 0
        self.lacking: dict[str, None] = {}
        self.notes: list[str] = []

    def fill(
        self, model: type[Form], readings: dict[str, Any], tin_sets: Mapping[int, str]
    ) -> dict[str, Any]:
        """The readings with the figures that their ids stand for. No typed figure is replaced."""
        others = []
        for holder, cell, spec in _ids(model, readings, ()):
            if spec.register != "tin":
                others += [cell] * any(name not in holder for name in spec.fills)
            elif (name := next(iter(spec.fills), None)) and name not in holder:
                tin_set = tin_sets.get(id(holder), "")
                tin = holder[str(cell[-1])]
                if mass := self._mass(tin_set, tin):
                    holder[name] = mass
                    self.found += 1
                else:
                    self.lacking[register_id(tin_set, tin)] = None
        return self._from_register(model, readings, others) if others else readings

    def _from_register(
        self, model: type[Form], readings: dict[str, Any], ids: Sequence[Cell]
    ) -> dict[str, Any]:
        from soiltui.session.model import Project
        from soiltui.session.readings_editor import ReadingsEditor
        from soiltui.session.register import Register

        entry = ReadingsEditor(model, readings, Project())
        register = Register()
        for cell in ids:
            entry.fill_from_register(cell, register, was=None)
        self.notes += entry.notes
        if entry.edits:
            self.notes.append("Apparatus was filled in from the lab register.")
        return entry.stored

    def _mass(self, tin_set: str, tin: str) -> str:
        if self._by_id is None:
            self._by_id = self._index()
        listed = self._by_id.get(tin.casefold(), [])
        of_set = {mass for its_set, mass in listed if _same_set(its_set, tin_set)}
        # A tin of another set is another tin. One that is listed with no set is taken on trust.
        masses = of_set or {mass for its_set, mass in listed if not (its_set and tin_set)}
        if len(masses) > 1:
            self.notes.append(f"In {self.source}, tin {tin} has several masses; none was used.")
        return masses.pop() if len(masses) == 1 else ""

    def _index(self) -> dict[str, list[tuple[str, str]]]:
        tins = self._tins
        if tins is None:
            from soiltui.session.register import Register

            register = Register()
            if notice := register.missing_notice():
                self.notes.append(notice)
            tins = register.items().get("tin", ())
        index: dict[str, list[tuple[str, str]]] = {}
        for tin in tins:
            whole = str(tin.get("id", "")).strip().casefold()
            mass = str(tin.get("mass") or "")
            tin_set, _, number = whole.rpartition(_JOINER)
            index.setdefault(number, []).append((tin_set, mass))
            if tin_set:
                index.setdefault(whole, []).append(("", mass))
        return index


def _same_set(name: str, other: str) -> bool:
    """Sets are often named by a date, which a spreadsheet spells as it likes."""
    dates = set(cells.possible_dates(name).values())
    other_dates = set(cells.possible_dates(other).values())
    return name.casefold() == other.casefold() or bool(dates & other_dates)


def _ids(
    model: type[Form], stored: dict[str, Any], path: Cell
) -> Iterator[tuple[dict[str, Any], Cell, Spec]]:
    for name, spec in specs(model).items():
        if isinstance(spec, Table):
            for index, row in enumerate(stored.get(name, ())):
                yield from _ids(spec.row, row, (*path, name, index))
        elif spec.register and stored.get(name):
            yield stored, (*path, name), spec
