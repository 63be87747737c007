"""A decision as the repository publishes it."""

import datetime
from dataclasses import dataclass

from ecli_ld.model.decision import Decision


@dataclass(frozen=True, slots=True)
class Entry:
    decision: Decision
    modified: datetime.datetime | None = None
