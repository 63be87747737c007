"""From the target of an effect to its IRI. A tie that is in doubt is not made."""

import re
from contextlib import suppress

from ecli_ld.bulgaria.minting import Case, parse_case_number
from ecli_ld.bulgaria.tables import fold
from ecli_ld.bulgaria.variants import of_one_family
from ecli_ld.errors import InputError
from ecli_ld.identifiers.levels import levels_of
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolution, Resolver, in_words, name_of_case
from ecli_ld.model.citation import Citation
from ecli_ld.model.decision import Decision
from ecli_ld.model.legislation import LegalResource
from ecli_ld.storage.records.store import Records

# "Наредба № 4 от 16 март 2017 г. за воденето на…": its type, its number, and after "за" (on) its
# subject. Every ministry has a number 4, so only the subject tells which is meant.
_TITLE = re.compile(r"(?is)\s*(?P<type>\w{5})\w*(?P<middle>.*?)\sза\s(?P<subject>.+)")
_NUMBER = re.compile(r"№\s*(.+?)(?=\s+(?:от|на)\s|/\d\d?\.|$)")
_YEAR = re.compile(r"\b(?:19|20)\d\d(?=\s*г\b)")
_SUBJECT = 30  # letters by which it is looked up


def name_of_subject(title: str) -> str | None:
    """The name under which an effect waits for an ordinance or a set of rules."""
    match = _TITLE.fullmatch(title)
    return f"subject {fold(match['type'])} {fold(match['subject'])[:_SUBJECT]}" if match else None


def in_words_as_target(target: Citation) -> str:
    if target.kind == "decision":
        return in_words(target)
    article = target.article or ""
    named = (
        ("" if "§" in article else "чл. ", article),
        ("ал. ", target.paragraph),
        ("т. ", target.point),
    )
    provision = ", ".join(name + number for name, number in named if number)
    return " от ".join(filter(None, (provision, target.title)))


def fits(target: Citation, decision: Decision) -> bool:
    """Whether nothing that a ruling says of the decision under review tells against this one."""
    kinds = (target.act_kind, decision.act_kind)
    return (not all(kinds) or of_one_family(*map(str, kinds))) and all(
        said is None or held is None or said == held
        for said, held in (
            (target.court, decision.court),
            (target.number, decision.act_number),
            (target.date, decision.date),
            (target.year, decision.date.year),
            (target.case, str(decision.case)),
        )
    )


class TargetResolver:
    def __init__(self, scheme: EliScheme, records: Records | None, resolver: Resolver) -> None:
        self._scheme = scheme
        self._records = records
        self._resolver = resolver

    def resolve(self, target: Citation, ruling: Decision | None) -> Resolution:
        """`words` name the target wherever it has no IRI."""
        said = (target.article, target.paragraph, target.point)
        if target.kind == "decision":
            found = self._decision(target, ruling)
        elif len(levels := levels_of(*said)) != len([level for level in said if level]):
            found = Resolution()  # a part that has no IRI must not pass for what it is part of
        elif target.kind == "law":
            found = self._resolver.found(target, ruling)
        else:
            found = self._secondary(target, levels, ruling)
        return found._replace(words=None if found.target else in_words_as_target(target))

    def _decision(self, target: Citation, ruling: Decision | None) -> Resolution:
        case = _case_of(target)
        if case is None:
            # A number and a year alone could be another division's, or an interpretative one's.
            is_enough = target.number and (target.date or target.case)
            return self._resolver.found(target, ruling) if is_enough else Resolution()
        held = self._records.decisions.of_case_number(case) if self._records else []
        fitting = [
            decision
            for decision in (entry.decision for entry in held if entry.is_live)
            if fits(target, decision)
            and (target.date or (target.number and decision.act_number))
            and not (ruling and (decision.date > ruling.date or decision.ecli == ruling.ecli))
        ]
        if target.number:
            fitting = [decision for decision in fitting if decision.act_number] or fitting
        found = f"/{fitting[0].ecli}" if len(fitting) == 1 else None
        return Resolution(found, awaited=name_of_case(case))

    def _secondary(
        self, target: Citation, levels: tuple[str, ...], ruling: Decision | None
    ) -> Resolution:
        title = _TITLE.fullmatch(target.title or "")
        if title is None or self._records is None:
            return Resolution()
        start, subject = fold(title["type"]), fold(title["subject"])[:_SUBJECT]
        held = (found.law for found in self._records.laws.titled_like(start, subject))
        fitting = [law for law in held if _is_meant(law, title, ruling)]
        awaited = name_of_subject(title[0])
        if len(fitting) != 1:
            return Resolution(awaited=awaited)
        eli = self._scheme.template.parse(fitting[0].key)
        return self._resolver.ours(eli.at(levels))._replace(awaited=awaited)


def _case_of(target: Citation) -> Case | None:
    """With a stand-in for its type, which the text does not give reliably."""
    with suppress(InputError):
        number = parse_case_number(target.case or "")
        if target.court and number.year:
            return Case(target.court, number.year, "00", number.number)
    return None


def _is_meant(law: LegalResource, title: re.Match[str], ruling: Decision | None) -> bool:
    own = _TITLE.fullmatch(law.name())
    if own is None:
        return False
    for pattern in (_NUMBER, _YEAR):
        said = [pattern.search(match["middle"].strip()) for match in (own, title)]
        if len({fold(match[0]) for match in said if match}) > 1:
            return False
    shorter, longer = sorted((fold(own["subject"]), fold(title["subject"])), key=len)
    # A ruling may add the issuer to a title. Without a number, more words may be another title's.
    is_numbered = all(_NUMBER.search(match["middle"]) for match in (own, title))
    if not (longer.startswith(shorter) if is_numbered else longer == shorter):
        return False
    day = ruling.date.isoformat() if ruling else None
    published = law.value("date_publication") or law.value("date_document")
    return not (day and published and published > day)
