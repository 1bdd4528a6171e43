"""The point to compact next, when the curve has no peak yet, and the water to mix for it."""

from collections.abc import Sequence
from itertools import pairwise

from soiltui.core import averages, compaction
from soiltui.core.compaction import DensityPoint
from soiltui.sheets.density.compaction.readings import Compaction
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures, nearest, places

# Points of water content between one specimen and the next.
_LEAST_STEP = 1.5
_MOST_STEP = 4
# %. A soil with less water than this cannot usefully be made drier.
_NEARLY_DRY = 1
_KILOGRAM = 1000  # g


def ask_for_point(
    out: ResultBuilder, readings: Compaction, points: Sequence[DensityPoint], *, wetter: bool
) -> None:
    """Ask for a point beyond the wet or the dry end, where the curve is highest."""
    step = _usual_step(points)
    if wetter:
        end = points[-1].water_content
        sentences = [
            "No peak: the wettest point is the highest.",
            _propose(out, readings, "wetter", end=end, target=end + step),
        ]
    else:
        end = points[0].water_content
        sentences = ["No peak: the driest point is the highest."]
        if end >= _NEARLY_DRY:
            sentences.append(_propose(out, readings, "drier", end=end, target=max(end - step, 0)))
        if _rises_anywhere(points):
            # Leaving the point out would give a lower maximum, which fill passes too easily.
            sentences.append(
                "If this is a clean sand that packs best dry, use a relative density test."
            )
    message = " ".join(sentences)
    if len(points) > 2:
        out.not_reached("no-peak", message)
    else:
        # With two points the sheet is merely unfinished.
        out.info("no-peak", message)


def _usual_step(points: Sequence[DensityPoint]) -> float:
    steps = [wetter.water_content - drier.water_content for drier, wetter in pairwise(points)]
    return min(max(averages.median(steps), _LEAST_STEP), _MOST_STEP)


def _rises_anywhere(points: Sequence[DensityPoint]) -> bool:
    return any(wetter.dry_density > drier.dry_density for drier, wetter in pairwise(points))


def _propose(
    out: ResultBuilder, readings: Compaction, side: str, *, end: float, target: float
) -> str:
    """Give the next water content and the water to mix, and return them as a sentence."""
    target = nearest("0.5").rounded(target)
    out.value("next_water_content", "Next point at", target, "%", places(1))
    start = out.given_or(readings, "batch_water_content", end, "nearest point")
    if readings.batch_mass:
        mass = readings.batch_mass
        soil = "the batch"
        note = ""
    else:
        mass = _KILOGRAM
        soil = f"each kg of soil at {start:.1f} %"
        note = "per kg"
    title = "Water to add for the next point"
    water = out.work(title, compaction.water_to_add, mass=mass, start=start, target=target)
    rule = figures(2) if abs(water) < 10 else places(0)
    amount = out.quantity(abs(water), "g", rule)
    if water >= 0:
        out.value("water_to_add", "Water to add", water, "g", places(0), note=note)
        advice = f"add {amount} of water to {soil}"
    else:
        out.value("water_to_remove", "Water to remove", -water, "g", places(0), note=note)
        advice = f"dry {amount} out of {soil}"
    return f"Compact a {side} one at {target:g} %: {advice}."
