"""What frames every screen: the title line and the footer."""

from collections.abc import Sequence

from soiltui.render import cells
from soiltui.render.cells import Line


def title_line(crumbs: Sequence[str], state: Line, width: int) -> Line:
    """Where the user is, and the state of things. The outer crumbs give way first."""
    room = width - cells.line_width(state) - 3
    names = [cells.harmless(crumb) for crumb in crumbs if crumb]
    for index in range(len(names) - 1):
        excess = cells.width(" › ".join(names)) - room
        if excess > 0:
            names[index] = cells.clip(names[index], max(cells.width(names[index]) - excess, 8))
    while len(names) > 1 and cells.width(" › ".join(names)) > room:
        del names[0]
    path = [("".join(f"{name} › " for name in names[:-1]), ""), (names[-1], "title")]
    return [(" ", ""), *cells.fit(path, room), (" ", ""), *state]


def footer_line(keys: Sequence[tuple[str, str]], width: int, kept: int = 0) -> Line:
    """Keys and what they do. If they overflow, those before the last `kept` are dropped."""
    shown = list(keys)
    while len(shown) > kept + 1 and sum(len(k) + len(name) + 3 for k, name in shown) - 1 > width:
        del shown[-kept - 1]
    return [span for key, name in shown for span in ((f" {key}", "key"), (f" {name} ", ""))]
