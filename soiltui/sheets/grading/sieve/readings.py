"""The readings of a sieve analysis."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table, text
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.units import PARTICLE_SIZE
from soiltui.sheets.grading.shared.sieve_names import PAN, nominal_aperture
from soiltui.sheets.shared.variants import BsEdition, astm_method_field
from soiltui.sheets.standards.grading import STACKS

_WEIGHED = {"recorded": ("individual", "cumulative", "with-sieve")}
_WITH_SIEVE = {"recorded": "with-sieve"}
# With the sieves' own masses as well, the table would not fit in 80 columns.
_ROOM_FOR_COARSER = {"recorded": ("individual", "cumulative", "passing")}


def _stack_notes() -> dict[str, str]:
    notes = {"own": "Type the sizes yourself"}
    for name, stack in STACKS.items():
        sizes = stack.split()
        notes[name] = f"{len(sizes)} sieves, {sizes[0]} to {sizes[-1]} mm"
    return notes


class SieveRow(Row):
    size: Annotated[
        float | str | None,
        number(
            "Size",
            PARTICLE_SIZE,
            "Type pan, a name such as #200, 3/4in or 425um, or the aperture",
            ge=0,
            usual=(0, 300),
            words=(PAN,),
            named=nominal_aperture,
            preset=True,
            keep=True,
            aliases=("sieve", "sieve_size", "aperture", "particle_size"),
        ),
    ] = None
    retained_mass: Annotated[
        float | None,
        number(
            "Retained",
            "g",
            "Dry soil on this sieve alone: 0 if none, blank if the sieve was not used",
            ge=0,
            when={"recorded": "individual"},
            aliases=("retained", "mass_retained", "mass"),
        ),
    ] = None
    cumulative_mass: Annotated[
        float | None,
        number(
            "Cumulative",
            "g",
            "Dry soil on this sieve and all above it, with any tare",
            ge=0,
            when={"recorded": "cumulative"},
            aliases=("cumulative", "cumulative_retained"),
        ),
    ] = None
    sieve_mass: Annotated[
        float | None,
        number(
            "Empty",
            "g",
            "The sieve or pan by itself. The next test starts with it",
            ge=0,
            usual=(20, 20_000),
            preset=True,
            keep=True,
            when=_WITH_SIEVE,
            aliases=("empty_sieve_mass", "empty_sieve", "empty_mass"),
        ),
    ] = None
    sieve_soil_mass: Annotated[
        float | None,
        number(
            "+soil",
            "g",
            "The sieve with the dry soil on it; blank if the sieve was not used",
            ge=0,
            when=_WITH_SIEVE,
            aliases=("sieve_and_soil_mass", "sieve_and_soil", "sieve_plus_soil"),
        ),
    ] = None
    percent_passing: Annotated[
        float | None,
        number(
            "Passing",
            "%",
            "The share of the whole sample that is finer than this size",
            ge=0,
            le=100,
            when={"recorded": "passing"},
            aliases=("passing", "percent_finer", "finer"),
        ),
    ] = None

    derived = {
        "sieve_name": derived("Sieve", help="Its usual name", width=8, minor=True),
        "retained_mass": derived(
            "Soil", "g", places(2), "On this sieve", when=_WITH_SIEVE, minor=True
        ),
        "percent_retained": derived("Retained", "%", places(1), "Of the whole sample", minor=True),
        "percent_coarser": derived(
            "Coarser",
            "%",
            places(1),
            "On this sieve and all above it",
            when=_ROOM_FOR_COARSER,
            minor=True,
        ),
        "percent_passing": derived("Passing", "%", places(1), "Of the whole sample", when=_WEIGHED),
    }

    @property
    def aperture(self) -> float | None:
        """The size in mm, 0 for the pan."""
        return 0.0 if isinstance(self.size, str) else self.size


class Split(Row):
    split_size: Annotated[
        float | None,
        number(
            "Passing",
            PARTICLE_SIZE,
            "Only a subsample of the soil that passed this sieve went on",
            gt=0,
            usual=(0.02, 150),
            named=nominal_aperture,
        ),
    ] = None
    split_mass: Annotated[
        float | None,
        number(
            "Subsample",
            "g",
            "The part that went on to the finer sieves, before washing",
            gt=0,
            usual=(5, 100_000),
        ),
    ] = None
    split_water_content: Annotated[
        float | None,
        number(
            "Moist at w",
            "%",
            "Its water content, only if it was weighed moist",
            ge=0,
            usual=(0, 300),
            blank_ok=True,
        ),
    ] = None
    split_washed_mass: Annotated[
        float | None,
        number("Washed", "g", "Its dry mass after washing, if it was washed", ge=0, blank_ok=True),
    ] = None


class Limit(Row):
    limit_size: Annotated[
        float | None,
        number(
            "Size",
            PARTICLE_SIZE,
            "A sieve that the specification names",
            gt=0,
            named=nominal_aperture,
        ),
    ] = None
    lower_limit: Annotated[
        float | None,
        number("Least", "%", "The least that may pass it", ge=0, le=100, blank_ok=True),
    ] = None
    upper_limit: Annotated[
        float | None, number("Most", "%", "The most that may pass it", ge=0, le=100, blank_ok=True)
    ] = None

    derived = {
        "percent_passing": derived("Passing", "%", places(1), "Read from the curve"),
        "verdict": derived("Check", help="Within the limits, too coarse or too fine", width=10),
    }


class Sieve(Form):
    stack: Annotated[
        str,
        choice(
            "Stack",
            {
                "own": "Own",
                "is": "IS",
                "is-fine": "IS fine",
                "is-long": "IS long",
                "astm": "ASTM",
                "astm-fine": "ASTM fine",
                "bs": "BS",
                "bs-fine": "BS fine",
            },
            "Fills in the sizes. Rows already weighed stay",
            notes=_stack_notes(),
        ),
    ] = "own"
    recorded: Annotated[
        str,
        choice(
            "Recorded",
            {
                "individual": "Each sieve",
                "cumulative": "Cumulative",
                "passing": "% passing",
                "with-sieve": "Sieve + soil",
            },
            "What was written down for each sieve",
            notes={
                "individual": "The mass on each sieve alone",
                "cumulative": "Each sieve is tipped onto the last and weighed with it",
                "passing": "A finished curve",
                "with-sieve": "Each sieve is weighed empty, and again with its soil",
            },
        ),
    ] = "individual"
    total_mass: Annotated[
        float | None,
        number(
            "Total mass",
            "g",
            "The whole sample before washing; if blank, the sieves and pan are added up",
            gt=0,
            usual=(5, 500_000),
            when=_WEIGHED,
            aliases=("dry_mass", "sample_mass"),
        ),
    ] = None
    rows: Annotated[list[SieveRow], table()] = []
    washed_mass: Annotated[
        float | None,
        number(
            "After washing",
            "g",
            "Dry mass of the whole sample after washing; blank if it was sieved dry",
            ge=0,
            blank_ok=True,
            when=_WEIGHED,
            heading="Preparation",
        ),
    ] = None
    water_content: Annotated[
        float | None,
        number(
            "Moist at w",
            "%",
            "Water content, only if the total mass was weighed moist",
            ge=0,
            usual=(0, 300),
            when=_WEIGHED,
        ),
    ] = None
    tare_mass: Annotated[
        float | None,
        number(
            "Tare",
            "g",
            "The bowl that every cumulative mass includes",
            ge=0,
            blank_ok=True,
            when={"recorded": "cumulative"},
        ),
    ] = None
    astm_method: Annotated[
        str | None,
        astm_method_field(
            {
                "a": "Percentages to 1 %",
                "b": "To 0.1 %, for soil that passes 4.75 mm and is not split",
            },
            heading="Standard",
        ),
    ] = None
    edition: BsEdition = None
    splits: Annotated[
        list[Split],
        table(
            "Splits, if only a subsample went on",
            noun="Split",
            help="Masses on the finer sieves are typed as weighed, and scaled up here",
            when=_WEIGHED,
        ),
    ] = []
    specification: Annotated[
        str | None,
        text(
            "Specification",
            "The name of the one that the limits come from",
            heading="Limits",
            aliases=("name",),
            width=30,
        ),
    ] = None
    envelope: Annotated[
        list[Limit],
        table(
            noun="Limit",
            help="The limits on percent passing, to be drawn and checked",
            keep=True,
        ),
    ] = []
