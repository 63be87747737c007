"""The blocks in which judges sign: their offices and names, and nothing that reads as prose."""

import re
from collections.abc import Iterator

from ecli_ld.readers.structure.formulas import ACT, GAP, OPINION, spaced

# "President", "judge" with the kind of court or "rapporteur", "members", "lay judges".
_OFFICE = (
    rf"(?:(?:за|и\. ?ф\.|зам\.|заместник)[ -]{{0,3}})?(?:{spaced('ПРЕДСЕДАТЕЛ')})(?: на [а-я ]{{3,40}})?"
    r"|(?:(?:районен|окръжен|градски|административен|военен|дежурен|младши|конституцион(?:ен|ни)"
    rf"|адм\.|мл\.|р\.|р-н){GAP}{{0,3}})?(?:{spaced('СЪДИЯ', 'СЪДИИ')})"
    r"(?:[ –-]{1,3}докладчик| (?:при|в) [^\n:]{3,70})?"
    rf"|{spaced('ЧЛЕНОВЕ')}|съдебни заседатели"
)
# "True to the original", and "/п/" for "signed".
_CERTIFIED = r"вярно с оригинала"
_SIGNED = r"[/(] ?(?:п|подпис)\.? ?[/)]"
_OPENS = re.compile(rf"(?i)(?<!\w)(?:{_OFFICE}){GAP}{{0,9}}:\Z")
_OPENS_LINE = re.compile(
    rf"(?i)\n{GAP}{{0,200}}((?:{_OFFICE})(?={GAP}*(?:\n|\Z|{_SIGNED}|[_.…]{{3}}))|{_CERTIFIED})"
)
_COLON = re.compile(r":(?<=[лЛяЯиИеЕкК]:)|:(?<=[лЛяЯиИеЕкК]\s:)|:(?<=[а-яА-Я]{3}:)(?= ?_)")
_CERTIFIED_WITHIN = re.compile(r"Вярно с оригинала")
_TOKEN = re.compile(
    rf"""\s{{0,200}}(?!{OPINION}|{ACT})(?:
        (?i:(?:{_OFFICE.replace(" ", "[ ]")}|(?:съдебен\s)?секретар|вярно\sс\sоригинала)(?!\w)
            |{_SIGNED.replace(" ", "[ ]")}|не\sсе\sчете|и\b
            |[/(]?(?:(?:подписа\w*\s)?с\s)?(?:особено\sмнение|о\.\s?м\.)[/)]?(?={GAP}*(?:\n|\Z|\d|[/)]))
            |[/(]?(?:подписа\w*\s)?с\sособено\sмнение[/)]?)
        |[А-ЯA-Z][А-Яа-яA-Za-z]{{0,30}}(?!\w)|\d\d?(?:[.)]|(?=\s*\Z))|[-–_.…,:;!/()*]{{1,200}}
    )""",
    re.X,
)
_NOTED = re.compile(rf"\s{{0,9}}(?:{OPINION}|Особено мнение)[:/)]?")
_BOUNDARY = re.compile(rf"{GAP}*(?:\n|\Z)|\s+(?:{OPINION}|{ACT})")
_NEXT_OPINION = re.compile(r" (?=На (?:конституционни|съди))")
_MOST_TOKENS = 400


def signature_blocks(text: str, body: int) -> Iterator[tuple[int, int]]:
    """`body` is where the heading ends, which names the bench in the same words."""
    at = body
    for start in sorted(_openings(text, body)):
        if start < at or not _follows_sentence(text, start):
            continue
        end, at = _block_end(text, start)
        if end > start and not _is_bench(text, start, end):
            yield start, end
        at = max(end, start + 1) if end > start else at


def _openings(text: str, body: int) -> Iterator[int]:
    for colon in _COLON.finditer(text, body):
        end = colon.end()
        near = text[max(0, end - 100) : end].lower().replace(" ", "")
        if any(word in near for word in ("съди", "председател", "членове", "заседатели")) and (
            office := _OPENS.search(text, max(body, end - 100), end)
        ):
            yield office.start()
    yield from (match.start(1) for match in _OPENS_LINE.finditer(text, body))
    yield from (match.start() for match in _CERTIFIED_WITHIN.finditer(text, body))


def _follows_sentence(text: str, at: int) -> bool:
    before = text[max(0, at - 200) : at].rstrip(" \t\xa0")
    return text[at].isupper() and not before.endswith((",", "състав:", "състав", "„"))


def _is_bench(text: str, start: int, end: int) -> bool:
    """A second heading, as that of the motives after a sentence, lists the judges again."""
    before = text[max(0, start - 30) : start].rstrip().rstrip(":").rstrip()
    after = text[end : end + 40].lstrip().lower()
    return before.endswith("състав") or after.startswith(("при ", "с участието", "като разгледа"))


def _block_end(text: str, start: int) -> tuple[int, int]:
    """The end of the last whole line of offices and names, and how far the search went."""
    end = at = start
    for _ in range(_MOST_TOKENS):
        token = _TOKEN.match(text, at) or _dissent_noted(text, at)
        if not token:
            break
        at = token.end()
        if _BOUNDARY.match(text, at) or _NEXT_OPINION.match(text, at):
            end = at
    return end, at


def _dissent_noted(text: str, at: int) -> re.Match[str] | None:
    """The words "dissenting opinion" with no opinion after them."""
    noted = _NOTED.match(text, at)
    return noted if noted and len(text) - noted.end() < 40 else None
