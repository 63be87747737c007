"""Which of several acts a designation means. Where two might be meant, neither is."""

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

from ecli_ld.citations.grammar.designations import agreement
from ecli_ld.citations.grammar.titles import stem
from ecli_ld.identifiers.eli import Eli
from ecli_ld.identifiers.levels import to_latin
from ecli_ld.model.designation import Designation

# Words with which hundreds of titles begin: conditions, procedure, structure, activity, council…
_STOCK_WORDS = """
    условията реда начина начините устройството дейността организацията структурата функциите
    работата състава изискванията съществените специфичните общите определяне извършване прилагане
    издаване предоставяне осъществяване провеждане изготвяне водене съдържанието оценяване
    съответствието таксите които който се събират закона националния националната регионалните
    съвета комисията агенция изпълнителната държавното държавните държавна предприятие центъра
    министерството министерския администрацията придобиване висше образование единните
    специалността специалностите утвърждаване медицински стандарт квалификация професията
    безопасната експлоатация техническия надзор
    """
_STOCK = frozenset(map(stem, _STOCK_WORDS.split()))
# A number that names its issuer, as 8121з-592 and РД-02-20-25 do. Several ministries have an Н-2.
_ISSUERS_OWN = re.compile(r"\w+-\w+-\w+|\w\w+-\d+|-\d{3}")
_INITIALS = 3
NATURAL_ID = re.compile(r"(?:[a-z0-9]+-)+\d{8}-dv\d+|dv\d+-[a-z0-9]+")


class Act(NamedTuple):
    eli: Eli
    designation: Designation
    promulgated: datetime.date | None


def natural_id(own: Designation) -> str | None:
    """From facts that are fixed on the day of promulgation, if enough of them are known.

    Two ministries have adopted one number on one day, and have had one number in one issue of the
    Gazette, so it takes all three. An act with no number has the initials of its first words.
    """
    if own.issue is None:
        return None
    if own.number:
        return f"{own.number}-{own.adopted:%Y%m%d}-dv{own.issue.number}" if own.adopted else None
    if not own.words or (own.cut and len(own.words) < _INITIALS):
        return None
    initials = to_latin("".join(word[0] for word in own.words[:_INITIALS]))
    return f"dv{own.issue.number}-{initials}" if initials.isascii() else None


def shelf(said: Designation) -> str:
    """What a citation has in common with every act that it can mean."""
    return f"act {said.type} {said.number or ''.join(said.words[:1])[:4]}"


def are_one(first: Act, second: Act) -> bool:
    """Whether two records, each with an act's own title, are of the same act."""
    one, other = first.designation, second.designation
    if (one.type, one.number) != (other.type, other.number):
        return False
    facts = [(one.adopted, other.adopted), (one.issue, other.issue)]
    facts.append((first.promulgated, second.promulgated))
    known = [a == b for a, b in facts if a and b]
    if not all(known) or (one.year and other.year and one.year != other.year):
        return False
    shorter, longer = sorted((one, other), key=lambda d: len("".join(d.words)))
    agreed = agreement(longer.words, shorter.words, True)
    if agreed.own < len(shorter.words) and not (one.number and known and agreed.own > 5):
        return False
    if one.number:
        same_year = first.eli.year == second.eli.year or (one.year and other.year)
        return bool(known or (same_year and _telling(shorter.words)))
    is_whole = agreed.exact and agreed.said == len(longer.words) and not shorter.cut
    if known:
        return is_whole or (agreed.exact and _may_be_cut(shorter))
    return bool(is_whole and shorter.words and first.eli.year == second.eli.year)


@lru_cache(maxsize=4096)
def act_meant(
    said: Designation, acts: tuple[Act, ...], day: datetime.date | None, *, by_day: bool = True
) -> Act | None:
    """The act that a text of `day` means. `by_day` lets that alone choose among successive acts."""
    verdicts = [(act, _verdict(said, act)) for act in acts if not _is_later(act, day)]
    possible = [act for act, verdict in verdicts if verdict is not None]
    certain = [act for act, verdict in verdicts if verdict]
    if in_issue := [act for act in certain if said.issue and said.issue == act.designation.issue]:
        return in_issue[0] if len(in_issue) == 1 else None
    if not certain:
        return None
    if (
        said.amends
        and day
        and not all(act.promulgated or act.eli.year != day.year for act in certain)
    ):
        return None  # it may have come later in the year
    if said.year or said.amends:
        return certain[0] if len(certain) == 1 else None
    # The register knows no repeals, so it cannot say which act "(отм.)" means.
    if said.repealed:
        return None
    if len(possible) == 1:
        return certain[0]
    if not (day and by_day):
        return None
    *_, before, latest = sorted(possible, key=_start)
    if said.issue_elsewhere and said.issue_elsewhere.year > _start(latest).year:
        return None  # the text knows of a successor that we do not
    return latest if latest in certain and _start(before) < _start(latest) else None


def _verdict(said: Designation, act: Act) -> bool | None:
    """True if it is this act or a successor of its title, False if it may be, None if it is not."""
    own = act.designation
    if (said.type, said.number) != (own.type, own.number):
        return None
    if said.number and said.adopted and own.adopted and said.adopted != own.adopted:
        return None
    if said.year and said.year not in (own.year, act.eli.year):
        return None
    in_issue = said.issue is not None and said.issue == own.issue
    agreed = agreement(said.words, own.words, own.cut)
    telling = _telling(own.words[: agreed.own])
    ended = agreed.own == len(own.words)
    if said.number:
        dated = in_issue or bool(said.adopted and own.adopted)
        if said.year and said.words[:1] == (stem("".join(word[0] for word in own.words)),):
            return len(own.words) > 2  # "за МРАВ": the subject's initials
        # Titles are amended too, but seldom in their first words.
        if not (ended or agreed.said >= said.sure or (said.year and agreed.own > 5 - 2 * dated)):
            return None
        if dated or (_ISSUERS_OWN.search(said.number) and (said.year or telling)):
            return True
        if said.year:
            return telling > 0 or agreed.own > 2
        return agreed.exact and telling > 1
    if not ended or (agreed.said < said.sure and not (own.cut or in_issue)):
        return None
    if in_issue:
        return True
    if said.issue and (own.issue or said.issue.year != act.eli.year):
        return None
    if own.issue and own.issue == said.issue_elsewhere:
        return True
    if said.amends:
        return bool((said.year or said.issue) and agreed.exact and not own.cut)
    return agreed.exact and (telling > 1 if own.cut else bool(own.words))


def _telling(words: tuple[str, ...]) -> int:
    return sum(word not in _STOCK and len(word) > 3 for word in words)


def _may_be_cut(own: Designation) -> bool:
    return own.cut or len(own.words) >= _INITIALS


def _start(act: Act) -> datetime.date:
    return act.promulgated or act.designation.adopted or datetime.date(act.eli.year or 1, 1, 1)


def _is_later(act: Act, day: datetime.date | None) -> bool:
    return day is not None and _start(act) > day
