"""Words broken at the end of a line, told from real hyphens and from dashes by evidence.

The best evidence is how the same text spells the word elsewhere. Where there is none, a text
that breaks many words is taken to have broken this one, and any other is left as it is.
"""

import re
from functools import cached_property
from typing import NamedTuple

from ecli_ld.bulgaria.layout import SOFT, Edit, edited

_HYPHEN = re.compile(rf"([-{SOFT}])(?:([^\S\n]{{0,3}}\n?[^\S\n]{{0,40}})(?=([^\W_]{{1,40}})))?")
_LEFT = re.compile(r"[^\W_]*")  # matched backwards
_WORD = re.compile(r"[а-я]{2,}")
_NO_WIDTH = "\u200b\ufeff"
_LONGEST = 40
LINE_END = "\ufffe"  # a hyphen that ended a line on the page

# Adjectives and adverbs that take по- ("more"), which is also the first syllable of many words.
_COMPARED = re.compile(
    r"гол[яе]м|мал[къ]|горе$|горн|горен|долу|долн|долен|доб[ръ]|висок|висш|нис[къ]|низш|къс[еноаи]"
    r"|ран(?:о|ен|н|ш)|скоро|ната|напред|широк|т[ея]с[не]|благопр|неблагопр|лек[аио]?(?:т.|я|ят)?$"
    r"|теж[къ]|дъл[гъб]|крат[къ]|специал|строг|сил[не]|слаб|важ[не]|общ|конкрет|лес[не]|труд[не]"
    r"|бърз|бав[не]|стар[аио]?(?:т.|я|ят)?$|млад|нов[аио]?(?:т.|я|ят)?$|точ[не]|яс[не]|пъл[не]"
    r"|ефектив|същест|значи|често|рядко|далеч|близ|особен|различ|подроб|подход|полез|сериоз|сложн"
    r"|богат|интензив|адекват|задълбоч|евтин|скъп|сигур|удоб|справедл|ограничит|убедит|детайл|лош"
    r"|продължит|гъвкав|ефикас|изгод|прециз|правил[не]|опас|дълбок|чест[аи]|свобод|обстой|засилен"
)
# Nouns joined to another: "секретар-протоколист" (recording clerk), "държава-членка".
_PAIRS = re.compile(
    r"секретар\w*-протокол|министър-председ|заместник-(?!ът|а$)|зам-(?:мин|пред|кмет|дир)"
    r"|помощник-(?!ът|а$)|кандидат-(?:член|студ|през)|съди\w+-(?:докладч|изпълнит)"
    r"|(?:държав|стран)(?:а|и|ата|ите)-членк|покупко-прод|приемо-предав|софия-(?:град|област)"
    r"|магистър-фарм|медико-|физико-|технико-|химико-|историко-|геолого-|идейно-|молба-декл"
    r"|причинно-следств|ед(?:ин|на|но)-единств|лекар\w*-специалист|\w{5,}-(?:справка|образец)$"
)
# An adjective that starts a compound: "съдебно-медицинска". Some are written as one word, such
# as "административнопроцесуален", so the second part counts too.
_FIRST_PART = re.compile(r"\w{3,}(?:но|ско|во)")
_SECOND_PART = re.compile(
    r"наказател|техни[чк]|медицин|счетовод|икономич|строител|осигурител|лечеб|административ|делов|териториал"
    r"|политич|правен$|изследовател|възстанов|реставрац|квалификац|консултатив|психиатр"
    r"|психолог|оценител|монтаж|ремонт|битов|стопанск|транспорт|историч|управлен|издирв|устройств"
)
_ONE_WORD = re.compile(r"(?:здравно|социално|задължително)осиг|\w+правен")
_PREFIXES = ("по", "най", "не", "анти", "психо", "под", "след", "извън", "общо", "пет", "три")
# No word starts like this, or is only this: they are endings.
_ENDING = re.compile(
    r"(?:[нцкт]и(?:я|ята|ят|ето|ите|е|и)|н[ао]т[ао]|ност(?:та|и|ите)?|ван(?:е|ето|ия)|ск[аио](?:т.)?"
    r"|тел(?:ят?|ите|н[аио](?:т.|ят?)?|ств\w+)|ств[оа](?:т.)?|[лмрт]ен|ния?т?)"
)
# The commonest long words of decisions, for a text too short to spell them twice.
_STEMS = re.compile(
    r"обезщет|задължен|гражданск|наказател|административ|производств|основан|основател|разпоредб"
    r"|доказател|обстоятел|жалбоподат|ответни|процесуал|постановл|определен|конституци|нарушен"
    r"|законосъобраз|възнагражд|отговорн|собственост|престъплен|правоотнош|изпълн|заседан|решени"
    r"|договор|разноск|подсъдим|свидетел|обжалв|касацион|въззивн|прокур|предвид|имуществ|републик"
)


