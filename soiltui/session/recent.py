"""The sessions that this user opened last."""

import json
from contextlib import suppress
from pathlib import Path

from platformdirs import user_state_path

from soiltui.session import files

_MOST = 9


def recent_sessions() -> list[Path]:
    try:
        paths = [Path(name) for name in json.loads(_list_path().read_bytes())]
    except (OSError, ValueError, TypeError):
        return []
    return [path for path in paths if path.is_file()]


def remember(session: Path) -> None:
    known = recent_sessions()
    if known[:1] == [session]:
        return
    names = [str(path) for path in dict.fromkeys([session, *known])][:_MOST]
    # The list is a convenience; a home folder that cannot be written must not stop the work.
    with suppress(OSError):
        _list_path().parent.mkdir(parents=True, exist_ok=True)
        with files.replacing(_list_path()) as stream:
            stream.write(json.dumps(names).encode())


def _list_path() -> Path:
    return user_state_path("soiltui") / "recent.json"
