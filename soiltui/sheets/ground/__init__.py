"""Stress and seepage in the ground."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = ()
