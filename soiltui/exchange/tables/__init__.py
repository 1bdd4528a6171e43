"""Tables of readings, samples and tares, from CSV, TSV and workbooks."""
