"""Titles in the form of the ECLI specification, annex II."""

from datetime import date

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import act_kinds, case_kinds, decision_type_of
from ecli_ld.bulgaria.minting import Case


def decision_title(
    act_kind: str | None, act_number: str | None, day: date, case: Case, case_kind: str | None
) -> str:
    """<kind> № <number> от (of) <date> г. на (by) <court> по (in) <kind of case> № <case> г."""
    kind = act_kinds()[act_kind].name_bg if act_kind else decision_type_of(None).name_bg
    number = f" № {act_number}" if act_number else ""
    # The specification's title has a hyphen where its table of courts has a dash.
    court = courts_by_code()[case.court].name_bg.replace("–", "-")
    in_case = case_kinds()[case_kind].abbreviation if case_kind else "дело"
    return f"{kind}{number} от {day:%d.%m.%Y} г. на {court} по {in_case} № {case} г."


def case_titles(case: Case) -> dict[str, str]:
    court = courts_by_code()[case.court]
    return {"bg": f"Дело № {case} г. на {court.name_bg}", "en": f"Case {case}, {court.name_en}"}
