"""A decision's text as a Document: the court's own words, in paragraphs, each in its part.

The steps: `gazette` finds the decision among the State Gazette's other items, `furniture` what
the pages added, and `hyphens` the broken words. `parts` divides what is left, by what `heading`,
`rulings`, `signatures` and `opinions` find, and `paragraphs` divides the parts. `completeness`
says whether the text is whole.
"""

from ecli_ld.readers.structure.reading import divide, read_structure

__all__ = ["divide", "read_structure"]
