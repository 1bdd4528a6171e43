"""The table of the tins that wait for a dry mass."""

from collections.abc import Callable, Sequence

from soiltui.render.cells import Line
from soiltui.render.layout import aligned
from soiltui.session.model import Session
from soiltui.session.oven import OvenTin, oven_tins
from soiltui.sheets.framework.fields import Cell
from soiltui.tui.widgets.windowed_table import Column, WindowedTable, filled

TinKey = tuple[str, Cell]  # its test's key and its dry mass's cell

_COLUMNS = (
    Column("tin", ["Tin"], fixed_width=8),
    Column("wet", ["+wet"], fixed_width=10, is_numeric=True),
    Column("time", ["In the oven"], fixed_width=11, is_numeric=True),
    Column("sheet", ["Sheet"], share=1),
)


class TinTable(WindowedTable[TinKey], can_focus=False, inherit_bindings=False):
    """Its cursor shows only while a tin is pointed at. Until then, Enter chooses none."""

    def __init__(self, session: Session, on_move: Callable[[], None]) -> None:
        super().__init__(self._columns, on_move, classes="panel")
        self.border_title = "In the oven"
        self.show_cursor = False
        self.tins: dict[TinKey, OvenTin] = {}
        self._system = session.project.units

    @property
    def pointed(self) -> OvenTin | None:
        return self.tins[self.selected] if self.show_cursor and self.selected else None

    def list_tins(self, session: Session) -> None:
        self._system = session.project.units
        self.tins = {key_of(tin): tin for tin in oven_tins(session)}
        self.show(list(self.tins))

    def point_at(self, index: int) -> None:
        self.show_cursor = True
        self.move_to(index)

    def point_by(self, key: str) -> None:
        """By one of MOVE_KEYS."""
        if key == "down" and not self.show_cursor:
            self.point_at(0)
        else:
            self.show_cursor = True
            self.action_move(key)

    def _columns(self, keys: Sequence[TinKey], width: int) -> list[Column]:
        tins = [self.tins[key] for key in keys]
        masses = aligned([tin.mass(tin.wet, self._system) for tin in tins])
        return filled(_COLUMNS, list(map(self._row, tins, masses)))

    def _row(self, tin: OvenTin, wet_mass: str) -> dict[str, Line]:
        return {
            "tin": [(tin.id, "value") if tin.id else ("(no id)", "muted")],
            "wet": [(wet_mass, ""), (f" {tin.unit(tin.wet, self._system)}", "muted")],
            "time": [(_time_in_oven(tin), "")],
            "sheet": [(tin.place, "")],
        }


def key_of(tin: OvenTin) -> TinKey:
    return tin.test.key, tin.dry


def _time_in_oven(tin: OvenTin) -> str:
    elapsed = tin.time_in_oven()
    if elapsed is None:
        return "unknown"
    hours, minutes = divmod(int(elapsed.total_seconds() // 60), 60)
    if hours >= 48:
        return f"{hours // 24} days"
    return f"{hours} h {minutes:02} min"
