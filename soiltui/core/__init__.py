"""Soil mechanics as pure functions: numbers in, numbers out, standard library only."""
