"""The vocabulary in which a sheet's readings are declared.

A form is a Pydantic model. Each field is annotated with one of the specs made here:

    mass: Annotated[float | None, number("Mass", "g", "Empty and dry", gt=0)] = None

The order of declaration is the order on paper and in a table's columns. On screen, the sheet's
sections set the order of its fields.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import ClassVar, TypedDict, Unpack, get_args

from pydantic import BaseModel, ConfigDict, Field
from pydantic.fields import FieldInfo
from pydantic.json_schema import SkipJsonSchema

from soiltui.sheets.framework.rounding import Rule
from soiltui.sheets.framework.specs import (
    Choice,
    Date,
    Derived,
    Link,
    Mistake,
    Number,
    Spec,
    Table,
    When,
)

# Where a cell is in a sheet's readings: ("method",) or ("rows", 2, "dry_mass").
Cell = tuple[str | int, ...]


class Form(BaseModel):
    """A sheet's readings. Every field may be blank: a half-filled sheet is normal."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    path: SkipJsonSchema[Cell] = Field(default=(), exclude=True, repr=False)

    def at(self, name: str) -> Cell:
        """The cell of one of this form's or row's fields."""
        return (*self.path, name)


class Row(Form):
    """One line of a table."""

    derived: ClassVar[Mapping[str, Derived]] = {}

    # The reason for leaving the row out. It stays in the table and on the chart, marked.
    excluded: str | None = None

    @property
    def number(self) -> int:
        return int(self.path[-1]) + 1


class Options(TypedDict, total=False):
    """See `Spec` for what each means."""

    when: When
    symbol: str
    heading: str
    aliases: tuple[str, ...]
    keep: bool
    carry: bool
    preset: bool
    aside: bool
    passed_when: When
    optional: bool
    standard: str
    blank_ok: bool
    detail: bool
    role: str
    register: str
    fills: Mapping[str, str]
    width: int
    us_bench_unit: str


class NumberOptions(Options, total=False):
    """See `Number` for what each means."""

    gt: float
    ge: float
    le: float
    usual: tuple[float, float]
    mistake: Mistake
    whole: bool
    sets_gravity: bool
    may_be_fraction: bool
    per_division: bool
    words: tuple[str, ...]
    named: Callable[[str], str | None]
    typical: float
    special: float
    title: str


def number(label: str, unit: str, help: str, **options: Unpack[NumberOptions]) -> Number:
    return Number(label=label, unit=unit, help=help, **options)


def text(label: str, help: str, **options: Unpack[Options]) -> Spec:
    return Spec(label=label, help=help, **options)


def date_field(label: str, help: str, **options: Unpack[Options]) -> Date:
    return Date(label=label, help=help, **options)


def link(label: str, kind: str, help: str, **options: Unpack[Options]) -> Link:
    return Link(label=label, kind=kind, help=help, **options)


def choice(
    label: str,
    options: Mapping[str, str],
    help: str,
    *,
    notes: Mapping[str, str] | None = None,
    wording: Mapping[str, Mapping[str, str]] | None = None,
    **rest: Unpack[Options],
) -> Choice:
    """The next test starts with the same option, unless `keep` is False."""
    rest.setdefault("keep", True)
    return Choice(
        label=label, options=options, help=help, notes=notes or {}, wording=wording or {}, **rest
    )


def yes_no(label: str, help: str, **options: Unpack[Options]) -> Choice:
    """A choice that holds "no" or "yes"."""
    options.setdefault("keep", False)
    return choice(label, {"no": "No", "yes": "Yes"}, help, **options)


def table(
    label: str = "",
    *,
    noun: str = "Row",
    help: str = "",
    when: When | None = None,
    keep: bool = False,
) -> Table:
    """For a list of rows. A sheet's main table is its first one in use, and is named `rows`."""
    return Table(label=label, row=Row, noun=noun, help=help, when=when or {}, keep=keep)


def derived(
    label: str,
    unit: str = "",
    rule: Rule | None = None,
    help: str = "",
    *,
    when: When | None = None,
    width: int = 0,
    minor: bool = False,
) -> Derived:
    return Derived(
        label=label, unit=unit, rule=rule, help=help, when=when or {}, width=width, minor=minor
    )


_SPECS: dict[type[Form], dict[str, Spec | Table]] = {}


def specs(model: type[Form]) -> dict[str, Spec | Table]:
    """A model's declared fields, in order."""
    if model not in _SPECS:
        _SPECS[model] = {
            name: _completed(annotation, info)
            for name, info in model.model_fields.items()
            for annotation in info.metadata
            if isinstance(annotation, Spec | Table)
        }
    return _SPECS[model]


def _completed(spec: Spec | Table, info: FieldInfo) -> Spec | Table:
    """The spec with what only its field knows: a choice's default, or a table's row."""
    if isinstance(spec, Choice):
        return replace(spec, default=info.default)
    if isinstance(spec, Table):
        return replace(spec, row=get_args(info.annotation)[0])
    return spec


def spec_at(model: type[Form], cell: Cell) -> Spec | Table | None:
    """The field that a cell, or the table that a row, belongs to."""
    found: Spec | Table | None = None
    for step in cell:
        if isinstance(step, str):
            found = specs(model).get(step)
            if isinstance(found, Table):
                model = found.row
    return found
