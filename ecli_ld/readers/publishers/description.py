"""What the readers of published decisions share: from their fields to a record."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date

from pyoxigraph import NamedNode

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.kinds import decision_types, find_act_kind, find_case_kind
from ecli_ld.bulgaria.minting import Case, is_bulgarian, parse_ecli, split_ecli
from ecli_ld.bulgaria.sofia_time import check_past
from ecli_ld.bulgaria.tables import fold
from ecli_ld.errors import InputError, quoted
from ecli_ld.identifiers.languages import find_language
from ecli_ld.model.decision import Decision, Expression
from ecli_ld.model.imported import Imported, Words
from ecli_ld.readers.files.limits import FIELD_LENGTH
from ecli_ld.readers.tables.decision_row import check_issued

# The specification's title, from which a Bulgarian kind, number and case can be read back.
_TITLE = re.compile(
    r"(?P<kind>\D+?)(?: № ?(?P<number>\S+))? от [\d.]{8,10} ?г\. на .+ по (?P<case_kind>.+?) № ?"
    r"(?P<case>\d{1,5})/(?P<year>\d{4}) ?г\."
)
_TYPE_WORDS = {
    "judgment": "judgement uitspraak arrest vonnis urteil arrêt jugement sentenza sentencia",
    "court-order": "order beschikking beschluss ordonnance ordinanza auto",
    "conclusion": "conclusie conclusions schlussanträge",
    "opinion": "advies avis gutachten",
}


@dataclass(slots=True)
class Fields:
    """A decision's metadata, by the names of Dublin Core."""

    ecli: str
    date: str
    languages: list[str]
    access_rights: str = "public"
    issued: str = ""
    words: dict[str, list[Words]] = field(default_factory=dict)  # title, subject, abstract, …
    references: list[str] = field(default_factory=list)
    imported: Imported = field(default_factory=Imported)


def language_code(tag: str | None, default: str = "eng") -> str:
    return find_language(tag).code if tag else default


def is_web_address(text: str) -> bool:
    with suppress(ValueError):
        return bool(re.match("https?://", text) and NamedNode(text))
    return False


def type_of(name: str) -> str:
    """The ECLI decision type that a publisher's word stands for."""
    for kind in decision_types().values():
        words = (kind.code, kind.name_bg, kind.name_en, *_TYPE_WORDS.get(kind.code, "").split())
        if fold(name) in map(fold, words):
            return kind.code
    with suppress(InputError):
        return find_act_kind(name).decision_type
    return "judicial-decision"


def decision_of(fields: Fields) -> Decision:
    ecli = parse_ecli(fields.ecli)
    if not fields.languages:
        raise InputError(f"{ecli} has no language; add it", "language")
    for name, values in fields.words.items():
        if any(len(value.text) > FIELD_LENGTH for value in values):
            raise InputError(f"it is over the limit of {FIELD_LENGTH:,} characters", name)
    languages = list(dict.fromkeys(fields.languages))
    day = _day(fields.date, "date", is_bulgarian(ecli))
    issued = _day(fields.issued, "issued", is_bulgarian(ecli)) if fields.issued else None
    if is_bulgarian(ecli):  # another country may publish a decision before its formal date
        check_issued(issued, day)
    decision = Decision(
        ecli,
        "given",
        day,
        split_ecli(ecli)[0] if is_bulgarian(ecli) else None,
        judges=_texts(fields.words.get("contributor", [])),
        issued=issued,
        access_rights=fields.access_rights.lower(),
        references=tuple(dict.fromkeys(fields.references)),
        expressions=tuple(_expression(fields, code, languages) for code in languages),
        imported=fields.imported,
    )
    titles = [words.text for words in fields.words.get("title", []) if words.language == "bul"]
    return _read_back(decision, titles[0]) if decision.case and titles else decision


def _day(text: str, name: str, in_sofia: bool) -> date:
    """A foreign court's day is the one that its publisher wrote, whatever the zone."""
    try:
        return check_past(parse_date(text) if in_sofia else date.fromisoformat(text.strip()[:10]))
    except InputError as error:
        raise InputError(str(error), name) from None
    except ValueError:
        raise InputError(f"{quoted(text)} is not a date such as 2014-10-23", name) from None


def _texts(words: Iterable[Words]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(word.text for word in words))


def _expression(fields: Fields, code: str, languages: list[str]) -> Expression:
    def said(name: str) -> tuple[str, ...]:
        values = fields.words.get(name, [])
        own = _texts(words for words in values if words.language == code)
        # Words in a language that the decision is not in stand with its first, if it has none.
        others = (words for words in values if words.language not in languages)
        is_ours = name == "title" and is_bulgarian(parse_ecli(fields.ecli))
        return own or (_texts(others) if code == languages[0] and not is_ours else ())

    return Expression(
        code,
        next(iter(said("title")), None),
        said("subject"),
        "\n".join(said("abstract")) or None,
        "; ".join(said("description")) or None,
    )


def _read_back(decision: Decision, title: str) -> Decision:
    """So that a table's row for the same decision is later recognised."""
    match = _TITLE.fullmatch(title)
    if not (match and decision.case):
        return decision
    decision = replace(decision, act_number=match["number"])
    with suppress(InputError):
        decision = replace(decision, act_kind=find_act_kind(match["kind"]).key)
    with suppress(InputError):
        decision = replace(decision, case_kind=find_case_kind(match["case_kind"]).key)
    with suppress(InputError):
        assert decision.case
        case = Case(decision.court, int(match["year"]), decision.case.type, int(match["case"]))
        decision = replace(decision, case=case)
    return decision.without_made_title()
