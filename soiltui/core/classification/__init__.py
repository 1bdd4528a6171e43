"""Soil classification, from figures that may be incomplete. Percentages run from 0 to 100."""
