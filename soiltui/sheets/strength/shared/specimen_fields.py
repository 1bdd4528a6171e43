"""The fields that the sheets with specimens have in common."""

from typing import Annotated, Unpack

from soiltui.core.gauge import Direction
from soiltui.sheets.framework.fields import NumberOptions, Row, choice, derived, number, text
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.specs import Spec, When
from soiltui.sheets.shared import gauges, tins

PRESSURE = "kPa|psi"

# The options under which a field is in use, for its `when`.
READINGS = {"entry": "readings"}
FAILURE_LOAD = {"entry": "failure-load"}
FAILURE_STRESS = {"entry": "failure-stress"}
AT_FAILURE = {"entry": ("failure-load", "failure-stress")}
LOADED = {"entry": ("readings", "failure-load")}
FORCE = {"load_entry": "force"}
RING = {"load_entry": "ring"}
STRESS = {"load_entry": "stress"}
FORCE_OR_RING = {"load_entry": ("force", "ring")}
LENGTH = {"dial_unit": "length"}
DIVISIONS = {"dial_unit": "divisions"}
STRAIN = {"dial_unit": "strain"}
DETAILED = {"details": ("full", "full-with-tins")}
_TINS = {"details": "full-with-tins"}
# For the `passed_when` of a field that Enter never stops at.
ALWAYS = {"entry": ("readings", "failure-load", "failure-stress")}

STRAIN_COLUMN = derived(
    "ε",
    "%",
    places(2),
    "Shortening over the height at the start of shear",
    when={"dial_unit": ("length", "divisions")},
)
FAILURE_STRAIN_COLUMN = derived("ε", "%", places(1), "Axial strain at failure")
BASIS_COLUMN = derived(
    "Basis", help="What sets failure: peak, limit, end or yours", when=READINGS, minor=True
)


def measured_stress(label: str, unit: str, quantity: str) -> Spec:
    return number(label, unit, f"{quantity}, already corrected", when=STRESS)


def ring_factor(when: When) -> Spec:
    return number(
        "Ring factor",
        "N",
        "Force for one division of the proving ring",
        gt=0,
        usual=(0.01, 1000),
        per_division=True,
        keep=True,
        when=when,
        width=6,
    )


def ring_intercept(when: When) -> Spec:
    help = "Optional: a in the ring's calibration, force = a + factor × divisions"
    return number("Ring intercept", "N", help, keep=True, aside=True, when=when, width=6)


def load_direction(when: When) -> Spec:
    help = "The way the ring or load cell reads as the load grows; blank infers it"
    return gauges.direction_field("Load gauge", help, aside=True, when=when)


def dial_unit(worked_out: str = "") -> Spec:
    return gauges.dial_unit_field(
        "Dial read as", worked_out, heading="Gauges", aside=True, when=READINGS
    )


def divisions(help: str) -> Spec:
    return number("Dial", "", f"{help}, in dial divisions", when=DIVISIONS, preset=True)


def diameter(label: str, help: str, **options: Unpack[NumberOptions]) -> Spec:
    fixed: NumberOptions = {"gt": 0, "usual": (10, 500), "carry": True}
    return number(label, "mm", help, **fixed | options)


def height(label: str, help: str, **options: Unpack[NumberOptions]) -> Spec:
    fixed: NumberOptions = {"gt": 0, "usual": (10, 1000), "carry": True, "aliases": ("length",)}
    return number(label, "mm", help, **fixed | options)


def load(label: str, help: str, **options: Unpack[NumberOptions]) -> Spec:
    """A load that is in use only while loads are read as forces."""
    options["when"] = {**options.get("when", {}), **FORCE}
    return number(label, "N", help, **options)


def ring_reading(label: str, help: str, **options: Unpack[NumberOptions]) -> Spec:
    """A load that is in use only while loads are read on a proving ring."""
    options["when"] = {**options.get("when", {}), **RING}
    return number(label, "", f"{help}, in ring divisions", **options)


def gauge_zero(label: str, unit: str, gauge: str, when: When) -> Spec:
    help = f"Optional: the {gauge} at rest, if that is not the first reading"
    return number(label, unit, help, detail=True, when=when, aside=True)


def chosen_cohesion(label: str, when: When) -> Spec:
    help = "Optional: holds the envelope here, as ↑ ↓ on its chart do"
    return number(f"Your {label}", PRESSURE, help, when=when, aside=True)


def chosen_angle(label: str, when: When) -> Spec:
    help = "Optional: holds the envelope's slope, as ← → on its chart do"
    return number(f"Your {label}", "°", help, le=89, when=when, aside=True)


def envelope(when: When) -> Spec:
    return choice(
        "Envelope",
        {"best-fit": "Best fit", "through-origin": "Through the origin"},
        "The origin suits sand and soft clay, and one specimen",
        when=when,
        keep=False,
    )


