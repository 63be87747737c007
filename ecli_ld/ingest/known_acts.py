"""The ELI that an act has before it is ingested, so that it never gets a second."""

from dataclasses import replace

from ecli_ld.bulgaria.laws import Law, Register
from ecli_ld.bulgaria.legislation import JURISDICTION, eli_of
from ecli_ld.bulgaria.tables import fold
from ecli_ld.citations.grammar.designations import CUT
from ecli_ld.errors import InputError, quoted
from ecli_ld.identifiers.eli import Eli
from ecli_ld.linking.catalogue import (
    Catalogue,
    Promulgation,
    described,
    promulgation,
    registered_act,
)
from ecli_ld.linking.namesakes import Act, natural_id
from ecli_ld.linking.register import EliScheme
from ecli_ld.model.legislation import LegislationRow
from ecli_ld.storage.records.legislation import Laws

_SHORTEST_TITLE = 12  # letters, so that "Закон за" alone is no law's beginning


def known_as(
    eli: Eli, row: LegislationRow, scheme: EliScheme, laws: Laws
) -> tuple[Eli | None, Law | None]:
    """The ELI that a register, the store or the act's own facts give it, and the register's row."""
    if eli.jurisdiction != JURISDICTION or eli.subtype:
        return None, None
    title = next((s.value for s in row.statements if s.term == "title"), "")
    promulgated = promulgation(eli, row.statements, row.gazette_issue)
    if law := _registered(eli, title, promulgated, scheme.register):
        return eli_of(law), law
    act = described(eli, title, promulgated)
    if act and act.designation.type in ("zakon", "kodeks", "konstitutsiya"):
        return None, None
    held = laws.get(scheme.template.expand(eli.work)) if eli.natural_identifier else None
    if held and held.ingested and not held.registered:
        return None, None
    known = eli.work if held else None
    if act and not known:
        known = Catalogue(scheme.template, laws).same_as(act)
    if act and not (known or eli.natural_identifier):
        return _minted(act, title, scheme, laws), None
    law = registered_act(known) if known else None
    if law is None:
        return known, None
    is_fuller = law.title.endswith(CUT) and len(fold(title)) > len(fold(law.title))
    return eli_of(law), replace(law, title=title) if is_fuller else law


def _registered(eli: Eli, title: str, promulgated: Promulgation, register: Register) -> Law | None:
    if law := register.get(f"{eli.type}/{eli.year}/{eli.natural_identifier}"):
        return law
    titled = [law for law in register.by_title(title) if eli.year in (None, law.year)]
    if not titled and len(start := fold(title)) >= _SHORTEST_TITLE:
        # A title taken from the Gazette's page may end where its first line does.
        day, issue = promulgated
        titled = [
            law
            for law in register
            if (
                (law.gazette_issue, law.year) == issue if issue else day and law.gazette_date == day
            )
            and any(fold(whole).startswith(start) for whole in (law.title, *law.former_titles))
        ]
    return titled[0] if len(titled) == 1 else None


def _minted(act: Act, title: str, scheme: EliScheme, laws: Laws) -> Eli | None:
    """The ELI that the register would give the act, and will if it ever lists it."""
    own = act.designation
    if not (own.issue and (name := natural_id(own))):
        return None
    eli = replace(act.eli, type=own.type, year=own.issue.year, natural_identifier=name)
    if other := laws.get(scheme.template.expand(eli)):
        raise InputError(
            f"{quoted(title)} would get the ELI of {quoted(other.law.name())}, {other.law.key}; "
            "describe it in a table, with a natural_identifier of its own",
            "natural_identifier",
        )
    return eli
