"""The one gate into the store for a decision: recognise or mint, validate, write."""

from collections.abc import Iterator, Sequence

from ecli_ld.bulgaria.minting import mint, split_ecli
from ecli_ld.errors import InputError, Notice, Problem
from ecli_ld.ingest.events import Action, Event, Outcome
from ecli_ld.ingest.merging import merge
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.preparation import Prepared
from ecli_ld.ingest.recognition import certain_twin, recognise
from ecli_ld.model.decision import Decision, Expression
from ecli_ld.model.entry import Entry
from ecli_ld.model.submission import Submission
from ecli_ld.rdf.decisions import decision_graph
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import DCTERMS
from ecli_ld.rdf.validation import validate
from ecli_ld.storage.records import Records
from ecli_ld.storage.spool import Spool

_COLUMN_OF = {DCTERMS.date.value: "date", DCTERMS.issued.value: "issued"}


class Admission:
    """Call it inside a write transaction: that is what keeps two ingests from one serial."""

    def __init__(
        self, records: Records, site: Site, options: IngestOptions, claims: Spool[Submission]
    ) -> None:
        self._records = records
        self._site = site
        self._options = options
        self._claims = claims

    def admit_day(self, acts: Sequence[Prepared]) -> Iterator[Event]:
        """Take the acts of one case and one day."""
        held = [e.decision for e in self._records.decisions.of_case_number(acts[0].submission.case)]
        # The acts that we know go first, so that it is plain which of the others are new.
        if len(acts) > 1:
            acts = sorted(
                acts, key=lambda p: (not certain_twin(p, held, lambda _: False), _rank(p))
            )
        neighbours = {decision.ecli: decision for decision in held}
        for prepared in acts:
            place = prepared.submission.place
            try:
                decision, action, warnings = self._admit(prepared, list(neighbours.values()))
            except InputError as error:
                yield Problem.of(place, error)
                continue
            neighbours[decision.ecli] = decision
            yield from (Notice(place, warning) for warning in warnings)
            yield Outcome(place, str(decision.ecli), action)

    def _admit(
        self, prepared: Prepared, neighbours: list[Decision]
    ) -> tuple[Decision, Action, list[str]]:
        submission = prepared.submission
        decisions = self._records.decisions
        holder = decisions.get(submission.ecli) if submission.ecli else None
        correct = self._options.correct and submission.ecli is not None

        def claim_on(decision: Decision) -> str | None:
            return self._claims.noted(f"{decision.ecli.key}/{submission.language}")

        held = recognise(
            prepared,
            neighbours,
            holder.decision if holder else None,
            lambda decision: claim_on(decision) is not None,
            correct=correct,
        )
        decision = merge(held or self._new(submission), prepared, correct=correct)
        warnings = list(prepared.warnings)
        if held and decision.case != submission.case and not submission.ecli:
            warnings.append(
                f"the act is already published as {held.ecli}, with case type {held.case.type}, "
                "and keeps that ECLI"
            )
        if decision != held:
            if first := claim_on(decision):
                raise InputError(
                    f"{first} describes the same act, {decision.ecli}, but differently; "
                    "keep one of the two rows"
                )
            warnings += self._checked(decision)
            decisions.put(decision, prepared.packed)
        self._claims.note(f"{decision.ecli.key}/{submission.language}", str(submission.place))
        action: Action = "added" if not held else "unchanged" if decision == held else "updated"
        return decision, action, warnings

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

    def _checked(self, decision: Decision) -> list[str]:
        """The shapes' warnings. A violation is raised."""
        findings = validate(decision_graph(self._site, Entry(decision)))
        if violations := [finding for finding in findings if finding.is_violation]:
            messages = " ".join(finding.message for finding in violations)
            column = _COLUMN_OF.get(violations[0].path or "", "ecli")
            raise InputError(
                f"{messages} Here the ECLI is {decision.ecli}, the court {decision.court} and "
                f"the date {decision.date}.",
                column,
            )
        return [finding.message for finding in findings]


def _rank(prepared: Prepared) -> tuple[object, ...]:
    """The order of a day's acts: by number, then by what they hold, and never by row."""
    submission = prepared.submission
    number = submission.act_number or ""
    digits = "".join(c if c.isdigit() else " " for c in number).split()
    return (
        submission.language != "bul",
        not number,
        [int(group) for group in digits],
        number,
        submission.act_kind or "",
        prepared.marks[0] if not number else "",
    )
