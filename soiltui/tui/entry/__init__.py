"""Entering readings, apart from any widget: what a sheet shows, and where each key leads."""
