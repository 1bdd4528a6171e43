"""The fields that the liquid-limit and plastic-limit sheets both have."""

from typing import Annotated

from soiltui.sheets.framework.fields import choice, number, text

# The `when` of a column that is in use under one option of `RecordedAs`.
MASSES = {"entry": "masses"}
WATER_CONTENTS = {"entry": "given"}

RecordedAs = Annotated[
    str,
    choice("Recorded", {"masses": "Tin masses", "given": "Water contents"}, "What each row holds"),
]
Passing425um = Annotated[
    float | None,
    number(
        "Passing 425 µm",
        "%",
        "The share of the sample that the limits are of; if blank, from its sieve test",
        gt=0,
        le=100,
        usual=(1, 100),
        blank_ok=True,
        aside=True,
        heading="For the report",
    ),
]
Preparation = Annotated[
    str | None,
    text(
        "Preparation",
        "Such as natural, washed on 425 µm (wet), or air-dried and sieved (dry)",
        aside=True,
        width=24,
    ),
]
