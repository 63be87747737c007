"""Where a decision's heading, reasons, ruling, signatures, opinions and footnotes begin."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Literal, NamedTuple

from ecli_ld.model.document import Part
from ecli_ld.readers.structure.formulas import (
    ACT,
    GAP,
    MINUTES,
    MOTIVES,
    OPINION,
    ORDER,
    RULED,
    is_quoted,
)
from ecli_ld.readers.structure.signatures import signature_blocks

_HEADING_LENGTH = 6000  # the general assembly of a supreme court lists some eighty judges
_TITLE = re.compile(rf"(?m)(?:^[^\S\n]{{0,80}}(?i:{ACT})|\b{ACT})")
_BENCH = re.compile(r"(?i)\bсъстав\b|заседание")
# "… to rule, took the following into account:" closes the heading.
_CONSIDERED = re.compile(
    r"(?i)(?:вз[еи]\w*|има|съобрази\w*|установи\w*|намери|намира|прие)\s[^.:]{0,40}?следното\s?[:.]?"
    r"|взе\s(?:в\s|пред\s?)?(?:пред)?вид\s?:"
)
# "… heard case No. 5/2020, reported by judge N.": the heading's sentence ends.
_REPORTED = re.compile(
    r"докладвано от [^.\n]{3,90}[а-я]{3}\.(?=\s)"
    r"|докладваното от [^\n]{3,90}? дело № ?\d+ ?(?:/|от) ?\d{4}(?: ?г)?\.(?= [А-Я])"
)
# "The proceedings are under …", "Opened on the appeal of …": the reasons start.
_PROCEEDINGS = re.compile(
    r"(?:[IІ1]\.\s)?(?:Производство(?:то)?|ПРОИЗВОДСТВОТО|Делото|Образувано|Постъпил[аои]?"
    r"|Предявен[и]?|Подадена|Касационното|Настоящото|На именното|Обвинението)\s"
)
_DATED_TITLE = re.compile(r" № ?\d+ от [^\n]{5,20} г\.(?: по [^\n№]{3,40}№ ?\d+ от \d{4} г\.)?")
_SHORT_LINES = re.compile(r"(?:[^\n]{0,70}(?<![а-я]{3}\.)(?:\n|\Z)){1,30}")

_RULED = re.compile(rf"(?:{RULED})(?![^\W\d])({GAP}{{0,9}}:|\n:)?")
_RULED_IN_SMALL = re.compile(rf"(?i)(?<!\w)(?:{RULED}){GAP}{{0,9}}:\Z")
_SMALL_END = re.compile(r":(?:(?<=и:)|(?<=и :))")
_ORDER = re.compile(rf"\s{{0,99}}(?:[\dIVІ]{{1,3}}[.)]\s?)?{ORDER}")
_SPACED_ORDER = re.compile(r"\s{0,99}[А-Я](?: ?[А-Я]){4}")
_LINE_END = re.compile(rf"{GAP}*(?:\n|\Z)")
_QUOTE_OPENS = re.compile(r'\s{0,9}[„“"«]')
_IS_MINUTES = re.compile(rf"(?i){MINUTES}")

_OPINION = re.compile(OPINION)
_OPINION_LINE = re.compile(
    rf"(?i)\n{GAP}{{0,80}}({OPINION})(?=:?{GAP}*\n|\s(?:на|от) .{{0,30}}съди)"
)
_JUDGE = r"[А-Я](?:\.|[А-Яа-я-]+(?![а-я-]))"
_BY = (
    rf"(?:[Нн]а|от)\s(?:[а-я-]+\s){{0,2}}?(?:съди|председател|член)[а-я-]*\s(?:[а-я]+\s){{0,3}}"
    rf"{_JUDGE} ?{_JUDGE}(?:(?:,\s|,?\sи\s)(?:съдия(?:та)?\s)?{_JUDGE} ?{_JUDGE}){{0,12}}"
)
_IN_CASE = r"по\s[^\n№]{2,40}№\s?\d+(?:\s?/\s?\d+|\sот\s[\d.]+)(?:\s?г\.)?"
_NAME_LINE = rf"(?:Проф\. )?{_JUDGE} {_JUDGE}(?:(?:, | и ){_JUDGE} {_JUDGE}){{0,6}}(?=\n)"
_OPINION_REST = re.compile(
    rf":?(?:,?\s{{1,9}}(?:{_BY}|{_IN_CASE}|по описа на [^\n.]{{3,40}}?отделение"
    rf"|на конституционни(?:те)? съдии|(?<=\n){_NAME_LINE})){{0,4}}"
)
# Under one title, "ОСОБЕНИ МНЕНИЯ", each further opinion is headed by its judge alone.
_FURTHER_OPINION = re.compile(rf"\s+(?:{_BY}|{_NAME_LINE})")
_REST_OF_LINE = re.compile(r"[^\n]{0,120}(?<![а-я]{3}\.)(?=\n)")
_DISSENT_NOTED = re.compile(
    r"(?:\n|\. )((?:Съди(?:я|ята|ите)|Решението|Определението) (?:[^.\n]|\. ?(?=\d)){0,200}?"
    r"подписа(?:[^.\n]|\. ?(?=\d)){0,200}\.)(?<!\sг\.)\s*\Z"
)
_SOME_WORDS = re.compile(r"[^а-я]{0,400}(?:[а-я]+[^а-я]{1,40}){4}")
_MOTIVES = re.compile(
    rf"\n{GAP}{{0,80}}((?:{MOTIVES}|Мотиви)(?:{GAP}*:|\s+(?i:към|по)\s[^\n]{{0,200}})?){GAP}*(?=\n)"
)
_FIRST_NOTE = re.compile(r"\n[^\S\n]{0,9}(?=(\[1\]|¹|1(?= [А-ЯA-Z])))")


class Stretch(NamedTuple):
    part: Part
    start: int
    end: int
    is_title: bool = False


class _Mark(NamedTuple):
    start: int
    end: int
    kind: Literal["ruling", "signatures", "opinion", "motives"]


def stretches(text: str) -> list[Stretch]:
    """They cover the whole text, in order."""
    rulings = list(_ruling_titles(text))
    opinions = list(_opinion_titles(text))
    first = min((mark.start for mark in (*rulings[:1], *opinions[:1])), default=len(text))
    body = _heading_end(text, first)
    marks = [
        *rulings,
        *opinions,
        *(_Mark(*span, "signatures") for span in signature_blocks(text, body)),
        *(_Mark(*match.span(1), "motives") for match in _MOTIVES.finditer(text, body)),
    ]
    title = _TITLE.search(text, 0, body)
    minutes = bool(title and _IS_MINUTES.search(title[0]))
    marks = sorted(marks) if minutes else _own(text, sorted(marks))
    found = [Stretch("heading", 0, body), *_walk(text, body, marks, minutes)]
    found = [stretch for stretch in found if text[stretch.start : stretch.end].strip()]
    return _with_footnotes(text, _without_empty_rulings(found))


def _walk(text: str, at: int, marks: list[_Mark], minutes: bool) -> Iterator[Stretch]:
    part: Part = "reasons"
    closed = False  # an opinion stands alone, or follows a ruling or signatures
    for start, end, kind in [*marks, _Mark(len(text), len(text), "signatures")]:
        if start < at or (kind == "ruling" and part == "opinion"):
            continue
        if kind == "opinion" and not closed and start > 300 and not _names_judge(text, start, end):
            continue
        if minutes and part == "ruling":
            resumed = _hearing_resumes(text, at, start)
            yield Stretch("ruling", at, resumed)
            part, at = "reasons", resumed
        if kind == "signatures" and part == "ruling" and start < len(text):
            start = _dissent_noted(text, at, start)
        yield Stretch(part, at, start)
        if kind == "signatures":
            yield Stretch(kind, start, end)
            part = "opinion" if part == "opinion" else "reasons"
            if part == "opinion" and (further := _FURTHER_OPINION.match(text, end)):
                yield Stretch(part, *further.span(), is_title=True)
                end = further.end()
        else:
            part = "reasons" if kind == "motives" else kind
            yield Stretch(part, start, end, is_title=True)
        at, closed = end, True


def _dissent_noted(text: str, start: int, end: int) -> int:
    """Where the ruling's last sentences begin to say only who signed with a separate opinion."""
    while noted := _DISSENT_NOTED.search(text, max(start, end - 400), end):
        if not re.search("особен[ои] мнени|становищ", noted[1]):
            break
        end = noted.start(1)
    return end


