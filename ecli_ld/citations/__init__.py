"""Find the legislation and case law that a Bulgarian text cites.

The steps: `clean` undoes page layout, `tokens` splits the text, `scan` runs the grammar, and
`legislation` and `caselaw` settle from the context what each mention means.
"""

import datetime

from ecli_ld.bulgaria.laws import Register, load_register
from ecli_ld.bulgaria.layout import clean
from ecli_ld.citations.context.caselaw import settle_rulings
from ecli_ld.citations.context.heading import read_heading
from ecli_ld.citations.context.legislation import settle_legislation
from ecli_ld.citations.grammar.mentions import Chain, CourtName, Identifier, InstrumentName, Ruling
from ecli_ld.citations.grammar.scan import scan
from ecli_ld.citations.grammar.titles import title_index
from ecli_ld.citations.grammar.tokens import Tokens
from ecli_ld.model.citation import Citation

__all__ = ["EXTRACTOR_VERSION", "find_citations"]

# Raise it with any change to what is found, so that stored links are known to be stale.
EXTRACTOR_VERSION = 3


def find_citations(
    text: str, date: datetime.date | None = None, register: Register | None = None
) -> list[Citation]:
    """Every citation in a decision, in text order.

    `date` is the decision's own, and tells successive laws of one title apart. Without it, the
    date in the decision's heading is used, if there is one.
    """
    index = title_index(load_register() if register is None else register)
    cleaned = clean(text)
    tokens = Tokens(cleaned.text, cleaned.original_span)
    mentions = scan(tokens, index)
    heading = read_heading(tokens, mentions)
    date = date or heading.date
    instruments = [m for m in mentions if isinstance(m, InstrumentName | Chain)]
    rulings = [m for m in mentions if isinstance(m, Ruling | CourtName)]
    citations = [
        *settle_legislation(tokens, instruments, index, date),
        *settle_rulings(tokens, rulings, heading, date),
        *(
            Citation(
                "cjeu" if m.case else "ecli",
                *tokens.span(m.first, m.stop),
                case=m.case,
                ecli=m.ecli,
            )
            for m in mentions
            if isinstance(m, Identifier)
        ),
    ]
    return sorted(citations, key=lambda citation: citation.start)
