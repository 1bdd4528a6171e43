"""A Result or Chart as terminal text, HTML or PDF."""
