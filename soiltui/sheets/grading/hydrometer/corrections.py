"""From a hydrometer's reading to the part of it that is due to soil."""

from collections.abc import Sequence

from soiltui.core import sedimentation, water
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.grading.hydrometer.readings import Hydrometer, HydrometerRow
from soiltui.sheets.grading.hydrometer.scale import CorrectionReader
from soiltui.sheets.standards import REFERENCE_TEMPERATURE

# °C. A change of this much moves the blank by about half a division.
_BLANK_HOLDS_WITHIN = 2

_READING_LESS_BLANK = sedimentation.reading_less_correction.written(correction="blank")


class Corrections:
    """A test's corrections, in divisions. Only the way that is chosen is applied."""

    def __init__(
        self, readings: Hydrometer, out: ResultBuilder, scale: str, typed: Sequence[float]
    ) -> None:
        """`typed` is every hydrometer reading, which shows how the corrections were written."""
        self._readings = readings
        self._out = out
        self._scale = scale
        self._reader = CorrectionReader(out, scale, typed)
        self.meniscus = self._meniscus()

    def corrected_reading(self, row: HydrometerRow, reading: float) -> float | None:
        """None while a correction is unknown."""
        title = f"Row {row.number}: corrected reading"
        if self._readings.corrections == "composite":
            return self._by_composite(title, row, reading)
        if self._readings.corrections == "separate":
            return self._by_separate_corrections(title, row, reading)
        return self._by_blank(title, row, reading)

    def check_sign(self, rows: Sequence[HydrometerRow]) -> None:
        """Warn of the first composite correction that raises its reading."""
        is_added = self._scale == "density"
        for row in rows:
            composite = self._reader.in_divisions(row, "composite_correction")
            if composite and (composite > 0) == is_added:
                way = "added to" if is_added else "subtracted from"
                self._out.warn(
                    "correction-sign",
                    f"Row {row.number}: C is {way} the reading, so {composite:g} raises it. That "
                    "is right only if warmth outweighs the dispersant. Check the sign.",
                    row.at("composite_correction"),
                )
                return

    def check_stale(self, rows: Sequence[HydrometerRow]) -> None:
        """Warn of the first row that carries down a correction from another temperature."""
        readings = self._readings
        out = self._out
        if readings.corrections == "separate" or readings.blank_temperature is not None:
            return
        column = "blank_reading" if readings.corrections == "blank" else "composite_correction"
        taken_at = None
        for row in rows:
            if row.temperature is None or getattr(row, column) is None:
                continue
            if taken_at is None or row.at(column) not in out.defaults:
                taken_at = row.temperature
            elif abs(row.temperature - taken_at) > _BLANK_HOLDS_WITHIN:
                message = (
                    f"Row {row.number} is at {out.quantity(row.temperature, '°C')}, but takes a "
                    f"correction from {out.quantity(taken_at, '°C')}. Enter its own."
                )
                # A row's correction is typed after its temperature.
                if row is rows[-1]:
                    out.not_reached("stale-correction", message, row.at(column))
                else:
                    out.warn("stale-correction", message, row.at(column))
                return

    def _meniscus(self) -> float | None:
        readings = self._readings
        name = "meniscus_correction"
        if readings.meniscus_correction is not None or self._out.refused(readings, name):
            return self._reader.in_divisions(readings, name)
        if readings.corrections == "separate":
            return self._out.given(readings, name, assume=0)
        # Here it only moves the depth, by under 1 %, so the assumption needs no finding.
        return self._out.given_or(readings, name, 0, "assumed")

    def _by_blank(self, title: str, row: HydrometerRow, reading: float) -> float | None:
        blank = self._reader.in_divisions(row, "blank_reading")
        if blank is None:
            return None
        read_at = self._readings.blank_temperature
        if read_at is None and not self._out.refused(self._readings, "blank_temperature"):
            return self._out.work(title, _READING_LESS_BLANK, reading=reading, correction=blank)
        if read_at is None or row.temperature is None:
            return None
        return self._out.work(
            title,
            sedimentation.reading_less_single_blank,
            reading=reading,
            blank=blank,
            warming=self._warming(row.temperature, since=read_at),
        )

    def _by_composite(self, title: str, row: HydrometerRow, reading: float) -> float | None:
        composite = self._reader.in_divisions(row, "composite_correction")
        if composite is None:
            return None
        if self._scale == "density":
            formula = sedimentation.reading_plus_correction
        else:
            formula = sedimentation.reading_less_correction
        return self._out.work(title, formula, reading=reading, correction=composite)

    def _by_separate_corrections(
        self, title: str, row: HydrometerRow, reading: float
    ) -> float | None:
        warming = self._temperature_correction(row)
        dispersant = self._reader.in_divisions(self._readings, "dispersant_correction")
        if self.meniscus is None or warming is None or dispersant is None:
            return None
        return self._out.work(
            title,
            sedimentation.separately_corrected_reading,
            reading=reading,
            meniscus=self.meniscus,
            warming=warming,
            dispersant=dispersant,
        )

    def _temperature_correction(self, row: HydrometerRow) -> float | None:
        """As typed, or else worked out from the temperature."""
        readings = self._readings
        out = self._out
        name = "temperature_correction"
        if self._typed_correction_holds(row):
            return self._reader.in_divisions(row, name)
        if out.refused(row, name) or out.refused(readings, "calibration_temperature"):
            return None
        standard = out.standard if self._scale == "density" else "astm"
        usual = REFERENCE_TEMPERATURE[standard]
        calibrated_at = out.given_or(readings, "calibration_temperature", usual, "assumed")
        if row.temperature is None:
            return None
        warming = self._warming(row.temperature, since=calibrated_at)
        out.default(row, name, round(warming, 2), "from the temperature")
        return warming

    def _typed_correction_holds(self, row: HydrometerRow) -> bool:
        """A typed Mt holds further down only while the temperature is the same."""
        if row.temperature_correction is None:
            return False
        for above in reversed(self._readings.rows[: row.number]):
            is_carried = above.at("temperature_correction") in self._out.defaults
            if above.temperature_correction is not None and not is_carried:
                return above.temperature == row.temperature
        return False

    def _warming(self, temperature: float, *, since: float) -> float:
        """Divisions by which the hydrometer reads lower at `temperature` than at `since`."""
        correction = sedimentation.temperature_correction(
            temperature=temperature,
            density=water.water_density(temperature),
            calibration_temperature=since,
            calibration_density=water.water_density(since),
        )
        if self._scale == "152h":
            return correction / sedimentation.GRAMS_PER_LITRE_DIVISION
        return correction
