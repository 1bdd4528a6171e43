"""A whole terminal's worth of lines: title, banner, the screen, a dialog or hint, footer."""

from __future__ import annotations

from typing import TYPE_CHECKING

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.widgets.chrome import footer_line, title_line
from soiltui.tui.widgets.dialogs import prose
from soiltui.tui.widgets.rules import padded

if TYPE_CHECKING:
    from soiltui.tui.app import Workbench

LEAST_WIDTH, LEAST_HEIGHT = 50, 12
_ALWAYS = ("ctrl+p", "ctrl+q")


def compose_frame(bench: Workbench, width: int, height: int) -> list[Line]:
    if width < LEAST_WIDTH or height < LEAST_HEIGHT:
        return padded(prose("The terminal is too small. soiltui is made for 80×24.", width), height)
    banner = _banner(bench, width)
    body = padded(bench.place.paint(width, height - 3 - len(banner)), height - 3 - len(banner))
    foot = _foot(bench, width, height - 2 - len(banner))
    return [
        _title(bench, width),
        *banner,
        *padded(body, height - 2 - len(banner) - len(foot)),
        *foot,
        _footer(bench, width),
    ][:height]


def _title(bench: Workbench, width: int) -> Line:
    place, live = bench.place, bench.live
    if not place.shows_session:
        return title_line(place.crumbs(), place.badge(), width)
    name = live.session.project.name or (live.path.stem if live.path else "")
    state = [*place.badge(), ("  ", ""), *bench.keeper.state()]
    return title_line([name, *place.crumbs()], state, width)


def _banner(bench: Workbench, width: int) -> list[Line]:
    text, role = bench.keeper.banner()
    lines = cells.wrap(text, width - 2)[:2] if text else []
    return [[(cells.left(" " + line, width), role)] for line in lines]


def _foot(bench: Workbench, width: int, most: int) -> list[Line]:
    """What stands above the footer. If it needs more than its one line, it covers the screen's."""
    text, role = bench.message
    message = prose(text, width, role)[:6]
    if bench.dialog:
        return (bench.dialog.paint(width, min(most - len(message), 30)) + message)[-most:]
    if bench.jobs.title:
        bench.repaint_in(0.2)
        done = round(bench.jobs.share * 20)
        bar = f"{'█' * done}{'░' * (20 - done)} {bench.jobs.share:.0%}"
        return [[(f" {bench.jobs.title}  ", ""), (bar, "derived"), ("  Esc cancels", "muted")]]
    if message:
        return message
    text, role = bench.place.hint()
    return (prose(text, width, role)[:3] if role != "muted" else []) or [[(" " + text, role)]]


def _footer(bench: Workbench, width: int) -> Line:
    if bench.dialog:
        return footer_line(bench.dialog.keys, width)

    def order(key: str) -> tuple[int, str]:
        if key in _ALWAYS:
            return 9, key
        return (0, key) if key in ("f1", "f2", "f3", "f4") else (1, "")

    shown = sorted((c for c in bench.commands() if c.footer), key=lambda c: order(c.keys[0]))
    return footer_line([(c.key_name, c.footer) for c in shown], width, kept=len(_ALWAYS))
