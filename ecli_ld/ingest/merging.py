"""What a submission makes of the decision that it describes."""

from dataclasses import replace
from typing import Any

from ecli_ld.ingest.preparation import Prepared
from ecli_ld.model.decision import Decision, Expression
from ecli_ld.model.submission import Submission


def merge(held: Decision, prepared: Prepared, *, correct: bool = False) -> Decision:
    """`held` as the submission leaves it.

    A column that the input lacks changes nothing. An empty cell clears a descriptive field, but
    never what identifies the decision, its files or its access rights. A document's heading only
    fills in what is missing.
    """
    submission = prepared.submission
    if submission.from_heading:
        submission = replace(
            submission,
            case_kind=held.case_kind or submission.case_kind,
            judges=held.judges or submission.judges,
            issued=held.issued or submission.issued,
        )
    versions = {expression.language: expression for expression in held.expressions}
    version = versions.get(submission.language, Expression(submission.language))
    replaced = {file.motives for file in prepared.files}
    kept = [file for file in version.files if file.motives not in replaced]
    versions[submission.language] = replace(
        version,
        files=tuple(sorted([*kept, *prepared.files], key=lambda file: file.motives)),
        **_stated(submission, "title", "subject", "abstract", "description"),
    )
    # The Bulgarian version is the original, even if a translation came first.
    expressions = tuple(sorted(versions.values(), key=lambda e: e.language != "bul"))
    merged = replace(held, expressions=expressions)
    if submission.language != expressions[0].language:
        # A translation does not describe the work, but it can close it.
        closes = submission.access_rights == "private"
        merged = replace(merged, access_rights="private") if closes else merged
    else:
        merged = replace(
            merged,
            date=submission.date,
            case=submission.case if correct else held.case,
            case_kind=submission.case_kind or held.case_kind,
            act_kind=submission.act_kind or held.act_kind,
            act_number=submission.act_number or held.act_number,
            access_rights=submission.access_rights or held.access_rights,
            **_stated(submission, "judges", "issued", "references", "reviews"),
        )
        merged = replace(merged, judges=merged.judges or submission.bench)
        if correct:
            merged = replace(merged, **_stated(submission, "act_number"))
    merged = merged.without_made_title()
    was = held.identity
    filled_in = replace(
        was,
        act_kind=was.act_kind or merged.act_kind,
        act_number=was.act_number or merged.act_number,
    )
    if merged.identity != filled_in:
        former = (identity for identity in (*held.corrected, was) if identity != merged.identity)
        merged = replace(merged, corrected=tuple(dict.fromkeys(former)))
    if merged == held and held.marks:
        return held
    return replace(merged, marks=tuple(dict.fromkeys((*held.marks, *prepared.marks))))


def _stated(submission: Submission, *columns: str) -> dict[str, Any]:
    return {
        column: getattr(submission, column) for column in columns if column in submission.columns
    }
