"""Which text of a law an ELI means: by point in time, version and language, among those held."""

import datetime
from typing import NamedTuple

from ecli_ld.identifiers.eli import Eli
from ecli_ld.model.legislation import LegalResource, Provision
from ecli_ld.storage.records.legislation import HeldLaw, Laws


class Version(NamedTuple):
    """A law's original, or one consolidated version."""

    law: LegalResource
    day: datetime.date | None  # None for the original


class Wording(NamedTuple):
    version: Version
    language: str


def versions(laws: Laws, work: HeldLaw) -> list[Version]:
    """Oldest first. A law that we know only from the register has no original here."""
    versions = [
        Version(law, datetime.date.fromisoformat(law.value("version_date") or ""))
        for law in laws.versions(work.law.key)
    ]
    own = work.ingested
    # A version that comes alone makes a record for its law, with only a type and a template.
    is_held = own and (
        not versions
        or any(expression.formats for expression in own.expressions)
        or {statement.term for statement in own.statements} - {"type_document", "uri_schema"}
    )
    return [Version(work.law, None), *versions] if is_held else versions


def version_meant(held: list[Version], work: LegalResource, eli: Eli) -> Version | None:
    """The one in force at the point in time; without one, the latest of the kind asked for."""
    if eli.version:
        held = [e for e in held if (e.day is None) == (eli.version == "original")]
    if when := eli.point_in_time:
        terms = ("first_date_entry_in_force", "date_publication", "date_document")
        start = next(filter(None, map(work.value, terms)), f"{eli.year or 0:04}")
        end = work.value("date_no_longer_in_force") or "9"
        in_force = start <= when.isoformat() < end
        # A version's own day always leads to it, whatever the law's dates say.
        held = [e for e in held if e.day == when or (in_force and (e.day or when) <= when)]
    return held[-1] if held else None


def wording(laws: Laws, among: list[Version], language: str | None) -> Wording | None:
    """The latest of these that has a text, in the language asked for or else in Bulgarian."""
    for version in reversed(among):
        held = laws.text_languages(version.law.key)
        if choices := [name for name in held if language in (None, name)]:
            return Wording(version, "bul" if "bul" in choices else choices[0])
    return None


def article_with(laws: Laws, text: Wording, levels: tuple[str, ...]) -> Provision | None:
    """The article that this provision would be in, if the text has it."""
    return next(iter(laws.articles(text.version.law.key, text.language, levels[0])), None)
