"""Loss on ignition and ash content, from dry soil weighed before and after the furnace."""

from typing import Annotated

from soiltui.core import ignition
from soiltui.sheets.framework.choices import Choices
from soiltui.sheets.framework.fields import Form, Row, derived, number, table
from soiltui.sheets.framework.kind import Kind, StoredReadings
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.plausibility.ranges import Range
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.sections import SETUP, Section
from soiltui.sheets.shared import tins
from soiltui.sheets.shared.replicates import check_agreement, included, mean_of
from soiltui.sheets.standards import NO_STANDARD
from soiltui.sheets.standards.ignition import IGNITION, TOLERANCE

_FURNACE = number("Furnace temperature", "°C|°C", "Usually 440 °C", gt=0, keep=True)
_BEFORE_IGNITION = ("crucible_and_soil_before_ignition",)
_AFTER_IGNITION = (
    "crucible_and_ash",
    "crucible_and_soil_after_ignition",
    "crucible_and_ignited_soil",
)


class Crucible(Row):
    container: Annotated[str | None, tins.container(aliases=("crucible", "dish"))] = None
    tare_mass: Annotated[float | None, tins.tare_mass()] = None
    dry_mass: Annotated[float | None, tins.dry_mass(aliases=_BEFORE_IGNITION)] = None
    ash_mass: Annotated[
        float | None,
        number(
            "+ash", "g", "Tin and ash after the furnace, once cool", gt=0, aliases=_AFTER_IGNITION
        ),
    ] = None

    derived = {
        "loss_on_ignition": derived(
            "LOI", "%", places(2), "Mass lost as a share of the dry soil", width=10
        )
    }


class LossOnIgnition(Form):
    rows: Annotated[list[Crucible], table()] = []
    furnace_temperature: Annotated[float | None, _FURNACE] = None


def reduce(readings: LossOnIgnition, out: ResultBuilder) -> None:
    _check_furnace(readings, out)
    losses = included([(row, _loss_of(row, out)) for row in readings.rows])
    if not losses:
        message = "Loss on ignition needs a tin weighed empty, with dry soil, and with ash."
        out.waiting(message, readings.at("rows"))
        return
    loss = mean_of(out, "Loss on ignition", [loss for _, loss in losses], "%")
    ash = out.work("Ash content", ignition.ash_content, loss=loss)
    rounding = IGNITION[out.standard].rounding
    out.value("loss_on_ignition", "Loss on ignition", loss, "%", rounding)
    out.value("ash_content", "Ash content", ash, "%", rounding)
    check_agreement(out, losses, "loss_on_ignition", TOLERANCE)
    out.needs(readings, "furnace_temperature", purpose="the report, as the loss depends on it")


def _loss_of(row: Crucible, out: ResultBuilder) -> float | None:
    tare = row.tare_mass
    dry = row.dry_mass
    ash = row.ash_mass
    if tare is None or dry is None or ash is None or not tare < ash <= dry:
        if not row.excluded:
            _say_why_unusable(row, out)
        return None
    title = f"Row {row.number}: loss on ignition"
    loss = out.work(title, ignition.loss_on_ignition, tare=tare, dry=dry, ash=ash)
    out.cell(row, "loss_on_ignition", loss)
    return loss


def _say_why_unusable(row: Crucible, out: ResultBuilder) -> None:
    """Give the first reason that a row has no loss: a wrong mass, or a missing one."""
    place = f"Row {row.number}"
    if row.dry_mass and row.ash_mass and row.ash_mass > row.dry_mass:
        ash = out.quantity(row.ash_mass, "g")
        dry = out.quantity(row.dry_mass, "g")
        message = f"{place}: ash mass {ash} is more than dry mass {dry}. Were they swapped?"
        out.error("ash-above-dry", message, row.at("ash_mass"))
        return
    for state, mass in (("dry", row.dry_mass), ("ash", row.ash_mass)):
        if mass and row.tare_mass and mass <= row.tare_mass:
            out.error(
                "no-soil",
                f"{place}: {state} mass {out.quantity(mass, 'g')} is no more than the tin, "
                f"{out.quantity(row.tare_mass, 'g')}. It should include the tin.",
                row.at(f"{state}_mass"),
            )
            return
    if out.refused(row, "tare_mass", "dry_mass", "ash_mass"):
        return
    if row.dry_mass and row.tare_mass is None:
        message = "the empty tin's mass is missing. Type 0 if the masses are of the soil alone."
        out.waiting(f"{place}: {message}", row.at("tare_mass"))
    elif row.dry_mass:
        out.cell(row, "loss_on_ignition", "in furnace")
    elif row.ash_mass:
        out.waiting(f"{place}: the dry mass is missing.", row.at("dry_mass"))


def _check_furnace(readings: LossOnIgnition, out: ResultBuilder) -> None:
    temperature = readings.furnace_temperature
    rules = IGNITION[out.standard]
    if temperature is None or any(furnace.allows(temperature) for furnace in rules.furnaces):
        return
    out.method = NO_STANDARD
    allowed = " or ".join(f"{furnace.temperature} ± {furnace.margin}" for furnace in rules.furnaces)
    out.warn(
        "furnace-temperature",
        f"The furnace was at {temperature:g} °C, but {rules.reference} asks for {allowed} °C. "
        "A hotter one drives off more than the organic matter.",
        readings.at("furnace_temperature"),
    )


def _conditions(readings: StoredReadings, choices: Choices) -> dict[str, str]:
    """Label figures from a furnace that was not at the usual heat, so that none is mistaken."""
    try:
        temperature = _FURNACE.load(readings.get("furnace_temperature") or "")
    except EntryError:
        return {}
    if not isinstance(temperature, float) or IGNITION["astm"].furnaces[0].allows(temperature):
        return {}
    return dict.fromkeys(("loss_on_ignition", "ash_content"), f"at {temperature:.0f} °C")


KIND = Kind(
    name="loss-on-ignition",
    title="Loss on ignition",
    position=4,
    keywords="LOI organic matter content ash peat muffle furnace crucible",
    headline={"loss_on_ignition": "LOI"},
    provides=("loss_on_ignition", "ash_content"),
    readings=LossOnIgnition,
    sections=(Section(SETUP, asks=("furnace_temperature",)), Section("Crucibles", asks=("rows",))),
    has_chart=False,
    reduce=reduce,
    conditions=_conditions,
    procedure=(
        "Weigh a crucible empty, and then with oven-dry soil: dried at 110 °C to ASTM, or passing "
        "2 mm and dried at 50 °C to BS. Bring it slowly to 440 °C in a furnace, and hold it there "
        "until its mass is steady. Cool it in a desiccator and weigh it. The loss is close to the "
        "organic content of a peat or a clean sand, but clay and chalk lose mass too. IS has no "
        "such test, so ASTM is followed."
    ),
    references={standard: rules.reference for standard, rules in IGNITION.items()},
    ranges={
        "loss_on_ignition": Range(low=0, high=99.7, unit="%", typical=6),
        "ash_content": Range(low=0.3, high=100, unit="%", typical=94),
    },
    agreement={"loss_on_ignition": TOLERANCE},
    # Made up.
    example={
        "rows": [
            {"container": "K1", "tare_mass": "24.16", "dry_mass": "44.82", "ash_mass": "42.31"},
            {"container": "K2", "tare_mass": "23.74", "dry_mass": "45.10", "ash_mass": "42.44"},
        ],
        "furnace_temperature": "440",
    },
)
