"""The notes by which a consolidated law tells its own history.

    (Изм. - ДВ, бр. 100 от 2010 г., в сила от 21.12.2010 г., предишна ал. 2 - ДВ, бр. 86 от 2017 г.)

says: amended by issue 100 of 2010, in force from that day; and until issue 86 of 2017, paragraph 2.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import NamedTuple

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.issue_days import Issue, came_out
from ecli_ld.identifiers.levels import LEVEL_KINDS, level

Levels = tuple[str, ...]


class AmendmentKind(NamedTuple):
    name_bg: str
    name_en: str
    pattern: str


AMENDMENT_KINDS = {
    "new": AmendmentKind("Създаване", "Added", r"нов[аоиa]?\b(?!\s+(?:израз|изр|загл))"),
    "amended": AmendmentKind("Изменение", "Amended", r"изм(?:енен[аои]?)?\b|нов[ао]?\s+(?:изр)"),
    "supplemented": AmendmentKind("Допълнение", "Supplemented", r"доп(?:ълнен[аои]?)?\b"),
    "repealed": AmendmentKind("Отмяна", "Repealed", r"(?:отм(?:енен[аои]?)?|зал(?:ичен[аои]?)?)\b"),
    "renumbered": AmendmentKind("Преномериране", "Renumbered", r"(?:предиш|досегаш)\w+"),
    "corrected": AmendmentKind("Поправка", "Corrected", r"попр(?:авен[аои]?)?\b"),
    "retitled": AmendmentKind("Промяна на заглавието", "Heading changed", r"загл\w*"),
    "unconstitutional": AmendmentKind(
        "Обявена противоконституционност", "Declared unconstitutional", r"противоконституцион\w+"
    ),
    "commenced": AmendmentKind("Влизане в сила", "Entered into force", r"(?!)"),
}

# Articles 5(5) and 151(2) of the Constitution: three days after promulgation, which is not counted.
_VACATIO = timedelta(days=4)
_ACCESSION = date(2007, 1, 1)  # to the EU; notes name the treaty instead of the day
_LONGEST_NOTE = 4000
_BRACKETS = re.compile(
    rf"\((?:[^()]|\([^()]{{0,200}}\)){{4,{_LONGEST_NOTE}}}+\)"
    r"|\([^()]{4,400}?\d{4} ?г\.(?!\s*[,;])"  # a publisher may lose the closing bracket
)
# Whatever its first words, this is a note: "(Думите … заменени - ДВ, бр. …".
_BY_ITS_DASH = re.compile(r"(?i)\((?!\s*(?:обн|ДВ|Изв|ратиф|утвърд|приет))[^()]*?[-–—]\s*ДВ,?\s*бр")
_OPENING = re.compile(
    r"(?i)\(\s*(?:(?:ал\.|алинея|т\.|точка|б\.|буква|изр\w*\.?|глава|раздел|чл\.)[^()]{0,160}?)??"
    rf"\b(?:{'|'.join(k.pattern for k in AMENDMENT_KINDS.values())}|обявен|в сила|нов)"
)
_EVIDENCE = re.compile(r"(?i)бр\.|\bДВ\b|\bРКС\b|^\(\s*в сила (?:от|до)|^\(\s*предиш")
_QUOTED = re.compile(r'["„“][^"„“”]{4,}["“”]')
_ISSUE = re.compile(
    r"(?i)(?:\bбр(?:ой|\.)?|\bДВ,?)\s*(?P<numbers>\d{1,3}(?:\s*(?:,|и)\s*\d{1,3})*)\s*"
    r"(?:от|/)\s*(?:\d\d?[. ]\s*\w+[. ]\s*)?(?P<year>(?:18|19|20)\d\d)(?:\s*г\b\.?)?"
)
_VERB = re.compile(
    "(?i)" + "|".join(rf"\b(?P<{n}>{k.pattern})" for n, k in AMENDMENT_KINDS.items())
)
_IN_FORCE = re.compile(r"(?i)(?<!влизането )\bв сила\b")
_POSTPONED = re.compile(r"(?i)относно\s+влизането\s+в\s+сила")
_NEXT_ITEM = re.compile(rf"(?i)[,;]\s*(?:{_VERB.pattern[4:]}|обявен|ал\.\s*\d|ДВ\b|бр\.)")
_DAY = re.compile(r"\d\d?\.\s?\d\d?\.\s?\d{4}|\d\d?\s+[а-я]{3,9}\s+\d{4}")
_RULING = re.compile(r"(?i)(?:РКС|реш\w*\.?)[^№\d]{0,30}№?\s*(\d+)\D{1,40}?(?:[\d.]{4,6})?(\d{4})")
_BY_ABBREVIATION = {kind.abbreviation: name for name, kind in LEVEL_KINDS.items()}
_BY_ABBREVIATION |= {"буква": "let", "алинея": "par", "точка": "pnt", "член": "art"}
_LEVEL = re.compile(
    rf"(?i)(?<!\w)({'|'.join(map(re.escape, _BY_ABBREVIATION))})\s*"
    r'["„“]?(\d+[а-я]?\d?|[а-я]{1,2})\b'
)
_PARAGRAPHS = re.compile(r"(?i)\bал(?:\.|инея)\s*(\d+[а-я]?(?:\s*(?:,|и)\s*\d+)*)")
_FORMER = re.compile(
    rf"(?i)(?:{AMENDMENT_KINDS['renumbered'].pattern})((?:[^,;–—-]|,\s*(?:ал|т)\.\s*\d+(?=\s*[,–—-]))*)"
)


@dataclass(frozen=True, slots=True)
class Amendment:
    """One change. It took effect on `latest` or before, and not before `earliest`."""

    kind: str
    issue: Issue | None
    earliest: date
    latest: date
    in_force: date | None  # as the note states it, or else by the general rule
    is_stated: bool
    words: str  # of the note
    former: Levels = ()  # those levels of its former number that the note gives
    ruling: tuple[int, int] | None = None  # the Constitutional Court's: number and year
    paragraphs: Levels = ()  # that it names, in a law that does not number them

    @property
    def published(self) -> date | None:
        first, last = came_out(self.issue) if self.issue else (date.min, date.max)
        return first if first == last else None


class Note(NamedTuple):
    start: int
    end: int
    amendments: list[Amendment]


def notes_in(line: str) -> Iterator[Note]:
    """Brackets that tell where another act was promulgated, "(обн., ДВ, …)", are no notes."""
    for match in _BRACKETS.finditer(line):
        note = match[0]
        if _EVIDENCE.search(note) and (_OPENING.match(note) or _BY_ITS_DASH.match(note)):
            yield Note(*match.span(), _amendments(note[1:].removesuffix(")")))


def _amendments(note: str) -> list[Amendment]:
    found: list[Amendment] = []
    # The words that the Constitutional Court struck out may be any words.
    plain = _QUOTED.sub(lambda match: "…" * len(match[0]), note)
    for start, issues, end in _items(plain):
        said = plain[start : issues.start() if issues else end]
        after = plain[issues.end() : end] if issues else ""
        numbers = re.findall(r"\d+", issues["numbers"]) if issues else []
        words = note[start:end].strip(" ,;")
        named: list[Issue | None] = [Issue(int(issues["year"]), int(n)) for n in numbers if issues]
        for issue in named or [None]:
            dated = _dated(issue, f"{said} {after}", words)
            if _POSTPONED.search(said) and found:
                found = _postponed(found, dated)
            else:
                found += _of_kinds(dated, said, after, found)
    return found


def _items(note: str) -> Iterator[tuple[int, re.Match[str] | None, int]]:
    """Each has what was done, then its issue, and then perhaps when it took effect."""
    start, issues = 0, list(_ISSUE.finditer(note))
    for issue, following in zip(issues, [*issues[1:], None], strict=False):
        limit = following.start() if following else len(note)
        boundary = _NEXT_ITEM.search(note, issue.end(), following.end() if following else limit)
        end = min(boundary.start(), limit) if boundary else limit
        yield start, issue, end
        start = end
    if not issues or _VERB.search(note, start):
        yield start, None, len(note)


def _dated(issue: Issue | None, said: str, words: str) -> Amendment:
    first, last = came_out(issue) if issue else (date.min, date.max)
    clause = _IN_FORCE.search(said)
    days = _days(said[clause.end() :]) if clause else []
    if days:
        # Where a change is backdated, the courts did not yet have its words.
        latest = max(*days, first if first == last else first.replace(month=1, day=1))
        in_force = days[0] if len(set(days)) == 1 else None
        return Amendment("amended", issue, min(days), latest, in_force, True, words)
    # An asterisk points to a footnote on when, or for whom, the change applies.
    if clause or "*" in said or issue is None:
        return Amendment("amended", issue, first, date.max, None, False, words)
    # Not every note gives the day of a law that took effect at once, so those days are in doubt.
    presumed = first + _VACATIO if first == last else None
    return Amendment("amended", issue, first, last + _VACATIO, presumed, False, words)


def _days(clause: str) -> list[date]:
    if re.search(r"(?i)присъединяване.{0,60}(?:Европейския съюз|ЕС)", clause):
        return [_ACCESSION]
    days = []
    for written in _DAY.findall(clause):
        with suppress(ValueError):
            days.append(parse_date(written))
    return days


def _postponed(found: list[Amendment], new: Amendment) -> list[Amendment]:
    """A later law has moved the day on which the last change takes effect."""

    def moved(old: Amendment) -> Amendment:
        earliest = new.earliest if new.is_stated else old.earliest
        # Had the old day come before it was moved, the change was in force for a while.
        if (new.published or date.max) > old.earliest:
            earliest = min(earliest, old.earliest)
        latest = new.latest if new.is_stated else date.max
        in_force = new.in_force if new.is_stated else None
        words = f"{old.words}, {new.words}"
        return replace(old, earliest=earliest, latest=latest, in_force=in_force, words=words)

    return [moved(old) if old.words == found[-1].words else old for old in found]


def _of_kinds(dated: Amendment, said: str, after: str, earlier: list[Amendment]) -> list[Amendment]:
    kinds = list(dict.fromkeys(match.lastgroup or "" for match in _VERB.finditer(said)))
    ruling = _RULING.search(f"{said} {after}")
    if "unconstitutional" in kinds or (ruling and re.search("РКС|КС|Конституционн", said + after)):
        number = (int(ruling[1]), int(ruling[2])) if ruling else None
        return [replace(dated, kind="unconstitutional", ruling=number)]
    if "retitled" in kinds:
        kinds = ["retitled"] + ["renumbered"] * ("renumbered" in kinds)
    elif not kinds and _IN_FORCE.search(said) and not earlier:
        kinds = ["commenced"]
    elif not kinds:  # "изм. - ДВ, бр. 16 от 1977 г., бр. 30 от 1990 г." leaves the verb out
        is_repeatable = earlier and earlier[-1].kind in ("supplemented", "retitled", "corrected")
        kinds = [earlier[-1].kind if is_repeatable else "amended"]
    former = _FORMER.search(said)
    named = _PARAGRAPHS.search(_FORMER.sub("", said))
    numbers = re.findall(r"\d+[а-я]?", named[1]) if named else []
    dated = replace(dated, paragraphs=tuple(filter(None, (level("par", n) for n in numbers))))
    return [
        replace(
            dated, kind=kind, former=_levels(former[1]) if former and kind == "renumbered" else ()
        )
        for kind in kinds
    ]


def _levels(words: str) -> Levels:
    """ "ал. 2 на чл. 131" is art_131/par_2."""
    named = {_BY_ABBREVIATION[kind.lower()]: number for kind, number in _LEVEL.findall(words)}
    return tuple(filter(None, (level(kind, named[kind]) for kind in LEVEL_KINDS if kind in named)))
