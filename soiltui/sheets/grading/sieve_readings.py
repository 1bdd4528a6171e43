"""The readings of a sieve analysis."""

from typing import Any

from soiltui.sheets.fields import Form, Row, choice, derived, number, spec_at, table, text
from soiltui.sheets.grading.presets import with_presets
from soiltui.sheets.grading.sieve_names import PAN, nominal_aperture
from soiltui.sheets.parsing import EntryError
from soiltui.sheets.rounding import places
from soiltui.sheets.sheet import StoredReadings
from soiltui.sheets.specs import Number
from soiltui.sheets.standards import Standard
from soiltui.sheets.standards.grading import STACKS
from soiltui.sheets.units import PARTICLE_SIZE

_WEIGHED = {"recorded": ("individual", "cumulative")}


class SieveRow(Row):
    size: float | str | None = number(
        "Size",
        PARTICLE_SIZE,
        "Type pan, a name such as #200, 3/4in or 425um, or the aperture",
        at_least=0,
        usual=(0, 300),
        words=(PAN,),
        named=nominal_aperture,
        preset=True,
        keep=True,
        aliases=("sieve", "sieve_size", "aperture", "particle_size"),
    )
    retained_mass: float | None = number(
        "Retained",
        "g",
        "Dry soil on this sieve alone: 0 if none, blank if the sieve was not used",
        at_least=0,
        when={"recorded": "individual"},
        aliases=("retained", "mass_retained", "mass"),
    )
    cumulative_mass: float | None = number(
        "Cumulative",
        "g",
        "Dry soil on this sieve and all above it, with any tare",
        at_least=0,
        when={"recorded": "cumulative"},
        aliases=("cumulative", "cumulative_retained"),
    )
    percent_passing: float | None = number(
        "Passing",
        "%",
        "The share of the whole sample that is finer than this size",
        at_least=0,
        at_most=100,
        when={"recorded": "passing"},
        aliases=("passing", "percent_finer", "finer"),
    )

    derived = {
        "sieve_name": derived("Sieve", help="Its usual name", width=8),
        "percent_retained": derived("Retained", "%", places(1), "Of the whole sample"),
        "percent_coarser": derived("Coarser", "%", places(1), "On this sieve and all above it"),
        "percent_passing": derived("Passing", "%", places(1), "Of the whole sample", when=_WEIGHED),
    }


class Split(Row):
    split_size: float | None = number(
        "Passing",
        PARTICLE_SIZE,
        "Only a subsample of the soil that passed this sieve went on",
        above=0,
        named=nominal_aperture,
    )
    split_mass: float | None = number(
        "Subsample", "g", "The part that went on to the finer sieves, before washing", above=0
    )
    split_water_content: float | None = number(
        "Moist at w", "%", "Its water content, only if it was weighed moist", at_least=0
    )
    split_washed_mass: float | None = number(
        "Washed", "g", "Its dry mass after washing, if it was washed", at_least=0
    )


class Limit(Row):
    limit_size: float | None = number(
        "Size",
        PARTICLE_SIZE,
        "A sieve that the specification names",
        above=0,
        named=nominal_aperture,
    )
    lower_limit: float | None = number(
        "Least", "%", "The least that may pass it", at_least=0, at_most=100
    )
    upper_limit: float | None = number(
        "Most", "%", "The most that may pass it", at_least=0, at_most=100
    )

    derived = {
        "percent_passing": derived("Passing", "%", places(1), "Read from the curve"),
        "verdict": derived("Check", help="Within the limits, too coarse or too fine", width=10),
    }


class Sieve(Form):
    stack: str = choice(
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
        notes={"own": "Type the sizes yourself"}
        | {
            name: f"{len(sizes)} sieves, {sizes[0]} to {sizes[-1]} mm"
            for name, sizes in ((name, stack.split()) for name, stack in STACKS.items())
        },
    )
    recorded: str = choice(
        "Recorded",
        {"individual": "Each sieve", "cumulative": "Cumulative", "passing": "% passing"},
        "What was written down for each sieve",
        notes={
            "individual": "The mass on each sieve alone",
            "cumulative": "Each sieve is tipped onto the last and weighed with it",
            "passing": "A finished curve",
        },
    )
    total_mass: float | None = number(
        "Total mass",
        "g",
        "The whole sample before washing; if blank, the sieves and pan are added up",
        above=0,
        when=_WEIGHED,
        aliases=("dry_mass", "sample_mass"),
    )
    rows: list[SieveRow] = table(SieveRow)
    washed_mass: float | None = number(
        "After washing",
        "g",
        "Dry mass of the whole sample after washing, if it was washed",
        at_least=0,
        when=_WEIGHED,
        heading="Preparation",
    )
    water_content: float | None = number(
        "Moist at w",
        "%",
        "Water content, only if the total mass was weighed moist",
        at_least=0,
        when=_WEIGHED,
    )
    tare_mass: float | None = number(
        "Tare",
        "g",
        "The bowl that every cumulative mass includes",
        at_least=0,
        when={"recorded": "cumulative"},
    )
    splits: list[Split] = table(
        Split,
        "Splits, if only a subsample went on",
        noun="Split",
        help="Masses on the finer sieves are typed as weighed, and scaled up here",
        when=_WEIGHED,
    )
    specification: str | None = text(
        "Name", "The specification that the limits come from", heading="Specification", width=30
    )
    envelope: list[Limit] = table(
        Limit,
        noun="Limit",
        help="The limits on percent passing, to be drawn and checked",
        keep=True,
    )


def prefill(stored: StoredReadings, changed: str, standard: Standard) -> StoredReadings:
    """The chosen stack's sizes; for a first test, the standard's."""
    if changed not in ("", "stack"):
        return {}
    stack = stored.get("stack") or ("own" if changed else standard)
    sizes = [*STACKS[stack].split(), PAN] if stack in STACKS else []
    return {"stack": stack, "rows": with_presets(stored.get("rows"), "size", sizes, _top_down)}


def _top_down(stored: Any) -> float | None:
    spec = spec_at(SieveRow, ("size",))
    assert isinstance(spec, Number)
    try:
        size = spec.load(stored)
    except EntryError:
        return None
    return 0.0 if isinstance(size, str) else -size
