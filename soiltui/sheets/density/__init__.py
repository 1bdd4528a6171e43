"""Specific gravity, field and relative density, and compaction."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = ()
