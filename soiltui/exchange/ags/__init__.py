"""AGS files: versions 3 and 4 in, version 4.1.1 out."""
