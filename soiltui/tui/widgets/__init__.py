"""Widgets. They are given what to show, and post messages upward."""
