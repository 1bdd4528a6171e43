"""What a direct shear sheet holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table, yes_no
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.strength.shared import specimen_fields as shared
from soiltui.sheets.strength.shared.specimen_fields import (
    AT_FAILURE,
    DETAILED,
    FAILURE_LOAD,
    FAILURE_STRESS,
    LOADED,
    PRESSURE,
    READINGS,
)

_RESIDUAL = {"residual": "yes"}


class BoxReading(Row):
    displacement: Annotated[
        float | None,
        number(
            "Travel",
            "mm",
            "Horizontal displacement, added up over any reversals",
            aliases=("horizontal_displacement",),
            when=shared.LENGTH,
            preset=True,
        ),
    ] = None
    divisions: Annotated[float | None, shared.divisions("Horizontal displacement")] = None
    load: Annotated[float | None, shared.load("Load", "Shear load", aliases=("shear_load",))] = None
    ring_reading: Annotated[float | None, shared.ring_reading("Ring", "Shear load")] = None
    measured_stress: Annotated[
        float | None, shared.measured_stress("τ", PRESSURE, "Shear stress")
    ] = None
    vertical_displacement: Annotated[
        float | None,
        number(
            "Rise", "mm", "Optional: rise of the top cap; settlement is negative", optional=True
        ),
    ] = None

    derived = {
        "shear_stress": derived(
            "τ", PRESSURE, places(1), "Shear load over the area", when=shared.FORCE_OR_RING
        )
    }


class _MeasuredSpecimen(Row):
    normal_stress: Annotated[
        float | None,
        number(
            "σ",
            PRESSURE,
            "Normal stress on the initial area",
            gt=0,
            usual=(1, 10_000),
            when={"normal_entry": "stress"},
        ),
    ] = None
    normal_load: Annotated[
        float | None, number("Normal", "N", "Normal load", gt=0, when={"normal_entry": "load"})
    ] = None
    peak_load: Annotated[
        float | None, shared.load("Peak", "Shear load at failure", gt=0, when=FAILURE_LOAD)
    ] = None
    peak_ring_reading: Annotated[
        float | None, shared.ring_reading("Peak", "Shear load at failure", gt=0, when=FAILURE_LOAD)
    ] = None
    peak_shear_stress: Annotated[
        float | None, number("τ", PRESSURE, "Shear stress at failure", gt=0, when=FAILURE_STRESS)
    ] = None
    peak_displacement: Annotated[
        float | None,
        number(
            "at",
            "mm",
            "Optional: travel at failure",
            ge=0,
            when=AT_FAILURE,
            width=5,
            passed_when=FAILURE_STRESS,
            blank_ok=True,
        ),
    ] = None
    residual_load: Annotated[
        float | None, shared.load("Res", "Residual shear load", gt=0, when=FAILURE_LOAD | _RESIDUAL)
    ] = None
    residual_ring_reading: Annotated[
        float | None,
        shared.ring_reading("Res", "Residual shear load", gt=0, when=FAILURE_LOAD | _RESIDUAL),
    ] = None
    residual_shear_stress: Annotated[
        float | None,
        number("τr", PRESSURE, "Residual shear stress", gt=0, when=FAILURE_STRESS | _RESIDUAL),
    ] = None
    residual_displacement: Annotated[
        float | None,
        number(
            "at",
            "mm",
            "Optional: travel at the residual",
            ge=0,
            when=AT_FAILURE | _RESIDUAL,
            width=5,
            passed_when=FAILURE_STRESS,
            blank_ok=True,
        ),
    ] = None
    readings: Annotated[list[BoxReading], table(noun="Reading", when=READINGS)] = []
    chosen_displacement: Annotated[
        float | None,
        number(
            "Your failure travel",
            "mm",
            "Optional: your own failure point, as ← → on the chart set it",
            detail=True,
            when=READINGS,
            aside=True,
        ),
    ] = None
    chosen_residual_displacement: Annotated[
        float | None,
        number(
            "Your residual travel",
            "mm",
            "Optional: your own residual point, as ← → on the chart set it",
            detail=True,
            when=READINGS | _RESIDUAL,
            aside=True,
        ),
    ] = None
    zero_displacement: shared.ZeroDisplacement = None
    zero_divisions: shared.ZeroDivisions = None
    zero_load: shared.ZeroLoad = None
    zero_ring_reading: shared.ZeroRingReading = None
    displacement_rate: Annotated[
        float | None,
        number(
            "Rate",
            "mm/min",
            "Speed of shearing",
            gt=0,
            carry=True,
            detail=True,
            when=DETAILED,
            blank_ok=True,
        ),
    ] = None
    height: Annotated[
        float | None,
        number(
            "Height",
            "mm",
            "Before the test",
            gt=0,
            carry=True,
            detail=True,
            when=DETAILED,
            blank_ok=True,
        ),
    ] = None


class BoxSpecimen(shared.DescribedSpecimen, _MeasuredSpecimen):
    derived = {
        "peak_displacement": derived("Travel", "mm", places(2), "Travel at failure", minor=True),
        "peak_normal_stress": derived(
            "σf", PRESSURE, places(1), "Normal stress at failure", when=LOADED, minor=True
        ),
        "peak_shear_stress": derived("τ", PRESSURE, places(1), "Shear stress at failure"),
        "residual_shear_stress": derived(
            "τr", PRESSURE, places(1), "Residual shear stress", when=_RESIDUAL
        ),
        "basis": shared.BASIS_COLUMN,
    }


class DirectShear(Form):
    entry: shared.Recorded = "readings"
    load_entry: shared.LoadEntry = "force"
    ring_factor: shared.RingFactor = None
    length: Annotated[
        float | None,
        number(
            "Box size",
            "mm",
            "Length of the box in the direction of shear, or its diameter",
            aliases=("side", "diameter"),
            gt=0,
            usual=(20, 1000),
            keep=True,
            width=6,
            passed_when=FAILURE_STRESS | {"normal_entry": "stress"},
        ),
    ] = None
    rows: Annotated[list[BoxSpecimen], table(noun="Specimen")] = []
    envelope: Annotated[str, shared.envelope({})] = "best-fit"
    residual: Annotated[
        str, yes_no("Residual", "Whether shearing went on to the residual strength")
    ] = "no"
    normal_entry: Annotated[
        str,
        choice(
            "Normal as", {"stress": "Stress", "load": "Load"}, "How the normal loading is given"
        ),
    ] = "stress"
    details: shared.Details = "brief"
    shape: Annotated[
        str, choice("Shape", {"square": "Square", "round": "Round"}, "The box in plan")
    ] = "square"
    width: Annotated[
        float | None,
        number(
            "Width",
            "mm",
            "If it differs from the length",
            gt=0,
            usual=(20, 1000),
            keep=True,
            when={"shape": "square"},
        ),
    ] = None
    area_correction: Annotated[
        str | None,
        choice(
            "Area",
            {
                "none": "Initial",
                "contact": "Contact",
                "contact-shear-only": "Contact, τ only",
                "is-formula": "IS formula",
            },
            "The area that stresses are taken on",
            notes={
                "none": "No correction; use it for a test with reversals",
                "contact": "Shear and normal stress on the area still in contact",
                "contact-shear-only": "The normal stress stays as applied",
                "is-formula": "A0 (1 − δ/3), δ in cm, for the shear stress only",
            },
            when=LOADED,
        ),
    ] = None
    displacement_limit: Annotated[
        float | None,
        number(
            "Travel limit",
            "mm",
            "The travel at which a specimen with no peak has failed",
            gt=0,
            keep=True,
            when=READINGS,
        ),
    ] = None
    chosen_cohesion: Annotated[float | None, shared.chosen_cohesion("c", when={})] = None
    chosen_friction_angle: Annotated[float | None, shared.chosen_angle("φ", when={})] = None
    chosen_residual_cohesion: Annotated[
        float | None, shared.chosen_cohesion("cr", when=_RESIDUAL)
    ] = None
    chosen_residual_friction_angle: Annotated[
        float | None, shared.chosen_angle("φr", when=_RESIDUAL)
    ] = None
    dial_unit: Annotated[str, shared.dial_unit()] = "length"
    least_count: shared.LeastCount = None
    dial_direction: shared.DialDirection = None
    load_direction: shared.LoadDirection = None
    ring_intercept: shared.RingIntercept = None
