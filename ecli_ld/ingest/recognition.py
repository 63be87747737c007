"""Is a submission a decision that we hold already? Where that is in doubt, it is refused."""

from collections.abc import Callable, Sequence

from ecli_ld.bulgaria.headings.instance import kind_at
from ecli_ld.bulgaria.minting import split_ecli
from ecli_ld.errors import InputError
from ecli_ld.ingest.preparation import Prepared
from ecli_ld.model.decision import Decision
from ecli_ld.model.submission import Submission

# Whether another row of this ingest has been taken for the decision.
Claimed = Callable[[Decision], bool]


def recognise(
    prepared: Prepared,
    neighbours: Sequence[Decision],
    holder: Decision | None,
    claimed: Claimed,
    *,
    correct: bool,
) -> Decision | None:
    """The stored decision that the submission describes, or None for a new decision.

    `neighbours` are the decisions of its case, and `holder` has the ECLI that it gives, if any.
    """
    submission = prepared.submission
    twin = certain_twin(prepared, neighbours, claimed)
    if submission.ecli is None:
        return twin or _likely_twin(prepared, neighbours, claimed)
    known = twin and (twin.act_number or (not holder and shares(prepared, twin, "content")))
    if twin and known and twin.ecli != submission.ecli:
        raise InputError(
            f"this act is already published as {twin.ecli}, and an ECLI is permanent; if that "
            f"one is wrong, run `ecli-ld renumber {twin.ecli} {submission.ecli}`",
            "ecli",
        )
    said = (submission.act_kind, submission.act_number, submission.date)
    cases = (holder.case, split_ecli(holder.ecli)[0]) if holder else ()
    in_its_case = str(submission.case) in map(str, cases)
    if holder and not correct and not (in_its_case and holder.could_be(*said)):
        raise InputError(
            f"{holder.ecli} belongs to another act, {holder.citation}; give this one its own ECLI, "
            "or, if the row corrects that act, ingest it with --correct",
            "ecli",
        )
    return holder


def certain_twin(
    prepared: Prepared, neighbours: Sequence[Decision], claimed: Claimed
) -> Decision | None:
    """A decision of the same day and kind, with the same number or else the same source."""
    submission = prepared.submission
    same_day = [d for d in neighbours if d.date == submission.date and _kinds_agree(submission, d)]
    same_day.sort(key=lambda d: d.act_kind != submission.act_kind)
    # A case sent again with another type code is still the same case.
    candidates = [d for d in same_day if d.case == submission.case] + [
        d
        for d in same_day
        if d.case != submission.case
        and str(d.case) == str(submission.case)
        and (submission.from_heading or not claimed(d))
        and (_same_case_kind(submission, d) or shares(prepared, d, "content"))
    ]
    if submission.act_number:
        numbered = [d for d in candidates if d.act_number == submission.act_number]
        unnumbered = [d for d in candidates if not d.act_number and not claimed(d)]
        return next(iter(numbered), None) or _marked(prepared, unnumbered, ("content",))
    unnumbered = [d for d in candidates if not d.act_number]
    free = [d for d in candidates if not claimed(d)]
    # A file's name vouches only for a table's row, and only for one row of a run.
    named = [] if submission.from_heading else [d for d in unnumbered if d in free]
    return (
        _marked(prepared, unnumbered, ("content", "row"))
        or _marked(prepared, free, ("content",))
        or _marked(prepared, named, ("name",))
    )


def outdated_twin(
    prepared: Prepared, neighbours: Sequence[Decision], former: Sequence[Decision]
) -> Decision | None:
    """The decision that the submission describes as it was before a correction or a renumbering."""
    submission = prepared.submission
    among = [d for d in former if submission.ecli in (None, d.ecli)]
    stale = certain_twin(prepared, among, lambda _: False)
    twin = certain_twin(prepared, neighbours, lambda _: False) if stale else None
    if not (stale and twin):
        return stale
    if twin.ecli == stale.ecli:
        return stale if twin.act_number != submission.act_number == stale.act_number else None
    # Another decision has that number now. The text says which of the two is meant.
    is_old = shares(prepared, stale, "content") and not shares(prepared, twin, "content")
    return stale if is_old else None


def novelty(prepared: Prepared, neighbours: Sequence[Decision]) -> int:
    """0 for a decision whose text we hold, 1 for one that we know otherwise, and 2 for the rest."""
    twin = certain_twin(prepared, neighbours, lambda _: False)
    return 2 if twin is None else 0 if twin.act_number or shares(prepared, twin, "content") else 1


def _likely_twin(
    prepared: Prepared, neighbours: Sequence[Decision], claimed: Claimed
) -> Decision | None:
    submission = prepared.submission
    kin = [d for d in neighbours if d.case == submission.case and _kinds_agree(submission, d)]
    remedy = (
        "If it is the same act, put that ECLI in an ecli column; if it is another, put there the "
        "ECLI that it should have"
    )
    if submission.act_number:
        # Decisions are numbered by the year, so this is most likely a mistyped date.
        for held in kin:
            if (held.act_number, held.date.year) == (submission.act_number, submission.date.year):
                raise InputError(
                    f"{held.ecli} has the same case and number, but is dated {held.date}. {remedy}",
                    "date",
                )
            unnumbered = held.date == submission.date and not held.act_number and not claimed(held)
            if unnumbered and not _both_have_files(prepared, held):
                raise InputError(
                    f"{held.ecli} is of the same case and day, and has no number. {remedy}",
                    "act_number",
                )
        return None
    says_none = "act_number" in submission.columns
    free = [
        d
        for d in kin
        if d.date == submission.date
        # A table vouches that its rows are different decisions. Two files may be copies of one.
        and (submission.from_heading or not claimed(d))
        and not (d.act_number and says_none)
    ]
    if not free:
        return None
    if len(free) == 1 and not _both_have_files(prepared, free[0]):
        return free[0]
    raise InputError(
        f"the act has no number, and {free[0].ecli} is of the same case, kind and day, from "
        f"another file. {remedy}, or list both acts in one table",
        "act_number",
    )


def _both_have_files(prepared: Prepared, held: Decision) -> bool:
    """Files of the decision itself, in one language, which would show that they are the same."""
    version = held.expression(prepared.submission.language)
    both = (prepared.files, version.files if version else ())
    return all(any(not file.motives for file in files) for files in both)


def _same_case_kind(submission: Submission, held: Decision) -> bool:
    """A table may say "civil case" where the heading is read as a cassation civil case."""
    if submission.from_heading and held.case_kind is None:
        return held.act_number == submission.act_number is not None
    kinds = (submission.case_kind, held.case_kind)
    return None not in kinds and len({kind_at(held.court, kind or "") for kind in kinds}) == 1


def _kinds_agree(submission: Submission, held: Decision) -> bool:
    return None in (submission.act_kind, held.act_kind) or submission.act_kind == held.act_kind


def _marked(prepared: Prepared, among: list[Decision], kinds: Sequence[str]) -> Decision | None:
    return next((d for kind in kinds for d in among if shares(prepared, d, kind)), None)


def shares(prepared: Prepared, held: Decision, kind: str) -> bool:
    return any(mark.startswith(kind) and mark in held.marks for mark in prepared.marks)
