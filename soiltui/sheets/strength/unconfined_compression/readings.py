"""What an unconfined compression sheet holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.strength.shared import specimen_fields as shared
from soiltui.sheets.strength.shared.axial_reading import AxialReading
from soiltui.sheets.strength.shared.specimen_fields import FAILURE_LOAD, FAILURE_STRESS, READINGS


class _MeasuredSpecimen(Row):
    condition: Annotated[
        str,
        choice(
            "Soil",
            {"intact": "Intact", "remoulded": "Remoulded"},
            "As sampled or compacted, or remoulded for sensitivity",
            preset=True,
            width=9,
            passed_when=shared.ALWAYS,
            wording={"astm": {"remoulded": "Remolded"}},
        ),
    ] = "intact"
    diameter: Annotated[
        float | None, shared.diameter("Dia", "Diameter", width=6, passed_when=FAILURE_STRESS)
    ] = None
    height: Annotated[
        float | None, shared.height("H", "Height", width=6, passed_when=FAILURE_STRESS)
    ] = None
    failure_load: Annotated[
        float | None, shared.load("Load", "Load at failure", gt=0, when=FAILURE_LOAD)
    ] = None
    failure_ring_reading: Annotated[
        float | None, shared.ring_reading("Ring", "Load at failure", gt=0, when=FAILURE_LOAD)
    ] = None
    failure_displacement: shared.FailureDisplacement = None
    unconfined_strength: Annotated[
        float | None, number("qu", "kPa", "Axial stress at failure", gt=0, when=FAILURE_STRESS)
    ] = None
    failure_strain: shared.FailureStrain = None
    readings: Annotated[list[AxialReading], table(noun="Reading", when=READINGS)] = []
    chosen_strain: shared.ChosenStrain = None
    zero_displacement: shared.ZeroDisplacement = None
    zero_divisions: shared.ZeroDivisions = None
    zero_load: shared.ZeroLoad = None
    zero_ring_reading: shared.ZeroRingReading = None


class UnconfinedSpecimen(shared.DescribedSpecimen, _MeasuredSpecimen):
    derived = {
        "failure_strain": shared.FAILURE_STRAIN_COLUMN,
        "unconfined_strength": derived("qu", "kPa", places(1), "Axial stress at failure"),
        "basis": shared.BASIS_COLUMN,
    }


class Unconfined(Form):
    entry: shared.Recorded = "readings"
    load_entry: shared.LoadEntry = "force"
    ring_factor: shared.RingFactor = None
    rows: Annotated[list[UnconfinedSpecimen], table(noun="Specimen")] = []
    details: shared.Details = "brief"
    strain_limit: shared.StrainLimit = None
    dial_unit: Annotated[str, shared.dial_unit("strain")] = "length"
    least_count: shared.LeastCount = None
    dial_direction: shared.DialDirection = None
    load_direction: shared.LoadDirection = None
    ring_intercept: shared.RingIntercept = None
