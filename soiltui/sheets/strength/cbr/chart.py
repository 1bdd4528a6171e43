"""The chart of load against penetration for one end of a CBR specimen."""

from collections.abc import Sequence

from soiltui.core.fitting import Line, Point
from soiltui.sheets.framework.chart import Axis, Chart, Handle, Mark, Series, drop_lines
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.strength.cbr.curve import PenetrationCurve
from soiltui.sheets.strength.cbr.readings import LOAD
from soiltui.sheets.strength.shared.charts import line_series, point_style, thinned
from soiltui.sheets.strength.shared.chosen import YOURS

_DEPTH_AXIS = Axis("Penetration", "mm", include=(0,))
_LOAD_AXIS = Axis("Load", LOAD, include=(0,))
_TOE_KEY_STEP = 0.05  # mm
_MOST_MARKED = 16


def penetration_chart(curve: PenetrationCurve) -> Chart:
    end = curve.end
    points = thinned(curve.depths, curve.loads)
    series = [Series(points, "curve")]
    if len(points) <= _MOST_MARKED:
        series.append(Series(points, point_style(end)))
    toe_line = _toe_line(curve, points)
    if toe_line:
        series.append(line_series(toe_line, reach=curve.depths[-1]))
    marks = []
    for ratio in (curve.shallow, curve.deep):
        if ratio:
            series.append(drop_lines(ratio.depth, ratio.load, _DEPTH_AXIS, _LOAD_AXIS))
            marks.append(Mark(ratio.depth, ratio.load, f"{places(1).text(ratio.percent)} %"))
    toe = Handle("Toe", end.at("chosen_toe"), curve.toe, _TOE_KEY_STEP)
    if curve.tangent:
        marks.append(Mark(curve.toe, 0, "toe", handles=(toe.cell,)))
    elif end.chosen_toe is not None:
        marks.append(Mark(curve.toe, 0, f"toe ({YOURS})", handles=(toe.cell,)))
    else:
        marks.append(toe.mark(curve.toe, 0, "toe"))
    return Chart(
        title=f"{curve.place}: load and penetration",
        x=_DEPTH_AXIS,
        y=_LOAD_AXIS,
        series=series,
        marks=marks,
        handles=[toe],
        row=end.path,
    )


def _toe_line(curve: PenetrationCurve, points: Sequence[Point]) -> Line | None:
    """The tangent; or, from the user's own toe, the steepest line to a point 1 mm or more on."""
    if curve.tangent:
        return curve.tangent.line
    toe = curve.toe
    slopes = [load / (depth - toe) for depth, load in points if depth >= toe + 1]
    if not toe or not slopes:
        return None
    slope = max(slopes)
    return Line(intercept=-slope * toe, slope=slope)
