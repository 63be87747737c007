"""What the public API hands out, and how it is made from the internal records."""
