"""One module per kind of test or calculator, and the parts that they are declared with."""
