"""What a triaxial sheet holds. Pressures are as the gauges read, back pressure included."""

from typing import Annotated

from soiltui.core.gauge import Direction
from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.shared import gauges
from soiltui.sheets.strength.shared import specimen_fields as shared
from soiltui.sheets.strength.shared.axial_reading import AxialReading
from soiltui.sheets.strength.shared.specimen_fields import (
    AT_FAILURE,
    DETAILED,
    FAILURE_LOAD,
    FAILURE_STRESS,
    LOADED,
    PRESSURE,
    READINGS,
)

_UU = {"test_type": "uu"}
_CU = {"test_type": "cu"}
_CD = {"test_type": "cd"}
_CONSOLIDATED = {"test_type": ("cu", "cd")}
_UNDRAINED = {"test_type": ("uu", "cu")}
_VOLUMES = _CD | {"volume_entry": "volume"}


class TriaxialReading(AxialReading):
    measured_stress: Annotated[
        float | None, shared.measured_stress("q", PRESSURE, "Deviator stress")
    ] = None
    pore_pressure: Annotated[
        float | None,
        number(
            "u",
            PRESSURE,
            "Pore pressure as the gauge reads, back pressure included",
            when=_CU,
            blank_ok=True,
        ),
    ] = None
    volume_change: Annotated[
        float | None,
        number(
            "ΔV", "cm3", "Water out since shear began, or the burette as it reads", when=_VOLUMES
        ),
    ] = None
    volumetric_strain: Annotated[
        float | None,
        number(
            "εv",
            "%",
            "Volume lost since shear began, over the volume then; dilation is negative",
            when=_CD | {"volume_entry": "strain"},
        ),
    ] = None

    derived = {
        "strain": shared.STRAIN_COLUMN,
        "deviator_stress": derived(
            "q",
            PRESSURE,
            places(1),
            "Corrected deviator stress, σ1 − σ3",
            when=shared.FORCE_OR_RING,
        ),
        "stress_ratio": derived(
            "σ1'/σ3'", "", places(2), "Effective stress ratio", when=_CU, minor=True
        ),
        "volumetric_strain": derived(
            "εv", "%", places(2), "Contraction is positive", when=_VOLUMES, minor=True
        ),
    }


