"""The look of each role that `soiltui.render` gives to text. Colour is never the only sign."""

from collections.abc import Iterable
from typing import Any

from rich.text import Text
from textual.app import App
from textual.content import Content
from textual.style import Style
from textual.widget import Widget

from soiltui.render import cells
from soiltui.render.cells import Span

_STYLES = {
    "title": "bold",
    "value": "bold",
    "points": "bold",
    "heading": "bold $primary",
    "key": "bold $accent",
    "muted": "$foreground-muted",
    "faint": "dim",  # where a cursor may lie under it
    "guide": "$foreground-muted",
    "frame": "$foreground-muted",
    "excluded": "strike $foreground-muted",
    "derived": "$secondary",
    "curve": "$secondary",
    "construction": "$success",
    "answer": "bold $success",
    "warning": "bold $warning",
    "error": "bold $error",
    "alarm": "bold reverse $error",
    "cursor": "reverse $accent",
    "editing": "bold underline $accent",
    "refused": "bold reverse $error",
    "group0": "$secondary",
    "group1": "$accent",
    "group2": "$success",
    "group3": "$error",
    "group4": "$primary",
    "group5": "$warning",
}
# Sixteen colours have no grey that shows on every background.
_IN_SIXTEEN_COLOURS = {"muted": "dim", "guide": "dim", "frame": "dim", "excluded": "dim strike"}


def role_style(app: App[Any], role: str) -> Style:
    markup = _STYLES.get(role, "")
    if app.native_ansi_color:
        markup = _IN_SIXTEEN_COLOURS.get(role, markup)
    return app.stylesheet.parse_style(markup) if markup else Style.null()


def as_content(app: App[Any], line: Iterable[Span]) -> Content:
    """For a stock widget. Users' text is never read as markup."""
    parts = [(cells.harmless(text), role_style(app, role)) for text, role in line]
    return Content.assemble(*parts)


def as_text(widget: Widget, line: Iterable[Span]) -> Text:
    """For the stock widgets that take Rich's text: DataTable and Tree."""
    text = Text(no_wrap=True, end="")
    for part, role in line:
        style = (widget.visual_style + role_style(widget.app, role)).rich_style
        # With no background of its own, it takes the cursor's.
        foreground = style.without_color + style.from_color(style.color) if role else None
        text.append(cells.harmless(part), foreground)
    return text
