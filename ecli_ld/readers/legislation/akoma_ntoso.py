"""A law in Akoma Ntoso: its identity, and its lines for the grammar of provisions.

Provisions are numbered by `<num>`, as a lawyer cites them. An `eId` may be a mere counter.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.legislation import find_legislation_type, legislation_types
from ecli_ld.bulgaria.sofia_time import today
from ecli_ld.errors import InputError, Place
from ecli_ld.identifiers.eli import Eli
from ecli_ld.identifiers.languages import AUTHORITY, Language, find_language
from ecli_ld.identifiers.levels import level
from ecli_ld.model.eli_fields import PAST_DATES
from ecli_ld.model.legislation import (
    ForeignLegislation,
    LegalExpression,
    LegalResource,
    LegislationRow,
    Statement,
    ordered,
)
from ecli_ld.readers.documents.reading import typed
from ecli_ld.readers.files.markup import Element, local_name, running_text
from ecli_ld.readers.legislation.law_file import AMENDED, with_text
from ecli_ld.readers.legislation.lines import Line, own_lines

MEDIA_TYPE = "http://www.iana.org/assignments/media-types/application/akn+xml"

# The Gazette's court decisions are marked up as <act> too: "Решение № 2 … по … дело № 20".
_DECISION = re.compile(r"(?is)^\W*(?:тълкувателно\s+)?(?:решение|определение)\b.{0,200}?\bдело\b")
_PARTS = ("paragraph", "alinea", "subparagraph", "point", "item", "indent", "clause", "hcontainer")
_NUMBER = r"(\d+[^\W_]{0,4})"
_DEEPEST = 24
_FOREIGN_ELI = re.compile(r"https?://[a-z0-9.-]+(?:/[\w.-]+)*/eli/(?!bg/)[\w./:()@~-]+", re.A)
# Publishers name the dates of a work in their own ways: "jolux:dateDocument", "dateIssued".
_DATES = {
    **dict.fromkeys(("document", "issued"), "date_document"),
    **dict.fromkeys(("publication", "published"), "date_publication"),
    "entryinforce": "first_date_entry_in_force",
}


def is_legislative(root: Element) -> bool:
    """Whether an Akoma Ntoso document is legislation, and not a court's decision."""
    law = root.find("{*}act")
    if law is None or _DECISION.match(_title(law)):
        return False
    first_word = _title(law).partition(" ")[0]
    if find_legislation_type(first_word) == "reshenie" or first_word.casefold() == "определение":
        return law.find(".//{*}article") is not None and "съд" not in _words(law)[:600].casefold()
    return True


def read_legislation(
    root: Element, original: bytes, encoding: str, place: Place
) -> LegislationRow | ForeignLegislation:
    law = root.find("{*}act")
    assert law is not None
    title = _title(law)
    named = _attribute(law, "FRBRlanguage", "language") or "bul"
    language = find_language(named.removeprefix(AUTHORITY))
    if own := _foreign_eli(law, "FRBRWork"):
        return _foreign(law, own, language, place)
    eli = replace(_identity(law, title), language=language.code)
    statements = [
        Statement("language", AUTHORITY + language.code.upper(), "iri"),
        Statement("format", MEDIA_TYPE, "iri"),
        *([Statement("title", title)] if title else []),
    ]
    published = _day(_attribute(law, "publication", "date"))
    if as_at := consolidation_day(root):
        eli = replace(eli, point_in_time=as_at, version="consolidated")
    elif published:
        if published > today():
            raise InputError(f"{published} is in the future; correct the date", "publication")
        statements.append(Statement("date_publication", published.isoformat(), "date"))
        if issue := _attribute(law, "publication", "number"):
            journal = _attribute(law, "publication", "showAs") or "ДВ"
            statements.append(
                Statement("published_in", f"{journal}, бр. {issue} от {published.year} г.")
            )
    row = LegislationRow(
        place, eli, statements=tuple(statements), file=original, encoding=encoding, from_text=True
    )
    lines = body_lines(root)
    return with_text(row, typed("\n".join(line.text for line in lines)), lines)


def body_lines(root: Element) -> list[Line]:
    body = root.find("{*}act/{*}body")
    return own_lines(list(_lines(body, ""))) if body is not None else []


def _words(element: Element | None) -> str:
    if element is None:
        return ""
    return " ".join("".join(map(str, element.itertext())).split())


def _attribute(law: Element, path: str, name: str) -> str | None:
    element = law.find("{*}meta//{*}" + path.replace("/", "/{*}"))
    return None if element is None else element.get(name)


def _day(text: str | None) -> date | None:
    try:
        return parse_date(text or "")
    except ValueError:
        return None


def _title(law: Element) -> str:
    titles = (law.find(f"{{*}}preface//{{*}}{name}") for name in ("docTitle", "longTitle"))
    marked = (running_text(title, _edges) for title in titles if title is not None)
    named = (_attribute(law, "FRBRalias", "value"), _words(law.find("{*}preface//{*}p")))
    return " ".join(next(filter(None, (*marked, *named)), "").split())


def _edges(element: Element) -> tuple[str, str]:
    return (" ", " ") if local_name(element) in ("p", "li", "br", "eol") else ("", "")