class _Break(NamedTuple):
    start: int
    end: int
    mark: str
    gap: str
    left: str
    right: str


class _Spelling:
    """How a text spells its words where no line's end comes between."""

    def __init__(self, text: str, breaks: list[_Break]) -> None:
        self._text = text
        self.hyphenated = {
            _key(b.left, b.right) for b in breaks if b.mark == "-" and not b.gap and b.right
        }

    @cached_property
    def words(self) -> set[str]:
        return set(_WORD.findall(self._text.lower()))

    @cached_property
    def _stems(self) -> set[str]:
        return {word[:-cut] for word in self.words if len(word) > 6 for cut in (1, 2, 3)}

    def has(self, left: str, right: str) -> bool:
        """Whether the two stand as one word, perhaps with another ending."""
        word = left + right
        if word in self.words:
            return True
        stems = (word[: len(word) - cut] for cut in range(4) if len(right) - cut >= 4)
        return any(stem in self._stems or stem in self.words for stem in stems)


def broken_words(text: str, typeset: bool) -> list[Edit]:
    """`typeset` says that the text is known to come from narrow columns."""
    breaks = _breaks(text)
    spelling = _Spelling(text, breaks)
    typeset = typeset or _breaks_words(breaks, spelling)
    return [
        (b.start, b.end, mended)
        for b in breaks
        if (mended := _mended(b, spelling, typeset)) != b.mark + b.gap
    ]


def unbroken(text: str) -> str:
    """For words that no reader has been through: a query, an abstract, a text of an old store."""
    return edited(text, broken_words(text, typeset=True)).text


def rejoined(text: str) -> str:
    """With each `LINE_END` taken out or made a hyphen.

    Most courts' programs break no words, and end a line only at a hyphen that the writer typed.
    """
    if LINE_END not in text:
        return text
    breaks = _breaks(text)
    spelling = _Spelling(text, breaks)
    ends = [b for b in breaks if b.mark == LINE_END]
    in_words = [b for b in ends if b.left.isalpha() and b.right.isalpha() and b.right.islower()]
    sure = {b for b in in_words if _is_surely_one(b.left.lower(), b.right, spelling)}
    breaks_words = len(sure) > len(in_words) / 5

    def mended(b: _Break) -> str:
        if b.right in ("и", "или") and not spelling.has(b.left.lower(), b.right):
            return "- "
        if b.left and b.right and (breaks_words or b in sure or b.left.isupper()):
            return _mended(b._replace(gap="\n"), spelling, typeset=True).rstrip()
        return "-" + b.gap

    return edited(text, [(b.start, b.end, mended(b)) for b in ends]).text


def _breaks(text: str) -> list[_Break]:
    return [
        _Break(*match.span(), match[1], match[2] or "", _word_before(text, match), match[3] or "")
        for match in _HYPHEN.finditer(text)
    ]


