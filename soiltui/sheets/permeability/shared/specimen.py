"""The specimen in a permeameter: its size and its voids."""

from typing import Annotated, Unpack

from soiltui.core import geometry, voids
from soiltui.sheets.framework.fields import Form, NumberOptions, number
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.specs import Spec

# Two figures for one quantity may differ by this share, through rounding.
SAME_WITHIN = 0.02

_DRY_DENSITY = voids.bulk_density.written("ρd", volume="(A L)")
_ROUND_AREA = geometry.circle_area.written("", unit="cm2", note="D in cm")


class Specimen(Form):
    specimen_length: Annotated[
        float | None,
        number(
            "Length",
            "mm",
            "Of the specimen, along the flow; 127.3 mm in the IS mould",
            gt=0,
            usual=(10, 2000),
            keep=True,
            aliases=("length",),
        ),
    ] = None
    specimen_diameter: Annotated[
        float | None,
        number(
            "Diameter",
            "mm",
            "Of the specimen; 100 mm in the IS mould",
            gt=0,
            usual=(20, 1000),
            keep=True,
            aliases=("diameter",),
        ),
    ] = None
    specimen_area: Annotated[
        float | None,
        number(
            "Specimen area",
            "cm2",
            "The specimen's cross-section, in place of its diameter",
            gt=0,
            usual=(3, 8000),
            keep=True,
            aliases=("area",),
        ),
    ] = None


DryMass = Annotated[
    float | None, number("Dry mass", "g", "Optional: of the specimen, for its dry density", gt=0)
]
SpecificGravity = Annotated[
    float | None,
    number(
        "G",
        "",
        "Optional: specific gravity of the grains, for the void ratio",
        gt=1,
        usual=(2, 3.2),
    ),
]


def porosity_field(help: str, **options: Unpack[NumberOptions]) -> Spec:
    options.setdefault("aliases", ("n",))
    options |= {"gt": 0, "le": 99, "usual": (5, 95), "may_be_fraction": True}
    return number("Porosity", "%", help, **options)


def void_ratio_field(label: str, help: str, **options: Unpack[NumberOptions]) -> Spec:
    options.setdefault("aliases", ("e",))
    options |= {"gt": 0, "usual": (0.05, 15)}
    return number(label, "", help, **options)


def section(out: ResultBuilder, form: Form, part: str) -> float | None:
    """The area in cm² of the specimen or the standpipe, from its diameter or as typed."""
    diameter: float | None = getattr(form, f"{part}_diameter")
    area: float | None = getattr(form, f"{part}_area")
    if diameter is None:
        if area is None:
            out.waiting(f"Enter the {part}'s diameter or area.", form.at(f"{part}_diameter"))
        return area
    round_area = out.work(f"Area of the {part}", _ROUND_AREA, diameter=diameter / 10)
    if area is not None and abs(area / round_area - 1) > SAME_WITHIN:
        out.error(
            "conflict",
            f"The {part}'s diameter gives {out.quantity(round_area, 'cm2', places(2))}, "
            f"not {out.quantity(area, 'cm2')}. Correct or clear the wrong one.",
            form.at(f"{part}_area"),
        )
        return None
    return out.given_or(form, f"{part}_area", round_area, "")


def porosity_of(out: ResultBuilder, form: Form) -> float | None:
    """Porosity in percent, from a form's `void_ratio`, or else its `porosity`."""
    typed: float | None = getattr(form, "porosity", None)
    void_ratio: float | None = getattr(form, "void_ratio", None)
    if void_ratio is None:
        return typed
    porosity = out.work("Porosity", voids.porosity, void_ratio=void_ratio)
    if typed is not None and abs(typed / porosity - 1) > SAME_WITHIN:
        out.error(
            "conflict",
            f"The void ratio gives a porosity of {porosity:.1f} %, not {typed:g} %. "
            "Correct or clear the wrong one.",
            form.at("porosity"),
        )
        return None
    return porosity


def give_packing(out: ResultBuilder, form: Specimen, dry_mass: float | None, area: float) -> None:
    """Give the dry density and void ratio at which the specimen was tested."""
    if dry_mass is None or form.specimen_length is None:
        return
    dry_density = out.work(
        "Dry density", _DRY_DENSITY, mass=dry_mass, volume=area * form.specimen_length / 10
    )
    out.value("dry_density", "Dry density", dry_density, "Mg/m3", places(2), minor=True)
    gravity = out.given(form, "specific_gravity")
    if gravity is None:
        return
    if voids.void_ratio(dry_density=dry_density, specific_gravity=gravity) <= 0:
        message = "The dry mass leaves no voids. Check it, G and the specimen's size."
        out.error("impossible", message, form.at("dry_mass"))
        return
    void_ratio = out.work(
        "Void ratio", voids.void_ratio, dry_density=dry_density, specific_gravity=gravity
    )
    out.value("void_ratio", "Void ratio", void_ratio, "", places(3), minor=True)
