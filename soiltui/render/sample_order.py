"""The orders that a list of samples can be put in."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from soiltui.session.model import STATUS_NAMES, Sample
from soiltui.session.result_cache import Results
from soiltui.sheets.framework.qualifiers import in_use

# Any other order is the name of a result.
ORDERS = {
    "": "As entered",
    "id": "Sample",
    "location": "Location and depth",
    "depth": "Depth",
    "flags": "Flags",
    "status": "Status",
}
_NUMBER_OR_WORD = re.compile(r"([0-9]{1,15}(?:\.[0-9]+)?)|([^0-9]+)")


class KeyPart(NamedTuple):
    """Numbers come before words."""

    word: str = ""
    number: float = 0.0


SortKey = list[KeyPart]

_END_OF_LOCATION = KeyPart(number=-1)


def sort_key(results: Results, sample: Sample, order: str) -> SortKey:
    """Empty for a sample without the value. Only flags and results work the sample out."""
    match order:
        case "id":
            return _natural(sample.id)
        case "location":
            return [*_natural(sample.location), _END_OF_LOCATION, *_depth(sample)]
        case "depth":
            return _depth(sample)
        case "status":
            return [KeyPart(number=list(STATUS_NAMES).index(sample.status))]
        case "flags":
            digest = results.digest(sample)
            return [KeyPart(number=-digest.errors), KeyPart(number=-digest.bench_warnings)]
    value = in_use(results.digest(sample).values, order)
    if value is None:
        return []
    if value.number is None:
        return [KeyPart(word=value.reported)]
    return [KeyPart(number=value.number)]


def in_order(sort_keys: Mapping[str, SortKey], *, descending: bool) -> list[str]:
    """The mapping's keys, sorted. Those without a value go last in either direction."""
    known = [name for name, key in sort_keys.items() if key]
    known.sort(key=sort_keys.__getitem__, reverse=descending)
    return known + [name for name, key in sort_keys.items() if not key]


def _depth(sample: Sample) -> SortKey:
    depth = sample.depth_in_metres
    return [] if depth is None else [KeyPart(number=depth)]


def _natural(text: str) -> SortKey:
    """BH2 before BH10."""
    parts = _NUMBER_OR_WORD.findall(text.casefold())
    return [KeyPart(word, float(number or 0)) for number, word in parts]
