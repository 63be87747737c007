"""What the abbreviations and short names of one text stand for."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import replace

from ecli_ld.citations.grammar import eu
from ecli_ld.citations.grammar.designations import designation_of
from ecli_ld.citations.grammar.instruments import AMENDING_PREFIXES, BUDGET_PREFIXES, CLOSING_PARTS
from ecli_ld.citations.grammar.mentions import UNKNOWN_INSTRUMENT, Instrument, InstrumentName
from ecli_ld.citations.grammar.nouns import GENERA
from ecli_ld.citations.grammar.titles import (
    TitleIndex,
    abbreviates,
    amending_law,
    implementing_rules,
    initials,
    title_stems,
)
from ecli_ld.model.designation import Designation

# Conventions that go by an abbreviation without a word of explanation.
_CONVENTIONS = ("ЕКПЧ", "КЗПЧ", "ЕКЗПЧ", "КПЧОС", "МПГПП", "МПИСКП", "ВДПЧ", "ЕСХ")
_SECONDARY_GENERA = {"Н": "наредба", "П": "правилник", "Т": "тарифа"}
RULES_OF = re.compile(r"Правилник за прил\w+ на ([ЗК]\w*[А-Я]\w*)")
# A text names a few dozen laws. The bound keeps a mere list of titles from taking square time.
_MOST_TITLES = 200


class Glossary:
    def __init__(
        self, names: Sequence[InstrumentName], index: TitleIndex, date: datetime.date | None
    ) -> None:
        self._index = index
        self._date = date
        self._defined: dict[str, Instrument] = {}
        self._meanings: dict[tuple[str, bool], Instrument | None] = {}
        titled = dict.fromkeys(
            name.instrument for name in names if name.instrument and name.instrument.title
        )
        self._titled = list(titled)[:_MOST_TITLES]
        self._stems = [
            (instrument, title_stems(instrument.title or "")) for instrument in self._titled
        ]
        self._initials = [
            (instrument, initials(instrument.title or "")) for instrument in self._titled
        ]
        used = dict.fromkeys(name.abbreviation for name in names)
        self._used = [short for short in used if short and index.by_abbreviation(short)]
        for name in names:
            if name.defines and (instrument := self.meaning(name, cited=False)):
                for short in name.defines:
                    self._define(short, instrument)
        self._meanings.clear()

    def _define(self, short: str, instrument: Instrument) -> None:
        if short in GENERA:
            self._defined.setdefault(short, instrument)
            return
        if instrument.amends:
            # "Закон за изменение на Закона за съдебната власт (ЗСВ)" defines the principal's.
            short = _without_closing_part(short)
            instrument = (
                instrument
                if short.startswith(tuple(AMENDING_PREFIXES))
                and ("ЗИД" in short or not abbreviates(short, instrument.amends))
                else instrument.amends
            )
        known = self._index.by_abbreviation(short)
        if (
            abbreviates(short, instrument)
            or instrument.kind == "eu"
            or (instrument.kind != "law" and not known)
        ):
            # A title with a slip in it, or cut short, still means the register's law.
            if instrument.kind == "law" and not instrument.laws and not instrument.amends:
                instrument = next((k for k in known if _alike(k, instrument)), instrument)
            self._defined.setdefault(short, instrument)

    def defined(self, short: str) -> Instrument | None:
        return self._defined.get(short)

    def meaning(self, name: InstrumentName, cited: bool) -> Instrument | None:
        """What a title or an abbreviation names. `cited` says that it follows a provision."""
        instrument = name.instrument
        if instrument and instrument.kind == "law" and not instrument.laws:
            instrument = self._in_full(instrument, cited)
        if instrument and (rules := RULES_OF.fullmatch(instrument.title or "")):
            instrument = replace(instrument, designation=self._rules_of(rules[1]))
        if name.abbreviation:
            key = (name.abbreviation, cited)
            if key not in self._meanings:
                self._meanings[key] = self._expand(*key)
            instrument = self._meanings[key]
            if instrument and name.year and name.abbreviation.startswith(BUDGET_PREFIXES):
                instrument = self._for_year(instrument, name.year)
        return (
            amending_law(name.amendment, instrument)
            if instrument and name.amendment
            else instrument
        )

    def _in_full(self, instrument: Instrument, cited: bool) -> Instrument | None:
        """The law of which an unknown title is a short or careless form."""
        written = title_stems(instrument.title or "")
        budget = "бюдже" in "".join(written) and not (instrument.title or "").endswith(".")
        fuller = [
            other
            for other, stems in self._stems
            if other != instrument and (other.laws or budget) and _shortens(written, stems)
        ]
        if fuller:
            return fuller[0] if len(fuller) == 1 or cited else None
        # "Законът за бюджета" without a year is a kind of law, not one of them.
        return None if budget and not cited else instrument

    def _for_year(self, instrument: Instrument, year: int) -> Instrument:
        title = instrument.title or ""
        if "бюджет" not in title or instrument.amends:
            return instrument
        stem = title[: -len(" за 2000 г.")] if title.endswith(" г.") else title
        return self._index.titled(f"{stem} за {year} г.")

    def _expand(self, short: str, cited: bool) -> Instrument | None:
        if instrument := self._defined.get(short) or eu.ABBREVIATIONS.get(short):
            return instrument
        if known := self._index.by_abbreviation(short):
            return self._choose(known)
        if (rest := _without_closing_part(short)) != short:
            return self._expand(rest, cited)
        for prefix, amendment in AMENDING_PREFIXES.items():
            rest = short.removeprefix(prefix)
            if rest != short and len(rest) > 1 and not rest.startswith("ЗИД"):
                principal = self._expand(rest, cited and prefix == "ЗИД")
                if principal and principal.kind == "law":
                    return amending_law(amendment, principal)
        if short.startswith(_CONVENTIONS):
            return Instrument("other", "конвенция")
        if short.startswith("ПП") and (rules := self._rules_of(short[2:])):
            return Instrument("secondary", "правилник", short, designation=rules)
        return self._guess(short) if cited else None

    def _rules_of(self, short: str) -> Designation | None:
        """The правилник за прилагане (implementing rules) of the law with this abbreviation."""
        known = self._index.by_abbreviation(short)
        law = self._defined.get(short) or (self._choose(known) if known else None)
        is_law = law and law.kind == "law"
        return designation_of(implementing_rules(law.title or "")) if law and is_law else None

    def _choose(self, known: list[Instrument]) -> Instrument:
        """Of the laws of one abbreviation: one named in full, else the usual one in force."""
        named = [instrument for instrument in known if instrument in self._titled]
        if named or self._date is None:
            return (named or known)[0]
        date = self._date
        current = (
            instrument
            for instrument in known
            if any(law.in_force_on(date) for law in instrument.laws)
        )
        return next(current, known[0])

    def _guess(self, short: str) -> Instrument:
        """Match an abbreviation that nobody defined with the initials of a title."""
        capitals = "".join(filter(str.isupper, short))
        fitting = [instrument for instrument, letters in self._initials if letters == capitals]
        if not fitting and len(short) > 2:
            fitting = self._index.by_initials(capitals)
        if not fitting and len(short) > 3:
            fitting = [
                instrument for instrument, letters in self._initials if _nearly(capitals, letters)
            ]
        if len(fitting) == 1:
            return fitting[0]
        genus = _SECONDARY_GENERA.get(short[0])
        if genus is None and len(short) > 2:
            # A slip of the keyboard for an abbreviation that the text uses elsewhere.
            meant = [used for used in self._used if _is_slip(short, used)]
            if len(meant) == 1:
                return self._choose(self._index.by_abbreviation(meant[0]))
        return (
            Instrument("secondary", genus, short)
            if genus and len(short) > 3
            else UNKNOWN_INSTRUMENT
        )


def _without_closing_part(short: str) -> str:
    """ЗУТ from ПЗРЗУТ."""
    for part in CLOSING_PARTS:
        if short.startswith(part) and short[len(part) :][:1] in ("З", "К") and len(short) > 4:
            return short[len(part) :]
    return short


def _shortens(written: tuple[str, ...], full: tuple[str, ...]) -> bool:
    rest = iter(full)
    return len(written) > 1 and all(word in rest for word in written)


def _is_slip(short: str, meant: str) -> bool:
    """Whether one letter of `meant` was dropped, doubled, moved or, in a long one, mistyped."""
    if len(short) != len(meant):
        return (len(meant) > 3 and short == meant[1:]) or (
            min(len(short), len(meant)) > 3 and _nearly(short, meant)
        )
    wrong = sum(a != b for a, b in zip(short, meant, strict=True))
    return sorted(short) == sorted(meant) or (len(short) > 3 and wrong == 1)


def _nearly(first: str, second: str) -> bool:
    """Whether two abbreviations differ only by one letter that is added or dropped."""
    if abs(len(first) - len(second)) != 1 or first[:1] != second[:1]:
        return False
    shorter, longer = sorted((first, second), key=len)
    return any(longer[:i] + longer[i + 1 :] == shorter for i in range(len(longer)))


def _alike(known: Instrument, written: Instrument) -> bool:
    ours, theirs = ({w[:5] for w in (a.title or "").lower().split()} for a in (known, written))
    return len(ours & theirs) >= 0.75 * min(len(ours), len(theirs))
