"""A PDF's text. `lines` finds a page's lines, `margins` what is no part of the text, `columns`
their order and `footnotes` the notes. `reading` joins what is left into paragraphs."""
