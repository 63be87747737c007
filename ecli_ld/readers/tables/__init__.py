"""Tables in every format, and the rows of a table of decisions."""
