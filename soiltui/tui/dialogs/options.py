"""The options of a list, and which of them some typed text finds."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Generic, TypeVar

T = TypeVar("T")

# A keyword this short is an abbreviation, such as LL or CBR, and is meant exactly.
_LONGEST_ABBREVIATION = 3


@dataclass(frozen=True)
class Option(Generic[T]):
    value: T
    label: str
    note: str = ""  # beside the label
    group: str = ""
    help: str = ""  # below the list, while it is selected
    keywords: str = ""
    is_lesser: bool = False  # unless it is named in full, any other that fits goes before it


class Match(IntEnum):
    NONE = 0
    ANYWHERE = 1
    IN_KEYWORDS = 2
    IN_LABEL = 3
    START_OF_LABEL = 4
    ABBREVIATION = 5
    EXACT = 6


def matching(options: Sequence[Option[T]], typed: str) -> list[Option[T]]:
    """The best first; those that match equally keep their order."""

    def rank(option: Option[T]) -> tuple[bool, Match]:
        match = match_of(option, typed)
        least = Match.EXACT if option.is_lesser else Match.IN_KEYWORDS
        return match >= least, match

    found = [option for option in options if match_of(option, typed)]
    return sorted(found, key=rank, reverse=True)


def match_of(option: Option[T], typed: str) -> Match:
    """A kind is also found as “CBR test”, though its name lacks that word."""
    typed = " ".join(typed.casefold().split())
    return _match_of(option, typed) or _match_of(option, typed.removesuffix(" test"))


def _match_of(option: Option[T], typed: str) -> Match:
    words = typed.split()
    label = option.label.casefold()
    keywords = option.keywords.casefold()
    if not typed or label == typed:
        return Match.EXACT
    if len(typed) <= _LONGEST_ABBREVIATION and typed in keywords.split():
        return Match.ABBREVIATION
    if label.startswith(typed):
        return Match.START_OF_LABEL
    if all(word in label for word in words):
        return Match.IN_LABEL
    if f" {typed}" in f" {keywords}":
        return Match.IN_KEYWORDS
    everything = f"{label} {keywords} {option.group} {option.note}".casefold()
    if all(word in everything for word in words):
        return Match.ANYWHERE
    return Match.NONE
