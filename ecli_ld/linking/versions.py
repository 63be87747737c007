"""Which text of an act an ELI means: by point in time, version and language, among those held."""

import datetime
from typing import NamedTuple

from ecli_ld.identifiers.eli import Eli
from ecli_ld.model.legislation import LegalAct, Provision
from ecli_ld.storage.records.legislation import Acts, HeldAct


class Edition(NamedTuple):
    """An act's original, or one consolidated version."""

    act: LegalAct
    day: datetime.date | None  # None for the original


class Wording(NamedTuple):
    edition: Edition
    language: str


def editions(acts: Acts, work: HeldAct) -> list[Edition]:
    """Oldest first. An act that we know only from the register has no original here."""
    versions = [
        Edition(act, datetime.date.fromisoformat(act.value("version_date") or ""))
        for act in acts.versions(work.act.key)
    ]
    own = work.ingested
    # A version that comes alone makes a record for its act, with only a type and a template.
    is_held = own and (
        not versions
        or any(expression.formats for expression in own.expressions)
        or {statement.term for statement in own.statements} - {"type_document", "uri_schema"}
    )
    return [Edition(work.act, None), *versions] if is_held else versions


def edition_meant(held: list[Edition], work: LegalAct, eli: Eli) -> Edition | None:
    """The one in force at the point in time; without one, the latest of the kind asked for."""
    if eli.version:
        held = [e for e in held if (e.day is None) == (eli.version == "original")]
    if when := eli.point_in_time:
        terms = ("first_date_entry_in_force", "date_publication", "date_document")
        start = next(filter(None, map(work.value, terms)), f"{eli.year or 0:04}")
        end = work.value("date_no_longer_in_force") or "9"
        in_force = start <= when.isoformat() < end
        # A version's own day always leads to it, whatever the act's dates say.
        held = [e for e in held if e.day == when or (in_force and (e.day or when) <= when)]
    return held[-1] if held else None


def wording(acts: Acts, among: list[Edition], language: str | None) -> Wording | None:
    """The latest of these that has a text, in the language asked for or else in Bulgarian."""
    for edition in reversed(among):
        held = acts.text_languages(edition.act.key)
        if choices := [name for name in held if language in (None, name)]:
            return Wording(edition, "bul" if "bul" in choices else choices[0])
    return None


def article_with(acts: Acts, text: Wording, levels: tuple[str, ...]) -> Provision | None:
    """The article that has this provision, if the text has it."""
    articles = acts.articles(text.edition.act.key, text.language, levels[0])
    return next((article for article in articles if levels in article.paths()), None)
