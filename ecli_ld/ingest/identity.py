"""The one rule for whether two descriptions are of the same decision.

`sameness` says when they are, and `doubt` when they could be. Both give the same verdict whichever
of the two came first. docs/publishing.md states the rule for users.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Literal, NamedTuple

from ecli_ld.bulgaria.headings.instance import kind_at
from ecli_ld.bulgaria.variants import numbers_look_alike, of_one_family, wording_of
from ecli_ld.model.decision import Identity
from ecli_ld.text.likeness import Wording, differ_only_by_masking, resemblance

# Shares of pairs of words. Changing one word in eleven leaves about 0.7.
_NEARLY_THE_SAME, _UNRELATED = 0.7, 0.25
# Pairs of words. A sentence tells decisions of one case apart; across cases, forms repeat more.
_A_SENTENCE, _A_PARAGRAPH = 4, 30


@dataclass(frozen=True)
class Particulars:
    """What is known of a decision in one language, whether it is submitted or held."""

    identity: Identity
    case_kind: str | None = None
    college: str | None = None  # of a supreme court; each numbers its interpretative cases apart
    sources: frozenset[str] = frozenset()  # digests of its texts and files, past and present
    rows: frozenset[str] = frozenset()  # digests of the rows that described it and had no text
    summary: tuple[str | None, str | None] = (None, None)  # its title and abstract
    has_file: bool = False
    is_closed: bool = False  # private or withdrawn
    read_text: Callable[[], str | None] = lambda: None
    sketch: str | None = None  # of a text that has been erased

    @cached_property
    def text(self) -> str | None:
        return self.read_text()

    @cached_property
    def wording(self) -> Wording | None:
        if self.text:
            return wording_of(self.text)
        return Wording(kept_sketch=self.sketch) if self.sketch else None


class Sameness(IntEnum):
    """The grounds for taking two for one decision, the weakest first."""

    NONE = 0
    PRESUMED = 1  # nothing tells them apart; this holds only while there is no third
    ROW = 2
    MASKING = 3
    SOURCE = 4
    NUMBER = 5


class Doubt(NamedTuple):
    """Why they could be one decision. `reason` is said of the second, after its ECLI."""

    reason: str
    field: str
    is_other_case: bool = False  # they are two, but their cases would get one number
    can_be_vouched: bool = False


def sameness(a: Particulars, b: Particulars) -> Sameness:
    one, other = a.identity, b.identity
    if one.date != other.date or not _same_case_number(a, b) or _colleges_differ(a, b):
        return Sameness.NONE
    numbers, kinds = _numbers(one, other), _kinds(one, other)
    agree = numbers != "differ" and kinds == "equal" and _same_case(a, b)
    if agree and numbers == "equal":
        return Sameness.NUMBER
    if numbers != "differ" and kinds != "differ" and a.sources & b.sources:
        return Sameness.SOURCE
    if not agree or numbers == "alike":
        return Sameness.NONE
    if a.has_file and b.has_file:
        masked = a.text and b.text and differ_only_by_masking(a.text, b.text)
        return Sameness.MASKING if masked else Sameness.NONE
    if _number(one) or _number(other):
        return Sameness.NONE
    if a.rows & b.rows:
        return Sameness.ROW
    conflict = any(x and y and x != y for x, y in zip(a.summary, b.summary, strict=True))
    return Sameness.NONE if conflict else Sameness.PRESUMED


def doubt(a: Particulars, b: Particulars, *, listed_together: bool) -> Doubt | None:
    """Why two that are not known to be the same could be, if they could.

    A table that lists both vouches that they are two. That does not excuse a number that is given
    twice, nor publish what may be the text of a private or withdrawn decision.
    """
    if found := _doubt_of_college(a, b):
        return found
    if _colleges_differ(a, b):
        return None
    if found := _doubt_of_number(a, b, listed_together):
        return found
    if listed_together and (a.is_closed == b.is_closed or are_unrelated(a, b)):
        return None
    found = _doubt_of_day(a, b) or _doubt_of_text(a, b)
    return found and found._replace(can_be_vouched=not (a.is_closed or b.is_closed))


def fits_its_ecli(one: Identity, other: Identity) -> bool:
    """Whether two that give one ECLI are of one decision: its number, or else its day, agrees."""
    numbers = _numbers(one, other)
    if _kinds(one, other) == "differ":
        return False
    return one.date == other.date if numbers == "missing" else numbers != "differ"


def are_unrelated(a: Particulars, b: Particulars, *, least: int = 1) -> bool:
    """Whether both have a text, and the two have little in common."""
    if a.sources & b.sources or not (a.wording and b.wording):
        return False
    shorter, longer = sorted((a.wording.size, b.wording.size))
    # An excerpt, or a scan's stamp, has little in common with the whole.
    enough = shorter >= least and resemblance(a.wording, b.wording) < _UNRELATED * shorter / longer
    return enough and (shorter >= _A_PARAGRAPH or longer < 5 * _A_PARAGRAPH)


def share_a_text(a: Particulars, b: Particulars) -> bool:
    """Whether one has, or had, the very text of the other, and that is more than a formula."""
    return bool(a.sources & b.sources) and not (a.wording and a.wording.size < _A_PARAGRAPH)


def _doubt_of_college(a: Particulars, b: Particulars) -> Doubt | None:
    if a.identity.case != b.identity.case or (a.college and a.college == b.college):
        return None
    if _colleges_differ(a, b):
        return Doubt("is of another college's case with the same number", "case_type", True)
    kinds = (a.identity.act_kind, b.identity.act_kind)
    if all((kind or "").startswith("talkuvatelno") for kind in kinds):
        reason = "is an interpretative decision too, perhaps in another college's case"
        return Doubt(f"{reason} with the same number", "case_type", True)
    return None


def _doubt_of_number(a: Particulars, b: Particulars, listed_together: bool) -> Doubt | None:
    """A court gives a number once in a year, so the rest is most likely a slip."""
    one, other = a.identity, b.identity
    numbers, kinds = _numbers(one, other), _kinds(one, other)
    if numbers in ("missing", "differ") or kinds == "differ" or one.case != other.case:
        return None
    # Related kinds may each have their own run of numbers.
    if kinds == "related" and (are_unrelated(a, b) or (listed_together and one.date != other.date)):
        return None
    if one.date != other.date:
        same_day_of_year = (one.date.month, one.date.day) == (other.date.month, other.date.day)
        slip = one.date.year == other.date.year or same_day_of_year
        reason = f"has the same case and number, but is dated {other.date}"
        return Doubt(reason, "date") if slip else None
    if numbers == "alike":
        return Doubt(f"is of the same case and day, and is № {other.act_number}", "act_number")
    return Doubt("has the same case, day and number, and is of a related kind", "act_kind")


def _doubt_of_day(a: Particulars, b: Particulars) -> Doubt | None:
    one, other = a.identity, b.identity
    numbers, kinds = _numbers(one, other), _kinds(one, other)
    if one.date != other.date or not _same_case_number(a, b) or numbers == "differ":
        return None
    if numbers == "missing" and kinds == "differ":
        return None
    if not (kinds == "equal" and _same_case(a, b)) and are_unrelated(a, b):
        return None
    if numbers == "missing":
        its = f"is № {other.act_number}, where this has none" if _number(other) else "has no number"
        return Doubt(f"is of the same case and day, and {its}", "act_number")
    if kinds == "differ":
        return Doubt("has the same case, day and number, but is of another kind", "act_kind")
    return Doubt("has the same day and number, and its case differs only in type", "case_type")


def _doubt_of_text(a: Particulars, b: Particulars) -> Doubt | None:
    one, other = a.identity, b.identity
    numbers, in_one_case = _numbers(one, other), _same_case_number(a, b)
    is_copy = bool(a.sources & b.sources)
    # Courts write from forms, so a like text alone shows nothing.
    if in_one_case:
        comparable = one.date == other.date or numbers != "differ"
    else:
        comparable = one.date == other.date and numbers in ("equal", "alike")
    if not (is_copy or comparable):
        return None
    least = _A_SENTENCE if in_one_case and comparable else _A_PARAGRAPH
    wordings = [wording for wording in (a.wording, b.wording) if wording]
    if any(wording.size < least for wording in wordings):
        return None
    if is_copy:
        return Doubt("has the same text", "file")
    if len(wordings) == 2 and resemblance(*wordings) >= _NEARLY_THE_SAME:
        return Doubt("has nearly the same text", "file")
    return None


def _number(identity: Identity) -> str | None:
    """A register that wants a number in every row has 0 for a decision with none."""
    return None if identity.act_number == "0" else identity.act_number


def _numbers(one: Identity, other: Identity) -> Literal["equal", "alike", "missing", "differ"]:
    first, second = _number(one), _number(other)
    if not (first and second):
        return "missing"
    if first == second:
        return "equal"
    return "alike" if numbers_look_alike(first, second) else "differ"


def _kinds(one: Identity, other: Identity) -> Literal["equal", "related", "differ"]:
    """A kind that is not given agrees with any."""
    if not (one.act_kind and other.act_kind) or one.act_kind == other.act_kind:
        return "equal"
    return "related" if of_one_family(one.act_kind, other.act_kind) else "differ"


def _same_case_number(a: Particulars, b: Particulars) -> bool:
    one, other = a.identity.case, b.identity.case
    if one is None or other is None:
        return False
    return (one.number, one.year, one.court) == (other.number, other.year, other.court)


def _same_case(a: Particulars, b: Particulars) -> bool:
    """Systems disagree on a case's type code, so the kind of case decides where codes differ."""
    case = a.identity.case
    if case is None or case == b.identity.case:
        return case is not None
    if a.case_kind and b.case_kind:
        # A table may say "civil case" where the heading is read as a cassation civil case.
        return kind_at(case.court, a.case_kind) == kind_at(case.court, b.case_kind)
    return bool(a.case_kind or b.case_kind) and _numbers(a.identity, b.identity) == "equal"


def _colleges_differ(a: Particulars, b: Particulars) -> bool:
    return bool(a.college and b.college and a.college != b.college)
