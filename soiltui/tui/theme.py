"""The look of each role, in the terminal's own sixteen colours. Colour is never the only sign."""

import os
from dataclasses import dataclass

_PLAIN = {
    "title": "bold",
    "value": "bold",
    "heading": "bold",
    "key": "bold",
    "muted": "dim",
    "frame": "dim",
    "guide": "dim",
    "cursor": "reverse",
    "editing": "bold underline",
    "refused": "bold reverse",
    "alarm": "bold reverse",
    "excluded": "dim strike",
    "error": "bold",
    "warning": "bold",
    "answer": "bold",
    "points": "bold",
}
_DARK = {
    "derived": "cyan",
    "curve": "cyan",
    "construction": "bright_green",
    "answer": "bright_green",
    "key": "cyan",
    "error": "bright_red",
    "refused": "bright_red",
    "alarm": "bright_red",
    "warning": "yellow",
    "group1": "yellow",
    "group2": "magenta",
    "group3": "green",
    "group4": "bright_red",
    "group5": "bright_cyan",
}
_ON_LIGHT = {"cyan": "blue", "yellow": "magenta", "magenta": "cyan", "bright_red": "red"}
_ON_LIGHT |= {"bright_green": "green", "bright_cyan": "yellow"}


@dataclass(frozen=True)
class Look:
    ascii_only: bool = False
    light: bool = False

    def styles(self) -> dict[str, str]:
        colours = {} if os.environ.get("NO_COLOR") else _DARK
        if self.light:
            colours = {role: _ON_LIGHT.get(name, name) for role, name in colours.items()}
        return {r: f"{_PLAIN.get(r, '')} {colours.get(r, '')}".strip() for r in _PLAIN | colours}


def background_is_light() -> bool:
    """Going by COLORFGBG, which many terminals set."""
    return os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
