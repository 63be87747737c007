"""Find what the provisions of a law, an ordinance or a set of rules cite, amend and repeal.

The grammar is that of decisions, but the context is not. A provision that names no act is the
statute's own, or in an amending provision the amended act's; and notes cite nothing.
"""

from ecli_ld.bulgaria.laws import Register
from ecli_ld.citations.grammar.titles import title_index
from ecli_ld.citations.statutes.context import settle_statute
from ecli_ld.citations.statutes.passages import read_statute
from ecli_ld.model.cross_reference import ActText, CrossReference

__all__ = ["find_cross_references"]


def find_cross_references(statute: ActText, register: Register) -> list[CrossReference]:
    """Article by article. What an amending act's title says comes first."""
    return list(settle_statute(statute, read_statute(statute, title_index(register)), register))
