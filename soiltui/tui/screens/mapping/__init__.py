"""The page that shows how a table is read, for the user to correct before it is imported."""