def _without_empty_rulings(found: list[Stretch]) -> list[Stretch]:
    """A title whose ruling is lost is only the last word of the reasons."""
    return [
        one._replace(part="reasons")
        if one.part == "ruling" and one.is_title and (after is None or after.part != "ruling")
        else one
        for one, after in zip_longest(found, found[1:])
    ]


def _names_judge(text: str, start: int, end: int) -> bool:
    return "съди" in text[start:end] and not text[start - 1 : start].strip("\n")


def _hearing_resumes(text: str, start: int, end: int) -> int:
    """In minutes a ruling is the lines that give orders, and then the record goes on."""
    lines = re.compile(r"\S.*").finditer(text, start, end)
    previous = next(lines, None)
    for line in lines:
        ended = previous is not None and previous[0].rstrip().endswith((".", "!"))
        if ended and not _GOES_ON.match(line[0]):
            return line.start()
        previous = line
    return end


# An order, an item of a list, or the notice of appeal. "СЪДЪТ" (the court) opens the record.
_GOES_ON = re.compile(
    rf"{ORDER}|[\dIVІ]{{1,3}}[.)]|[-–а-я]|(?:ДА|Да) |[А-Я]{{2,}}[АЯ] (?![А-Я][а-я. ]+:)"
    r"|(?i:определението|разпореждането|препис|на основание)"
)


