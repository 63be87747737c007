"""A law in Akoma Ntoso: its identity, and its articles with their text.

Provisions are numbered by `<num>`, as a lawyer cites them. An `eId` may be a mere counter.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.legislation import find_legislation_type, legislation_types
from ecli_ld.bulgaria.sofia_time import today
from ecli_ld.errors import InputError, Place
from ecli_ld.identifiers.eli import Eli
from ecli_ld.identifiers.languages import AUTHORITY, find_language
from ecli_ld.identifiers.levels import cited_as, in_order, level
from ecli_ld.model.legislation import LegislationRow, Provision, Statement
from ecli_ld.readers.files.markup import Element, local_name

MEDIA_TYPE = "http://www.iana.org/assignments/media-types/application/akn+xml"

# The Gazette's court decisions are marked up as <act> too: "Решение № 2 … по … дело № 20".
_DECISION = re.compile(r"(?is)^\W*(?:тълкувателно\s+)?(?:решение|определение)\b.{0,200}?\bдело\b")
_AMENDED = re.compile(
    r"(?i)\((?:изм|доп|отм|нов[а]?)\.? *[-–] *ДВ"
)  # amended, added, repealed, new
_PARTS = ("paragraph", "alinea", "subparagraph", "point", "item", "indent", "clause", "hcontainer")
_NUMBER = r"(\d+[^\W_]{0,4})"
_DEEPEST = 8


def is_legislative(root: Element) -> bool:
    """Whether an Akoma Ntoso document is legislation, and not a court's decision."""
    law = root.find("{*}act")
    if law is None or _DECISION.match(_title(law)):
        return False
    first_word = _title(law).partition(" ")[0]
    if find_legislation_type(first_word) == "reshenie" or first_word.casefold() == "определение":
        return law.find(".//{*}article") is not None and "съд" not in _words(law)[:600].casefold()
    return True


def read_legislation(root: Element, original: bytes, encoding: str, place: Place) -> LegislationRow:
    law = root.find("{*}act")
    assert law is not None
    title = _title(law)
    language = find_language(_attribute(law, "FRBRlanguage", "language") or "bul")
    eli = replace(_identity(law, title), language=language.code)
    statements = [
        Statement("language", AUTHORITY + language.code.upper(), "iri"),
        Statement("format", MEDIA_TYPE, "iri"),
        *([Statement("title", title)] if title else []),
    ]
    body = law.find("{*}body")
    warnings: list[str] = []
    articles = _unique(list(_articles(body, "")), (), warnings) if body is not None else ()
    if not articles:
        warnings.append("it has no numbered articles, so only the file and its metadata are kept")
    elif warnings := list(dict.fromkeys(warnings)):
        shown = "; ".join(warnings[:3]) + (f"; and {len(warnings) - 3} more" * (len(warnings) > 3))
        warnings = [f"these repeat an earlier number, so they get no ELI of their own: {shown}"]

    published = _day(_attribute(law, "publication", "date"))
    if as_at := _consolidated_on(law, eli, published):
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
    return LegislationRow(
        place,
        eli,
        statements=tuple(statements),
        file=original,
        encoding=encoding,
        articles=tuple(part for part in articles if isinstance(part, Provision)),
        from_text=True,
        warnings=tuple(warnings),
    )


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
    marked = (_words(law.find(f"{{*}}preface//{{*}}{name}")) for name in ("docTitle", "longTitle"))
    named = (_attribute(law, "FRBRalias", "value"), _words(law.find("{*}preface//{*}p")))
    return " ".join(next(filter(None, (*marked, *named)), "").split())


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


def _consolidated_on(law: Element, eli: Eli, published: date | None) -> date | None:
    """The day of a consolidated text. Files call themselves original when they are not."""
    day = _day(_attribute(law, "FRBRExpression/FRBRdate", "date"))
    if day is None or eli.year is None:
        return None
    if day.year > eli.year + 1:
        return day
    first = published or _day(_attribute(law, "FRBRWork/FRBRdate", "date"))
    changed = law.get("contains", "originalVersion") != "originalVersion" or _AMENDED.search(
        _words(law)
    )
    return day if changed and first and day > first else None


def _articles(container: Element, division: str) -> Iterator[Provision | str]:
    for child in container:
        name, number = local_name(child), _words(child.find("{*}num"))
        if name == "article" or (number.startswith("§") and name):
            found = re.search(_NUMBER, number)
            kind = "sec" if number.startswith("§") else "art"
            yield _provision(child, level(kind, found[1]) if found else None, division, 0)
        elif name in ("content", "intro", "wrapUp"):
            # Text that stands in a chapter but in no article.
            yield Provision(None, "", "", tuple(_content(child, _DEEPEST)), division)
        elif name not in ("", "num", "heading"):
            own = " – ".join(filter(None, (number, _words(child.find("{*}heading")))))
            is_section = name in ("section", "subsection") and division
            yield from _articles(child, f"{division}. {own}" if is_section else own or division)


def _provision(element: Element, name: str | None, division: str, depth: int) -> Provision:
    heading, content = _words(element.find("{*}heading")), tuple(_content(element, depth + 1))
    # Some converters repeat an article's first line as its heading.
    repeated = content and isinstance(content[0], str) and content[0].startswith(heading)
    return Provision(
        name, _words(element.find("{*}num")), "" if repeated else heading, content, division
    )


def _content(element: Element, depth: int) -> Iterator[Provision | str]:
    for child in element:
        name, number = local_name(child), _words(child.find("{*}num"))
        if name in _PARTS and number and depth < _DEEPEST:
            yield _provision(child, _level_of(name, number), "", depth)
        elif name in ("", "heading") or (name == "num" and depth < _DEEPEST):
            continue
        elif name in ("p", "tr", "num") or (child.text or "").strip() or len(child) == 0:
            cells = map(_words, child) if name == "tr" else [_words(child)]
            if line := " | ".join(cells):
                yield line
        else:
            yield from _content(child, depth)


def _level_of(element: str, number: str) -> str | None:
    if match := re.fullmatch(rf"\({_NUMBER}\)\.?", number):
        return level("par", match[1])
    if match := re.fullmatch(rf"{_NUMBER}[.)]?", number):
        return level("par" if element in ("paragraph", "alinea") else "pnt", match[1])
    match = re.fullmatch(r"\(?([^\W\d_]{1,2})[.)]", number)
    return level("let", match[1]) if match else None


def _unique(
    parts: list[Provision | str], above: tuple[str, ...], repeats: list[str]
) -> tuple[Provision | str, ...]:
    """The same parts, where only the first of one number has a level.

    A consolidated code ends with the §§ of every law that amended it, each counted anew. So once
    the count of §§ goes back, none that follow is the law's own.
    """
    seen: set[str] = set()
    last_section, own_sections = in_order("sec_0"), True
    result: list[Provision | str] = []
    for part in parts:
        if isinstance(part, Provision) and (name := part.level):
            if name.startswith("sec_"):
                own_sections = own_sections and in_order(name) > last_section
                last_section = in_order(name)
            if name in seen or (name.startswith("sec_") and not own_sections):
                repeats.append(cited_as((*above, name)))
                part = replace(part, level=None)
            else:
                seen.add(name)
                part = replace(part, content=_unique(list(part.content), (*above, name), repeats))
        result.append(part)
    return tuple(result)
