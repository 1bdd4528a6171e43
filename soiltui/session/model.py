"""A project's samples and their tests. Only readings are stored; results are recomputed.

The models are never changed in place: an edit makes a new session that shares what it left
alone, so a save can run beside typing and caches can go by identity.
"""

import os
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    ValidationError,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema

from soiltui.session.audit_log import AuditLog
from soiltui.session.errors import MisfitError, describe_invalid
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.parsing import DecimalMark, read_stored
from soiltui.sheets.framework.reported_value import ReportedValue
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.standards import Standard

FORMAT = "soiltui-session"
FORMAT_VERSION = 2

Status = Literal["in-progress", "complete", "checked"]
STATUS_NAMES: dict[Status, str] = {
    "in-progress": "in progress",
    "complete": "complete",
    "checked": "checked",
}
_MOST_IDS_LISTED = 6
_LAST_FOUND: dict[str, int] = {}


def new_key() -> str:
    return os.urandom(5).hex()


def _depth(text: str) -> str:
    if text:
        read_stored(text, "m")
    return text


Depth = Annotated[str, AfterValidator(_depth), Field(description="As typed; metres if no unit")]


class Part(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", coerce_numbers_to_str=True, defer_build=True
    )

    def to_json(self, *, keep_logs: bool = False) -> Any:
        """Plain data, without the fields that are empty."""
        return {name: _plain(value, keep_logs) for name, value in self if value}


class Damage(NamedTuple):
    """A test that cannot be read is carried as it was found."""

    reason: str
    as_found: Any


