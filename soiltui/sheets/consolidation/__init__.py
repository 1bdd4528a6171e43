"""The oedometer, and settlement."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = ()
