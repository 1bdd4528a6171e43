"""A session's summary as CSV, and its summary and readings as a workbook."""
