"""What a heading's kind of case means at the court that wrote it.

Courts leave out what is plain to them. The Supreme Court of Cassation writes "гр. дело" (civil
case) for what the national portal lists as a cassation civil case, with type 05 and not 01.
"""

import re

from ecli_ld.bulgaria.courts import Court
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
# The criminal, civil and commercial divisions of the Supreme Court of Cassation.
_DIVISIONS = {
    letter: re.compile(
        rf"(?i:{stem}\w{{1,2}}\s(?:отделение|колегия))|\b{letter.upper()}[ОК]\b"
        rf"|(?i:(?<![а-я]){letter}\.\s?о\.(?!\s?х))"
    )
    for letter, stem in (("н", "наказателн"), ("г", "гражданск"), ("т", "търговск"))
}
# Articles 258 and 274 of the Code of Civil Procedure open the chapters on appeals.
_ON_APPEAL = re.compile(
    r"(?i)въззив|чл\.\s?(?:258|274)\b|частна\sжалба|обжалва"
    r"|(?:срещу|против)\s(?:решение|определение|присъда|разпореждане)"
)


def kind_at(court: str, key: str) -> str:
    """The full name of a kind that the court writes short."""
    return _MEANS.get(court[:2], {}).get(key, key)


def settle_kind(
    words: str, court: Court, *, act_kind: str, bench: str, opening: str, judges: int
) -> tuple[CaseKind, str | None]:
    """The kind of case, and its type where only the court settles that.

    `bench` is the heading from the court to the case, and `opening` the first words after it.
    """
    level, letters = court.code[:2], initials(words) or ""
    kind = case_kind_of_words(words)
    supreme = level in ("SC", "SA")
    if level == "CC" and letters in ("д", "дк", "Cд"):
        return case_kinds()["kd"], None
    if supreme and act_kind.startswith("talkuvatelno"):
        return case_kinds()["talkd"], None
    # "т. д." is a commercial case too, but not before a general assembly (общо събрание).
    if supreme and letters == "дт" and (level == "SA" or re.search(r"(?i)събрание|\bОС\w", bench)):
        return case_kinds()["talkd"], None
    if not set(letters) - set("дкч"):  # "дело", "касационно дело": the subject is not said
        kind = _by_bench(letters, level, act_kind, bench, judges)
    if kind is None:
        raise InputError(f"the heading says only {quoted(words)}, which settles no case type")
    kind = case_kinds()[kind_at(court.code, kind.key)]
    if kind.key == "nd":
        if level not in _CRIMINAL_TYPE:
            raise InputError(f"{quoted(words)} could be of the first instance or an appeal")
        return kind, _CRIMINAL_TYPE[level]
    if not _hears(level, kind):
        raise InputError(f"the heading says {quoted(words)}, which {court.name_bg} does not hear")
    # A provincial court is of both instances, and often writes an appeal as "гр. д." too.
    if level == "DC" and kind.key in _APPEAL:
        if re.search("(?i)въззив", bench):
            return case_kinds()[_APPEAL[kind.key]], None
        if _ON_APPEAL.search(opening) or (judges == 3 and kind.case_type != "02"):
            raise InputError(f"the heading says {quoted(words)}, but the act reads like an appeal")
    return kind, None


def _by_bench(letters: str, level: str, act_kind: str, bench: str, judges: int) -> CaseKind | None:
    subjects = []
    if level == "SC":
        subjects = [letter for letter, names in _DIVISIONS.items() if names.search(bench)]
    # One judge cannot give judgment in cassation, where the case might be a penal one.
    elif level == "SA" or (level == "AD" and (act_kind, judges, letters) == ("reshenie", 1, "д")):
        subjects = ["а"]
    return case_kind_of_words(" ".join([*letters, *subjects])) if len(subjects) == 1 else None


def _hears(level: str, kind: CaseKind) -> bool:
    if (level == "CC") != (kind.key == "kd"):
        return False
    if level == "RC":
        return kind.case_type in ("01", "02", "03", "04", "07")
    if level in ("SA", "AD"):
        return kind.case_type in ("06", "07") or kind.key == "talkd"
    return level != "SC" or not (kind.case_type in ("01", "02") or kind.key in _APPEAL.values())
