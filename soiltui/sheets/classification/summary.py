"""A sample's results, gathered from its tests."""

from soiltui.sheets.consistency.indices import sample_indices, sample_limit
from soiltui.sheets.draft import Draft
from soiltui.sheets.fields import Form
from soiltui.sheets.sheet import Sheet


class Observations(Form):
    """What is seen of a sample rather than measured."""


def reduce(readings: Observations, out: Draft) -> None:
    sample_indices(out, sample_limit(out, "liquid_limit"), sample_limit(out, "plastic_limit"))


SHEET = Sheet(Observations, reduce, procedure="The summary draws on the sample's tests.")
