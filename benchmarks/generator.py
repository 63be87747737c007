"""Seeded tables of invented decisions, as skewed as real ones in their courts and citations.

A longer table starts with the rows of a shorter one, so a store can be grown in steps.
"""

import csv
import random
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import accumulate, islice
from pathlib import Path

from ecli_ld.bulgaria.courts import all_courts
from ecli_ld.bulgaria.laws import load_register

COLUMNS = ("court", "act_kind", "act_number", "date", "case_kind", "case_number", "judges", "text")
COMMON_WORD = "ответник"
TEXT_BYTES = 15_000

_MOST_CITED = ("ГПК", "ЗЗД", "АПК", "НК", "НПК", "ЗАНН", "ЗДвП", "ТЗ", "КТ", "ДОПК")
_FAVOURITE_ARTICLES = (78, 422, 86, 45, 79, 52)
_EU = (
    "чл. 6, § 1 от Директива 93/13/ЕИО",
    "чл. 6 от Регламент (ЕС) 2016/679",
    "чл. 267 ДФЕС",
    "решението по дело C-618/10",
)
_COMMON = f"на и от за в се с по е че да не като съдът {COMMON_WORD}ът ищецът делото срок иска"
_SYLLABLES = [c + v for c in "бвгджзклмнпрстфхцчш" for v in "аеиоуъя"]
_ENDINGS = ("", "", "та", "то", "те", "ния", "ното", "ване", "ост", "ски")
_CASE_KINDS = ("grd", "chgrd", "nohd", "and", "td", "admd")


def _zipf(count: int, exponent: float = 1) -> list[float]:
    return list(accumulate(rank**-exponent for rank in range(1, count + 1)))


def _sentences(rng: random.Random) -> list[str]:
    made = (
        "".join(rng.choices(_SYLLABLES, k=rng.randint(2, 4))) + rng.choice(_ENDINGS)
        for _ in range(60_000)
    )
    words = [*_COMMON.split(), *made]
    weights = _zipf(len(words))
    return [
        " ".join(rng.choices(words, cum_weights=weights, k=rng.randint(12, 30))).capitalize()
        for _ in range(40_000)
    ]


def _provisions(rng: random.Random) -> list[str]:
    """The most cited first."""
    others = [law.abbreviations[0] for law in load_register() if law.abbreviations]
    laws = list(dict.fromkeys([*_MOST_CITED, *others]))[:150]
    found = [f"чл. {n}, ал. 1 {law}" for n in _FAVOURITE_ARTICLES for law in _MOST_CITED[:2]]
    found += _EU
    for law in rng.choices(laws, cum_weights=_zipf(len(laws)), k=8000):
        paragraph = rng.choice(
            ("", f", ал. {rng.randint(1, 4)}", f", ал. 1, т. {rng.randint(1, 6)}")
        )
        found.append(f"чл. {rng.randint(1, 400)}{paragraph} от {law}")
    return found


def rows(*, with_text: bool, seed: int = 1) -> Iterator[tuple[str, ...]]:
    rng = random.Random(seed)
    courts = [court.code for court in all_courts() if court.code != "CC000"]
    rng.shuffle(courts)
    courts.insert(3, courts.pop(courts.index("SA002")))
    court_weights = _zipf(len(courts), 0.8)
    sentences = _sentences(rng) if with_text else []
    provisions = _provisions(rng)
    provision_weights = _zipf(len(provisions))
    counts: dict[tuple[str, int], int] = {}
    precedents: list[str] = []
    while True:
        [court] = rng.choices(courts, cum_weights=court_weights)
        day = date(2010, 1, 1) + timedelta(rng.randrange(15 * 365))
        number = counts[court, day.year] = counts.get((court, day.year), 0) + 1
        case = f"{(number + 1) // 2}/{day.year}"  # two acts to a case
        text = ""
        if with_text:
            cited = rng.choices(provisions, cum_weights=provision_weights, k=rng.randint(5, 35))
            cited += [precedents[int(len(precedents) * rng.random() ** 3)]] if precedents else []
            text = _text(rng, sentences, cited)
        if court == "SA002" and day.year < 2013 and len(precedents) < 2000:
            precedents.append(
                f"решение № {number} от {day:%d.%m.%Y} г. по адм. д. № {case} г. на ВАС"
            )
        yield (
            *(court, rng.choice(("reshenie", "reshenie", "opredelenie")), str(number), str(day)),
            "admd" if court == "SA002" else _CASE_KINDS[(number + 1) // 2 % len(_CASE_KINDS)],
            *(case, f"Съдия {court}-{rng.randint(1, 20)}", text),
        )


def _text(rng: random.Random, sentences: list[str], cited: list[str]) -> str:
    pieces = [f"{rng.choice(sentences)} съгласно {citation}. " for citation in cited]
    size = sum(map(len, pieces))
    while size * 1.85 < TEXT_BYTES:  # a Cyrillic letter takes two bytes, and a space one
        pieces.append(rng.choice(sentences) + rng.choice((". ", ". ", ".\n")))
        size += len(pieces[-1])
    rng.shuffle(pieces)
    return "Съдът намери следното.\n" + "".join(pieces)


def write_table(path: Path, source: Iterator[tuple[str, ...]], count: int) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        writer.writerows(islice(source, count))
    return path