class Test(Part):
    __test__: ClassVar[bool] = False  # not a pytest class

    key: str = Field(default_factory=new_key)
    kind: str
    standard: Standard | None = Field(default=None, description="If it is not the project's")
    operator: str = ""
    date: str = ""
    remarks: str = ""
    status: Status = "in-progress"
    checked_by: str = ""
    checked_at: str = ""
    timer_started: str = ""
    timer_stage: int = Field(
        default=0, ge=0, description="The number that the timer's stage had when it was started"
    )
    columns_on: dict[str, bool] = Field(
        default_factory=dict, description="The optional columns that Enter stops at"
    )
    column_units: dict[str, str] = Field(
        default_factory=dict, description="What a bare number typed in each column is in"
    )
    client_keys: dict[str, str] = Field(default_factory=dict)
    readings: dict[str, Any] = Field(default_factory=dict)
    reported: dict[str, ReportedValue] = Field(default_factory=dict)
    accepted: bool = Field(default=False, description="Computed figures lead, not reported ones")
    overrides: dict[str, ReportedValue] = Field(default_factory=dict)
    history: AuditLog = Field(default_factory=AuditLog)
    damage: SkipJsonSchema[Damage | None] = None

    @property
    def title(self) -> str:
        if self.kind in KINDS:
            return KINDS[self.kind].title
        return self.kind or "Unreadable test"

    @model_validator(mode="wrap")
    @classmethod
    def _keep_damaged(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            test = handler(data)
        except ValidationError as error:
            reason = describe_invalid(error)
        else:
            if test.kind in KINDS or test.damage:
                return test
            reason = f"this version has no kind of test called “{test.kind}”"
        names = {}
        for name in ("key", "kind"):
            if isinstance(data, dict) and isinstance(data.get(name), str):
                names[name] = data[name]
        return handler({"kind": "", **names, "damage": Damage(reason, data)})

    def to_json(self, *, keep_logs: bool = False) -> Any:
        if self.damage:
            return self.damage.as_found
        return super().to_json(keep_logs=keep_logs)


class Sample(Part):
    key: str = Field(default_factory=new_key)
    id: str = Field(min_length=1)
    location: str = ""
    depth: Depth = ""
    reference: str = ""
    type: str = ""
    description: str = ""
    client_keys: dict[str, str] = Field(default_factory=dict)
    observations: dict[str, Any] = Field(default_factory=dict)
    tests: list[Test] = Field(default_factory=list)
    history: AuditLog = Field(default_factory=AuditLog)

    @property
    def depth_in_metres(self) -> float | None:
        return float(read_stored(self.depth, "m")) if self.depth else None

    @property
    def status(self) -> Status:
        return least_advanced(self.tests)

    def test(self, key: str) -> Test:
        return self.tests[position_of(self.tests, key, "test")]

    def test_name(self, test: Test) -> str:
        """Its title, numbered if the sample has several of its kind."""
        alike = [other.key for other in self.tests if other.kind == test.kind]
        if len(alike) < 2:
            return test.title
        return f"{test.title} {alike.index(test.key) + 1}"

    def full_name(self, test: Test) -> str:
        """What a test is called away from its sample: BH1 liquid limit."""
        return f"{self.id} {self.test_name(test).lower()}"


class Project(Part):
    name: str = ""
    number: str = ""
    client: str = ""
    site: str = ""
    laboratory: str = ""
    standard: Standard = "is"
    units: UnitSystem = "si"
    decimal_mark: DecimalMark = "auto"
    client_keys: dict[str, str] = Field(default_factory=dict)


class SourceFile(Part):
    """An imported AGS file, kept whole so that an export can give it back."""

    name: str = ""
    content: list[str] = Field(default_factory=list, description="Its bytes: zlib, then base64")
    imported: list[str] = Field(
        default_factory=list,
        description="JSON of the samples and tests that it gave, with their lines; packed likewise",
    )
    replaces: bool = Field(default=False, description="Its rows stand in place of earlier files'")


class Session(Part):
    format: Literal["soiltui-session"] = "soiltui-session"
    version: int = FORMAT_VERSION
    revision: str = Field(default="", description="Names the last edit, to join the journal on")
    project: Project = Field(default_factory=Project)
    samples: list[Sample] = Field(default_factory=list)
    sources: list[SourceFile] = Field(default_factory=list)
    history: AuditLog = Field(default_factory=AuditLog)

    def sample(self, key: str) -> Sample:
        return self.samples[self.position(key)]

    def position(self, key: str) -> int:
        """Where a sample is in the list."""
        return position_of(self.samples, key, "sample")

    def sample_named(self, sample_id: str) -> Sample | None:
        return next((sample for sample in self.samples if sample.id == sample_id), None)

    def chosen_samples(self, sample_id: str | None) -> list[Sample]:
        """The sample with this id, or all of them for None."""
        if sample_id is None:
            return self.samples
        if sample := self.sample_named(sample_id):
            return [sample]
        ids = ", ".join(sample.id for sample in self.samples[:_MOST_IDS_LISTED])
        if len(self.samples) > _MOST_IDS_LISTED:
            ids += ", …"
        raise MisfitError(f"There is no sample “{sample_id}”. The session has {ids or 'none'}.")

    def tests(self) -> Iterator[tuple[Sample, Test]]:
        return ((sample, test) for sample in self.samples for test in sample.tests)


def least_advanced(tests: Sequence[Test]) -> Status:
    present = {test.status for test in tests}
    return next((status for status in STATUS_NAMES if status in present), "in-progress")


def position_of(parts: Sequence[Sample | Test], key: str, noun: str) -> int:
    """The search starts where the last one ended, since most ask for the same part or the next."""
    start = min(_LAST_FOUND.get(noun, 0), len(parts))
    for index in chain(range(start, len(parts)), range(start)):
        if parts[index].key == key:
            _LAST_FOUND[noun] = index
            return index
    raise MisfitError(f"That {noun} is no longer in the session.")


def _plain(value: Any, keep_logs: bool) -> Any:
    if isinstance(value, AuditLog):
        return value if keep_logs else list(value)
    if isinstance(value, Part):
        return value.to_json()
    if isinstance(value, list) and isinstance(value[0], Part):
        return [item.to_json(keep_logs=keep_logs) for item in value]
    if isinstance(value, dict) and isinstance(next(iter(value.values())), ReportedValue):
        return {name: stated.model_dump(exclude_defaults=True) for name, stated in value.items()}
    return value
