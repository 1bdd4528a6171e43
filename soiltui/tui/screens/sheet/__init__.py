"""The one screen behind every kind of test and every sample's summary."""