class _MeasuredSpecimen(Row):
    cell_pressure: Annotated[
        float | None,
        number(
            "Cell",
            PRESSURE,
            "Cell pressure during shear, back pressure included",
            ge=0,
            usual=(0, 20_000),
        ),
    ] = None
    back_pressure: Annotated[
        float | None,
        number(
            "Back",
            PRESSURE,
            "Back pressure, which is the pore pressure at the start of shear",
            aliases=("initial_pore_pressure",),
            ge=0,
            carry=True,
            when=_CONSOLIDATED,
            blank_ok=True,
        ),
    ] = None
    failure_load: Annotated[
        float | None, shared.load("Load", "Ram load at failure", gt=0, when=FAILURE_LOAD)
    ] = None
    failure_ring_reading: Annotated[
        float | None, shared.ring_reading("Ring", "Ram load at failure", gt=0, when=FAILURE_LOAD)
    ] = None
    failure_displacement: shared.FailureDisplacement = None
    failure_volume_change: Annotated[
        float | None,
        number(
            "ΔV", "cm3", "Water out from the start of shear to failure", when=FAILURE_LOAD | _CD
        ),
    ] = None
    deviator_stress: Annotated[
        float | None,
        number("q", PRESSURE, "Deviator stress at failure, σ1 − σ3", gt=0, when=FAILURE_STRESS),
    ] = None
    failure_pore_pressure: Annotated[
        float | None,
        number(
            "u",
            PRESSURE,
            "Pore pressure at failure, back pressure included",
            when=AT_FAILURE | _CU,
            blank_ok=True,
        ),
    ] = None
    failure_strain: shared.FailureStrain = None
    diameter: Annotated[
        float | None,
        shared.diameter(
            "Diameter", "Before the test", detail=True, optional=True, passed_when=FAILURE_STRESS
        ),
    ] = None
    height: Annotated[
        float | None,
        shared.height(
            "Height", "Before the test", detail=True, optional=True, passed_when=FAILURE_STRESS
        ),
    ] = None
    drained_pore_pressure: Annotated[
        float | None,
        number(
            "u at failure",
            PRESSURE,
            "Optional: as measured, to check that it stayed at the back pressure",
            detail=True,
            aside=True,
            when=AT_FAILURE | _CD | DETAILED,
        ),
    ] = None
    consolidation_volume_change: Annotated[
        float | None,
        number(
            "Consolidation ΔV",
            "cm3",
            "Volume lost before shear; swelling is negative",
            detail=True,
            when=LOADED | _CONSOLIDATED,
            blank_ok=True,
        ),
    ] = None
    consolidation_height_change: Annotated[
        float | None,
        number(
            "Consolidation ΔH",
            "mm",
            "Height lost before shear; blank takes equal strain all round",
            detail=True,
            when=LOADED | _CONSOLIDATED,
            optional=True,
        ),
    ] = None
    cell_increment: Annotated[
        float | None,
        number(
            "B check Δσ3",
            PRESSURE,
            "The last undrained rise in cell pressure, for Skempton's B",
            gt=0,
            detail=True,
            when=DETAILED,
            passed_when=_UU,
            blank_ok=True,
        ),
    ] = None
    pore_increment: Annotated[
        float | None,
        number(
            "B check Δu",
            PRESSURE,
            "The rise in pore pressure that it caused",
            ge=0,
            detail=True,
            when=DETAILED,
            passed_when=_UU,
            blank_ok=True,
        ),
    ] = None
    reported_strength: Annotated[
        float | None,
        number(
            "Reported cu",
            PRESSURE,
            "From an imported file; it leads until the computed figures are accepted",
            gt=0,
            detail=True,
            when=_UU | FAILURE_STRESS | DETAILED,
            aside=True,
        ),
    ] = None
    readings: Annotated[list[TriaxialReading], table(noun="Reading", when=READINGS)] = []
    chosen_strain: shared.ChosenStrain = None
    zero_displacement: shared.ZeroDisplacement = None
    zero_divisions: shared.ZeroDivisions = None
    zero_ring_reading: shared.ZeroRingReading = None
    zero_load: Annotated[
        float | None,
        number(
            "Load zero",
            "N",
            "Optional: uplift and friction on the ram, if that is not the first reading",
            detail=True,
            when=LOADED | DETAILED,
            aside=True,
        ),
    ] = None
    zero_volume_change: Annotated[
        float | None, shared.gauge_zero("Burette zero", "cm3", "burette", READINGS | _CD | DETAILED)
    ] = None


class TriaxialSpecimen(shared.DescribedSpecimen, _MeasuredSpecimen):
    derived = {
        "failure_strain": derived(
            "ε", "%", places(1), "Axial strain at failure", when=READINGS, minor=True
        ),
        "deviator_stress": derived("q", PRESSURE, places(1), "Deviator stress at failure"),
        "undrained_shear_strength": derived("cu", PRESSURE, places(1), "Half of q", when=_UU),
        "effective_minor_stress": derived(
            "σ3'", PRESSURE, places(1), "Cell less pore pressure at failure", when=_CONSOLIDATED
        ),
        "skempton_a": derived(
            "Af", "", places(2), "Δu over Δq at failure", when=_CU, width=4, minor=True
        ),
        "skempton_b": derived(
            "B", "", places(2), "Δu over Δσ3", when=DETAILED, width=4, minor=True
        ),
        "basis": shared.BASIS_COLUMN,
    }


