"""Reading JSON that people may have edited, with the place and cause of any fault."""

import json
import re
from typing import Any

from soiltui.session import limits
from soiltui.session.errors import DamagedError

one_line = json.JSONEncoder(ensure_ascii=False, separators=(", ", ": ")).encode


def parse_json(raw: bytes, name: str) -> Any:
    """Plain data from JSON in UTF-8 or UTF-16. Decimals stay text, so 31.60 keeps its zero."""
    if not raw.strip():
        raise DamagedError(f"{name} is empty.")
    try:
        text = raw.decode(json.detect_encoding(raw))
        data = json.loads(text, parse_float=str, parse_constant=str, object_pairs_hook=_unique)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise DamagedError(
            f"{name}, line {line}: the text is not UTF-8. Save it as UTF-8."
        ) from None
    except json.JSONDecodeError as error:
        ended = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        reason = "the file is cut short" if ended else error.msg.lower().removesuffix(" at")
        raise DamagedError(
            f"{name}, line {error.lineno}, column {error.colno}: {reason}."
        ) from None
    except RecursionError:
        raise DamagedError(_too_deep(name)) from None
    except ValueError as error:
        reason = str(error) if "twice" in str(error) else "a number is thousands of digits long"
        raise DamagedError(f"{name}: {reason}.") from None
    if re.search(r"\\u[dD][89a-fA-F]", text):
        try:
            one_line(data).encode()
        except UnicodeEncodeError:
            raise DamagedError(f"{name} has a \\u escape that is half of a character.") from None
    return data


def check_size(data: Any, name: str, depth: int = 0) -> None:
    """Refuse data that is nested too deeply or has too many rows."""
    if depth > limits.MOST_NESTING:
        raise DamagedError(_too_deep(name))
    if isinstance(data, list) and len(data) > limits.MOST_ROWS:
        raise DamagedError(
            f"{name} has a table of {len(data):,} rows; the limit is {limits.MOST_ROWS:,}."
        )
    for item in data.values() if isinstance(data, dict) else data:
        if type(item) in (dict, list):
            check_size(item, name, depth + 1)


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        names = [name for name, _ in pairs]
        repeated = next(name for name in fields if names.count(name) > 1)
        near = one_line(pairs[0][1])[:40]
        raise ValueError(f"“{repeated}” stands twice in the object that begins {names[0]}: {near}")
    return fields


def _too_deep(name: str) -> str:
    return f"{name} is nested more than {limits.MOST_NESTING} deep."
