"""A cylinder's curve of stress against strain, from its gauges or as already worked out."""

from collections.abc import Sequence
from dataclasses import dataclass

from soiltui.core import shear
from soiltui.core.failure import falls_from_peak, value_at
from soiltui.sheets.framework.fields import Row
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.strength.shared.cylinder import MOST_USUAL_STRAIN, Cylinder
from soiltui.sheets.strength.shared.failure_point import Curve, PointField, show_given_stress
from soiltui.sheets.strength.shared.frame_gauges import RowT
from soiltui.sheets.strength.shared.load_frame import FrameSettings
from soiltui.sheets.strength.shared.loading import LoadStep

CHOSEN_STRAIN = PointField(name="chosen_strain", noun="failure")
# Percent. A whole test that ends by here is more likely written in fractions.
_MOST_AS_FRACTION = 0.35


@dataclass(frozen=True, kw_only=True)
class AxialCurve(Curve):
    """Stress against strain, with what it was worked out from."""

    cylinder: Cylinder
    shortenings: Sequence[float]  # none where the strains were given
    forces: Sequence[float]  # none where the stresses were given
    volumetric_strains: Sequence[float]  # percent; none unless they were read

    def work_stress(self, out: ResultBuilder, position: float) -> float:
        """The stress at a position on the curve, with its working."""
        if self.shortenings:
            self.cylinder.work_strain(out, self.place, value_at(self.shortenings, position))
        if not self.forces:
            stress = self.y_at(position)
            show_given_stress(out, f"{self.place}: stress at failure", stress)
            return stress
        volumetric_strain = 0.0
        if self.volumetric_strains:
            volumetric_strain = value_at(self.volumetric_strains, position)
        return self.cylinder.work_stress(
            out,
            self.place,
            force=value_at(self.forces, position),
            strain=self.x_at(position) / 100,
            volumetric_strain=volumetric_strain / 100,
        )


def sizes_used(sheet: FrameSettings) -> list[str]:
    """The specimen's fields that turn its readings into stress and strain."""
    names = []
    if sheet.load_entry != "stress":
        names.append("diameter")
    if sheet.dial_unit != "strain":
        names.append("height")
    return names


def axial_strains(
    out: ResultBuilder,
    sheet: FrameSettings,
    specimen: Row,
    steps: Sequence[LoadStep[RowT]],
    cylinder: Cylinder,
) -> list[float] | None:
    """In percent; None, with an error, if the specimen cannot shorten that far."""
    if sheet.dial_unit == "strain":
        return _given_strains(out, specimen, steps)
    last = steps[-1]
    if not cylinder.can_lose(out, specimen, last.row.path, shortening=last.travel):
        return None
    height = cylinder.height
    assert height
    # Scaled before dividing, so that a reading taken at the strain limit falls exactly on it.
    return [shear.axial_strain(shortening=100 * step.travel, height=height) for step in steps]


def _given_strains(
    out: ResultBuilder, specimen: Row, steps: Sequence[LoadStep[RowT]]
) -> list[float] | None:
    last = steps[-1]
    cell = last.row.at("axial_strain")

    def message(problem: str) -> str:
        amount = out.quantity(last.travel, "%")
        return f"Specimen {specimen.number}: the strain ends at {amount}{problem}"

    if last.travel >= 100:
        out.error("impossible", message(", which is all of its height. Check the unit."), cell)
        return None
    if last.travel > 100 * MOST_USUAL_STRAIN:
        out.warn("unusual", message(", over half of its height. Check the unit."), cell)
    loads = [step.load for step in steps]
    if last.travel <= _MOST_AS_FRACTION and any(loads) and falls_from_peak(loads):
        out.warn("unusual", message(". If these are fractions, give them in percent."), cell)
    return [step.travel for step in steps]


def axial_curve(
    sheet: FrameSettings,
    specimen: Row,
    steps: Sequence[LoadStep[RowT]],
    cylinder: Cylinder,
    *,
    strains: Sequence[float],
    volumetric_strains: Sequence[float] = (),
) -> AxialCurve:
    """Strains are in percent, one for each step."""
    shortenings = []
    if sheet.dial_unit != "strain":
        shortenings = [step.travel for step in steps]
    if sheet.load_entry == "stress":
        forces = []
        stresses = [step.load for step in steps]
    else:
        forces = [step.load for step in steps]
        contractions = volumetric_strains or [0.0] * len(steps)
        stresses = [
            cylinder.stress(force=force, strain=strain / 100, volumetric_strain=contraction / 100)
            for force, strain, contraction in zip(forces, strains, contractions, strict=True)
        ]
    return AxialCurve(
        specimen=specimen,
        rows=[step.row for step in steps],
        x=strains,
        y=stresses,
        unit="%",
        cylinder=cylinder,
        shortenings=shortenings,
        forces=forces,
        volumetric_strains=volumetric_strains,
    )
