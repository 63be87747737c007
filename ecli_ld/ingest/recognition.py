"""Which of the decisions that we hold a submission is, by the rule in `identity`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ecli_ld.ingest.identity import Doubt, Particulars, Sameness, doubt, sameness
from ecli_ld.ingest.preparation import Prepared
from ecli_ld.model.decision import TEXT, Decision, Expression, Identity, Manifestation, marked
from ecli_ld.model.entry import Entry
from ecli_ld.storage.records.files import unpack
from ecli_ld.storage.records.store import Records


class Candidate(NamedTuple):
    """A held decision, as it is known now or as it was known before."""

    decision: Decision
    particulars: Particulars
    is_former: bool  # from before it was corrected or renumbered


class Match(NamedTuple):
    decision: Decision
    grounds: Sameness


# Whether the table of the submission has another row for this decision.
Listed = Callable[[Decision], bool]


def submitted(prepared: Prepared) -> Particulars:
    submission = prepared.submission
    packed = prepared.packed.get(f"{submission.language}/{TEXT}")
    return _particulars(
        submission.identity,
        submission.case_kind,
        prepared.marks,
        Expression(title=submission.title, abstract=submission.abstract, files=prepared.files),
        submission.access_rights == "private",
        lambda: unpack(packed).decode() if packed else None,
    )


def candidates(records: Records, entry: Entry, language: str) -> list[Candidate]:
    """The decision as it is known, and as it was before each correction."""
    held = entry.decision
    now = (records.decisions.current(held.ecli) if entry.replaced_by else None) or entry

    def read_text() -> str | None:
        content = records.files.get(now.decision.ecli.key, f"{language}/{TEXT}")
        return content.decode() if content else None

    marks = (*held.marks, *now.decision.marks)
    version = now.decision.expression(language) or Expression(language)
    is_closed = now.withdrawn or not now.decision.is_public
    known = _particulars(held.identity, held.case_kind, marks, version, is_closed, read_text)
    # Also once it is restored, until its text comes again.
    if language == "bul" and (sketches := marked(marks, "sketch")):
        known = replace(known, sketch=sketches[-1])
    if now.withdrawn:
        known = replace(known, has_file=bool(known.sources))
    return [
        Candidate(held, known, bool(entry.replaced_by)),
        *(
            Candidate(held.known_as(was), replace(known, identity=was), True)
            for was in held.corrected
        ),
    ]


def in_other_cases(records: Records, prepared: Prepared) -> list[Entry]:
    """Those of its court and day that have its number or its text, should its case be mistyped."""
    submission, contents = prepared.submission, marked(prepared.marks, "content")
    if not contents:
        return []
    found = records.decisions.of_day_like(
        submission.case.court, submission.date, submission.act_number, contents[0]
    )
    return [entry for entry in found if str(entry.decision.case) != str(submission.case)]


def best_match(new: Particulars, among: Iterable[Candidate], listed: Listed) -> Match | None:
    """The decision that `new` is. Whether a presumption stands is for `first_doubt` to say."""
    found = []
    for held, known, _ in among:
        grounds = sameness(new, known)
        same_type = known.identity.case == new.identity.case
        # Two rows of a table are one decision only if they say so themselves.
        needs_no_other_row = grounds in (Sameness.PRESUMED, Sameness.MASKING) or not same_type
        if grounds and not (needs_no_other_row and listed(held)):
            rank = (grounds, same_type, held.act_kind == new.identity.act_kind)
            found.append(((*rank, held.act_number == new.identity.act_number), held))
    if not found:
        return None
    (grounds, *_), held = max(found, key=lambda pair: pair[0])
    return Match(held, grounds)


def first_doubt(
    new: Particulars, among: Sequence[Candidate], listed: Listed
) -> tuple[Decision, Doubt] | None:
    """A decision that `new` could be. One that is private or withdrawn matters most."""
    for held, known, _ in sorted(among, key=lambda c: (not c.particulars.is_closed, c.is_former)):
        if found := doubt(new, known, listed_together=listed(held)):
            return held, found
    return None


def _particulars(
    identity: Identity,
    case_kind: str | None,
    marks: Sequence[str],
    version: Expression,
    is_closed: bool,
    read_text: Callable[[], str | None],
) -> Particulars:
    own: list[Manifestation] = [file for file in version.files if not file.motives]
    return Particulars(
        identity,
        case_kind,
        college=next(reversed(marked(marks, "college")), None),
        sources=frozenset((*marked(marks, "content"), *(file.sha256 for file in own))),
        rows=frozenset(marked(marks, "row")),
        summary=(version.title, version.abstract),
        has_file=bool(own),
        is_closed=is_closed,
        read_text=read_text,
    )
