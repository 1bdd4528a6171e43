"""Launch, keys, idling and a large session, against a bare Textual app in the same run."""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from benchmarks.jobs import TESTS
from benchmarks.probe import Probe, medians, row, table, whole_process
from soiltui.sheets.catalogue import KINDS
from soiltui.tui.autosave import IDLE_SECONDS
from tests.support.terminal import SOILTUI, sheet_command

FLOOR = (sys.executable, Path(__file__).with_name("floor.py"))
LAUNCHES = 9


def job(folder, count, logger_rows=0):
    path = folder / f"job-{count}-{logger_rows}.json"
    # In a process of its own: a child's peak memory starts from its parent's.
    arguments = map(str, (path, count, logger_rows))
    subprocess.run([sys.executable, "-m", "benchmarks.jobs", *arguments], check=True)
    return path


def launch(command, text):
    with Probe(*command) as probe:
        return probe.ready(text)


def digits(probe, count=60):
    timings = []
    for turn in range(count):
        timings.append(probe.key("123456789"[turn % 9]))
        if turn % 5 == 4:
            probe.send("\x15")
            probe.drain(0.06)
    return medians(timings)


def enters(probe, texts, count=20):
    """Retype the cell under the cursor, so that the results and the chart move each time."""
    timings = []
    for turn in range(count):
        probe.send(texts[turn % 2])
        probe.drain(0.06)
        timings.append(probe.key("enter"))
        probe.key("\x1b[Z")
    return medians(timings)


def digits_while_saving(probe, path, saves=8):
    timings = []
    for turn in range(saves):
        probe.send(str(20 + turn), "enter", "\x1b[Z")
        probe.drain(IDLE_SECONDS)
        while path.with_name(path.name + ".journal").exists():
            timings.append(probe.key("1"))
            probe.key("\x15")
        probe.send("1", "\x03")
    return timings


def idle(probe, seconds=5):
    probe.drain(IDLE_SECONDS + 1)
    before, started = probe.cpu_seconds(), time.perf_counter()
    _, size = probe.drain(seconds)
    return size, 100 * (probe.cpu_seconds() - before) / (time.perf_counter() - started)


def compare(what, measured, floor, most, unit="ms", size=None, most_size=None):
    text = f"{measured:.{1 if unit == 'ms' else 2}f} {unit}, {measured / floor:.2f}×"
    target = f"≤ {most}×" + (f", ≤ {most_size:,} bytes" if most_size else "")
    met = measured <= floor * most and (not most_size or size <= most_size)
    row(what, text + (f", {size:,.0f} bytes" if size else ""), target, met)


def main(folder):
    small, large = job(folder, 5), job(folder, 2000)
    sheet = sheet_command(small, "liquid-limit")
    calc = (*SOILTUI, "calc", "liquid-limit", "--example")
    floor_start, start, calc_text, calc_json = medians(
        (
            launch(FLOOR, "reading"),
            launch(sheet, "+dry"),
            whole_process(*calc)[0],
            whole_process(*calc, "--json")[0],
        )
        for _ in range(LAUNCHES)
    )
    with Probe(*FLOOR) as probe:
        probe.ready("reading")
        floor_key, floor_size = digits(probe)
        floor_idle = idle(probe)
    table("Against the floor")
    row(
        "The floor",
        f"starts in {floor_start:.2f} s; a key {floor_key:.1f} ms, {floor_size:.0f} bytes",
    )
    compare("Launch to a sheet with its chart", start, floor_start, 2, "s")
    with Probe(*sheet) as probe:
        probe.ready("+dry")
        probe.key("up")
        key, size = digits(probe)
        compare("A digit in a cell", key, floor_key, 1.5, size=size, most_size=200)
        enter, size = enters(probe, ("14", "18"))
        compare("Enter, liquid limit", enter, floor_key, 5, size=size, most_size=5000)
        opened = [probe.key("\x06")[0] for _ in range(len(TESTS) + 1)]
        compare("Opening another sheet, the first time", median(opened), floor_key, 25)
        compare("The slowest of those six", max(opened), floor_key, 25)
        size, cpu = idle(probe)
        row(
            "Idle",
            f"{size} bytes, {cpu:.2f} % CPU (floor {floor_idle[1]:.2f} %)",
            "0 bytes",
            not size,
        )
    with Probe(*sheet_command(small, "compaction")) as probe:
        probe.ready("+dry")
        probe.send("up", "\x1b[D" * 5, "tab")
        probe.drain(0.2)
        last = float(KINDS["compaction"].example["rows"][-1]["mould_soil_mass"])
        took, size = enters(probe, (f"{last - 40:.0f}", f"{last:.0f}"))
        compare("Enter, compaction", took, floor_key, 5, size=size, most_size=5000)
    compare("`calc` with its chart, whole process", calc_text, floor_start, 1, "s")
    compare("`calc --json`", calc_json, floor_start, 1, "s")

    table(f"2,000 samples of five tests ({large.stat().st_size >> 20} MB), against 5 samples")
    sheet = sheet_command(large, "liquid-limit", "S1000")
    compare("Open", median(launch(sheet, "+dry") for _ in range(5)), start, 3, "s")
    with Probe(*sheet) as probe, Probe(*sheet_command(small, "liquid-limit")) as beside:
        for one in (probe, beside):
            one.ready("+dry")
            one.key("up")
        # In turns, so that both meet the same state of the machine.
        both = (probe, beside)
        large_key, key = medians([digits(one, 10)[0] for one in both] for _ in range(6))
        compare("A digit", large_key, key, 1.2)
        large_enter, enter = medians(
            [enters(one, ("14", "18"), 6)[0] for one in both] for _ in range(8)
        )
        compare("Enter", large_enter, enter, 1.2)
        saving = digits_while_saving(probe, large)
        compare(f"A digit while it saves ({len(saving)} keys)", medians(saving)[0], key, 1.2)
        memory = probe.peak_megabytes()
        row("Peak memory", f"{memory:.0f} MB", "≤ 300 MB", memory <= 300)