def _heading_end(text: str, limit: int) -> int:
    limit = min(limit, _HEADING_LENGTH)
    title = _TITLE.search(text, 0, min(limit, 400))
    bench = _BENCH.search(text, 0, min(limit, 600))
    if not title and not (bench and re.search("(?i)председател|докладва", text[:1000])):
        return 0
    opens = next(
        (m.start() for m in _PROCEEDINGS.finditer(text, 1, limit) if text[m.start() - 1].isspace()),
        None,
    )
    reach = limit if opens is None else opens
    considered = _CONSIDERED.search(text, 0, min(reach, 2500))
    if considered and not _is_formal(text[: considered.start()]):
        considered = None
    reported = _REPORTED.search(text, 0, considered.start() if considered else reach)
    if reported and not (considered and considered.start() - reported.end() < 60):
        return reported.end()
    if considered:
        return considered.end()
    if opens is not None and (opens < 300 or (bench and _is_formal(text[:opens]))):
        return opens
    return _last_formal_line(text, limit, title.end() if title else 0)


def _is_formal(words: str) -> bool:
    """A heading is one long sentence, if any."""
    return len(re.findall(r"[а-я]{5}\.\s+[А-Я]", words)) < 2


def _last_formal_line(text: str, limit: int, title_end: int) -> int:
    took_up = re.compile(r"(?:разгледа|докладва|изслуша)[^\n]{0,300}\n").search(text, 0, limit)
    if took_up and _is_formal(text[: took_up.start()]):
        return took_up.end()
    lines = _SHORT_LINES.match(text, 0, limit + 1)
    end = min(text.rfind("\n", 0, lines.end()) + 1, limit) if lines else 0
    if end >= title_end:
        return end
    dated = _DATED_TITLE.match(text, title_end)
    return dated.end() if dated else 0


