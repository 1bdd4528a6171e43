"""What can go wrong with a session. Each message is written for the user."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pydantic import ValidationError

READ_ONLY = "This session is open read-only."


class SessionError(Exception):
    """A session cannot be read, changed or written."""


class DamagedError(SessionError):
    """The file is not a whole session. A good copy of it may exist."""


class InUseError(SessionError):
    """Someone else is the session's writer."""


class ChangedOnDiskError(SessionError):
    """Another program has written the file since it was read."""


class MisfitError(SessionError):
    """An edit does not fit the session that it is applied to."""


def cause(error: OSError) -> str:
    """The system's reason, without its error number."""
    reason = error.strerror or str(error)
    return reason[:1].lower() + reason[1:]


def describe_invalid(error: "ValidationError") -> str:
    """The place and cause of a validation failure, in plain words."""
    first = error.errors()[0]
    words: list[str] = []
    for part in first["loc"]:
        if isinstance(part, int) and words:
            words[-1] = f"{words[-1].removesuffix('s')} {part + 1}"
        else:
            words.append(str(part))
    details = first.get("ctx", {})
    problem = {
        "missing": "is missing",
        "extra_forbidden": "is not a field that belongs there",
        "string_too_short": "is empty",
        "string_type": "should be text",
        "list_type": "should be a list in [ ]",
        "dict_type": "should be an object in { }",
        "model_type": "should be an object in { }",
        "literal_error": f"should be {details.get('expected')}",
        "value_error": f"is wrong: {str(details.get('error')).rstrip('.')}",
    }.get(first["type"], "holds the wrong sort of value")
    return f"{' › '.join(words) or 'it'} {problem}"
