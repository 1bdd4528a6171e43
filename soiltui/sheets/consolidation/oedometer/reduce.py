"""The steps from an oedometer's readings to its results."""

from collections.abc import Sequence

from soiltui.sheets.consolidation.oedometer import stages
from soiltui.sheets.consolidation.oedometer.compressibility import give_compressibilities
from soiltui.sheets.consolidation.oedometer.increment import Increment
from soiltui.sheets.consolidation.oedometer.indices import give_indices
from soiltui.sheets.consolidation.oedometer.quoting import curves_against_stress, quote_stage
from soiltui.sheets.consolidation.oedometer.rates import give_rates
from soiltui.sheets.consolidation.oedometer.readings import Oedometer
from soiltui.sheets.consolidation.oedometer.specimen import describe_specimen, give_specimen
from soiltui.sheets.consolidation.oedometer.stress_charts import compression_chart, cv_chart
from soiltui.sheets.consolidation.oedometer.time_charts import time_charts
from soiltui.sheets.consolidation.oedometer.time_fits import fit_stage
from soiltui.sheets.consolidation.oedometer.void_ratio_warnings import fold_void_ratio_warnings
from soiltui.sheets.framework.plausibility.pressures import query_small_pressures
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.standards import consolidation as rules

# By what the sheet records, what a stage is waiting for.
_END_READINGS = {
    "dial-time": "dial readings against time",
    "final-dial": "final dial reading",
    "final-height": "final height",
    "final-strain": "final strain",
    "void-ratio": "void ratio",
    "reported": "void ratio",
}
# A soft soil's first few loads may truly be a few kPa.
_STAGES_TO_JUDGE_UNIT = 4


def reduce(readings: Oedometer, out: ResultBuilder) -> None:
    # Heights and void ratios.
    travels = stages.stage_travels(out, readings)
    heights = stages.stage_heights(out, readings, travels)
    specimen = describe_specimen(
        out,
        readings,
        height=stages.initial_height(readings),
        last_height=heights[-1] if heights else None,
    )
    increments = stages.load_increments(out, readings, specimen, travels, heights)

    # Each stage's own figures.
    give_compressibilities(out, readings, specimen, increments)
    _ask_for_readings(out, readings, increments)
    if len(readings.rows) >= _STAGES_TO_JUDGE_UNIT:
        query_small_pressures(out, readings.rows, "stress", least=1, most=32)
    stage_fits = [(increment, fit_stage(increment)) for increment in increments]
    for increment, fits in stage_fits:
        if not increment.row.excluded:
            give_rates(out, readings, specimen, increment, fits)

    # The results of the whole test.
    compression_curve = give_indices(out, readings, increments)
    fold_void_ratio_warnings(out)
    if specimen.void_ratio is not None:
        note = specimen.basis
        out.value("initial_void_ratio", "e0", specimen.void_ratio, "", rules.VOID_RATIO, note=note)
    quote_stage(out, readings, increments)
    give_specimen(out, specimen)
    against_stress = curves_against_stress(increments)
    out.curves.update(against_stress)

    if compression_curve:
        out.draw(compression_chart, readings, compression_curve, out.context.units)
    out.draw(cv_chart, against_stress)
    for increment, fits in stage_fits:
        out.draw(time_charts, increment.row, increment.trace, fits)


def _ask_for_readings(
    out: ResultBuilder, readings: Oedometer, increments: Sequence[Increment]
) -> None:
    _ask_for_next_stage(out, readings, increments)
    if readings.has_dial and readings.initial_void_ratio:
        out.needs(readings, "height", purpose="the void ratios")


def _ask_for_next_stage(
    out: ResultBuilder, readings: Oedometer, increments: Sequence[Increment]
) -> None:
    wanted = _END_READINGS[readings.entry]
    if not readings.rows:
        message = f"Enter each stage's stress and its {wanted}."
        if readings.entry == "dial-time":
            message += " Schedule, in Setup, can fill in the stresses and times."
        out.waiting(message, ("rows",))
        return
    for increment in increments:
        if increment.unfinished and not increment.row.excluded:
            message = f"{increment.name} is not on the curve until its last or final reading is in."
            out.waiting(message, increment.row.at("stress"))
            return
    begun = {increment.row.number for increment in increments}
    blank = [row for row in readings.rows if row.number not in begun and not row.excluded]
    if blank and not blank[0].has_final_reading:
        out.waiting(f"Stage {blank[0].number} awaits its {wanted}.", blank[0].at("stress"))
