"""Signs that a table says "private" in a place where we would not read it.

A decision is public unless its row says otherwise, so such a sign must stop the row or the table.
"""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from ecli_ld.errors import InputError, quoted
from ecli_ld.readers.tables.cells import is_unreadable
from ecli_ld.readers.tables.table import Table
from ecli_ld.readers.tables.typed_values import access_rights

ACCESS = "access_rights"
# Access, confidential, secret (but not "секретар", a clerk), public or not, visibility.
_ABOUT_ACCESS = re.compile(
    r"\b(?:достъп|поверител|конфиденц|(?:за)?секрет(?!ар)|(?:не)?публич(?:ен|но|ност)$|видимост"
    r"|ограничен$|за публикуване|dost[aiuy]p|access(?!ion|ed)|priva(?:te$|cy)|confidential"
    r"|restricted|secret\b|visibility|(?:non)?public$)"
)
# "Дата на достъп" is the day on which a page was fetched, and "access_url" its address.
_ABOUT_ELSE = re.compile(r"\b(?:дата|date|time|url|link|линк|връзка|адрес|информация)\b")
_SPELLINGS = ("access rights", "access", "достъп", "поверително")
_SAYS_PRIVATE = re.compile(
    r"(?i)private|restricted|confidential|ограничен(?: достъп)?|(?:поверител|непублич)(?:ен|н[ао])"
)


def check_headings(table: Table, columns: Mapping[str, int], unknown: Iterable[str]) -> None:
    if columns.get(ACCESS) in table.header.hidden:
        raise InputError(
            f"the column {quoted(table.header.cells[columns[ACCESS]])} is hidden, so what it says "
            "may be out of date; show it, check it and save the file",
            ACCESS,
        )
    for heading in unknown:
        if is_unreadable(heading):
            raise InputError(
                f"a heading in row {table.header.number} cannot be read ({heading}), and its "
                "column may say which decisions are private; type the heading in"
            )
        if _is_about_access(heading):
            raise InputError(
                f"the column {quoted(heading)} is not known, and may say which decisions are "
                f"private; {_remedy(heading)}"
            )


def private_elsewhere(unknown_cells: Iterable[tuple[str, str]]) -> InputError | None:
    """The refusal of a row that says "private" under a heading that we do not know."""
    for heading, cell in unknown_cells:
        if _SAYS_PRIVATE.fullmatch(cell):
            where = f"the unknown column {quoted(heading)}" if heading else "a column with no name"
            return InputError(f"{where} says {quoted(cell)}; {_remedy(heading)}", ACCESS)
    return None


def may_be_private(cell: str) -> bool:
    try:
        return bool(cell) and access_rights(cell) != "public"
    except InputError:
        return True


def _is_about_access(heading: str) -> bool:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200]).casefold()
    words = " ".join(re.findall(r"[^\W_]+", spaced))
    if _ABOUT_ELSE.search(words) or words in ("accessed", "accession"):
        return False
    starts = (words, words.partition(" ")[0])
    return bool(_ABOUT_ACCESS.search(words)) or any(
        get_close_matches(start, _SPELLINGS, cutoff=0.8) for start in starts
    )


def _remedy(heading: str) -> str:
    return (
        f"make it the table's one {ACCESS} column, with public or private in it, or leave it out "
        f"with --map {quoted(heading + '=')}"
    )
