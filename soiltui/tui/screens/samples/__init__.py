"""The list of a session's samples."""
