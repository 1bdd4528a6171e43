"""The layout of a sheet that is in a session."""

from soiltui.render.layout import Layout
from soiltui.session.model import Sample, Session, Test
from soiltui.session.results import Results
from soiltui.sheets.catalogue import KINDS, SUMMARY
from soiltui.sheets.fields import Form, specs
from soiltui.sheets.specs import Link


def link_names(session: Session, model: type[Form]) -> dict[str, str]:
    """The name of each test that a link field of the model could hold, by key."""
    kinds = {spec.kind for spec in specs(model).values() if isinstance(spec, Link)}
    return {
        test.key: f"{sample.id} {sample.test_name(test).lower()}"
        for sample, test in (session.tests() if kinds else ())
        if test.kind in kinds
    }


def layout_of(results: Results, sample: Sample, test: Test | None = None) -> Layout:
    """The layout of one of a sample's tests, or of its summary."""
    if test is None:
        return Layout(SUMMARY.sheet.readings, sample.observations, results.summary(sample))
    model = Form if test.damage else KINDS[test.kind].sheet.readings
    names = link_names(results.session, model)
    return Layout(model, test.readings, results.test(sample, test), names)
