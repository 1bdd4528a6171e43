"""Real bench sheets, typed key by key through a pseudo-terminal."""

import csv
import re
from functools import partial
from math import log10

import numpy
from scipy.interpolate import Akima1DInterpolator

from soiltui.session.loader import read_session
from tests.support.bench import limit_sheets
from tests.support.sessions import readings
from tests.support.terminal import Terminal, sheet_command


def shows(terminal, patterns):
    return all(re.search(pattern, terminal.text) for pattern in patterns)


def type_quit_and_reopen(path, kind, keys, *answers):
    """The answers and the curve are on screen as typed, and again after reopening."""
    for typing in (keys, ""):
        with Terminal(*sheet_command(path, kind)) as terminal:
            terminal.wait("F1 Help")
            for key in typing:
                terminal.send(key)
                terminal.read(0.002)
            terminal.until(partial(shows, terminal, (*answers, "◆")), answers)
            terminal.wait_for_silence()
            assert shows(terminal, answers)
            assert terminal.text.count("●") >= 2
            assert len(re.findall("[\u2801-\u28ff]", terminal.text)) > 30
            assert terminal.quit() == 0
    assert not path.with_name("job.json.journal").exists()


def water_content(tare, wet, dry):
    return 100 * (float(wet) - float(dry)) / (float(dry) - float(tare))


def test_a_liquid_limit_sheet(real_data, tmp_path):
    rows = next(rows for rows in limit_sheets(real_data, "LL_with_tares.csv") if len(rows) > 3)
    water = [water_content(r["tare_mass"], r["wet_mass"], r["dry_mass"]) for r in rows]
    slope, intercept = numpy.polyfit([log10(int(row["blows"])) for row in rows], water, 1)
    keys = "".join("{blows}\r\r{tare_mass}\r{wet_mass}\r{dry_mass}\r".format(**row) for row in rows)
    limit, flow = (
        f"Liquid limit +{intercept + slope * log10(25):.0f} %",
        f"Flow index +{-slope:.1f}",
    )
    type_quit_and_reopen(tmp_path / "job.json", "liquid-limit", keys, limit, flow)
    assert readings(read_session(tmp_path / "job.json")) == {"rows": rows}


def test_a_compaction_sheet(real_data, tmp_path):
    with (real_data / "bench" / "pro_inf_mix1.csv").open(encoding="utf-8-sig") as stream:
        rows = [row for row in csv.DictReader(stream) if row["sample_ID"] == "sample_A"]
    tins = [[row[name] for name in ("tin_tare", "tin_w_wet_soil", "tin_w_OD_soil")] for row in rows]
    water = numpy.array([water_content(*tin) for tin in tins])
    soil = numpy.array([float(row["filled_cylinder_mass_g"]) - 1484.5 for row in rows])
    grid = numpy.linspace(water[0], water[-1], 5000)
    curve = Akima1DInterpolator(water, soil / 937.4 / (1 + water / 100))(grid)
    # The mould has no mark; its mass and volume lead on to the table.
    keys = "\r1484.5\r937.4\r" + "".join(
        f"{row['filled_cylinder_mass_g']}\r\r" + "\r".join(tin) + "\r"
        for row, tin in zip(rows, tins, strict=True)
    )
    peak = (
        f"(?:MDD|Max dry density)[^│]* {curve.max():.2f} Mg",
        f"(?:OMC|Optimum water)[^│]* {grid[curve.argmax()]:.0f} %",
    )
    type_quit_and_reopen(tmp_path / "job.json", "compaction", keys, *peak)
    kept = readings(read_session(tmp_path / "job.json"))["rows"]
    assert [[row[f"{name}_mass"] for name in ("tare", "wet", "dry")] for row in kept] == tins
