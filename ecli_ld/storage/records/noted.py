"""The provisions whose notes name an issue of the Gazette or a ruling, which may yet arrive."""

import re
from collections.abc import Iterable
from datetime import date

from ecli_ld.bulgaria.amendments import Amendment
from ecli_ld.bulgaria.issue_days import Issue, issues_on
from ecli_ld.model.legislation import LegalResource
from ecli_ld.storage.records.database import Database
from ecli_ld.storage.records.revisions import Revisions

CONSTITUTIONAL_COURT = "CC000"
_ISSUE = re.compile(r"(?i)бр(?:ой|\.)?\s*(\d+)\s*(?:от|/)\s*(?:\d\d?\.\d\d?\.)?(\d{4})")


def name_of_source(amendment: Amendment) -> str | None:
    """A ruling has the name under which a citation would wait for it."""
    if amendment.ruling:
        return "{} {} {}".format(CONSTITUTIONAL_COURT, *amendment.ruling)
    is_by_act = amendment.issue and amendment.kind != "unconstitutional"
    return str(amendment.issue) if is_by_act else None


def issues_of(law: LegalResource) -> set[Issue]:
    """Where it was promulgated."""
    said = (_ISSUE.search(words) for part in law.parts() for words in part.values("published_in"))
    issues = {Issue(int(match[2]), int(match[1])) for match in said if match}
    published = law.value("date_publication")
    return issues or set(issues_on(date.fromisoformat(published)) if published else ())


class Noted:
    def __init__(self, database: Database) -> None:
        self._db = database
        self._revisions = Revisions(database)

    def replace(self, law: str, rows: set[tuple[str, str]]) -> None:
        """Each row has a name, and the key of a provision of this law."""
        old = self._db.rows("DELETE FROM noted WHERE act = ? RETURNING name, provision", law)
        self._db.run_many("INSERT INTO noted VALUES (?, ?, ?)", [(*row, law) for row in rows])
        self._revisions.touch(
            "legislation", sorted({key for _, key in rows - set(map(tuple, old))})
        )

    def touch(self, names: Iterable[str]) -> None:
        """What has these names has come, changed or gone."""
        rows = self._db.among("SELECT provision FROM noted WHERE name IN ({})", names)
        self._revisions.touch("legislation", sorted({key for (key,) in rows}))
