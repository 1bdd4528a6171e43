"""The workbench's themes, and which one to start with.

Their colours are among a terminal's 256, so they look the same with or without true colour.
"""

import json
import os
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from platformdirs import user_config_path
from textual.theme import Theme

from soiltui.session import files

DARK = Theme(
    name="soiltui-dark",
    primary="#d7875f",
    secondary="#5fafaf",
    accent="#ffaf5f",
    success="#87d787",
    warning="#ffd75f",
    error="#ff5f5f",
    foreground="#dadada",
    background="#1c1c1c",
    surface="#262626",
    panel="#303030",
    variables={
        "foreground-muted": "#949494",
        "border-blurred": "#4e4e4e",
        "block-cursor-foreground": "#1c1c1c",
        "block-cursor-background": "#ffaf5f",
        "block-cursor-blurred-background": "#444444",
        "input-selection-background": "#875f00",
        "footer-background": "#303030",
    },
)
LIGHT = Theme(
    name="soiltui-light",
    dark=False,
    primary="#af5f00",
    secondary="#005f87",
    accent="#875f00",
    success="#005f00",
    warning="#af5f00",
    error="#d70000",
    foreground="#262626",
    background="#ffffff",
    surface="#eeeeee",
    panel="#e4e4e4",
    variables={
        "foreground-muted": "#6c6c6c",
        "border-blurred": "#b2b2b2",
        "block-cursor-foreground": "#ffffff",
        "block-cursor-background": "#875f00",
        "block-cursor-blurred-background": "#d0d0d0",
        "input-selection-background": "#ffd787",
        "footer-background": "#e4e4e4",
    },
)
# For 16 colours and for none. A cursor is reverse video, which needs no colour.
TERMINAL_DARK = Theme(
    name="terminal-dark",
    ansi=True,
    primary="ansi_yellow",
    secondary="ansi_cyan",
    accent="ansi_yellow",
    success="ansi_bright_green",
    warning="ansi_bright_yellow",
    error="ansi_bright_red",
    foreground="ansi_default",
    background="ansi_default",
    surface="ansi_default",
    panel="ansi_default",
    boost="ansi_default",
    variables={
        "ansi-background": "ansi_black",
        "ansi-foreground": "ansi_white",
        "border-blurred": "ansi_default",
        "block-cursor-foreground": "ansi_default",
        "block-cursor-background": "ansi_default",
        "block-cursor-text-style": "reverse",
        "block-cursor-blurred-foreground": "ansi_default",
        "block-cursor-blurred-background": "ansi_default",
        "block-cursor-blurred-text-style": "underline",
        "input-cursor-foreground": "ansi_default",
        "input-cursor-background": "ansi_default",
        "input-cursor-text-style": "reverse",
        "footer-key-foreground": "ansi_yellow",
    },
)
TERMINAL_LIGHT = replace(
    TERMINAL_DARK,
    name="terminal-light",
    dark=False,
    primary="ansi_blue",
    secondary="ansi_blue",
    accent="ansi_blue",
    success="ansi_green",
    warning="ansi_magenta",
    error="ansi_red",
    variables=TERMINAL_DARK.variables
    | {
        "ansi-background": "ansi_white",
        "ansi-foreground": "ansi_black",
        "footer-key-foreground": "ansi_blue",
    },
)
THEMES = (DARK, LIGHT, TERMINAL_DARK, TERMINAL_LIGHT)


@dataclass(frozen=True)
class Look:
    """What the command line asked for."""

    ascii_only: bool = False
    light: bool = False


def first_theme(look: Look, themes: dict[str, Theme], *, has_many_colours: bool) -> str:
    """The remembered theme, unless --light or the terminal rules it out."""
    remembered = themes.get(_remembered_name())
    is_light = look.light or (not remembered.dark if remembered else _background_is_light())
    if remembered and remembered.dark != is_light and (has_many_colours or remembered.ansi):
        return remembered.name
    if has_many_colours:
        return LIGHT.name if is_light else DARK.name
    return TERMINAL_LIGHT.name if is_light else TERMINAL_DARK.name


def opposite(theme: Theme) -> str:
    """The name of our light theme for a dark one, and of our dark theme for a light one."""
    return next(one.name for one in THEMES if one.ansi == theme.ansi and one.dark != theme.dark)


def remember_theme(name: str) -> None:
    """Raises OSError."""
    path = _settings_path()
    settings = _settings() | {"theme": name}
    path.parent.mkdir(parents=True, exist_ok=True)
    with files.replacing(path) as stream:
        stream.write(json.dumps(settings, indent=1).encode() + b"\n")


def _remembered_name() -> str:
    return str(_settings().get("theme", ""))


def _settings() -> dict[str, object]:
    with suppress(OSError, ValueError, RecursionError):
        settings = json.loads(_settings_path().read_bytes())
        if isinstance(settings, dict):
            return settings
    return {}


def _settings_path() -> Path:
    return user_config_path("soiltui") / "settings.json"


def _background_is_light() -> bool:
    """Going by COLORFGBG, which many terminals set."""
    return os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
