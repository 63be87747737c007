"""What a decision's heading says about it: kind, number, date, court, case and judges.

An ECLI is permanent, so nothing here guesses. A field is read only from the place where courts
put it, and one that is absent or stated in two ways is left empty, with the reason.
"""

from ecli_ld.bulgaria.headings.reading import Heading, read_heading

__all__ = ["Heading", "read_heading"]
