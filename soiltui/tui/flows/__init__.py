"""The commands that are at hand on every screen, by subject."""
