"""Launch, keys, idling and a large session, against a bare Textual app in the same run."""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from benchmarks.jobs import TESTS
from benchmarks.probe import Probe, medians, row, table, whole_process
from soiltui.session.loader import read_session
from soiltui.sheets.catalogue import KINDS
from soiltui.tui.autosave import IDLE_SECONDS
from tests.support.terminal import SOILTUI, sheet_command

FLOOR = (sys.executable, Path(__file__).with_name("floor.py"))
LAUNCHES = 9
LOGGER_ROWS = 50_000
# Seconds of silence after which a logger test's result has surely come.
_LOGGER_QUIET = 12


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


def first_digits(probe, count=20):
    """The digit that starts a value, which replaces the whole cell."""
    timings = []
    for _ in range(count):
        timings.append(probe.key("1"))
        probe.key("\x03")
    return medians(timings)


def slow_keys(probe, keys):
    """Each until the screen is still, since a new arrangement takes more than one frame."""
    return [probe.key(key, quiet=0.25)[0] for key in keys]


def main(folder):
    small = job(folder, 5)
    floor_start, start = launches(small)
    floor_key = keys(small)
    logger(job(folder, 1, LOGGER_ROWS), floor_key)
    calc(floor_start)
    large_session(job(folder, 2000), small, start)


def launches(small):
    sheet = sheet_command(small, "liquid-limit")
    floor, start, with_chart = medians(
        (launch(FLOOR, "reading"), launch(sheet, "+dry"), launch(sheet, "◆"))
        for _ in range(LAUNCHES)
    )
    table("Against the floor")
    row("The floor's launch", f"{floor:.2f} s")
    compare("Launch to a sheet that takes keys", start, floor, 2.5, "s")
    row("To its chart as well", f"{with_chart:.2f} s, {with_chart / floor:.2f}×")
    return floor, start


def keys(small):
    with Probe(*FLOOR) as probe:
        probe.ready("reading")
        floor, floor_size = digits(probe)
        _, floor_cpu = idle(probe)
    row("The floor's key", f"{floor:.1f} ms, {floor_size:.0f} bytes")
    with Probe(*sheet_command(small, "liquid-limit")) as probe:
        probe.ready("◆")
        probe.key("up")
        took, size = digits(probe)
        compare("A digit", took, floor, 1.5, size=size, most_size=100)
        took, size = first_digits(probe)
        compare("A value's first digit", took, floor, 1.5, size=size, most_size=100)
        took, size = enters(probe, ("17", "18"))
        compare("Enter, liquid limit", took, floor, 5, size=size, most_size=5000)
        took, size = enters(probe, ("14", "18"))
        compare("Enter that raises or clears a warning", took, floor, 5, size=size, most_size=5000)
        tabs = slow_keys(probe, "[]]]]" + "[[[")
        compare("Another tab", median(tabs), floor, 25)
        compare("The slowest of those eight", max(tabs), floor, 25)
        sheets = slow_keys(probe, "\x06" * (len(TESTS) + 1))
        compare("Another sheet, the first time", median(sheets), floor, 25)
        compare("The slowest of those six", max(sheets), floor, 25)
        size, cpu = idle(probe)
        row("Idle", f"{size} bytes, {cpu:.2f} % CPU (floor {floor_cpu:.2f} %)", "0 bytes", not size)
    with Probe(*sheet_command(small, "compaction")) as probe:
        probe.ready("◆")
        probe.send("up")
        probe.drain(0.2)
        last = float(KINDS["compaction"].example["rows"][-1]["mould_soil_mass"])
        took, size = enters(probe, (f"{last - 10:.0f}", f"{last:.0f}"))
        compare("Enter, compaction", took, floor, 5, size=size, most_size=5000)
    return floor


def logger(path, floor_key):
    with Probe(*sheet_command(path, "triaxial")) as probe:
        probe.ready("Specimen")
        probe.drain(5)
        # To the load of the first specimen's eighth reading.
        probe.send("\x0c", "readings", "enter", *["down"] * 7, "right")
        probe.drain(2)
        took, _ = enters(probe, ("12.5", "12.6"))
        compare(f"Enter in a table of {LOGGER_ROWS:,} rows", took, floor_key, 50)
        probe.drain(_LOGGER_QUIET)
        probe.send("12.7", "enter")
        sent = time.perf_counter()
        last, _ = probe.drain(_LOGGER_QUIET)
        row("Its result follows in", f"{last - sent:.1f} s")
    changed = read_session(path).samples[0].tests[0].history.last()
    assert changed["path"].startswith("readings/rows/0/readings/"), changed


def calc(floor_start):
    command = (*SOILTUI, "calc", "liquid-limit", "--example")
    text, as_json = medians(
        (whole_process(*command)[0], whole_process(*command, "--json")[0]) for _ in range(LAUNCHES)
    )
    row("`calc` with its chart, whole process", f"{text:.2f} s, {text / floor_start:.2f}×")
    row("`calc --json`", f"{as_json:.2f} s, {as_json / floor_start:.2f}×")


def large_session(large, small, start):
    table(f"2,000 samples of five tests ({large.stat().st_size >> 20} MB), against 5 samples")
    sheet = sheet_command(large, "liquid-limit", "S1000")
    compare("Open a sheet", median(launch(sheet, "+dry") for _ in range(5)), start, 2, "s")
    with Probe(*sheet) as probe, Probe(*sheet_command(small, "liquid-limit")) as beside:
        # In turns, so that both meet the same state of the machine.
        both = (probe, beside)
        for one in both:
            one.ready("◆")
            one.key("up")
        large_key, key = medians([digits(one, 10)[0] for one in both] for _ in range(6))
        compare("A digit", large_key, key, 1.2)
        large_enter, enter = medians(
            [enters(one, ("17", "18"), 6)[0] for one in both] for _ in range(8)
        )
        compare("Enter", large_enter, enter, 1.2)
        saving = digits_while_saving(probe, large)
        compare(f"A digit while it saves ({len(saving)} keys)", medians(saving)[0], key, 1.2)
    sample_list(large, small)


def sample_list(large, small):
    large_start, start = medians(
        [launch((*SOILTUI, path), "S5") for path in (large, small)] for _ in range(5)
    )
    compare("Open the list of samples", large_start, start, 2, "s")
    with Probe(*SOILTUI, large) as probe, Probe(*SOILTUI, small) as beside:
        both = (probe, beside)
        for one in both:
            one.ready("S5")
        large_key, key = medians(
            [one.key(arrow)[0] for one in both] for arrow in ("down", "down", "up", "up") * 8
        )
        compare("An arrow in the list", large_key, key, 1.2)
        # The pause is a reader's, in which the next page is worked out.
        pages = [probe.key("\x1b[6~", quiet=0.5)[0] for _ in range(9)]
        row("The next page of the list", f"{median(pages):.0f} ms")
        size, cpu = idle(probe, seconds=2)
        row("Idle in the list", f"{size} bytes, {cpu:.2f} % CPU", "0 bytes", not size)
        probe.send("s")
        probe.ready("Sort by")
        probe.send("LL", "enter")
        probe.ready("Sorting", quiet=0)
        sorting = [probe.key(arrow)[0] for arrow in ("down", "up") * 10]
        row("An arrow while it sorts", f"{median(sorting):.1f} ms, at worst {max(sorting):.0f} ms")
        probe.drain(3)
        memory = probe.peak_megabytes()
        row("Peak memory, once sorted", f"{memory:.0f} MB", "≤ 250 MB", memory <= 250)
