"""What the abbreviations and short names of one text stand for."""

import datetime
from collections.abc import Sequence

from ecli_ld.citations.grammar import eu
from ecli_ld.citations.grammar.instruments import AMENDING_PREFIXES, BUDGET_PREFIXES, CLOSING_PARTS
from ecli_ld.citations.grammar.mentions import UNKNOWN_ACT, Act, ActName
from ecli_ld.citations.grammar.nouns import GENERA
from ecli_ld.citations.grammar.titles import (
    TitleIndex,
    abbreviates,
    amending_act,
    initials,
    title_stems,
)

# Conventions that go by an abbreviation without a word of explanation.
_CONVENTIONS = ("ЕКПЧ", "КЗПЧ", "ЕКЗПЧ", "КПЧОС", "МПГПП", "МПИСКП", "ВДПЧ", "ЕСХ")
_SECONDARY_GENERA = {"Н": "наредба", "П": "правилник", "Т": "тарифа"}
# A text names a few dozen acts. The bound keeps a mere list of titles from taking square time.
_MOST_TITLES = 200


class Glossary:
    def __init__(
        self, names: Sequence[ActName], index: TitleIndex, date: datetime.date | None
    ) -> None:
        self._index = index
        self._date = date
        self._defined: dict[str, Act] = {}
        self._meanings: dict[tuple[str, bool], Act | None] = {}
        titled = dict.fromkeys(name.act for name in names if name.act and name.act.title)
        self._titled = list(titled)[:_MOST_TITLES]
        self._stems = [(act, title_stems(act.title or "")) for act in self._titled]
        self._initials = [(act, initials(act.title or "")) for act in self._titled]
        used = dict.fromkeys(name.abbreviation for name in names)
        self._used = [short for short in used if short and index.by_abbreviation(short)]
        for name in names:
            if name.defines and (act := self.meaning(name, cited=False)):
                for short in name.defines:
                    self._define(short, act)
        self._meanings.clear()

    def _define(self, short: str, act: Act) -> None:
        if short in GENERA:
            self._defined.setdefault(short, act)
            return
        if act.amends:
            # "Закон за изменение на Закона за съдебната власт (ЗСВ)" defines the principal's.
            short = _without_closing_part(short)
            act = (
                act
                if short.startswith(tuple(AMENDING_PREFIXES))
                and ("ЗИД" in short or not abbreviates(short, act.amends))
                else act.amends
            )
        known = self._index.by_abbreviation(short)
        if abbreviates(short, act) or act.kind == "eu" or (act.kind != "law" and not known):
            # A title with a slip in it, or cut short, still means the register's law.
            if act.kind == "law" and not act.laws and not act.amends:
                act = next((k for k in known if _alike(k, act)), act)
            self._defined.setdefault(short, act)

    def defined(self, short: str) -> Act | None:
        return self._defined.get(short)

    def meaning(self, name: ActName, cited: bool) -> Act | None:
        """The act of a title or an abbreviation. `cited` says that it follows a provision."""
        act = name.act
        if act and act.kind == "law" and not act.laws:
            act = self._in_full(act, cited)
        if name.abbreviation:
            key = (name.abbreviation, cited)
            if key not in self._meanings:
                self._meanings[key] = self._expand(*key)
            act = self._meanings[key]
            if act and name.year and name.abbreviation.startswith(BUDGET_PREFIXES):
                act = self._for_year(act, name.year)
        return amending_act(name.amendment, act) if act and name.amendment else act

    def _in_full(self, act: Act, cited: bool) -> Act | None:
        """The law of which an unknown title is a short or careless form."""
        written = title_stems(act.title or "")
        budget = "бюдже" in "".join(written) and not (act.title or "").endswith(".")
        fuller = [
            other
            for other, stems in self._stems
            if other != act and (other.laws or budget) and _shortens(written, stems)
        ]
        if fuller:
            return fuller[0] if len(fuller) == 1 or cited else None
        # "Законът за бюджета" without a year is a kind of law, not one of them.
        return None if budget and not cited else act

    def _for_year(self, act: Act, year: int) -> Act:
        title = act.title or ""
        if "бюджет" not in title or act.amends:
            return act
        stem = title[: -len(" за 2000 г.")] if title.endswith(" г.") else title
        return self._index.titled(f"{stem} за {year} г.")

    def _expand(self, short: str, cited: bool) -> Act | None:
        if act := self._defined.get(short) or eu.ABBREVIATIONS.get(short):
            return act
        if known := self._index.by_abbreviation(short):
            return self._choose(known)
        if (rest := _without_closing_part(short)) != short:
            return self._expand(rest, cited)
        for prefix, amendment in AMENDING_PREFIXES.items():
            rest = short.removeprefix(prefix)
            if rest != short and len(rest) > 1 and not rest.startswith("ЗИД"):
                principal = self._expand(rest, cited and prefix == "ЗИД")
                if principal and principal.kind == "law":
                    return amending_act(amendment, principal)
        if short.startswith(_CONVENTIONS):
            return Act("other", "конвенция")
        if short.startswith("ПП") and self._index.by_abbreviation(short[2:]):
            return Act(
                "secondary", "правилник", short
            )  # правилник за прилагане: implementing rules
        return self._guess(short) if cited else None

    def _choose(self, known: list[Act]) -> Act:
        """Of the laws of one abbreviation: one named in full, else the usual one in force."""
        named = [act for act in known if act in self._titled]
        if named or self._date is None:
            return (named or known)[0]
        date = self._date
        current = (act for act in known if any(law.in_force_on(date) for law in act.laws))
        return next(current, known[0])

    def _guess(self, short: str) -> Act:
        """Match an abbreviation that nobody defined with the initials of a title."""
        capitals = "".join(filter(str.isupper, short))
        fitting = [act for act, letters in self._initials if letters == capitals]
        if not fitting and len(short) > 2:
            fitting = self._index.by_initials(capitals)
        if not fitting and len(short) > 3:
            fitting = [act for act, letters in self._initials if _nearly(capitals, letters)]
        if len(fitting) == 1:
            return fitting[0]
        genus = _SECONDARY_GENERA.get(short[0])
        if genus is None and len(short) > 2:
            # A slip of the keyboard for an abbreviation that the text uses elsewhere.
            meant = [used for used in self._used if _is_slip(short, used)]
            if len(meant) == 1:
                return self._choose(self._index.by_abbreviation(meant[0]))
        return Act("secondary", genus, short) if genus and len(short) > 3 else UNKNOWN_ACT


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


def _alike(known: Act, written: Act) -> bool:
    ours, theirs = ({w[:5] for w in (a.title or "").lower().split()} for a in (known, written))
    return len(ours & theirs) >= 0.75 * min(len(ours), len(theirs))
