"""The name of a law or a normative act, as a ruling gives it."""

import datetime
import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ecli_ld.citations.context.short_names import Glossary
from ecli_ld.citations.context.successive_laws import law_meant
from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.grammar.dates import read_date
from ecli_ld.citations.grammar.instruments import CLOSING_PARTS, read_governing_instrument
from ecli_ld.citations.grammar.nouns import LAW_NOUNS, NOUNS, SECONDARY_NOUNS
from ecli_ld.citations.grammar.numbering import KEYWORDS
from ecli_ld.citations.grammar.titles import TitleIndex
from ecli_ld.citations.grammar.tokens import is_abbreviation, words
from ecli_ld.model.citation import Citation

# A mechanism, a standard, guidelines, a list, a programme: agencies name their rules freely.
_OTHER_RULES = {
    form: line.split()[0]
    for line in (
        "механизъм механизма",
        "стандарт стандарта",
        "указание указанието",
        "указания указанията",
        "изисквания изискванията",
        "списък списъка",
        "класификатор класификатора",
        "програма програмата",
        "условия условията",
        "договор договора",
        "анекс анекса",
        "решение решението",
        "заповед заповедта",
    )
    for form in line.split()
}
ACT_NOUNS = LAW_NOUNS | SECONDARY_NOUNS | _OTHER_RULES
_ADJECTIVE = re.compile(r".{3,}(?:[нк](?:ия|ият|ата|ото|ите|а|о|и)|ен|ов|овия)")
_ARTICLES = ((r"е?ният?$", "ен"), (r"ият?$", "и"), (r"(?<=[аои])т[аое]$", ""))
# What follows a title: how it was adopted and published, which part is meant, on whose appeal.
_NOTES = ("издаден", "приет", "утвърден", "одобрен", "обн", "изменен", "допълнен", "представляващ")
_TITLE_ENDS = words("дв изм поради като ; : само изцяло така")
_ENDING_PAIRS = re.compile(
    r"в (?:част|сила|цялост|редакци|останал|следн|обжалван|оспорен)|с (?:изключение|текст|ко[еяйи])"
    r"|по (?:жалб|протест|оспорван|отношение|искане)|за (?:нищож|противоконст)"
    r"|без (?:чл|§)|относно (?:чл|§|дум|израз)"
)
LONGEST_TITLE = 160


@dataclass(frozen=True, slots=True)
class Act:
    kind: Literal["law", "secondary", "other"]
    genus: str
    stop: int
    title: str | None = None  # None if only its noun refers back to it: "същата наредба"
    law: str | None = None
    number: str | None = None
    year: int | None = None


def act_noun_at(passage: Passage, i: int) -> int | None:
    """The noun of a name that starts at `i`, perhaps after adjectives: "Изборния кодекс"."""
    low = passage.low
    if low[i] in ACT_NOUNS:
        return i
    if not passage.tokens.cased[i].istitle():
        return None
    for j in range(i, i + 5):
        if low[j] in ACT_NOUNS:
            return j if passage.tokens.cased[j].islower() else None
        if low[j] != "-" and not _ADJECTIVE.fullmatch(low[j]):
            break
    return None


def names_act(passage: Passage, i: int, index: TitleIndex) -> bool:
    """Whether an abbreviation is a law's, an amending law's, or that of a law's rules."""
    short = passage.tokens.cased[i]
    if not is_abbreviation(short) or len(short) < 3:
        return False
    return short.startswith("ЗИД") or bool(index.by_abbreviation(short.removeprefix("ПП")))


class ActReader:
    def __init__(
        self, index: TitleIndex, date: datetime.date | None, citations: Sequence[Citation]
    ) -> None:
        self.index, self._date = index, date
        self._cited = [c for c in citations if c.kind in ("law", "secondary")]
        self._starts = [citation.start for citation in self._cited]

    def read(self, passage: Passage, i: int, stop: int) -> Act | None:
        low, cased = passage.low, passage.tokens.cased
        noun = act_noun_at(passage, i)
        if noun is not None and low[noun] not in LAW_NOUNS:
            return _read_secondary(passage, i, noun, stop)
        if noun is not None or (is_abbreviation(cased[i]) and cased[i] not in CLOSING_PARTS):
            return self._read_law(passage, i)
        return Act("other", NOUNS[low[i]], i + 1, low[i]) if low[i] in NOUNS else None

    def _read_law(self, passage: Passage, i: int) -> Act | None:
        tokens = passage.tokens
        name = read_governing_instrument(tokens, i, self.index)
        if name is None:
            return None
        if name.genus is not None:
            genus = "зид" if name.amendment else name.genus
            return Act("law", genus, name.stop)
        instrument = Glossary([name], self.index, self._date).meaning(name, cited=True)
        if name.abbreviation and not name.amendment:
            # The reasons may have given the abbreviation a meaning.
            at = tokens.span(i, i + 1)[0]
            following = bisect_right(self._starts, at)
            for cited in self._cited[max(0, following - 1) : following]:
                if at < cited.end and cited.title and cited.kind == "secondary":
                    return Act("secondary", cited.title.split()[0].lower(), name.stop, cited.title)
                if at < cited.end and cited.title and not (instrument and instrument.amends):
                    instrument = self.index.titled(cited.title)
        if instrument is None or instrument.kind in ("eu", "other"):
            return Act("other", "", name.stop, passage.low[i])
        year = name.year or _promulgated(passage, name.stop)
        law = law_meant(instrument, self._date, name.repealed, year)
        title = re.sub(r" за противоконституц.*", "", instrument.title or "")
        kind: Literal["law", "secondary"] = "law" if instrument.kind == "law" else "secondary"
        return Act(kind, instrument.genus, name.stop, title, law.key if law else None)


