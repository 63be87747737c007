"""Which decision each submission is or becomes: recognise it, or mint its ECLI."""

from collections.abc import Iterator, Sequence

from ecli_ld.bulgaria.minting import mint, split_ecli
from ecli_ld.collection.publishing import Writer
from ecli_ld.errors import InputError, Notice, Problem
from ecli_ld.ingest.events import Action, Event, Outcome
from ecli_ld.ingest.merging import merge
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.preparation import Prepared
from ecli_ld.ingest.recognition import novelty, outdated_twin, recognise, shares
from ecli_ld.model.decision import TEXT, Decision, Expression
from ecli_ld.model.entry import Entry, Mention
from ecli_ld.model.submission import Submission
from ecli_ld.storage.records.spool import Spool
from ecli_ld.storage.records.store import Records

_WITHDRAWN = "is withdrawn, and stays so until `ecli-ld restore`"


class Admission:
    """Call it inside a write transaction: that is what keeps two ingests from one serial."""

    def __init__(
        self,
        records: Records,
        writer: Writer,
        options: IngestOptions,
        claims: Spool[Submission],
    ) -> None:
        self._records = records
        self._writer = writer
        self._options = options
        self._claims = claims

    def admit_day(self, submitted: Sequence[Prepared]) -> Iterator[Event]:
        """Take the decisions of one case and one day."""
        case = submitted[0].submission.case
        held = self._records.decisions.of_case_number(case)
        neighbours = [entry.decision for entry in held if not entry.replaced_by]
        # What decisions were known by before they were renumbered or corrected.
        former = [entry.decision for entry in held if entry.replaced_by]
        former += [e.decision.known_as(was) for e in held for was in e.decision.corrected]
        # The decisions that we know go first, so that it is plain which of the others are new.
        if len(submitted) > 1:
            submitted = sorted(submitted, key=lambda p: (novelty(p, neighbours), _rank(p)))
        for prepared in submitted:
            place = prepared.submission.place
            try:
                decision, action, warnings = self._admit(prepared, neighbours, former)
            except InputError as error:
                yield Problem.of(place, error)
                continue
            if action != "unchanged":
                neighbours = [decision, *(d for d in neighbours if d.ecli != decision.ecli)]
            yield from (Notice(place, warning) for warning in warnings)
            yield Outcome(place, str(decision.ecli), action)

    def _admit(
        self, prepared: Prepared, neighbours: list[Decision], former: list[Decision]
    ) -> tuple[Decision, Action, list[str]]:
        submission, decisions = prepared.submission, self._records.decisions
        correct = self._options.correct and submission.ecli is not None

        def claim_on(decision: Decision) -> str | None:
            if submission.from_heading and not decision.files():
                return None  # a row with no file is waiting for this document
            return self._claims.noted(f"{decision.ecli.key}/{submission.language}")

        holder = decisions.get(submission.ecli) if submission.ecli else None
        if holder and holder.replaced_by:
            return self._outdated(prepared, holder.decision)
        if not correct and (stale := outdated_twin(prepared, neighbours, former)):
            return self._outdated(prepared, stale)

        known = holder.decision if holder else None
        held = recognise(prepared, neighbours, known, lambda d: bool(claim_on(d)), correct=correct)
        old = decisions.get(held.ecli) if held else None
        warnings = list(prepared.warnings)
        if held and old and old.withdrawn:
            decision = held
            warnings = [f"{held.ecli} {_WITHDRAWN}"]
        else:
            decision = merge(held or self._new(submission), prepared, correct=correct)
            if held and held.case and held.case != submission.case and not submission.ecli:
                warnings.append(
                    f"the act is already published as {held.ecli}, with case type "
                    f"{held.case.type}, and keeps that ECLI"
                )
        action: Action = "added" if not held else "unchanged" if decision == held else "updated"
        if action != "unchanged":
            first = claim_on(held or decision)
            if first and held and submission.from_heading:
                copy = f"it is another copy of {held.ecli}; the file from {first} is kept"
                return held, "unchanged", [copy]
            if first:
                raise InputError(
                    f"{first} describes the same act, {decision.ecli}, but differently; "
                    "keep one of the two rows"
                )
            if not (decision.act_kind or decision.imported):
                warnings.append("act_kind is not given, so by default it is not sent to e-Justice")
            mentions = self._mentions(prepared, decision, is_new=old is None)
            reason = self._options.reason or str(submission.place)
            warnings += self._writer.write(
                Entry(decision), old, mentions, prepared.packed, action, reason
            )
        self._claims.note(f"{decision.ecli.key}/{submission.language}", str(submission.place))
        return decision, action, warnings

    def _outdated(self, prepared: Prepared, was: Decision) -> tuple[Decision, Action, list[str]]:
        """A row from before a renumbering or a correction must neither undo it nor mint anew."""
        entry = self._records.decisions.current(was.ecli)
        now = entry.decision if entry else was
        if entry and entry.withdrawn:
            return now, "unchanged", [f"{now.ecli} {_WITHDRAWN}"]
        change = "corrected" if now.ecli == was.ecli else f"renumbered as {now.ecli}"
        if not shares(prepared, was, "content") and not shares(prepared, was, "row"):
            raise InputError(
                f"this is how {was.ecli} was known before it was {change}. To update that act, "
                f"put {now.ecli} in an ecli column; if this is another act, put its own ECLI there"
            )
        return (
            now,
            "unchanged",
            [f"the row is from before {was.ecli} was {change}, and is left out"],
        )

    def _mentions(self, prepared: Prepared, decision: Decision, *, is_new: bool) -> list[Mention]:
        """Those of the new texts, and of the texts that stay."""
        stays = decision.files().keys() - prepared.texts
        stored = [] if is_new else self._records.links.stored(decision.ecli).mentions
        kept = [mention for mention in stored if f"{mention.part}/{TEXT}" in stays]
        return sorted([*kept, *prepared.mentions], key=lambda mention: mention.part)

    def _new(self, submission: Submission) -> Decision:
        ecli = submission.ecli
        if ecli is None:
            last = self._records.decisions.last_in_case(submission.case)
            serial = split_ecli(last.decision.ecli)[1] + 1 if last else 1
            ecli = mint(submission.case, submission.date, serial)
        return Decision(
            ecli=ecli,
            ecli_origin="given" if submission.ecli else "minted",
            date=submission.date,
            case=submission.case,
            expressions=(Expression(submission.language),),
        )


def _rank(prepared: Prepared) -> tuple[object, ...]:
    """The order of a day's decisions: by number, then by what they hold, and never by row."""
    submission = prepared.submission
    number = submission.act_number or ""
    digits = "".join(c if c.isdigit() else " " for c in number).split()
    return (
        submission.language != "bul",
        not number,
        [int(group) for group in digits],
        number,
        submission.act_kind or "",
        submission.from_heading,
        submission.case.type,
        prepared.marks[0] if not number else "",
    )
