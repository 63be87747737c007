"""The judges that a heading lists."""

import re
from collections.abc import Iterator

from ecli_ld.bulgaria.headings.tidying import PAGE_BREAK

# Presiding judge, member, rapporteur; a district, junior or duty judge.
_ROLE = (
    r"(?:(?:зам(?:естник)?[.\s-]*)?председател(?:и|ствана?|стващ)?|член\sна\sсъстава|членове|член"
    r"|(?:(?:район|окръж|административ|дежур|апелатив)ен|младши|мл\.)?\s?съди[яи]"
    r"(?:[\s-]*докладчик)?|докладчик)\b"
)
FIRST_ROLE = re.compile(rf"състав\s?:|(?<!от\s)(?<!\w){_ROLE}", re.I)
# Ranks of military judges, degrees, and "мл. с." for a junior judge.
_TITLE = r"(?:(?:под)?полк(?:\.|овник)|подп\.|ген\.|майор\b|капитан\b|проф\.|доц\.|др\b|мл\.\s?с\.)"
# The clerk, the prosecutor and lay judges (съдебни заседатели) follow, or what the bench did.
_END = re.compile(
    r"(?<!\w)(?:(?:и\s)?(?:при|с|със|в)\s(?:участ|секр|съдебн|присъств)|секр(?:етар|\.)|прокурор"
    r"|съдебн|съд\.|заседател|протоколист|като\b|след\b|разгледа|изслуша|докладва|сложи|постави"
    r"|на\sосн)",
    re.I,
)
_APART = re.compile(rf"(?<!\w)(?:{_ROLE}|{_TITLE})|[,;:()/]|\sи\s|\d[.)]?|\s[–—-]|[–—-]\s", re.I)
_WORDS = re.compile(r"[А-Я][А-я.-]*(?: [А-Я][А-я.-]*)*")
# By its ending, which a few first names have too: Геновева, Любов, Руска, Величка.
_FAMILY = r"(?!(?:геновева|любов|яков)\b)(?:\w+[ое]ва?|\w{3,}ск[иа]|\w{5,}[шчц]к[иа])"
_FAMILY_NAME = re.compile(rf"(?i)(?:\w+-)?{_FAMILY}|.*\.")
# "Примерова - Пробна" is one family name, unless another word of a name follows.
_DOUBLE_NAME = re.compile(rf"(?i:\b({_FAMILY})\s?[–—-]\s?({_FAMILY})\b)(?! [А-Я])")
# A first name or its initial, perhaps more of either, and a family name that is written out.
_WHOLE_NAME = re.compile(
    r"(?:[А-Я](?:[а-я]{0,4}\.|[а-я]+(?:-[А-Я][а-я]+)?) ){1,4}[А-Я][а-я]+(?:-[А-Я][а-я]+)?"
)
_NOT_A_NAME = re.compile(
    r"(?i)\b(?:съд|състав|отделени[ея]|колеги[ия]|събрание|република|дело|град)\b"
)


def read_judges(text: str) -> tuple[str, ...]:
    """The names after "председател" and "членове", in the words between the court and the case.

    A name that an anonymiser has cut to initials is left out.
    """
    start = FIRST_ROLE.search(text)
    if start is None:
        return ()
    listed = text[start.end() :]
    end = _END.search(listed)
    listed, broken, _ = listed[: end.start() if end else None].partition(PAGE_BREAK)
    parts = _APART.split(_DOUBLE_NAME.sub(r"\1-\2", listed))
    names: list[str] = []
    for line in (line for part in (parts[:-1] if broken else parts) for line in _lines(part)):
        if _WORDS.fullmatch(line):
            names += _people([word.title() if word.isupper() else word for word in line.split()])
        elif len(line.split()) > 3 and (names or not _NOT_A_NAME.search(line)):
            break
    return tuple(dict.fromkeys(filter(_is_name, names)))


def lists_members(text: str) -> bool:
    """Whether two more sit with the presiding judge, even if only their initials are left."""
    members = re.search(r"(?i)членове\s?:?", text)
    if members is None:
        return False
    # A form keeps the word when one judge sits, with nothing after it.
    listed = _END.split(text[members.end() :], maxsplit=1)[0]
    return len(re.findall(r"\b[А-Я]", listed)) > 3


def _lines(part: str) -> list[str]:
    """The lines of a list of names, but with a name that a line's end has cut put together."""
    lines: list[str] = []
    for line in re.sub(r"\.(?=[А-Я]\w|[А-Я]\.)", ". ", part).split("\n"):
        line = re.sub(r"(?<=\w{5})\.$", "", line.strip().lstrip(". "))
        cut = lines and (" " not in lines[-1] or re.match(rf"(?i){_FAMILY}\b", line))
        if cut and _WORDS.fullmatch(lines[-1]) and _WORDS.fullmatch(line):
            lines[-1] += f" {line}"
        elif line:
            lines.append(line)
    return lines


def _people(words: list[str]) -> Iterator[str]:
    """Names that only spaces part. A new one starts with a first name, after at least two words."""
    name: list[str] = []
    for index, word in enumerate(words):
        complete = len(name) > 1 and not name[-1].endswith(".")
        # An initial after a family name starts a name; after a first name it is the father's.
        starts = not _FAMILY_NAME.fullmatch(word) or (
            word.endswith(".") and bool(name) and _FAMILY_NAME.fullmatch(name[-1])
        )
        if complete and index < len(words) - 1 and starts:
            yield " ".join(name)
            name = []
        name.append(word)
    yield " ".join(name)


def _is_name(name: str) -> bool:
    return bool(_WHOLE_NAME.fullmatch(name)) and not _NOT_A_NAME.search(name)
