"""The oedometer test: its procedure, its example, and the schedule that fills a new sheet."""

from soiltui.sheets.consolidation.oedometer.readings import Oedometer
from soiltui.sheets.consolidation.oedometer.reduce import reduce
from soiltui.sheets.consolidation.oedometer.sections import SECTIONS
from soiltui.sheets.framework.kind import Kind, StoredReadings, Timer
from soiltui.sheets.standards import Standard
from soiltui.sheets.standards import consolidation as rules

_FINAL_READINGS = {"final_dial", "final_divisions", "final_settlement"}


def prefill(stored: StoredReadings, changed: str, standard: Standard) -> StoredReadings:
    """The schedule's times for each stage that has no readings, and stages if there are none."""
    times = rules.READING_TIMES.get(str(stored.get("schedule")))
    is_timed = stored.get("entry", "dial-time") == "dial-time"
    if not times or not is_timed or changed not in ("", "schedule", "rows"):
        return {}
    stages = stored.get("rows")
    if not stages:
        stages = [{"stress": stress} for stress in rules.OEDOMETER[standard].stresses]
    if not isinstance(stages, list):
        return {}
    return {"rows": [_with_schedule(stage, times) for stage in stages]}


def _with_schedule(stage: object, times: str) -> object:
    """The stage with these times, unless it holds more than a schedule's own."""
    if not isinstance(stage, dict) or stage.keys() & _FINAL_READINGS:
        return stage
    schedules = [_blank_readings(schedule) for schedule in rules.READING_TIMES.values()]
    if stage.get("readings") and stage["readings"] not in schedules:
        return stage
    return stage | {"readings": _blank_readings(times)}


def _blank_readings(times: str) -> list[dict[str, str]]:
    return [{"time": time} for time in times.split()]


def _timed_stage(stress: str, dials: str) -> StoredReadings:
    pairs = zip(rules.READING_TIMES["doubling"].split(), dials.split(), strict=True)
    return {"stress": stress, "readings": [{"time": time, "dial": dial} for time, dial in pairs]}


# Made-up readings: a lightly overconsolidated clay, on a dial that reads down.
_EXAMPLE_DIALS = {
    "20": "10.000 9.977 9.968 9.958 9.943 9.923 9.895 9.865 "
    "9.845 9.835 9.830 9.826 9.822 9.818 9.811",
    "40": "9.811 9.788 9.780 9.770 9.756 9.737 9.710 9.679 "
    "9.658 9.646 9.641 9.637 9.633 9.629 9.622",
    "80": "9.622 9.588 9.576 9.561 9.541 9.513 9.473 9.424 "
    "9.386 9.363 9.354 9.348 9.341 9.335 9.324",
    "160": "9.324 9.251 9.227 9.200 9.162 9.108 9.031 8.924 "
    "8.808 8.704 8.651 8.631 8.614 8.597 8.569",
    "320": "8.569 8.476 8.446 8.413 8.366 8.300 8.206 8.073 "
    "7.921 7.763 7.673 7.639 7.616 7.593 7.556",
    "640": "7.556 7.459 7.427 7.391 7.340 7.268 7.166 7.024 "
    "6.870 6.732 6.662 6.635 6.612 6.589 6.553",
}
_EXAMPLE = {
    "ring": "R4",
    "height": "20.00",
    "diameter": "60.00",
    "ring_mass": "71.20",
    "wet_mass": "175.60",
    "rows": [
        *(_timed_stage(stress, dials) for stress, dials in _EXAMPLE_DIALS.items()),
        {"stress": "160", "final_dial": "6.821"},
        {"stress": "40", "final_dial": "7.129"},
    ],
    "final_wet_mass": "167.91",
    "dry_mass": "147.55",
    "specific_gravity": "2.72",
    "overburden_stress": "85",
}

KIND = Kind(
    name="oedometer",
    title="Oedometer",
    position=1,
    keywords=(
        "consolidation consolidometer consol one-dimensional 1-D odometer compressibility "
        "preconsolidation cv mv Cc Casagrande Taylor"
    ),
    headline={"compression_index": "Cc", "preconsolidation_pressure": "σ′p"},
    provides=("compression_index", "recompression_index", "preconsolidation_pressure"),
    readings=Oedometer,
    sections=SECTIONS,
    reduce=reduce,
    follows_laboratory=True,
    procedure=(
        "Trim the specimen into the ring, weigh it, and set it between porous discs under water. "
        "Load it in stages, each about twice the last, reading the dial against time for a day; "
        "then unload it in stages. Weigh it wet and dry. Each stage has a tab, and starts with "
        "the last one's times; Schedule fills in the usual ones. Start the timer (F7) on a stage's "
        "tab as its load goes on. For a stage that is read only at its end, go up to Final. "
        "On a chart (F3) the arrow keys move a construction, Tab picks its part, and "
        "Delete makes it automatic again."
    ),
    references={standard: row.designation for standard, row in rules.OEDOMETER.items()},
    prefill=prefill,
    timer=Timer(
        column="time",
        reading="dial",
        alternatives=("divisions", "settlement"),
        stage_table="readings",
    ),
    example=_EXAMPLE,
)
