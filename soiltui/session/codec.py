"""A session as JSON text, and back."""

import codecs
import gc
from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from soiltui.session import limits
from soiltui.session.errors import DamagedError, SessionError
from soiltui.session.json_text import check_size, one_line, parse_json
from soiltui.session.model import FORMAT, FORMAT_VERSION, Sample, Session, explain


class NotASessionError(SessionError):
    """Well-formed JSON that holds something else."""


def decode(raw: bytes, name: str) -> Session:
    # The collector would walk a large session again and again as it is built.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _session(parse_json(raw.removeprefix(codecs.BOM_UTF8), name), name)
    finally:
        if collecting:
            gc.enable()


class Encoder:
    """Writes a session with a line for each row and each edit. Unchanged samples are reused."""

    def __init__(self) -> None:
        self._written: dict[str, tuple[Sample, bytes]] = {}

    def pieces(self, session: Session) -> Iterator[bytes]:
        head = session.model_copy(update={"samples": [], "history": []}).to_json()
        yield _indented(head, 0).removesuffix("\n}").encode() + b',\n  "samples": ['
        written = {}
        for index, sample in enumerate(session.samples):
            known = self._written.get(sample.key)
            if known is None or known[0] is not sample:
                known = sample, _indented(sample.to_json(), 2).encode()
            written[sample.key] = known
            yield (b",\n    " if index else b"\n    ") + known[1]
        self._written = written
        yield f'\n  ],\n  "history": {_indented(session.history, 1)}\n}}\n'.encode()


def _indented(data: Any, depth: int, in_list: bool = False) -> str:
    if not isinstance(data, dict | list) or not data:
        return one_line(data)
    if isinstance(data, list):
        brackets, lines = "[]", [_indented(item, depth + 1, True) for item in data]
    elif in_list and "kind" not in data and list not in map(type, data.values()):
        return one_line(data)
    else:
        brackets = "{}"
        lines = [f"{one_line(name)}: {_indented(item, depth + 1)}" for name, item in data.items()]
    inner = "\n" + "  " * (depth + 1)
    return f"{brackets[0]}{inner}{(',' + inner).join(lines)}\n{'  ' * depth}{brackets[1]}"


def _session(data: Any, name: str) -> Session:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        problem = DamagedError if isinstance(data, dict) and "samples" in data else NotASessionError
        raise problem(f'{name} is not a soiltui session: it has no "format": "{FORMAT}".')
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise DamagedError(f"{name}: its version should be a whole number, such as 1.")
    if version > FORMAT_VERSION:
        raise SessionError(
            f"{name} was saved by a newer soiltui (format {version}; this one reads up to "
            f"{FORMAT_VERSION}). Upgrade soiltui to open it."
        )
    samples = data.get("samples")
    if isinstance(samples, list):
        if len(samples) > limits.MOST_SAMPLES:
            raise SessionError(
                f"{name} has {len(samples):,} samples; the limit is {limits.MOST_SAMPLES:,}."
            )
        _give_keys(samples)
    check_size(data, name)
    try:
        session = Session.model_validate(data)
    except ValidationError as error:
        raise DamagedError(f"{name}: {explain(error)}.") from None
    seen: set[str] = set()
    for sample in session.samples:
        if sample.id in seen:
            raise DamagedError(f"{name}: two samples have the id “{sample.id}”.")
        seen.add(sample.id)
    return session


def _give_keys(samples: list[Any]) -> None:
    """Key what a text editor added or copied, by position, so that every reading agrees."""
    seen: set[str] = set()

    def give(part: dict[str, Any], fallback: str) -> None:
        key = str(part.get("key") or fallback)
        while key in seen:
            key += f"-{fallback}"
        part["key"] = key
        seen.add(key)

    for number, sample in enumerate(samples, 1):
        if isinstance(sample, dict):
            give(sample, f"s{number}")
            tests = sample.get("tests")
            for position, test in enumerate(tests if isinstance(tests, list) else (), 1):
                if isinstance(test, dict):
                    give(test, f"s{number}t{position}")
