"""The judges that a heading lists."""

import re
from collections.abc import Iterator

from ecli_ld.bulgaria.headings.tidying import PAGE_BREAK

# Presiding judge, member, rapporteur; a district, junior or duty judge.
_ROLE = (
    r"(?:(?:зам(?:естник)?[.\s-]*)?председател(?:и|ствана?)?|член\sна\sсъстава|членове|член"
    r"|(?:(?:район|окръж|административ|дежур)ен|младши|мл\.)?\s?съди[яи](?:[\s-]*докладчик)?"
    r"|докладчик)\b"
)
_START = re.compile(rf"състав\s?:|(?<!от\s)(?<!\w){_ROLE}", re.I)
# The clerk, the prosecutor and lay judges (съдебни заседатели) follow, or what the bench did.
_END = re.compile(
    r"(?<!\w)(?:(?:и\s)?(?:при|с|със|в)\s(?:участ|секрет|съдебн|присъств)|секретар|прокурор|съдебн"
    r"|съд\.|заседател|като\b|след\b|разгледа|изслуша|сложи|на\sосн)",
    re.I,
)
_APART = re.compile(rf"(?<!\w){_ROLE}|[,;:\n]|\sи\s|\d[.)]?|\s[–—-]|[–—-]\s", re.I)
_NAME = re.compile(r"[А-Я][А-я.-]*(?: [А-Я][А-я.-]*)+")
_FAMILY_NAME = re.compile(r"(?i)(?!(?:генов)?ева$).*(?:[ое]ва?|[сшчц]к[иа]|\.)")


def read_judges(text: str) -> tuple[str, ...]:
    """The names after "председател" and "членове", in the words between the court and the case."""
    start = _START.search(text)
    if start is None:
        return ()
    listed = text[start.end() :]
    end = _END.search(listed)
    listed, broken, _ = listed[: end.start() if end else None].partition(PAGE_BREAK)
    parts = [part.strip(" .") for part in _APART.split(listed)]
    names: list[str] = []
    for part in filter(None, parts[:-1] if broken else parts):
        if _NAME.fullmatch(part := re.sub(r"\.(?=[А-Я])", ". ", part)):
            names += _people(part.title().split() if part.isupper() else part.split())
        elif len(part.split()) > 3:
            break
    return tuple(dict.fromkeys(names))


def _people(words: list[str]) -> Iterator[str]:
    """Names that only spaces part. A new one starts with a first name, after at least two words."""
    name: list[str] = []
    for index, word in enumerate(words):
        complete = len(name) > 1 and not name[-1].endswith(".")
        if complete and index < len(words) - 1 and not _FAMILY_NAME.fullmatch(word):
            yield " ".join(name)
            name = []
        name.append(word)
    yield " ".join(name)
