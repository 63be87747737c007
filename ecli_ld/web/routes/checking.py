"""The form that explains an ECLI, or mints one. It stores nothing."""

import re
from typing import Any

from flask import Blueprint, Response, request

from ecli_ld.bulgaria import minting
from ecli_ld.bulgaria.courts import all_courts, court_types, courts_by_code, find_court
from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.kinds import case_types, parse_case_type
from ecli_ld.errors import InputError, quoted
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.web.context import collection
from ecli_ld.web.http.answers import page
from ecli_ld.web.http.refusals import in_bulgarian

blueprint = Blueprint("checking", __name__)


@blueprint.get("/ecli/check")
def check() -> Response:
    minted = "court" in request.args
    outcome: dict[str, Any] = {}
    try:
        if minted:
            outcome = _explained(_mint())
        elif _given("ecli"):
            outcome = _explained(minting.parse_ecli(_given("ecli")))
    except InputError as error:
        field = "case_number" if error.field == "case_year" else error.field
        outcome = {"error": str(error), "bulgarian": in_bulgarian(error), "faulty": field}
    courts = {t: [c for c in all_courts() if c.type == t] for t in court_types().values()}
    return page("check.html", minted=minted, courts=courts, case_types=case_types(), **outcome)


def _given(name: str) -> str:
    return request.args.get(name, "").strip()[:200]


def _mint() -> Ecli:
    serial = _given("serial") or "1"
    if not re.fullmatch("[0-9]{1,9}", serial):
        raise InputError(f"{quoted(serial)} is not a serial; give a number from 1", "serial")
    case = minting.settle_case(
        find_court(_given("court")),
        minting.parse_case_number(_given("case_number")),
        case_type=parse_case_type(_given("case_type")) if _given("case_type") else None,
    )
    return minting.mint(case, parse_date(_given("date")), int(serial))


def _explained(ecli: Ecli) -> dict[str, Any]:
    decisions = collection().records.decisions
    known: dict[str, Any] = {"ecli": ecli, "held": decisions.current(ecli)}
    if minting.is_bulgarian(ecli):
        case, serial = minting.split_ecli(ecli)
        known |= {"case": case, "serial": serial, "court": courts_by_code()[case.court]}
        known["in_case"] = [entry.decision for entry in decisions.of_case(case)]
    return known
