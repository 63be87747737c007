"""What the top of a law's text says: its title, and the State Gazette issues that made it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.legislation import find_legislation_type
from ecli_ld.readers.legislation.front_matter import without_front_matter
from ecli_ld.readers.legislation.lines import NOTE, Line
from ecli_ld.readers.legislation.outline import ARTICLE, blocks_of, with_bare_articles


def _spaced(words: str) -> str:
    """A heading may be set with a space after each letter."""
    return "|".join(" ?".join(word) for word in words.split())


_TYPES = "конституция кодекс закон указ постановление правилник наредба инструкция тарифа"
_TITLE = re.compile(
    r"(?=[А-Я])(?i:(?P<before>(?:[а-я-]+(?:ен|ски|но|на)[ -]+){0,3})"  # "Семеен кодекс"
    rf"(?P<type>{_spaced(_TYPES)})"
    r"(?=$| (?:за|на|по|от|към|против|срещу|относно)\b| ?[№(]| No? ?\d| обн\.| в сила от))"
)
_DECISION = re.compile(
    rf"(?=[А-Я])(?i:(?:тълкувателно )?(?:{_spaced('решение определение присъда разпореждане')}"
    rf"|{_spaced('протокол мотиви')})(?:$| ?№| N| по\b| към\b| \d)|в ?и ?м ?е ?т ?о +н ?а +н)"
)
_OF_A_COURT = re.compile(r"(?i)\bдело\b|\bд\. ?№|\bсъд\b")
_DRAFT = re.compile(r"(?i)\W*(?:законо)?п ?р ?о ?е ?к ?т(?:\W*$| на | за )")
_DAY = r"\d\d? ?\. ?(?:\d\d?|[IVXІХ]{1,4}) ?\. ?\d{4}|\d\d? [А-Яа-я]{3,9} \d{4}"
_PROMULGATED = re.compile(r"(?i)\b(?:обн|попр)(?:\.|ародван[ао]?\b)[^№]{0,40}?\bбр")
# In force from, adopted by, issued by, approved by: what stands between a title and its note.
_REMARK = re.compile(
    r"(?i)[(*]*(?:в сила|приет|издаден|утвърден|отразена|загл|обн|попр|дв\b|изм\.)"
)
_NOTE_GOES_ON = re.compile(
    r"(?i:\(?(?:изм|доп|попр|отм|бр|в сила|обн)\b)|\d\d?(?:\.\d| \w+ \d{4})|\d{4} ?г|[а-я]|ДВ\b"
)
_ISSUE = re.compile(
    rf"(?i)\bбр(?:\.|ой:?) ?(?P<number>\d{{1,3}})(?:,? от(?: дата)? ?| ?/ ?)"
    rf"(?:(?P<day>{_DAY})|(?P<year>\d{{4}}))(?: ?г\.?)?(?:,? в сила от (?P<force>{_DAY}))?"
)
_GAZETTE_PAGE = re.compile(rf"(?i)\bброй:? ?(\d{{1,3}}),? от дата ({_DAY})")
_DECREE = re.compile(r"Да се обнародва в")  # the President's "To be promulgated in…"
AMENDING = re.compile(r"(?i)\bза (?:изменение|допълнение|отмяна|поправка)\b")
_TOP = 400  # lines; a web page has its menus first
_NUMBERED_SINCE = 1974  # when Decree No 883 fixed how provisions are numbered
_LONGEST_TITLE = 8  # lines


class Issue(NamedTuple):
    """Of the State Gazette."""

    number: int
    year: int
    day: date | None = None
    in_force_from: date | None = None


@dataclass(frozen=True, slots=True)
class Promulgation:
    title: str
    type: str
    body: tuple[Line, ...]  # what follows the title and the note
    first: Issue | None = None
    last_amendment: Issue | None = None
    signed: date | None = None  # the day in its title, or that of the decree that promulgates it
    is_draft: bool = False
    decision_follows: bool = False


def read_promulgation(lines: Sequence[Line]) -> Promulgation | None:
    """None unless the text is legislation: a title, and then a note or the first article."""
    texts = [line.text for line in lines]
    top = next((n for n, text in enumerate(texts[:_TOP]) if _starts_body(text)), _TOP)
    titles = [n for n, text in enumerate(texts[:top]) if _TITLE.match(text)]
    if not titles:
        return None
    noted = [n for n in titles if _note(texts, _end_of_title(texts, n, top), top)[0]]
    # A web page may list other laws first, and a preamble may end with the one word "Constitution".
    start = noted[0] if noted else max(titles, key=lambda n: (_is_own_title(texts, n), n))
    decisions = [n for n, text in enumerate(texts) if _heads_decision(text, texts[n : n + 12])]
    if decisions and (decisions[0] < top or not noted):
        return None
    after_title = _end_of_title(texts, start, top)
    note, after_note = _note(texts, after_title, top)
    body = tuple(lines[after_note : decisions[0] if decisions else None])
    first = next((b for b in blocks_of(body[:_TOP]) if b.kind == "article"), None)
    if not note and not (first and re.search(r"\D1\.?$|единствен", first.number)):
        return None
    title, kind = _title(" ".join(texts[start:after_title]))
    before = " ".join(texts[:start])
    # Under the title of an amending act stands, in brackets, the note of the act that it amends.
    issues = _issues(re.sub(NOTE, "", note).partition("(")[0] if AMENDING.search(title) else note)
    if not issues and (page := _GAZETTE_PAGE.search(before)) and (day := _day(page[2])):
        issues = [("", Issue(int(page[1]), day.year, day))]
    signed = re.search(rf"Издаден в \w+ на ({_DAY})", before) or re.search(
        rf"(?i)^\D*(?:№ ?\S+ )?от ({_DAY})", title
    )
    own = next((issue for verb, issue in issues if verb == "обн"), issues[0][1] if issues else None)
    later = [issue for verb, issue in issues if verb != "отм" and issue != own]
    if own and own.year < _NUMBERED_SINCE and kind in ("zakon", "kodeks"):
        body = with_bare_articles(body)
    return Promulgation(
        *(title, kind, body, own),
        last_amendment=max(later, key=_in_time, default=None),
        signed=_day(signed[1]) if signed else None,
        is_draft=not issues and any(map(_DRAFT.match, texts[max(0, start - 6) : after_title])),
        decision_follows=bool(decisions),
    )


def may_be_law(text: str) -> bool:
    """A quick look, which spares a decision the rest."""
    start = without_front_matter(text[:60_000])
    return bool(re.search(r"(?:Чл|ЧЛ|чл(?<!\S\W..)|§|Член|Параграф|[Оо]бн|ОБН)", start)) and any(
        _TITLE.match(" ".join(row.strip("#>|*_ \t").split()))
        for row in start.splitlines()[: _TOP * 2]
    )


def _starts_body(text: str) -> bool:
    match = ARTICLE.match(text)
    return bool(match and not text[match.end() :].lstrip()[:1].islower() and text[0] != "ч")


def _is_own_title(texts: list[str], n: int) -> bool:
    return not any(map(_DECREE.match, texts[n : n + 5])) and not texts[n].endswith((".", ":"))


def _heads_decision(text: str, heading: list[str]) -> bool:
    if len(text) > 200 or "Конституционния съд" in text or not _DECISION.match(text):
        return False
    # "Решение по делото" (Decision on the case) heads an article of a code of procedure.
    if not (text[:3].isupper() or re.search(r"\d", text)):
        return False
    return any(map(_OF_A_COURT.search, heading)) and "бщински съвет" not in " ".join(heading[:3])


def _end_of_title(texts: list[str], start: int, top: int) -> int:
    end = start + 1
    while end < min(top, len(texts), start + _LONGEST_TITLE):
        text = texts[end]
        goes_on = (
            text[0].islower()
            or text[0] == "№"
            or (text.isupper() and (texts[end - 1].isupper() and not _TITLE.match(text)))
        )
        is_cut = re.search(r"(?i)(?: (?:за|на|и|в|по|от|с)|,)$", texts[end - 1])
        if _REMARK.match(text) or len(blocks_of([Line(text)])) > 1 or not (goes_on or is_cut):
            break
        if re.match(r"ПРЕАМБЮЛ|[IІ]\. |ОБЩИ (?:ПОЛОЖ|ПРАВИЛА|РАЗПОР)|МИНИСТЕРСКИЯТ", text):
            break
        end += 1
    return end


def _note(texts: list[str], start: int, top: int) -> tuple[str, int]:
    """The promulgation note under a title, and the line after it."""
    for n in range(start - 1, min(top, len(texts), start + 6)):
        if n >= start and _TITLE.match(texts[n]):
            break
        found = _PROMULGATED.search(texts[n])
        if found and (n < start or found.start() < 3 or _REMARK.match(texts[n])):
            end = n + 1
            while end < min(top, len(texts)) and _NOTE_GOES_ON.match(texts[end]):
                end += 1
            note = " ".join(texts[n:end])
            return note[found.start() - note[: found.start()].endswith("(") :], end
    return "", start


def _title(printed: str) -> tuple[str, str]:
    """The title with its type as a sentence would have it, and that type."""
    printed = re.split(r"(?i) \(?(?:обн\.|попр\.|в сила от|приета? с |издадена? от )", printed)[0]
    printed = re.sub(rf" ?(?=\((?i:загл)){NOTE}", "", printed)
    match = _TITLE.match(printed)
    assert match
    name = match["type"].replace(" ", "")
    rest = printed[match.end() :]
    if rest.isupper():
        rest = re.sub(r"(?<!№ )(?<!\S)\S+", lambda word: word[0].lower(), rest)
        rest = re.sub(
            r"(?<=\bрепублика )българия|\bрепублика(?= бълг)", lambda m: m[0].title(), rest
        )
    return (match["before"] + name).capitalize() + rest, find_legislation_type(name) or "other"


def _issues(note: str) -> list[tuple[str, Issue]]:
    """Each with what it did: обн (promulgated), отм (repealed), or anything else."""
    issues, done = [], 0
    for match in _ISSUE.finditer(note):
        verbs = re.findall(r"\b(обн|отм|изм|доп|попр)", note[done : match.start()].lower())
        # A court's ruling repeals some provisions, and not the act.
        by_court = re.search(r"(?i)решение", note[done : match.start()])
        day = _day(match["day"])
        if year := (day.year if day else int(match["year"] or match["day"][-4:])):
            issue = Issue(int(match["number"]), year, day, _day(match["force"]))
            issues.append((verbs[-1] if verbs and not by_court else "", issue))
        done = match.end()
    return issues


def _in_time(issue: Issue) -> tuple[int, date, int]:
    return issue.year, issue.day or date.max, issue.number


def _day(text: str | None) -> date | None:
    try:
        return parse_date(text or "")
    except ValueError:
        return None
