"""What a heading's kind of case means at the court that wrote it.

Courts leave out what is plain to them. The Supreme Court of Cassation writes "гр. дело" (civil
case) for what the national portal lists as a cassation civil case, with type 05 and not 01.
"""

import re
from typing import NamedTuple

from ecli_ld.bulgaria.courts import Court
from ecli_ld.bulgaria.headings import college
from ecli_ld.bulgaria.kinds import CaseKind, case_kind_of_words, case_kinds, initials
from ecli_ld.errors import InputError, quoted

_APPEAL = {
    "grd": "vgrd",
    "chgrd": "vchgrd",
    "grdn": "vgrdn",
    "td": "vtd",
    "chtd": "vchtd",
    "tdn": "vtdn",
    "fd": "vfd",
    "nohd": "vnohd",
    "nchhd": "vnchhd",
    "chnd": "vchnd",
    "and": "vand",
}
_CASSATION = {
    "grd": "kgrd",
    "chgrd": "kchgrd",
    "td": "ktd",
    "chtd": "kchtd",
    "nd": "knd",
    "nohd": "knd",
    "nchhd": "knd",
    "chnd": "kchnd",
}
# By type of court. An administrative court hears penal cases only in cassation.
_MEANS = {
    "SC": _CASSATION,
    "AP": _APPEAL,
    "MA": _APPEAL,
    "PA": _APPEAL,
    "AD": {"and": "kand", "chand": "kchand", "nd": "kand"},
}
# A plain "наказателно дело" (criminal case) has no code, except where a court has one instance.
_CRIMINAL_TYPE = {"RC": "02", "PC": "02", "MC": "02", "AP": "06", "MA": "06", "PA": "06"}
# A court's criminal, civil and commercial divisions, or benches.
_DIVISIONS = {
    letter: re.compile(
        rf"(?i:\b(?:{stem})\s?(?:отд|колегия|състав|с-?в\b))|\b{letter.upper()}[ОК]\b"
        rf"|(?i:(?<![а-я])(?<![а-я]\.){letter}\.\s?о\b(?!\.\s?х))"
    )
    for letter, stem in (
        ("н", r"наказател[не]\w{1,3}|нак\."),
        ("г", r"гражданск\w{1,3}|гр\."),
        ("т", r"търговск\w{1,3}|търг?\."),
    )
}
# The Code of Civil Procedure that came into force in March 2008 gives every case of the first
# instance to one judge, and every appeal to three (article 20).
_ONE_JUDGE_SINCE = 2009
# Articles 258 and 274 of the Code of Civil Procedure open the chapters on appeals.
_ON_APPEAL = re.compile(
    r"(?i)въззив|чл\.\s?(?:258|274)\b|частна\sжалба|обжалва"
    r"|(?:срещу|против)\s(?:решение|определение|присъда|разпореждане)"
)


class Bench(NamedTuple):
    """What a heading says, apart from the kind of case, that bears on the kind."""

    act_kind: str
    name: str  # the words that name the court and its division, without the judges' initials
    opening: str  # the first words after the case
    alone: bool  # whether one judge sits
    panel: bool  # whether three or more do
    year: int  # of the case; 0 if it is not known


def kind_at(court: str, key: str) -> str:
    """The full name of a kind that the court writes short."""
    return _MEANS.get(court[:2], {}).get(key, key)


def settle_kind(words: str, court: Court, bench: Bench) -> tuple[CaseKind, str | None]:
    """The kind of case, and its type where only the court settles that."""
    level, letters = court.code[:2], initials(words) or ""
    kind = case_kind_of_words(words)
    supreme = level in ("SC", "SA")
    if level == "CC" and letters in ("д", "дк", "Cд"):
        return case_kinds()["kd"], None
    if supreme and bench.act_kind.startswith("talkuvatelno"):
        return case_kinds()["talkd"], None
    # "т. д." is a commercial case too, but not before a general assembly (общо събрание).
    assembly = "събрание" in bench.name.casefold() or college.ACRONYM.search(bench.name)
    if supreme and letters == "дт" and (level == "SA" or assembly):
        return case_kinds()["talkd"], None
    if not set(letters) - set("дкч"):  # "дело", "касационно дело": the subject is not said
        kind = _by_bench(letters, level, bench)
    if kind is None:
        raise InputError(f"the heading says only {quoted(words)}, which settles no case type")
    # The registry keeps such a case as a commercial one, whatever the judge calls it; but in some
    # courts the commercial division hears civil cases too.
    if kind.key in ("grd", "chgrd", "grdn") and level != "RC" and _is_commercial(bench.name):
        raise InputError(
            f"a commercial division calls it {quoted(words)}, so it could be a civil or a "
            "commercial case"
        )
    kind = case_kinds()[kind_at(court.code, kind.key)]
    if kind.key == "nd":
        if level not in _CRIMINAL_TYPE:
            raise InputError(f"{quoted(words)} could be of the first instance or an appeal")
        return kind, _CRIMINAL_TYPE[level]
    if not _hears(level, kind):
        raise InputError(f"the heading says {quoted(words)}, which {court.name_bg} does not hear")
    return _at_provincial_court(kind, words, bench) if level == "DC" else kind, None


def _at_provincial_court(kind: CaseKind, words: str, bench: Bench) -> CaseKind:
    """A provincial court is of both instances, and often writes an appeal as "гр. д." too."""
    if kind.key not in _APPEAL:
        return kind
    civil_panel = bench.panel and kind.case_type == "01" and bench.year >= _ONE_JUDGE_SINCE
    if civil_panel or re.search(r"(?i)въз?зив|\bвъзз\b|второинстанц", bench.name):
        return case_kinds()[_APPEAL[kind.key]]
    if _ON_APPEAL.search(bench.opening) or (bench.panel and kind.case_type != "02"):
        raise InputError(f"the heading says {quoted(words)}, but the act reads like an appeal")
    return kind


def _is_commercial(name: str) -> bool:
    both = re.search(r"(?i)гражданск\w+\sи\sтърговск", name)
    return bool(_DIVISIONS["т"].search(name)) and not both


def _by_bench(letters: str, level: str, bench: Bench) -> CaseKind | None:
    subjects = []
    if level in ("SC", "RC"):
        subjects = [letter for letter, names in _DIVISIONS.items() if names.search(bench.name)]
    elif level in ("MC", "MA", "PC", "PA"):  # these hear only criminal cases
        subjects = ["н"]
    # One judge cannot give judgment in cassation, where the case might be a penal one.
    elif level == "SA" or (level == "AD" and (bench.act_kind, letters) == ("reshenie", "д")):
        subjects = ["а"] if level == "SA" or bench.alone else []
    return case_kind_of_words(" ".join([*letters, *subjects])) if len(subjects) == 1 else None


def _hears(level: str, kind: CaseKind) -> bool:
    if (level == "CC") != (kind.key == "kd"):
        return False
    if level == "RC":
        return kind.case_type in ("01", "02", "03", "04", "07")
    if level in ("SA", "AD"):
        return kind.case_type in ("06", "07") or kind.key == "talkd"
    return level != "SC" or not (kind.case_type in ("01", "02") or kind.key in _APPEAL.values())
