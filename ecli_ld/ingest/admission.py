"""Which decision each submission is or becomes: recognise it, or mint its ECLI."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ecli_ld.bulgaria.minting import mint, split_ecli
from ecli_ld.collection.publishing import Writer
from ecli_ld.errors import InputError, Notice, Problem
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.ingest.events import Action, Event, Outcome
from ecli_ld.ingest.identity import (
    Doubt,
    Particulars,
    Sameness,
    are_unrelated,
    doubt,
    fits_its_ecli,
    share_a_text,
)
from ecli_ld.ingest.merging import merge
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.preparation import Prepared
from ecli_ld.ingest.recognition import (
    Candidate,
    Match,
    best_match,
    candidates,
    first_doubt,
    in_other_cases,
    submitted,
)
from ecli_ld.model.decision import TEXT, Decision, Expression
from ecli_ld.model.entry import Entry, Mention
from ecli_ld.model.submission import Submission
from ecli_ld.storage.records.spool import Spool
from ecli_ld.storage.records.store import Records

_WITHDRAWN = "is withdrawn, and stays so until `ecli-ld restore`"
_A_TEXT = 20  # pairs of words

_Result = tuple[Decision, Action, list[str]]


class Admission:
    """Call it inside a write transaction: that is what keeps two ingests from one serial."""

    def __init__(
        self, records: Records, writer: Writer, options: IngestOptions, claims: Spool[Submission]
    ) -> None:
        self._records = records
        self._writer = writer
        self._options = options
        self._claims = claims
        self._in_case: dict[Ecli, Entry] = {}
        self._known: dict[tuple[Ecli, str], list[Candidate]] = {}

    def admit_day(self, day: Sequence[Prepared]) -> Iterator[Event]:
        """Take the submissions of one case and one day."""
        held = self._records.decisions.of_case_number(day[0].submission.case)
        self._in_case, self._known = {entry.decision.ecli: entry for entry in held}, {}
        # The decisions that we know go first, so that it is plain which of the others are new.
        if len(day) > 1:
            day = sorted(day, key=lambda p: (self._novelty(p), _may_be_private(p, day), _rank(p)))
        for prepared in day:
            place = prepared.submission.place
            try:
                decision, action, warnings = self._admit(prepared)
            except InputError as error:
                yield Problem.of(place, error)
                continue
            if action != "unchanged":
                self._in_case[decision.ecli] = Entry(decision)
                self._known = {k: v for k, v in self._known.items() if k[0] != decision.ecli}
            self._claims.note(_listing(decision, prepared.submission), "")
            yield from (Notice(place, warning) for warning in warnings)
            yield Outcome(place, str(decision.ecli), action)

    def _admit(self, prepared: Prepared) -> _Result:
        submission, new = prepared.submission, submitted(prepared)
        correct = self._options.correct and submission.ecli is not None
        holder = self._records.decisions.get(submission.ecli) if submission.ecli else None
        if holder and holder.replaced_by:
            return self._outdated(new, holder.decision)
        known = self._candidates(submission)
        if not correct and (stale := _as_it_was(submission, new, known)):
            return self._outdated(new, stale)
        warnings = list(prepared.warnings)
        if submission.ecli:
            held = self._under_its_ecli(prepared, new, known, holder, warnings)
        else:
            held = self._recognised(prepared, new, known, warnings)
        old = self._records.decisions.get(held.ecli) if held else None
        if held and old and old.withdrawn:
            return held, "unchanged", [f"{held.ecli} {_WITHDRAWN}"]
        if held and not submission.ecli:
            # Only a row that gives the ECLI changes what a decision is known by.
            kind, number = held.act_kind or new.identity.act_kind, held.act_number
            said = replace(submission, act_kind=kind, act_number=number or submission.act_number)
            prepared = replace(prepared, submission=said)
        decision = merge(held or self._new(submission), prepared, correct=correct)
        if held and decision != held and decision.is_public and not correct:
            self._check_text(prepared, new, known, held)
        return self._store(prepared, decision, old, warnings)

    def _check_text(
        self, prepared: Prepared, new: Particulars, known: list[Candidate], held: Decision
    ) -> None:
        """A row that points at the wrong file must not publish a private or withdrawn text."""
        own = (c.particulars.sources for c in known if _is_or_was(held, c.decision))
        if not new.sources or any(new.sources & sources for sources in own):
            return
        for other, its, _ in (*known, *self._elsewhere(prepared)):
            if its.is_closed and share_a_text(new, its):
                raise InputError(
                    f"{self._named(other)} has the same text, and this would publish it as "
                    f"{held.ecli}. Point the row at the right file; if the text does belong here, "
                    f"put {held.ecli} in an ecli column and ingest the row with --correct",
                    "file",
                )

    def _recognised(
        self, prepared: Prepared, new: Particulars, known: list[Candidate], warnings: list[str]
    ) -> Decision | None:
        """The decision that a submission with no ECLI is, or None for a new one."""
        submission = prepared.submission
        match = self._match(submission, new, known)
        if match and match.grounds == Sameness.PRESUMED and self._is_withdrawn(match.decision):
            match = None  # what might have told the two apart has been erased
        if match is None or match.grounds == Sameness.PRESUMED:
            others = [c for c in known if not (match and _is_or_was(match.decision, c.decision))]
            others += self._elsewhere(prepared)
            if found := first_doubt(new, others, lambda held: self._is_listed(held, submission)):
                raise self._refusal(submission, *found)
        if match is None:
            return None
        held = match.decision
        if held.case and held.case != submission.case:
            warnings.append(
                f"the act is already published as {held.ecli}, with case type "
                f"{held.case.type}, and keeps that ECLI"
            )
        was = next(c.particulars for c in known if c.decision is held)
        if match.grounds == Sameness.PRESUMED and (merged := merge(held, prepared)) != held:
            if merged.is_public and not held.is_public:
                reason = "is of the same case and day, has no number, and would be made public"
                raise self._refusal(submission, held, Doubt(reason, "act_number"))
            warnings.append(
                f"it has no number, and is taken for {held.ecli}, the only decision of that "
                "case, kind and day"
            )
        elif are_unrelated(new, was, least=_A_TEXT):
            warnings.append(f"its text has little in common with the one that {held.ecli} had")
        return held

    def _under_its_ecli(
        self,
        prepared: Prepared,
        new: Particulars,
        known: list[Candidate],
        holder: Entry | None,
        warnings: list[str],
    ) -> Decision | None:
        """Giving an ECLI settles any doubt, but does not give a known decision a second one."""
        submission = prepared.submission
        match = self._match(submission, new, known)
        own = self._match(submission, new, [c for c in known if c.decision.ecli == submission.ecli])
        if match and match.grounds > max(Sameness.ROW, own.grounds if own else Sameness.NONE):
            twin = match.decision.ecli
            raise InputError(
                f"this act is already published as {twin}, and an ECLI is permanent; if that "
                f"one is wrong, run `ecli-ld renumber {twin} {submission.ecli}`",
                "ecli",
            )
        if holder is None:
            others = [*known, *self._elsewhere(prepared)]
            if found := first_doubt(new, others, lambda held: self._is_listed(held, submission)):
                other = f"{self._named(found[0])} {found[1].reason}"
                warnings.append(f"{other}; the row's ECLI says that this is another decision")
            return None
        held = holder.decision
        in_its_case = str(submission.case) in map(str, (held.case, split_ecli(held.ecli)[0]))
        if not (
            self._options.correct or (in_its_case and fits_its_ecli(new.identity, held.identity))
        ):
            raise InputError(
                f"{held.ecli} belongs to another act, {held.citation}; give this one its own ECLI, "
                "or, if the row corrects that act, ingest it with --correct",
                "ecli",
            )
        return held

    def _store(
        self, prepared: Prepared, decision: Decision, old: Entry | None, warnings: list[str]
    ) -> _Result:
        submission, held = prepared.submission, old.decision if old else None
        claim = f"{decision.ecli.key}/{submission.language}"
        action: Action = "added" if not held else "unchanged" if decision == held else "updated"
        if action != "unchanged":
            # A row with no file is waiting for its document.
            awaited = submission.from_heading and not (held and held.files())
            first = None if awaited else self._claims.noted(claim)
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
        self._claims.note(claim, str(submission.place))
        return decision, action, warnings

    def _outdated(self, new: Particulars, was: Decision) -> _Result:
        """A row from before a renumbering or a correction must neither undo it nor mint anew."""
        entry = self._records.decisions.current(was.ecli)
        now = entry.decision if entry else was
        if entry and entry.withdrawn:
            return now, "unchanged", [f"{now.ecli} {_WITHDRAWN}"]
        change = "corrected" if now.ecli == was.ecli else f"renumbered as {now.ecli}"
        marks = (mark.partition(":")[2] for mark in was.marks)
        # A row that would make it private must not seem to have done so.
        if (new.sources | new.rows).isdisjoint(marks) or (new.is_closed and now.is_public):
            raise InputError(
                f"this is how {was.ecli} was known before it was {change}. To update that act, "
                f"put {now.ecli} in an ecli column; if this is another act, put its own ECLI there"
            )
        warning = f"the row is from before {was.ecli} was {change}, and is left out"
        return now, "unchanged", [warning]

    def _refusal(self, submission: Submission, held: Decision, found: Doubt) -> InputError:
        own = self._new(submission).ecli
        if found.is_other_case:
            remedy = (
                "An ECLI has no place for the college, so give each college's cases a case_type of "
                f"their own; if this is the same case after all, put {own} in an ecli column"
            )
        else:
            remedy = (
                "If it is the same decision, put that ECLI in an ecli column, with --correct if "
                f"the row changes its number, kind or case; if it is another, put {own} there"
                f"{', or list both acts in one table' * found.can_be_vouched}. "
                "--refused FILE writes a table to mend"
            )
        return InputError(f"{self._named(held)} {found.reason}. {remedy}", found.field)

    def _named(self, held: Decision) -> str:
        now = self._records.decisions.current(held.ecli) or Entry(held)
        if now.withdrawn or not now.decision.is_public:
            return f"{now.decision.ecli} ({'withdrawn' if now.withdrawn else 'private'})"
        return str(now.decision.ecli)

    def _is_withdrawn(self, held: Decision) -> bool:
        return self._in_case[held.ecli].withdrawn

    def _candidates(self, submission: Submission) -> list[Candidate]:
        language, found = submission.language, []
        for ecli, entry in self._in_case.items():
            if (ecli, language) not in self._known:
                self._known[ecli, language] = candidates(self._records, entry, language)
            found += self._known[ecli, language]
        return found

    def _elsewhere(self, prepared: Prepared) -> list[Candidate]:
        language, entries = prepared.submission.language, in_other_cases(self._records, prepared)
        return [c for entry in entries for c in candidates(self._records, entry, language)]

    def _match(
        self, submission: Submission, new: Particulars, known: list[Candidate]
    ) -> Match | None:
        present = (candidate for candidate in known if not candidate.is_former)
        return best_match(new, present, lambda held: self._is_listed(held, submission))

    def _is_listed(self, held: Decision, submission: Submission) -> bool:
        if submission.from_heading:
            return False
        return self._claims.noted(_listing(held, submission)) is not None

    def _novelty(self, prepared: Prepared) -> int:
        known = self._candidates(prepared.submission)
        match = best_match(submitted(prepared), known, lambda _: False)
        grounds = match.grounds if match else Sameness.NONE
        return 0 if grounds >= Sameness.SOURCE else 1 if grounds >= Sameness.ROW else 2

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


def _listing(decision: Decision, submission: Submission) -> str:
    """The name of the note that the submission's table has a row for this decision."""
    return f"{decision.ecli.key}/{submission.language} in {submission.place.file}"


