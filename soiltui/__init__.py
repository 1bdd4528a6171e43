"""A terminal workbench for soil laboratories."""

__version__ = "0.1.0"
