"""A decision's file with no table: its heading gives the cells that a row would have."""

from dataclasses import replace
from pathlib import Path

from ecli_ld.bulgaria.headings import Heading, read_heading
from ecli_ld.errors import InputError, Place, Problem
from ecli_ld.model.document import DEFECTS
from ecli_ld.model.submission import Source, Submission, Transcript
from ecli_ld.readers.documents.reading import Opening, needs_isolation, read_opening
from ecli_ld.readers.files.isolation import isolated
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.readers.legislation.law_file import is_law
from ecli_ld.readers.tables.decision_row import submission_of


def _opening(path: Path) -> Opening:
    data = read_limited(path)
    if needs_isolation(data):
        return isolated(read_opening, data, path.name)
    return read_opening(data, path.name)


def read_bare(
    place: Place, source: Source, origin: Path, case_type: str | None
) -> tuple[Transcript, Submission | Problem] | None:
    """What was read, and the submission that it makes or why it makes none. None for a law."""
    cells = dict.fromkeys(("court", "act_kind", "act_number", "date"), "")
    cells |= dict.fromkeys(("case_kind", "case_type", "case_number", "case_year"), "")
    transcript = Transcript(place, cells, {"file": origin})
    try:
        opening = _opening(source.path)
        if opening.is_garbled and not opening.text.strip():
            raise InputError(f"{DEFECTS['garbled']}, or describe it in a table's row")
        if not opening.text.strip():
            raise InputError(
                "it has no text, so it is probably a scan; give it a text layer (OCR), or "
                "describe it in a table's row"
            )
        # Akoma Ntoso has said what it is, and in the Gazette's another item may come first.
        if source.path.suffix.lower() not in (".xml", ".akn") and is_law(opening.text):
            return None
        heading = read_heading(opening.text)
        cells |= _cells(heading, opening, case_type)
        if heading.doubts:
            raise _refusal(heading.doubts)
        stated = {
            column: value for column, value in cells.items() if value or column == "act_number"
        }
        submission = submission_of(place, stated, {"file": source}, None)
    except InputError as error:
        return transcript, Problem.of(place, error)
    warnings = (*heading.warnings, *submission.warnings)
    return transcript, replace(submission, from_heading=True, warnings=warnings)


def _cells(heading: Heading, opening: Opening, case_type: str | None) -> dict[str, str]:
    kind = heading.case_kind
    # The option is for a kind that has no code, never for a kind that could not be read.
    has_no_code = kind and not kind.case_type and len(heading.case_number or "") != 14
    values = {
        "court": heading.court and heading.court.name_bg,
        "act_kind": heading.act_kind.name_bg,
        "act_number": heading.act_number,
        "date": heading.date,
        "case_kind": kind and kind.name_bg,
        "case_type": (heading.case_type or case_type) if has_no_code else None,
        "case_number": heading.case_number,
        "case_year": heading.case_year,
        "judges": "; ".join(heading.judges),
        "issued": opening.published,
    }
    return {
        name: str(value) for name, value in values.items() if value and name not in heading.doubts
    }


def _refusal(doubts: dict[str, str]) -> InputError:
    reasons = "; ".join(dict.fromkeys(doubts.values()))
    return InputError(
        f"{reasons}; give the act in a table's row, which --dry-run --write-table FILE prepares",
        ", ".join(doubts),
    )