def _is_or_was(decision: Decision, other: Decision) -> bool:
    return other.ecli == decision.ecli or any(other.ecli == e for e, _ in decision.renumberings)


def _as_it_was(submission: Submission, new: Particulars, known: list[Candidate]) -> Decision | None:
    """The decision that the submission describes as it was before a correction or renumbering."""
    former = [c for c in known if c.is_former and submission.ecli in (None, c.decision.ecli)]
    stale = best_match(new, former, lambda _: False)
    if stale is None or stale.grounds == Sameness.PRESUMED:
        return None
    twin = best_match(new, (c for c in known if not c.is_former), lambda _: False)
    if twin is None or twin.grounds == Sameness.PRESUMED:
        return stale.decision
    was, now = stale.decision, twin.decision
    if now.ecli == was.ecli:
        said = (submission.act_number, submission.act_kind or was.act_kind)
        fits = [said == (d.act_number, d.act_kind) for d in (was, now)]
        return was if fits == [True, False] else None
    # Another decision has that number now. The text says which of the two is meant.
    shares = [
        any(new.sources & c.particulars.sources for c in known if c.decision is d)
        for d in (was, now)
    ]
    return was if shares == [True, False] else None


def _may_be_private(prepared: Prepared, day: Sequence[Prepared]) -> bool:
    """Whether it could be a decision that another row calls private. That row then goes first."""
    one = prepared.submission
    closed = [other for other in day if other.submission.access_rights == "private"]
    if not closed or one.access_rights == "private":
        return False
    new = submitted(prepared)
    return any(
        doubt(new, submitted(other), listed_together=other.submission.place.file == one.place.file)
        for other in closed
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
