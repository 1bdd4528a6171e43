"""Naming the standard, and the edition of it, that covers the method used."""

from collections.abc import Mapping
from typing import Protocol, Unpack

from soiltui.sheets.framework.fields import Options, choice
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.standards import NO_STANDARD
from soiltui.sheets.standards.editions import BS_1990, BS_2022, ISO_17892


class References(Protocol):
    @property
    def references(self) -> Mapping[str, str]: ...
    @property
    def later_references(self) -> Mapping[str, str]: ...


def edition_field(**options: Unpack[Options]) -> Spec:
    """The options of `variants.BsEdition`, worded for tests from several parts of BS 1377."""
    usual = Options(aside=True, keep=True, standard="bs")
    return choice(
        "BS edition",
        {ISO_17892: "ISO 17892", BS_1990: "BS 1377, 1990", BS_2022: "BS 1377-2:2022"},
        "Under BS / ISO, the edition that the result names; if blank, that of 1990",
        notes={ISO_17892: "Where no part of it covers the method, BS 1377-2:2022 is named."},
        **(usual | options),
    )


def is_later(edition: str | None) -> bool:
    """Whether this is one of the editions that replaced BS 1377:1990."""
    return edition in (ISO_17892, BS_2022)


def designation(rules: References, method: str, edition: str | None) -> str:
    """The standard that covers this method, in the edition chosen."""
    if not is_later(edition) or method not in rules.later_references:
        return rules.references.get(method, NO_STANDARD)
    # The 2022 edition takes in the parts of ISO 17892.
    if edition == BS_2022:
        return "BS 1377-2:2022"
    return rules.later_references[method]
