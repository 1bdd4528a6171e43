"""The one path from stored readings to a Result."""

from collections.abc import Mapping

from soiltui.sheets.context import Context
from soiltui.sheets.draft import Draft
from soiltui.sheets.fields import Form
from soiltui.sheets.result import LEVELS, Result
from soiltui.sheets.screening import resolve_choices, screen
from soiltui.sheets.sheet import Kind, StoredReadings
from soiltui.sheets.stated import Stated, apply_overrides, apply_reported


def evaluate(
    kind: Kind,
    readings: StoredReadings,
    context: Context,
    reported: Mapping[str, Stated] | None = None,
    overrides: Mapping[str, Stated] | None = None,
) -> Result:
    sheet = kind.sheet
    choices = resolve_choices(sheet.readings, readings)
    out = Draft(context)
    model = screen(sheet.readings, readings, choices, out)
    # A choice that cannot be read must not quietly become the default method.
    if not any(f.code == "unreadable" and f.cell[0] in choices for f in out.findings):
        screened = len(out.findings)
        try:
            sheet.reduce(model, out)
        # The reading is already stored: a fault here must not shut the user out of the session.
        except Exception as error:
            out, before = Draft(context), out.findings[:screened]
            out.findings += before
            out.error(
                "not-computable",
                f"These readings give no result ({type(error).__name__}). "
                "Look for a zero, a repeated value or a wrong unit.",
            )
    if reported:
        apply_reported(out, reported)
        if all(value.origin == "reported" for value in out.values.values()):
            out.findings = [finding for finding in out.findings if finding.code != "incomplete"]
    apply_overrides(out, overrides or {})
    return Result(
        kind=kind.name,
        title=kind.title,
        standard=context.standard,
        method=out.method or sheet.references.get(context.standard, ""),
        units=context.units,
        values=out.values,
        findings=sorted(dict.fromkeys(out.findings), key=lambda f: LEVELS.index(f.level)),
        working=out.working,
        charts=out.charts,
        derived=out.derived,
        defaults=out.defaults,
        choices=choices,
        curves=out.curves,
    )


def check_form(model: type[Form], stored: StoredReadings, context: Context) -> Result:
    """The findings of a form that has nothing to work out."""
    choices, out = resolve_choices(model, stored), Draft(context)
    screen(model, stored, choices, out)
    return Result(
        "", "", context.standard, units=context.units, findings=out.findings, choices=choices
    )
