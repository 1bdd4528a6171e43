"""The forms in which a project, a sample and a test are described."""

from soiltui.sheets.fields import Form, choice, date, number, text
from soiltui.sheets.standards import STANDARD_NAMES

_STANDARDS = {str(key): name for key, name in STANDARD_NAMES.items()}


class ProjectDetails(Form):
    name: str | None = text("Project", "The project's name", width=60)
    number: str | None = text("Number", "The job or project number", width=60)
    client: str | None = text("Client", "Who the work is for", width=60)
    site: str | None = text("Site", "Where the samples are from", width=60)
    laboratory: str | None = text("Laboratory", "The name that heads the reports", width=60)
    standard: str = choice("Standard", _STANDARDS, "Sets every sheet's checks and rounding")
    units: str = choice(
        "Units",
        {"si": "SI", "us": "US customary"},
        "What is shown, and what a bare number means. Readings keep the unit they were typed in",
    )
    decimal_mark: str = choice(
        "Decimal mark",
        {"auto": "Either; ask about 1,234", "point": "1,234 is 1234", "comma": "1,234 is 1.234"},
        "How a comma before exactly three digits is read",
    )


class SampleDetails(Form):
    id: str | None = text("Sample", "Its id, unique in the session", width=60)
    location: str | None = text("Location", "The borehole, pit or chainage", width=60)
    depth: float | None = number("Depth", "m", "To the top of the sample")
    reference: str | None = text("Reference", "The client's sample number", width=12)
    type: str | None = text("Type", "B bulk, D disturbed, U undisturbed, or your own", width=12)
    description: str | None = text("Description", "The soil, in words", width=60)


class TestDetails(Form):
    operator: str | None = text("Operator", "Who did the test", width=60)
    remarks: str | None = text("Remarks", "Printed on the report", width=60)
    date: str | None = date("Date", "When it was done: YYYY-MM-DD, or today", width=10)
    standard: str | None = choice(
        "Standard", _STANDARDS, "Only if it is not the project's", optional=True
    )