def _promulgated(passage: Passage, i: int) -> int | None:
    """The year in "(обн., ДВ, бр. 26 от 1968 г.", which tells laws of one title apart."""
    note = passage.low[i : i + 12]
    if "обн" not in note[:2] or "от" not in note:
        return None
    when = read_date(passage.tokens, i + note.index("от") + 1)
    return when.year if when else None


def _read_secondary(passage: Passage, first: int, noun: int, stop: int) -> Act:
    tokens, low = passage.tokens, passage.low
    genus = ACT_NOUNS[low[noun]]
    end = _title_end(passage, noun + 1, min(stop, noun + LONGEST_TITLE))
    refers_back = first == noun and low[noun] not in (genus, "пмс")
    if end == noun + 1 == first + 1 or (refers_back and not _goes_on(passage, noun)):
        return Act("secondary", genus, noun + 1)
    head = tokens.source(first, noun).split() if first < noun else []
    head = [*map(_indefinite, head), "ПМС" if low[noun] == "пмс" else genus]
    title = " ".join(head)
    title = title[0].upper() + title[1:]
    if end > noun + 1:
        title += ("" if tokens.glued(noun + 1) else " ") + tokens.source(noun + 1, end)
    return Act("secondary", genus, end, title, None, *_number_and_year(passage, noun + 1, end))


def _goes_on(passage: Passage, noun: int) -> bool:
    """Whether a title follows a definite noun: "Наредбата за…", but not "наредбата на жалбата"."""
    tokens, following = passage.tokens, passage.low[noun + 1]
    if following == "№":
        return True
    leads_on = following in ("за", "на", "относно", "и", ",")
    return leads_on and (tokens.cased[noun][0].isupper() or following == "за")


def _indefinite(adjective: str) -> str:
    for ending, plain in _ARTICLES:
        if re.search(ending, adjective):
            return re.sub(ending, plain, adjective)
    return adjective


def _title_end(passage: Passage, first: int, stop: int) -> int:
    low, end = passage.low, stop
    has_subject = False
    for i in range(first, stop):
        word = low[i]
        if word == "(" and not (low[i + 2] == ")" and low[i + 3] in ("и", "за", "на")):
            end = i
        elif word == '"' and not passage.aside[i - 1] and all(passage.aside[i : i + 24]):
            end = i  # too long for a name: the text that is struck down
        elif passage.aside[i]:
            continue
        elif (
            word in _TITLE_ENDS
            or (word.startswith(_NOTES) and _is_note(passage, i))
            or _ENDING_PAIRS.match(f"{word} {low[i + 1]}")
            or (has_subject and word == "на" and low[i + 1] == "министъра")
            or (word in ("и", ",") and _begins_item(passage, i + 1))
        ):
            end = i
        if end < stop:
            break
        has_subject = has_subject or word == "за"
    while end > first and low[end - 1] in (",", "-", "и", "както", ".", "в"):
        if low[end - 1] == "." and low[end - 2] in ("г", "ч"):
            break
        end -= 1
    # The number of the next order: "… за цените. 2. Отхвърля".
    numbered = end - 2 > first and low[end - 1].isdigit() and low[end - 2] == "."
    if numbered and not passage.tokens.glued(end - 1) and low[end] == ".":
        end -= 1 if low[end - 3] == "г" else 2
    return end


def _is_note(passage: Passage, i: int) -> bool:
    """Tell "приета с…" (adopted by) from "за изменение на…" and "за одобрени типове"."""
    low = passage.low
    if low[i].startswith("обн"):
        return low[i] == "обн" or low[i].startswith("обнародван")
    if low[i].endswith(("ние", "нието", "ния")):
        return False
    return low[i - 1] == "," or low[i + 1] in ("с", "със", "от")


def _begins_item(passage: Passage, i: int) -> bool:
    low = passage.low
    while low[i] in ("на", "срещу", "против", "разпоредбата", "разпоредбите"):
        i += 1
    if low[i] in KEYWORDS:
        # A title may cite provisions of its own: "за цените по чл. 5 и чл. 6".
        return low[i] in ("чл", "§") and not passage.tokens.is_number(i - 2)
    if low[i].startswith("приложение"):
        return True
    return low[i] in SECONDARY_NOUNS and passage.tokens.cased[i].istitle()


def _number_and_year(passage: Passage, i: int, stop: int) -> tuple[str | None, int | None]:
    """Read "№ Н-32 от 16.12.2011 г.", where the issuer may come before either."""
    tokens, low = passage.tokens, passage.low
    stop = next((j for j in range(i, stop) if low[j] == "за"), stop)
    sign = next((j for j in range(i, stop) if tokens.after_number_sign(j) > j), None)
    if sign is None:
        return None, None
    first = j = tokens.after_number_sign(sign)
    while j < stop and low[j] not in ("/", ",", ".", "от"):
        if j > first and not tokens.glued(j) and "-" not in (low[j], low[j - 1]):
            break
        j += 1
    dates = (read_date(tokens, k + 1) for k in range(j, stop) if low[k] in ("от", "/"))
    year = next((when.year for when in dates if when), None)
    return (tokens.source(first, j).replace(" ", "") if j > first else None), year
