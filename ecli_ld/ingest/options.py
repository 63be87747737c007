"""The choices of one ingest."""

from dataclasses import dataclass

from ecli_ld.readers.tables.decision_table import ReadOptions


@dataclass(frozen=True, slots=True, kw_only=True)
class IngestOptions(ReadOptions):
    correct: bool = False  # whether a row may change which decision its ECLI describes
    trust_table: bool = False  # whether a row may contradict the heading of its file
    personal_numbers: str = "refuse"  # or mask, or allow
    reason: str | None = None  # for the log of changes
