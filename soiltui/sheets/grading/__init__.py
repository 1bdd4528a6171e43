"""Sieving and sedimentation."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = ()
