"""Where the national portal's numbers differ from those of the ECLI specification."""

import re

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import case_kinds, initials
from ecli_ld.errors import InputError


def check_portal_ids(court: str, case_kind: str) -> None:
    """The portal numbers every court as an ECLI does, but has the two supreme courts swapped.

    So beside the portal's number for a kind of case, 1 or 2 passes only if the kind is one that
    the court with that number in an ECLI hears.
    """
    number = re.fullmatch(r"([12])(?:[.,]0)?", court)
    kind = next((k for k in case_kinds().values() if k.portal_id == case_kind), None)
    if number and case_kind and kind:
        administrative = "а" in (initials(kind.name_bg) or "")
        if administrative == (number[1] == "1"):
            ours, theirs = ("SC001", "SA002") if administrative else ("SA002", "SC001")
            raise InputError(
                f"{number[1]} is {courts_by_code()[ours]} in an ECLI, but "
                f"{courts_by_code()[theirs]} on the national portal; give the court's code",
                "court",
            )
