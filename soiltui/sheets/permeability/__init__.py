"""Permeability in the laboratory and the field."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = ()
