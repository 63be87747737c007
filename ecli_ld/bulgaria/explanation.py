"""An ECLI part by part."""

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import case_types
from ecli_ld.bulgaria.minting import is_bulgarian, split_ecli
from ecli_ld.identifiers.ecli import Ecli


def explain(ecli: Ecli) -> dict[str, object]:
    """The parts that every ECLI has, and for a Bulgarian one what they mean."""
    parts: dict[str, object] = {
        "ecli": str(ecli),
        "country": ecli.country,
        "court": ecli.court,
        "year": ecli.year,
        "ordinal": ecli.ordinal,
    }
    if not is_bulgarian(ecli):
        return parts
    case, serial = split_ecli(ecli)
    court, case_type = courts_by_code()[case.court], case_types().get(case.type)
    return parts | {
        "court_name_bg": court.name_bg,
        "court_name_en": court.name_en,
        "court_type": court.type.code,
        "court_type_name": court.type.name_en,
        "case_year": case.year,
        "case_type": case.type,
        "case_type_name": case_type.name_en if case_type else None,
        "case_type_status": case_type.status if case_type else "unknown",
        "case_number": case.number,
        "serial": serial,
    }
