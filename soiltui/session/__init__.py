"""Sessions: their model, the edits that change them, and their files."""
