"""Oedometer, shear, vane and CBR tests as AGS entries."""

from soiltui.exchange.ags import links
from soiltui.exchange.ags.reduced import Entry, Reduced, rule_for
from soiltui.sheets.rounding import brief
from soiltui.sheets.standards.consolidation import OEDOMETER

_LARGEST_SMALL_BOX = 100  # mm
# Headings, and what the oedometer calls their figures when it works them out from the dial.
_SPECIMEN_FIGURES = {
    "CONG_MCI": "initial_water_content",
    "CONG_MCF": "final_water_content",
    "CONG_BDEN": "initial_bulk_density",
    "CONG_DDEN": "initial_dry_density",
    "CONG_SATR": "initial_saturation",
    "CONG_IVR": "initial_void_ratio",
}
_STAGE_FIGURES = {
    "CONS_INMV": "volume_compressibility",
    "CONS_CVRT": "root_time_cv",
    "CONS_CVLG": "log_time_cv",
    "CONS_INSC": "secondary_strain",
}


def oedometer(source: Reduced) -> list[Entry]:
    entry = source.entry("CONG", CONG_PDEN=source.particle_density())
    if not source.as_imported:
        entry.cells["CONG_TYPE"] = "OEDOMETER"
        for heading, name in _SPECIMEN_FIGURES.items():
            if (value := source.value(name)) and value.number is not None:
                entry.cells[heading] = rule_for(heading).text(value.number)
    rule = OEDOMETER[source.standard].coefficient
    start, above = entry.cells["CONG_IVR"], -1
    for row, cells in source.stages("CONG", "CONS_INCF").items():
        for heading, name in _STAGE_FIGURES.items():
            found = None if source.as_imported else source.result.derived.get(("rows", row, name))
            if not cells[heading] and isinstance(found, float):
                cells[heading] = rule.text(found)
        # The sheet gives no mv for a stage whose dial is still being read.
        running = source.choice("entry") == "dial-time" and not cells["CONS_INMV"]
        if not running and any(cells[heading] for heading in ("CONS_INCE", *_STAGE_FIGURES)):
            entry.stages[row] = cells | {"CONS_IVR": start if row == above + 1 else ""}
            start, above = cells["CONS_INCE"], row
    return [entry]


def shear_box(source: Reduced) -> list[Entry]:
    entry, length = source.entry("SHBG"), source.cell("SHBT_DIA1", "length")
    if length and not source.as_imported:
        large = float(length) > _LARGEST_SMALL_BOX
        entry.cells["SHBG_TYPE"] = "LARGE SBOX" if large else "SMALL SBOX"
    for row, cells in source.stages("SHBG", "SHBT_NORM").items():
        for heading, name in (("SHBT_PVST", "peak"), ("SHBT_RVST", "residual")):
            stress = source.cell(heading, "rows", row, f"{name}_normal_stress")
            cells[heading] = stress if stress and float(stress) != float(cells["SHBT_NORM"]) else ""
        if cells["SHBT_PEAK"] or cells["SHBT_RES"]:
            density = source.test.client_keys.get("SHBT_PDEN", "")
            entry.stages[row] = cells | {"SHBT_DIA1": length, "SHBT_PDEN": density}
    return [entry]


def triaxial(source: Reduced) -> list[Entry]:
    kind = source.choice("test_type")
    total = kind == "uu" or (source.as_imported and "TRIG" in source.test.client_keys.values())
    entry = _total_stress(source) if total else _effective_stress(source)
    entry.cells[f"{entry.group}_TYPE"] = kind.upper()
    return [entry]


def _total_stress(source: Reduced) -> Entry:
    entry = source.entry("TRIG")
    entry.stages = source.stages("TRIG", "TRIT_DEVF")
    for cells in entry.stages.values():
        cells["TRIT_CU"] = rule_for("TRIT_CU").text(float(cells["TRIT_DEVF"]) / 2)
    strength = source.value("undrained_shear_strength")
    if len(entry.stages) < 2 and strength:
        lone = entry.stages.setdefault(next(iter(entry.stages), 0), {})
        lone["TRIT_CU"] = entry.cells.pop("TRIG_CU") or lone.get("TRIT_CU", "")
    elif strength and strength.origin == "computed" and source.typed("chosen_cohesion") is None:
        # The mean of the specimens needs no heading of its own.
        del entry.cells["TRIG_CU"]
    return entry


def _effective_stress(source: Reduced) -> Entry:
    entry = source.entry("TREG")
    entry.stages = source.stages("TREG", "TRET_DEVF")
    for row, cells in entry.stages.items():
        cell, back = cells["TRET_CELL"], cells["TRET_PWPI"]
        if cell and back:
            cells["TRET_CONP"] = brief(float(cell) - float(back))
        minor = source.result.derived.get(("rows", row, "effective_minor_stress"))
        if source.choice("test_type") == "cd":
            cells["TRET_PWPF"] = back
        elif cell and isinstance(minor, float) and not cells["TRET_PWPF"]:
            cells["TRET_PWPF"] = rule_for("TRET_PWPF").text(float(cell) - minor)
        cells["TRET_BVAL"] = source.cell("TRET_BVAL", "rows", row, "skempton_b")
    return entry


def unconfined(source: Reduced) -> list[Entry]:
    specimens = source.stages("LUCT", "LUCT_UCS")
    remoulded = {row for row in specimens if source.typed("rows", row, "condition") == "remoulded"}
    entries = []
    for row, cells in specimens.items():
        if row in remoulded:
            cells["LUCT_TYPE"] = "REMOULDED"
        elif len(specimens) - len(remoulded) == 1:
            strength = source.value("unconfined_strength")
            if strength and strength.origin != "computed":
                cells["LUCT_UCS"] = strength.reported
        entries.append(Entry("LUCT", source, cells, row=row if len(specimens) > 1 else None))
    return entries


def bearing_ratio(source: Reduced) -> list[Entry]:
    entry = source.entry("CBRG")
    mould, entry.cells = entry.cells, {}
    tested = [ratio for ratio, _ in links.CBR_ENDS.values() if mould[ratio]]
    if len(tested) == 1 and "cbr" in source.test.overrides:
        mould[tested[0]] = source.stated("cbr", tested[0])
    for row in source.rows():
        water = links.CBR_ENDS["base" if source.typed("rows", row, "end") == "base" else "top"][1]
        mould[water] = source.cell(water, "rows", row, "final_water_content")
    if source.choice("soaking") == "soaked":
        days = source.typed("soaking_time")
        mould["CBRT_SKDT"] = f"Soaked for {days:g} days" if days else "Soaked"
    keys = source.test.client_keys
    mould["CBRT_TESN"] = "" if keys else "1"
    mould |= {head: keys[head] for head in ("CBRT_TESN", "CBRT_SURC", "CBRT_SKDT") if head in keys}
    entry.stages = {0: mould} if tested else {}
    return [entry]
