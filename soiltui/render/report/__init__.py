"""Reports and blank bench sheets: one document, written as PDF, HTML or text."""