def _ruling_titles(text: str) -> Iterator[_Mark]:
    found = []
    for match in _RULED.finditer(text):
        start, end = match.span()
        if text[start - 1 : start].isalpha() and not text[start - 1].islower():
            continue
        ends_line = _LINE_END.match(text, end)
        verb = "".join(match[0].split()).rstrip(":")
        if verb.endswith(("Я", "А")) and not verb.endswith("ХА"):
            # In the present tense the same verbs start an item: "ОПРЕДЕЛЯ:" (fixes) a sum.
            if not found and ends_line and _starts_line(text, start):
                found.append((start, end))
        elif match[1] or ends_line or _ORDER.match(text, end) or _SPACED_ORDER.match(text, end):
            found.append((start, end))
    for colon in _SMALL_END.finditer(text):
        end = colon.end()
        if small := _RULED_IN_SMALL.search(text, max(0, end - 40), end):
            alone = _starts_line(text, small.start()) and _LINE_END.match(text, end)
            narrated = text.endswith((" е ", " да ", " се "), 0, small.start())
            if alone or (_ORDER.match(text, end) and not narrated):
                found.append(small.span())
    return (_Mark(*span, "ruling") for span in sorted(found) if not _is_quotation(text, *span))


def _starts_line(text: str, at: int) -> bool:
    return text[max(0, at - 120) : at].rstrip(" \t\xa0")[-1:] in "\n"


def _is_quotation(text: str, start: int, end: int) -> bool:
    if text[start - 1 : start] in ("„", '"', "“", "«") or text[end : end + 1] in ("“", "”", '"'):
        return True
    if _starts_line(text, start) and _LINE_END.match(text, end):
        return False
    return is_quoted(text, start, 200) and "“" in text[end : end + 1500].partition("„")[0]


def _own(text: str, marks: list[_Mark]) -> list[_Mark]:
    """Of the rulings before one signature the last is the court's, and the others are retold.

    A different verb just before it is the court's too: it may rule on procedure, and then decide.
    """
    kept: list[_Mark] = []
    for mark in marks:
        if mark.kind == "ruling" and kept and kept[-1].kind == "ruling":
            last = kept[-1]
            verbs = {"".join(text[m.start : m.end].split())[:4].upper() for m in (last, mark)}
            close = mark.start - last.end < 2000 and _starts_line(text, last.start)
            if not close or len(verbs) == 1 or _QUOTE_OPENS.match(text, last.end):
                kept.pop()
        kept.append(mark)
    return kept


def _opinion_titles(text: str) -> Iterator[_Mark]:
    """A bare "ОСОБЕНО МНЕНИЕ" beside a signature only notes that a judge dissents."""
    spans = {match.span() for match in _OPINION.finditer(text)}
    spans |= {(a - 1, b - 1) for m in _OPINION_LINE.finditer(f"\n{text}") for a, b in [m.span(1)]}
    for start, end in sorted(spans):
        before = text[max(0, start - 4) : start].lower()
        if before.endswith(("„", "(", "/", '"', " с ", "/с ", "(с ", "\nс ", " на ", " и ")):
            continue
        rest = _OPINION_REST.match(text, end)
        named = rest is not None and rest.end() > end + 1
        end = rest.end() if rest else end
        line = _REST_OF_LINE.match(text, end)
        if _starts_line(text, start) and line and (named or len(line[0].strip()) < 2):
            end = line.end()
        elif not named and text[start] == "С" and not _starts_line(text, start):
            continue
        if _SOME_WORDS.match(text, end) and not _signs_on(text, end):
            yield _Mark(start, end, "opinion")


def _signs_on(text: str, at: int) -> bool:
    return bool(re.match(r"(?i)\s*(?:вярно с|председател ?:|членове ?:)", text[at : at + 40]))


def _with_footnotes(text: str, found: list[Stretch]) -> list[Stretch]:
    """Numbered lines that end the text, after its signatures or with their marks in the text."""
    if not found or found[-1].part == "signatures":
        return found
    last = found[-1]
    signed = len(found) > 1 and found[-2].part == "signatures"
    for note in _FIRST_NOTE.finditer(text, last.start):
        if signed and not text[last.start : note.start()].strip(" \t\r\n_-–"):
            return [*found[:-1], last._replace(part="note")]
        if note[1] != "1":
            lines = text[note.end() :].splitlines()
            numbered = all(line.lstrip()[:1] in "[¹²³⁴⁵⁶⁷⁸⁹" for line in lines)
            if numbered and note[1] in text[: note.start()]:
                rest = Stretch("note", note.end(), last.end)
                return [*found[:-1], last._replace(end=note.end()), rest]
        break
    return found
