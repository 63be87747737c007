"""A decision's paragraphs as markup, with its citations linked."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup, escape

from ecli_ld.model.document import Document, Paragraph, Part, Span, linked_pieces
from ecli_ld.web.pages.references import page_of
from ecli_ld.web.pages.wording import DatedLink


class Section(NamedTuple):
    """A run of paragraphs in one part."""

    part: Part
    lines: list[tuple[Paragraph, Markup]]


def sections(
    document: Document, linked: Iterable[Span], dated: Mapping[str, DatedLink]
) -> list[Section]:
    spans = sorted(linked)
    tags = {target: _tag(target, dated.get(target)) for target in {span.target for span in spans}}

    def markup(paragraph: Paragraph) -> Markup:
        pieces = (
            f"{tags[target]}{escape(words)!s}</a>" if target else str(escape(words))
            for words, target in linked_pieces(document, paragraph, spans)
        )
        return Markup("".join(pieces))

    return [
        Section(part, [(paragraph, markup(paragraph)) for paragraph in run])
        for part, run in groupby(document.paragraphs, lambda paragraph: paragraph.part)
    ]


def _tag(target: str, link: DatedLink | None) -> str:
    mark = f' class="changed" title="{escape(link.remark)!s}"' if link and link.changed else ""
    return f'<a href="{escape(link.url if link else page_of(target))!s}"{mark}>'
