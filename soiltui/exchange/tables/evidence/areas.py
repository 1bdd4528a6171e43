"""An area that a table gives in place of a size: a specimen's, a shear box's or a standpipe's."""

import re
from itertools import pairwise
from math import pi, sqrt

from soiltui.exchange.tables import headers
from soiltui.exchange.tables.columns import Column
from soiltui.exchange.tables.evidence.claims import Claims, numbers
from soiltui.sheets.framework import units

_SIZES = {"direct-shear": "length", "unconfined-compression": "diameter", "triaxial": "diameter"}
_FORCES = (
    "load",
    "ring_reading",
    "normal_load",
    "peak_load",
    "peak_ring_reading",
    "failure_load",
    "failure_ring_reading",
)


def tell_areas_apart(claims: Claims) -> None:
    """A form's "or area" belongs to the diameter on the line before: specimen's or standpipe's."""
    if not {"specimen_area", "standpipe_area"} <= claims.targets.keys():
        return
    columns = claims.table.columns
    before = {column: earlier for earlier, column in pairwise(columns)}
    areas = [c for c in columns if re.match(r"(?i)or\W+area\b", c.header) and not c.chosen]
    for area in filter(numbers, areas):
        if owner := _owner(area, areas, before.get(area), claims):
            claims.read_as(area, f"{owner}_area")
            continue
        area.target = None
        answers = [
            ("The specimen's", {area: "specimen_area"}),
            ("The standpipe's", {area: "standpipe_area"}),
        ]
        claims.ask(f"{area.title} could be the specimen's area or the standpipe's.", answers)


def _owner(area: Column, areas: list[Column], before: Column | None, claims: Claims) -> str:
    """Empty if it cannot be told."""
    name = ""
    if before and (matches := headers.matches(before.header, claims.options.kind)):
        # By its header alone, since a line that is left blank is read as nothing.
        name = matches[0].target.name
    if name == "standpipe_diameter":
        return "standpipe"
    # After a diameter that is given, it may be the standpipe's, with a blank line left out.
    if before and name == "specimen_diameter" and (len(areas) == 2 or not numbers(before)):
        return "specimen"
    if len(areas) == 2 and all(map(numbers, areas)):
        specimen = max(areas, key=lambda column: numbers(column)[0])
        if areas[0].header == areas[1].header and specimen is areas[0]:
            # Both lines of the form, in its order, and the standpipe is the narrower.
            return "specimen" if area is specimen else "standpipe"
    return ""


def work_out_size(claims: Claims) -> None:
    name = _SIZES.get(claims.options.kind)
    if not name or claims.has(name, "width") or not claims.columns(*_FORCES):
        return
    areas = [column for column in claims.worked_out("area") if _is_initial(column)]
    if len(areas) != 1 or not (unit := units.recognise(areas[0].meaning.unit, "mm2")):
        return
    column = areas[0]
    area = units.convert(numbers(column)[0], unit, "mm2")
    if name == "diameter" or _is_round_box(claims):
        size = f"{sqrt(4 * area / pi):.2f}"
        note = f"The diameter, {size} mm, is worked out from {column.title}."
        if name == "length" and not claims.has("shape"):
            claims.supply("shape", "round", "shape=round is taken from the file's titles.")
    else:
        size = f"{sqrt(area):.2f}"
        note = (
            f"The box's size is not given. It is taken as a square of {size} mm, which has the "
            f"area in {column.title}. For a round box, give shape=round."
        )
    claims.supply(name, claims.written(f"{size} mm"), note)
    claims.set_aside(column, f"except for the {name}")


def _is_initial(area: Column) -> bool:
    """One figure for the whole table, and not the area at a strain."""
    if area.meaning.terms & {"corrected", "correction", "final"} or "$ac" in area.meaning.marks:
        return False
    if len(set(numbers(area))) != 1 or numbers(area)[0] <= 0:
        return False
    is_called_initial = bool(area.meaning.marks & {"initial", "box", "$a0"})
    return is_called_initial or not area.number or len(numbers(area)) > 1


def _is_round_box(claims: Claims) -> bool:
    stated = [column.cells[0] for column in claims.columns("shape")]
    if claims.is_given("shape"):
        stated = [claims.options.given.get("shape", "")]
    return any(re.search(r"(?i)\b(?:round|circular)\b", s) for s in stated or claims.table.titles)
