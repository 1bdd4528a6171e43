"""The layout of a sheet that is in a session."""

from soiltui.render.layout import Layout
from soiltui.session.model import Sample, Test
from soiltui.session.result_cache import Results
from soiltui.sheets.catalogue import KINDS, summary_kind
from soiltui.sheets.framework.fields import Form, specs
from soiltui.sheets.framework.specs import Link


def layout_of(results: Results, sample: Sample, test: Test | None = None) -> Layout:
    """The layout of one of a sample's tests, or of its summary."""
    if test is None:
        return Layout(summary_kind().readings, sample.observations, results.summary(sample))
    model = Form if test.damage else KINDS[test.kind].readings
    link_names = _link_names(results, test, model)
    result = results.test(sample, test)
    return Layout(model, test.readings, result, link_names, column_units=test.column_units)


def _link_names(results: Results, test: Test, model: type[Form]) -> dict[str, str]:
    """The name of each test that this one links to, by its key."""
    names = {}
    for field, spec in specs(model).items():
        key = test.readings.get(field)
        if not (isinstance(spec, Link) and isinstance(key, str)):
            continue
        if linked := results.named(key):
            names[key] = linked.name
    return names