class Triaxial(Form):
    test_type: Annotated[
        str,
        choice(
            "Test",
            {"uu": "UU", "cu": "CU", "cd": "CD"},
            "The drainage before and during shear",
            notes={
                "uu": "Unconsolidated undrained",
                "cu": "Consolidated undrained, with or without pore pressure",
                "cd": "Consolidated drained",
            },
        ),
    ] = "uu"
    entry: shared.Recorded = "readings"
    load_entry: shared.LoadEntry = "force"
    ring_factor: shared.RingFactor = None
    rows: Annotated[list[TriaxialSpecimen], table(noun="Specimen")] = []
    criterion: Annotated[
        str,
        choice(
            "Failure",
            {
                "peak-deviator": "Peak deviator",
                "peak-ratio": "Peak σ1'/σ3'",
                "set-strain": "At the strain limit",
                "critical-state": "Critical state",
            },
            "What counts as failure",
            notes={"critical-state": "The last reading, once the deviator stress is level"},
            heading="Options",
        ),
    ] = "peak-deviator"
    strain_limit: shared.StrainLimit = None
    envelope: Annotated[str, shared.envelope(_CONSOLIDATED)] = "best-fit"
    undrained_envelope: Annotated[
        str,
        choice(
            "Envelope",
            {"level": "Level, φ = 0", "sloping": "Sloping"},
            "Level for saturated clay; sloping if partly saturated",
            when=_UU,
            keep=False,
        ),
    ] = "level"
    staging: Annotated[
        str,
        choice(
            "Specimens",
            {"separate": "One for each row", "multistage": "One, in stages"},
            "A multistage test shears one specimen at each cell pressure in turn",
            keep=False,
        ),
    ] = "separate"
    path_axes: Annotated[
        str,
        choice(
            "Stress paths",
            {"s-t": "s' and t", "p-q": "p' and q"},
            "Circle centre and radius, or mean and deviator stress",
            when=_CONSOLIDATED,
        ),
    ] = "s-t"
    details: shared.Details = "brief"
    membrane_thickness: Annotated[
        float | None,
        number(
            "Membrane",
            "mm",
            "Thickness of the membrane; blank makes no correction for it",
            ge=0,
            usual=(0, 2),
            keep=True,
            when=LOADED,
        ),
    ] = None
    membrane_modulus: Annotated[
        float | None,
        number(
            "Membrane E", PRESSURE, "Young's modulus of the rubber", gt=0, keep=True, when=LOADED
        ),
    ] = None
    drain_correction: Annotated[
        float | None,
        number(
            "Side drains",
            PRESSURE,
            "Deviator stress carried by side drains, in full from 2 % strain",
            ge=0,
            keep=True,
            when=LOADED | _CONSOLIDATED,
        ),
    ] = None
    chosen_effective_cohesion: Annotated[
        float | None, shared.chosen_cohesion("c'", when=_CONSOLIDATED)
    ] = None
    chosen_effective_friction_angle: Annotated[
        float | None, shared.chosen_angle("φ'", when=_CONSOLIDATED)
    ] = None
    chosen_cohesion: Annotated[float | None, shared.chosen_cohesion("c", when=_UNDRAINED)] = None
    chosen_friction_angle: Annotated[float | None, shared.chosen_angle("φ", when=_UNDRAINED)] = None
    dial_unit: Annotated[str, shared.dial_unit("strain")] = "length"
    least_count: shared.LeastCount = None
    dial_direction: shared.DialDirection = None
    load_direction: shared.LoadDirection = None
    ring_intercept: shared.RingIntercept = None
    volume_entry: Annotated[
        str,
        choice(
            "Volume as",
            {"volume": "Volume", "strain": "Strain"},
            "Whether the change in volume is read as a volume or given as a strain",
            aside=True,
            when=READINGS | _CD,
        ),
    ] = "volume"
    volume_direction: Annotated[
        Direction | None,
        gauges.direction_field(
            "Burette",
            "The way it reads as water leaves the specimen",
            keep=True,
            when=READINGS | _CD,
        ),
    ] = None
