"""The blocks in which judges sign: their offices and names, and nothing that reads as prose."""

import re
from collections.abc import Iterator

from ecli_ld.readers.structure.formulas import ACT, GAP, OPINION, spaced

# "President", "judge" with the kind of court or "rapporteur", "members", "lay judges".
_ACTING = r"(?:за|и\. ?[фд] ?\.|зам\.|заместник)[ -]{0,3}"
_OFFICE = (
    rf"(?:{_ACTING})?(?:{spaced('ПРЕДСЕДАТЕЛ')})(?: на [а-я ]{{3,40}})?"
    rf"|(?:(?:{spaced('РАЙОНЕН', 'ОКРЪЖЕН')}|градски|административен|военен|дежурен|младши"
    rf"|конституцион(?:ен|ни)|адм\.|мл\.|р\.|р-н){GAP}{{0,5}})?{spaced('СЪДИЯ', 'СЪДИИ')}"
    r"(?:[ –-]{1,3}докладчик| (?:при|в) [^\n:]{3,70}(?=:))?"
    rf"|{spaced('ЧЛЕНОВЕ')}|съдебни заседатели"
)
_CERTIFIED = "вярно с оригинала"  # "true to the original"
_SIGNED = r"[/(] ?(?:п|подпис)\.? ?[/)]"
_DISSENTS = r"(?:особено\sмнение|о\.\s?м\.)"

_NAMES_OFFICE = re.compile("съди[яи]|председател|членове|заседатели")
_OPENS = re.compile(rf"(?i)(?<!\w)(?:{_OFFICE}){GAP}{{0,9}}:\Z")
_OPENS_LINE = re.compile(
    rf"(?i)\n{GAP}{{0,200}}((?:{_OFFICE})(?={GAP}*(?:\n|\Z|{_SIGNED}|[_.…]{{3}}))|{_CERTIFIED})"
)
# The Supreme Administrative Court's form has a box, "dissenting opinion:", that is mostly empty.
_CERTIFIED_WITHIN = re.compile(rf"Вярно с оригинала|Особено мнение:(?=\s(?i:{_CERTIFIED}))")
_TOKEN = re.compile(
    # A judge's dissent is noted "(with a dissenting opinion)", or by the bare words at the end.
    rf"\s{{0,200}}(?i:(?:[/(]|(?:подписа\w*\s)?с\s){{1,2}}{_DISSENTS}"
    rf"|{_DISSENTS}(?=.{{0,40}}\s*\Z|:\s{_CERTIFIED}))"
    rf"|\s{{0,200}}(?!{OPINION}|{ACT})(?:"
    rf"(?i:(?:{_OFFICE}|(?:съдебен\s)?секретар|{_CERTIFIED}|не се чете|и)(?!\w)|{_SIGNED})"
    r"|[А-ЯA-Z][А-Яа-яA-Za-z]{0,30}(?!\w)|\d\d?(?:[.)]|(?=\s*\Z))|[-–_.…,:;!/()*]{1,200})"
)
_BOUNDARY = re.compile(rf"{GAP}*(?:\n|\Z)|\s+(?:{OPINION}|{ACT}|На (?:конституционни|съди))")
# One judge has signed, and so a name on the next line heads the next opinion.
_ONE_JUDGE = re.compile(r"(?:Конституционен съдия|Съдия): [А-Я][^\n:]{5,40}(?=\n[^\n:]{5,40}\n.)")
_MOST_TOKENS = 400


def signature_blocks(text: str, body: int) -> Iterator[tuple[int, int]]:
    """`body` is where the heading ends, which names the bench in the same words."""
    at = body
    for start in sorted(_openings(text, body)):
        if start < at or text[max(0, start - 200) : start].rstrip(" ").endswith((",", "„")):
            continue
        end, at = _block_end(text, start)
        if end > start and not _is_bench(text, start, end):
            yield start, end
            at = end


def _openings(text: str, body: int) -> Iterator[int]:
    for colon in re.compile(":").finditer(text, body):
        end = colon.end()
        near = max(body, end - 100)
        named = _NAMES_OFFICE.search(text[near:end].lower().replace(" ", ""))
        office = _OPENS.search(text, near, end) if named else None
        if office and not (office[0][0].islower() and text[office.start() - 2].isalpha()):
            yield office.start()
    yield from (match.start(1) for match in _OPENS_LINE.finditer(text, body))
    yield from (match.start() for match in _CERTIFIED_WITHIN.finditer(text, body))


def _is_bench(text: str, start: int, end: int) -> bool:
    """A second heading, as that of the motives after a sentence, lists the judges again."""
    before = text[max(0, start - 30) : start].rstrip().rstrip(":").rstrip()
    after = text[end : end + 40].lstrip().lower()
    return before.endswith("състав") or after.startswith(("при уч", "при сек", "като разгледа"))


def _block_end(text: str, start: int) -> tuple[int, int]:
    """The end of the last whole line of offices and names, and how far the search went."""
    one = _ONE_JUDGE.match(text, start)
    limit = one.end() if one else len(text)
    end = at = start
    for _ in range(_MOST_TOKENS):
        token = _TOKEN.match(text, at, limit)
        if not token:
            break
        at = token.end()
        if _BOUNDARY.match(text, at):
            end = at
    return end, at
