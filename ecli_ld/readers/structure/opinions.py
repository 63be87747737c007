"""The titles of separate opinions, each with its judges and case where they follow."""

import re
from collections.abc import Iterator

from ecli_ld.readers.structure.formulas import GAP, OPINION, starts_line

_OPINION = re.compile(OPINION)
_OPINION_LINE = re.compile(
    rf"(?i)\n{GAP}{{0,80}}({OPINION})(?=:?{GAP}*\n|\s(?:на|от) .{{0,30}}съди)"
)
# "Reasons for the dissenting opinion"
_ITS_MOTIVES = re.compile(
    rf"(?i)\n{GAP}{{0,80}}(мотиви (?:към|на|за) особено(?:то)? мнение[^\n]{{0,150}})"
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
FURTHER_OPINION = re.compile(rf"\s+(?:{_BY}|{_NAME_LINE})")
_REST_OF_LINE = re.compile(r"[^\n]{0,120}(?<![а-я]{3}\.)(?=\n)")
_SOME_WORDS = re.compile(r"[^а-я]{0,400}(?:[а-я]+[^а-я]{1,40}){4}")


def opinion_titles(text: str) -> Iterator[tuple[int, int]]:
    """A bare "ОСОБЕНО МНЕНИЕ" beside a signature only notes that a judge dissents."""
    spans = {match.span() for match in _OPINION.finditer(text)}
    spans |= {(a - 1, b - 1) for m in _OPINION_LINE.finditer(f"\n{text}") for a, b in [m.span(1)]}
    spans |= {match.span(1) for match in _ITS_MOTIVES.finditer(text)}
    for start, end in sorted(spans):
        before = text[max(0, start - 4) : start].lower()
        if before.endswith(
            ("„", "(", "/", '"', " с ", "/с ", "(с ", "\nс ", " на ", " и ", "към ")
        ):
            continue
        rest = _OPINION_REST.match(text, end)
        named = rest is not None and rest.end() > end + 1
        end = rest.end() if rest else end
        line = _REST_OF_LINE.match(text, end)
        if starts_line(text, start) and line and (named or len(line[0].strip()) < 2):
            end = line.end()
        elif not named and text[start] == "С" and not starts_line(text, start):
            continue
        if _SOME_WORDS.match(text, end) and not _signs_on(text, end):
            yield start, end


def _signs_on(text: str, at: int) -> bool:
    return bool(re.match(r"(?i)\s*(?:вярно с|председател ?:|членове ?:)", text[at : at + 40]))
