"""Where a decision's heading ends and its reasons begin."""

import re

from ecli_ld.readers.structure.formulas import ACT, MINUTES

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
# The bench "examined" or "heard" its case: up to the end of the line with the case's number.
_TOOK_UP = re.compile(r"(?:разгледа|докладва|изслуша)(?:\D{0,150}\d)?[^\n]{0,300}\n")
_DATED_TITLE = re.compile(r" № ?\d+ от [^\n]{5,20} г\.(?: по [^\n№]{3,40}№ ?\d+ от \d{4} г\.)?")
_SHORT_LINES = re.compile(r"(?:[^\n]{0,70}(?<![а-я]{3}\.)(?:\n|\Z)){1,30}")

_MINUTES = re.compile(f"(?i){MINUTES}")


def is_minutes(heading: str) -> bool:
    title = _TITLE.search(heading)
    return bool(title and _MINUTES.search(title[0]))


def heading_end(text: str, limit: int) -> int:
    """Zero for a text with no heading. `limit` is where another part is known to start."""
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
    took_up = _TOOK_UP.search(text, 0, limit)
    if took_up and _is_formal(text[: took_up.start()]):
        return took_up.end()
    lines = _SHORT_LINES.match(text, 0, limit + 1)
    end = min(text.rfind("\n", 0, lines.end()) + 1, limit) if lines else 0
    if end >= title_end:
        return end
    dated = _DATED_TITLE.match(text, title_end)
    return dated.end() if dated else 0
