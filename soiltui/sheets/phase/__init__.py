"""Phase relations and shrinkage."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = ()