def _identity(law: Element, title: str) -> Eli:
    """From an ELI among the aliases, or else from the Akoma Ntoso name of the work."""
    for alias in law.iterfind("{*}meta//{*}FRBRalias"):
        for value in (alias.get("other", ""), alias.get("value", "")):
            if match := re.search(r"/eli/(\w\w)/([a-z-]+)/(\d{4})/([\w.-]+)/?$", value.lower()):
                country, kind, year, name = match.groups()
                return Eli(jurisdiction=country, type=kind, year=int(year), natural_identifier=name)
    name = (_attribute(law, "FRBRWork/FRBRuri", "value") or "").lower()
    match = re.search(r"/(\w\w)/act/(?:([a-z-]+)/)?(?:[a-z-]+/)?(\d{4})[\d-]*/([\w.-]+)", name)
    if match is None:
        raise InputError(
            "the act does not say which it is; give it an FRBRuri such as /akn/bg/act/1950/zzd, or "
            "an FRBRalias with its ELI"
        )
    words = (find_legislation_type(word) for word in title.split()[:4])
    kind = match[2] if match[2] in legislation_types() else next(filter(None, words), match[2])
    return Eli(jurisdiction=match[1], type=kind, year=int(match[3]), natural_identifier=match[4])


def _foreign_eli(law: Element, entity: str) -> str | None:
    """The ELI that another country's publisher has given to the work or to its expression."""
    if (_attribute(law, "FRBRcountry", "value") or "").lower().endswith(("bg", "bgr")):
        return None
    for name in ("FRBRalias", "FRBRuri", "FRBRthis"):
        for element in law.iterfind(f"{{*}}meta//{{*}}{entity}/{{*}}{name}"):
            for value in (element.get("other", ""), element.get("value", "")):
                if _FOREIGN_ELI.fullmatch(value):
                    return value
    return None


def _foreign(law: Element, key: str, language: Language, place: Place) -> ForeignLegislation:
    statements = {}
    for element in law.iterfind("{*}meta//{*}FRBRWork/{*}FRBRdate"):
        name = re.sub(r"^(?:\w+:)?(?:date)?", "", element.get("name", "").lower())
        day = _day(element.get("date"))
        if day and (term := _DATES.get(name)) and not (term in PAST_DATES and day > today()):
            statements[term] = Statement(term, day.isoformat(), "date")
    said = [Statement("language", AUTHORITY + language.code.upper(), "iri")]
    if title := _title(law):
        said.append(Statement("title", title, "text", language.tag))
    own = _foreign_eli(law, "FRBRExpression")
    expression = LegalExpression(
        own if own and own != key else f"{key.rstrip('/')}/{language.code}", ordered(said)
    )
    warning = "it keeps its publisher's ELI, so its metadata is stored, and not its text"
    resource = LegalResource(key, ordered(list(statements.values())), (expression,))
    return ForeignLegislation(place, resource, (warning,))


def consolidation_day(root: Element) -> date | None:
    """The day of a consolidated text. Files call themselves original when they are not."""
    law = root.find("{*}act")
    day = None if law is None else _day(_attribute(law, "FRBRExpression/FRBRdate", "date"))
    if law is None or day is None:
        return None
    with suppress(InputError):  # a table's row may name an act that does not name itself
        if day.year > (_identity(law, _title(law)).year or day.year) + 1:
            return day
    first = _day(_attribute(law, "publication", "date")) or _day(
        _attribute(law, "FRBRWork/FRBRdate", "date")
    )
    changed = law.get("contains", "originalVersion") != "originalVersion" or AMENDED.search(
        _words(law)
    )
    return day if changed and first and day > first else None


def _lines(element: Element, within: str, depth: int = 0) -> Iterator[Line]:
    """The text, with what the markup says of it. `within` is what holds it."""
    for child in element:
        name, number = local_name(child), _words(child.find("{*}num"))
        heading = _words(child.find("{*}heading"))
        if name in ("", "num", "heading"):
            continue
        if name == "tr":
            yield Line(" | ".join(map(_words, child)))
        elif name == "p" or (child.text or "").strip() or len(child) == 0 or depth > _DEEPEST:
            # A line break that is not followed by an indent is the text's own.
            rows = re.split(r"\n(?=\S)", "".join(map(str, child.itertext())))
            yield from (Line(" ".join(row.split())) for row in rows if row.strip())
        elif within != "article" and (name == "article" or "§" in number):
            found = re.search(_NUMBER, number)
            own = level("sec" if "§" in number else "art", found[1]) if found else None
            yield from _opened(Line("", "article", number, own, heading), child, depth)
        elif within == "article" and number:
            own = _level_of(name, number) if name in _PARTS else None
            yield from _opened(Line("", "part", number, own, heading), child, depth)
        elif within != "article" and (number or heading):
            yield Line("", "division", number, heading=heading, depth=depth)
            yield from _lines(child, "division", depth + 1)
        else:
            yield from _lines(child, within, depth + 1)


def _opened(opening: Line, element: Element, depth: int) -> list[Line]:
    lines = list(_lines(element, "article", depth + 1))
    if not lines or lines[0].opens:
        return [opening, *lines]
    # Some converters repeat an article's first line as its heading.
    heading = "" if lines[0].text.startswith(opening.heading) else opening.heading
    return [opening._replace(text=lines[0].text, heading=heading), *lines[1:]]


def _level_of(element: str, number: str) -> str | None:
    if match := re.fullmatch(rf"\({_NUMBER}\)\.?", number):
        return level("par", match[1])
    if match := re.fullmatch(rf"{_NUMBER}[.)]?", number):
        return level("par" if element in ("paragraph", "alinea") else "pnt", match[1])
    match = re.fullmatch(r"\(?([^\W\d_]{1,2})[.)]", number)
    return level("let", match[1]) if match else None
