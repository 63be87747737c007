"""The ELI of a law that comes as a mere text, with a title and a promulgation note."""

import re
from dataclasses import replace

from ecli_ld.bulgaria.tables import fold
from ecli_ld.errors import InputError, quoted
from ecli_ld.identifiers.levels import to_latin
from ecli_ld.ingest.eli_minting import NamedRow, name_row
from ecli_ld.linking.register import EliScheme
from ecli_ld.model.legislation import LegislationRow, Statement
from ecli_ld.storage.records.legislation import Laws

_BY_A_ROW = "name the file in a row of a table of legislation, with a natural_identifier"


def name_text(row: LegislationRow, scheme: EliScheme, base: str, laws: Laws) -> NamedRow:
    """An act that no register knows is named by its title and its Gazette issue."""
    described = row
    if row.gazette_issue:
        # A consolidated text was not printed there, but the issue tells which act it is.
        issue = Statement("published_in", f"ДВ, бр. {row.gazette_issue} от {row.eli.year} г.")
        described = replace(row, statements=(*row.statements, issue))
    try:
        return replace(name_row(described, scheme, base, laws), row=row)
    except InputError as error:
        if not row.from_text or error.field != "natural_identifier":
            raise
    title = next((s.value for s in row.statements if s.term == "title"), "")
    keys = (held.law.key for held in laws.titled(title))
    same = [eli for eli in map(scheme.template.parse, keys) if eli.year == row.eli.year]
    # Acts that amend one law have one title, and several may come in a year.
    same = [eli for eli in same if _issue_in(eli.natural_identifier) in (None, row.gazette_issue)]
    if len(same) == 1:
        eli = replace(row.eli, type=same[0].type, natural_identifier=same[0].natural_identifier)
    elif row.gazette_issue:
        eli = replace(row.eli, natural_identifier=_name_of(title, row.gazette_issue))
    else:
        raise InputError(
            f"{quoted(title)} is not in the register, and has no promulgation note (Обн., ДВ, "
            f"бр. … от …); add the note under the title, or {_BY_A_ROW}"
        )
    named = name_row(replace(row, eli=eli), scheme, base, laws)
    other = laws.get(scheme.template.expand(named.eli.work)) if named.eli else None
    if other and fold(other.law.name()) != fold(title):
        raise InputError(
            f"{quoted(title)} would get the ELI of {quoted(other.law.name())}; {_BY_A_ROW}"
        )
    return named


def _issue_in(name: str | None) -> int | None:
    match = re.search(r"\bdv-?(\d+)", name or "")
    return int(match[1]) if match else None


def _name_of(title: str, issue: int) -> str:
    """The issue, and the title's initials and numbers: dv38-zei."""
    words = re.findall(r"\d+|[а-я]{3,}", title.lower())
    initials = "".join(word if word.isdigit() else word[0] for word in words)
    return f"dv{issue}-{to_latin(initials)[:40]}"
