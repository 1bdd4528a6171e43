"""AGS and spreadsheet readers and writers."""
