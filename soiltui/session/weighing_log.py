"""The dry masses typed at the oven, each as it stands now, with the findings that doubt it."""

from dataclasses import dataclass, field, replace

from soiltui.session.bench_view import bench_result
from soiltui.session.errors import MisfitError
from soiltui.session.history import cell_events, events
from soiltui.session.model import Sample, Test
from soiltui.session.oven import OvenTin, dried_tins
from soiltui.session.result_cache import Results
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.paths import get
from soiltui.sheets.framework.result import Finding

# Where a sheet works out both, its tin was weighed after the test.
_WATER_CONTENTS = ("final_water_content", "water_content")


@dataclass(frozen=True)
class Weighed:
    tin: OvenTin
    water_content: float | None
    doubts: list[Finding] = field(default_factory=list)  # the worst first

    @property
    def cell(self) -> Cell:
        """Where to look first."""
        if self.doubts and self.doubts[0].cell:
            return self.doubts[0].cell
        return self.tin.dry


@dataclass
class _Record:
    """Its cell is known by the edit in its history, since rows may be inserted above it."""

    sample_key: str
    test_key: str
    when: str
    mass: object
    raised_codes: frozenset[str]  # of the findings that came with the mass
    tin: OvenTin | None  # None while the mass is undone or deleted
    located_in: Sample | None = None


class WeighingLog:
    """It lasts while the session is open, and is not saved."""

    def __init__(self) -> None:
        self._records: list[_Record] = []

    def add(self, tin: OvenTin, before: Results, after: Results) -> None:
        """Note a tin whose dry mass has just been committed."""
        sample = after.session.sample(tin.sample.key)
        test = sample.test(tin.test.key)
        known = {(one.code, one.cell) for one in _warnings(before, tin.sample, tin.test)}
        raised = [
            one for one in _warnings(after, sample, test) if (one.code, one.cell) not in known
        ]
        record = _Record(
            sample_key=sample.key,
            test_key=test.key,
            when=next(events(test.history)).when,
            mass=get(test.readings, tin.dry),
            raised_codes=frozenset(finding.code for finding in raised),
            tin=replace(tin, sample=sample, test=test),
            located_in=sample,
        )
        self._records.append(record)

    def weighed(self, results: Results) -> list[Weighed]:
        """The latest first. A finding is given once, under the tin that it most concerns."""
        found: dict[tuple[str, Cell], tuple[Weighed, _Record]] = {}
        for record in reversed(self._records):
            tin = _locate(record, results)
            if tin and (tin.test.key, tin.dry) not in found:
                weighed = Weighed(tin, _water_content(results, tin))
                found[tin.test.key, tin.dry] = (weighed, record)
        by_test: dict[str, list[tuple[Weighed, _Record]]] = {}
        for weighed, record in found.values():
            by_test.setdefault(record.test_key, []).append((weighed, record))
        for of_one_test in by_test.values():
            _share_out_doubts(results, of_one_test)
        return [weighed for weighed, _ in found.values()]


def _share_out_doubts(results: Results, of_one_test: list[tuple[Weighed, _Record]]) -> None:
    first = of_one_test[0][0].tin
    for finding in _warnings(results, first.sample, first.test):
        named = [one for one, _ in of_one_test if finding.cell in _own_cells(one.tin)]
        raisers = [one for one, record in of_one_test if finding.code in record.raised_codes]
        in_its_row = [one for one in raisers if finding.cell[:-1] == one.tin.dry[:-1]]
        if concerned := named or in_its_row or raisers:
            concerned[0].doubts.append(finding)


def _own_cells(tin: OvenTin) -> list[Cell]:
    return [tin.wet, tin.dry, *((*tin.dry[:-1], name) for name in _WATER_CONTENTS)]


def _warnings(results: Results, sample: Sample, test: Test) -> list[Finding]:
    findings = bench_result(test, results.test(sample, test)).findings
    return [finding for finding in findings if finding.level != "info"]


def _water_content(results: Results, tin: OvenTin) -> float | None:
    derived = results.test(tin.sample, tin.test).derived
    for name in _WATER_CONTENTS:
        value = derived.get((*tin.dry[:-1], name))
        if isinstance(value, float):
            return value
    return None


def _locate(record: _Record, results: Results) -> OvenTin | None:
    try:
        sample = results.session.sample(record.sample_key)
        test = sample.test(record.test_key)
    except MisfitError:
        return None
    if sample is not record.located_in:
        last_cell = record.tin.dry if record.tin else ()
        likeliest_first = sorted(dried_tins(sample, test), key=lambda tin: tin.dry != last_cell)
        record.tin = next((tin for tin in likeliest_first if _was_weighed(tin, record)), None)
        record.located_in = sample
    return record.tin


def _was_weighed(tin: OvenTin, record: _Record) -> bool:
    changes = cell_events(tin.test.history, ("readings", *tin.dry))
    return any(change.when == record.when and change.new == record.mass for change in changes)