# A sheet's settings.
Recorded = Annotated[
    str,
    choice(
        "Recorded",
        {
            "readings": "Readings",
            "failure-load": "Failure loads",
            "failure-stress": "Failure stresses",
        },
        "Whole curves, or only the values at failure",
    ),
]
LoadEntry = Annotated[
    str,
    choice(
        "Loads",
        {"force": "Forces", "ring": "Ring divisions", "stress": "Stresses"},
        "How loads are read",
        notes={"stress": "A curve whose stresses are already worked out and corrected"},
        when=LOADED,
    ),
]
Details = Annotated[
    str,
    choice(
        "Details",
        {"brief": "Brief", "full": "Full", "full-with-tins": "Full, with tins"},
        "Full adds gauge zeros, density, water content and checks",
    ),
]
StrainLimit = Annotated[
    float | None,
    number(
        "Strain limit",
        "%",
        "The strain at which a specimen with no peak has failed",
        gt=0,
        le=50,
        keep=True,
        when=READINGS,
        may_be_fraction=True,
    ),
]
RingFactor = Annotated[float | None, ring_factor(LOADED | RING)]
RingIntercept = Annotated[float | None, ring_intercept(LOADED | RING)]
LoadDirection = Annotated[Direction | None, load_direction(LOADED)]
LeastCount = Annotated[float | None, gauges.least_count_field(when=READINGS | DIVISIONS)]
DialDirection = Annotated[
    Direction | None,
    gauges.direction_field(
        "Dial",
        "The way the dial reads as the specimen moves; blank infers it",
        aside=True,
        when=READINGS,
    ),
]

# A specimen's fields.
FailureStrain = Annotated[
    float | None,
    number(
        "ε",
        "%",
        "Optional: the axial strain at failure",
        ge=0,
        le=100,
        when=FAILURE_STRESS,
        width=5,
        optional=True,
    ),
]
FailureDisplacement = Annotated[
    float | None, number("ΔL", "mm", "Shortening at failure", ge=0, when=FAILURE_LOAD, width=6)
]
ChosenStrain = Annotated[
    float | None,
    number(
        "Your failure strain",
        "%",
        "Optional: your own failure point, as ← → on the chart set it",
        detail=True,
        when=READINGS,
        aside=True,
    ),
]
ZeroDisplacement = Annotated[
    float | None, gauge_zero("Dial zero", "mm", "dial", READINGS | LENGTH | DETAILED)
]
ZeroDivisions = Annotated[
    float | None, gauge_zero("Dial zero", "", "dial", READINGS | DIVISIONS | DETAILED)
]
ZeroLoad = Annotated[
    float | None, gauge_zero("Load zero", "N", "load cell", LOADED | FORCE | DETAILED)
]
ZeroRingReading = Annotated[
    float | None, gauge_zero("Ring zero", "", "ring", LOADED | RING | DETAILED)
]


class DescribedSpecimen(Row):
    """A specimen's density and water content. As a first base class, its fields come last."""

    mass: Annotated[
        float | None,
        number(
            "Mass",
            "g",
            "The specimen before the test",
            gt=0,
            detail=True,
            when=DETAILED,
            blank_ok=True,
        ),
    ] = None
    container: Annotated[str | None, tins.container(detail=True, when=_TINS)] = None
    tare_mass: Annotated[float | None, tins.tare_mass(detail=True, when=_TINS)] = None
    wet_mass: Annotated[float | None, tins.wet_mass(detail=True, when=_TINS)] = None
    dry_mass: Annotated[float | None, tins.dry_mass(detail=True, when=_TINS)] = None
    water_content: Annotated[
        float | None,
        number(
            "Water content",
            "%",
            "Before the test",
            ge=0,
            detail=True,
            when=DETAILED,
            may_be_fraction=True,
            passed_when=_TINS,
            blank_ok=True,
        ),
    ] = None
    bulk_density: Annotated[
        float | None,
        number(
            "Bulk density",
            "Mg/m3",
            "Before the test; blank works it out from the mass",
            gt=0,
            usual=(0.8, 2.8),
            detail=True,
            when=DETAILED,
            passed_when=ALWAYS,
        ),
    ] = None
    dry_density: Annotated[
        float | None,
        number(
            "Dry density",
            "Mg/m3",
            "Before the test; blank works it out from the water content",
            gt=0,
            detail=True,
            when=DETAILED,
            passed_when=ALWAYS,
        ),
    ] = None
    final_water_content: Annotated[
        float | None,
        number(
            "Final water",
            "%",
            "Water content after the test",
            ge=0,
            detail=True,
            when=DETAILED,
            may_be_fraction=True,
            blank_ok=True,
        ),
    ] = None
    failure_mode: Annotated[
        str | None,
        text("Failure mode", "Such as brittle, plastic or compound", detail=True, when=DETAILED),
    ] = None
