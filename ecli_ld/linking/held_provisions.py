"""The provisions that the texts of a law give an ELI to."""

from ecli_ld.identifiers.eli import Eli, EliTemplate
from ecli_ld.storage.records.provisions import rows_down_to
from ecli_ld.storage.records.store import Records


def hold_provisions(records: Records, template: EliTemplate, eli: Eli) -> None:
    """To be called when a text of this law has changed."""
    laws, work = records.laws, template.expand(eli)
    paths = {
        levels
        for key in (work, *(version.key for version in laws.versions(work)))
        for language in laws.text_languages(key)
        for article in laws.articles(key, language)
        for levels in article.paths()
    }
    records.provisions.hold(work, (rows_down_to(template, eli.at(levels))[-1] for levels in paths))
    records.statutes.note_sources(work)
