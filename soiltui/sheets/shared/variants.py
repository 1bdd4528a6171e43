"""The fields that choose within a standard: a British edition, or an ASTM method's letter."""

from collections.abc import Mapping
from typing import Annotated, Unpack

from soiltui.sheets.framework.fields import Form, Options, choice, specs
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.standards import STANDARD_NAMES, Standard
from soiltui.sheets.standards.editions import BS_1990, BS_2022, ISO_17892

BsEdition = Annotated[
    str | None,
    choice(
        "BS edition",
        {ISO_17892: "ISO 17892", BS_1990: "BS 1377-2:1990", BS_2022: "BS 1377-2:2022"},
        "Under BS / ISO, the edition that the test follows",
        notes={
            BS_1990: "Superseded, but still widely specified",
            BS_2022: "Takes the rules of ISO 17892",
        },
        aside=True,
    ),
]


def astm_method_field(notes: Mapping[str, str], **options: Unpack[Options]) -> Spec:
    options.setdefault("aside", True)
    return choice(
        "ASTM method",
        {"a": "A", "b": "B"},
        "Under ASTM, the letter that sets the rounding and the least mass",
        notes=notes,
        wording={"astm": {"a": "Method A", "b": "Method B"}},
        **(Options(standard="astm") | options),
    )


def variant(out: ResultBuilder, form: Form, name: str, *, under: Standard, usual: str) -> str:
    """The option in the field `name`, else `usual`. Under another standard it is always `usual`."""
    stated: str | None = getattr(form, name)
    if out.standard != under:
        if stated is not None:
            label = specs(type(form))[name].label
            message = f"{label} applies only under {STANDARD_NAMES[under]}, and is not used."
            out.info("not-in-use", message, form.at(name))
        return usual
    if stated is None:
        out.default(form, name, usual, "usual")
        return usual
    return stated