def _word_before(text: str, hyphen: re.Match[str]) -> str:
    at = hyphen.start()
    word = _LEFT.match(text[max(0, at - _LONGEST) : at][::-1])
    return word[0][::-1] if word else ""


def _key(left: str, right: str) -> tuple[str, str]:
    return left.lower(), right[:5].lower()


def _breaks_words(breaks: list[_Break], spelling: _Spelling) -> bool:
    spaced = [b for b in breaks if b.gap and b.left.isalpha() and b.right.islower()]
    if len(spaced) < 5:
        return False
    return sum(spelling.has(b.left.lower(), b.right) for b in spaced) > max(3, len(spaced) / 3)


def _mended(b: _Break, spelling: _Spelling, typeset: bool) -> str:
    """What should stand for the mark and the space after it."""
    soft = b.mark != "-"
    if b.mark in _NO_WIDTH or not (b.left and b.right):
        return b.gap if soft else b.mark + b.gap
    at_line_end = soft or "\n" in b.gap or (typeset and bool(b.gap))
    as_it_is = "-" + b.gap
    if b.gap and b.right in ("и", "или", "чл", "ал"):  # "едно- и двустранни": one- and two-sided
        return as_it_is
    if not (b.left.isalpha() and b.right.isalpha()):
        return "-" if at_line_end else as_it_is
    if b.right[0].isupper() or (b.left.isupper() and len(b.left) > 1):
        capitals = b.left.isupper() and b.right.isupper()
        if capitals and (
            b.mark == "\xad" or (b.gap and spelling.has(b.left.lower(), b.right.lower()))
        ):
            return ""
        return "-" if at_line_end else as_it_is
    left = b.left.lower()
    if not at_line_end:
        return "" if _is_surely_one(left, b.right, spelling) else as_it_is
    if b.mark == "\xad" and not b.gap and _key(left, b.right) not in spelling.hyphenated:
        return ""
    if _is_compound(left, b.right, spelling):
        return "-"
    if soft or typeset or _is_surely_one(left, b.right, spelling):
        return ""
    # A typist's dash may fall at the end of a line too: "на ответника-⏎физическо лице".
    both_words = len(left) > 3 and len(b.right) > 3 and not spelling.has(left, b.right)
    return as_it_is if both_words and _is_inflected(left) else ""


def _is_inflected(word: str) -> bool:
    return word.endswith(("ът", "ят", "та", "то", "те", "ца", "ка", "ля", "ие", "ия"))


def _is_compound(left: str, right: str, spelling: _Spelling) -> bool:
    if left == "най":
        return not right.startswith("ден")  # the surname Найденов
    if left == "по":
        return bool(_COMPARED.match(right)) or (
            _key(left, right) in spelling.hyphenated and not spelling.has(left, right)
        )
    if len(left) < 3 or len(right) < 3:
        return (left, right) in (("д", "р"), ("г", "н"), ("г", "жа"))  # Dr, Mr, Mrs
    if _PAIRS.match(f"{left}-{right}"):
        return True
    if _key(left, right) in spelling.hyphenated:
        return not _is_surely_one(left, right, spelling)
    if not (_FIRST_PART.fullmatch(left) and _SECOND_PART.match(right)):
        return False
    return not (_ONE_WORD.match(left + right) or spelling.has(left, right))


def _is_surely_one(left: str, right: str, spelling: _Spelling) -> bool:
    """For a hyphen that may be the writer's own: only fragments are joined, never two words."""
    if left in _PREFIXES or len(right) < 2 or not _WORD.match(left):
        return False
    if len(right) > 4 and (_FIRST_PART.fullmatch(left) or _PAIRS.match(f"{left}-{right}")):
        return False
    stem = _STEMS.match(left + right)
    if (stem and stem.end() > len(left)) or (len(left) > 3 and _ENDING.fullmatch(right)):
        return True
    return len(left + right) > 4 and spelling.has(left, right)
