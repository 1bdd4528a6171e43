"""Shear strength and bearing ratio."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = ()
