"""The list of the tins in the oven."""
