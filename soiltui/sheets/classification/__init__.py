"""Soil classes, from given figures or from a sample's tests."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = ()
