"""A decision's text as a Document: the court's own words, in paragraphs, each in its part.

The steps: `gazette` finds the decision among the State Gazette's other items, `furniture` what
the pages added, and `hyphens` the broken words. `parts` and `paragraphs` divide what is left,
and `completeness` says whether it is whole.
"""

from ecli_ld.readers.structure.reading import divide, read_structure

__all__ = ["divide", "read_structure"]
