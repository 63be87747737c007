"""What of a law's file may be published."""

from dataclasses import replace

from ecli_ld.bulgaria.personal_numbers import masked
from ecli_ld.errors import InputError
from ecli_ld.model.legislation import LegislationRow, Provision
from ecli_ld.readers.documents.numbers import some


def screened(row: LegislationRow, personal_numbers: str) -> LegislationRow:
    """Hidden text costs a law only its file. A personal number is treated as in a decision."""
    numbers = [] if personal_numbers == "allow" else list(row.personal_numbers)
    if numbers and personal_numbers == "refuse":
        raise InputError(
            f"an unmasked personal number (ЕГН) is at {some(numbers)}; mask it, or ingest with "
            "--personal-numbers mask (or allow, if it is not one)"
        )
    found = [f"a personal number (ЕГН) at {some(numbers)} is masked"] if numbers else []
    if row.hidden:
        found.append(f"what a reader does not see is left out: {some(list(row.hidden))}")
    if not found:
        return row
    return replace(
        row,
        file=None,
        encoding=None,
        statements=tuple(s for s in row.statements if s.term != "format"),
        articles=tuple(map(_masked, row.articles)) if numbers else row.articles,
        warnings=(*row.warnings, f"{'; '.join(found)}, and the original file is not kept"),
    )


def _masked(part: Provision) -> Provision:
    content = tuple(
        masked(item) if isinstance(item, str) else _masked(item) for item in part.content
    )
    return replace(
        part, heading=masked(part.heading), content=content, division=masked(part.division)
    )
