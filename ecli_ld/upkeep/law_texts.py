"""Reading the stored files of laws again, with today's grammar of provisions."""

from collections.abc import Callable

from ecli_ld.errors import InputError
from ecli_ld.linking.held_provisions import hold_provisions
from ecli_ld.linking.register import EliScheme
from ecli_ld.model.legislation import LegalExpression
from ecli_ld.readers.legislation.paragraph_breaks import with_breaks_of
from ecli_ld.readers.legislation.provisions import read_provisions
from ecli_ld.readers.legislation.stored_text import law_text
from ecli_ld.storage.records.store import Records

_READ_WITH = "laws read with"  # a fact
_GRAMMAR = "2"  # the release read only what Akoma Ntoso had marked


def read_laws_again(records: Records, scheme: EliScheme, warn: Callable[[str], None]) -> None:
    """Only Akoma Ntoso, since the release took provisions from nothing else."""
    if records.database.fact(_READ_WITH) == _GRAMMAR:
        return
    laws = records.laws
    for key in [held.law.key for held in laws.all() if held.ingested and held.law.is_ours]:
        with records.transaction(write=True):
            held = laws.get(key)
            assert held
            languages = laws.text_languages(key)
            texts = [e for e in held.law.expressions if e.language in languages]
            if sum(_read_again(records, key, expression, warn) for expression in texts):
                laws.put(held.registered, held.ingested)
                hold_provisions(records, scheme.template, scheme.template.parse(key).work)
    with records.transaction(write=True):
        records.database.set_fact(_READ_WITH, _GRAMMAR)


def _read_again(
    records: Records, key: str, expression: LegalExpression, warn: Callable[[str], None]
) -> bool:
    files = [form for form in expression.formats if form.sha256]
    marked = [form.key for form in files if form.key.endswith("/akn")]
    if not marked:
        return False
    try:
        lines = law_text(records.files.get(key, marked[0]) or b"", "original.akn").lines
    except InputError as error:
        warn(f"{key}: its file cannot be read again ({error}), so its text stays as it is")
        return False
    held = records.laws.articles(key, expression.language)
    articles = with_breaks_of(read_provisions(lines).articles, held)
    if not articles or list(articles) == held:
        return False
    records.laws.put_text(key, expression.language, articles)
    return True
