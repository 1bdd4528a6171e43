"""Bounds on a session, far above real use, past which it is refused rather than slow."""

MOST_BYTES = 200 * 1024 * 1024
MOST_NESTING = 24
MOST_SAMPLES = 50_000
MOST_ROWS = 100_000  # in one table
MOST_CHARACTERS = 10_000  # typed into one field
