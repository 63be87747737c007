"""What a whole text says of each ordinance or amending law that it names.

A court gives an act's number, date, title and Gazette issue once, and then "Наредба № 41".
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from ecli_ld.bulgaria.legislation import find_legislation_type
from ecli_ld.citations.context.short_names import RULES_OF
from ecli_ld.citations.grammar.designations import (
    agreement,
    designation_of,
    read_designation,
    read_issue,
)
from ecli_ld.citations.grammar.mentions import Instrument, InstrumentName
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation
from ecli_ld.model.citation import Citation
from ecli_ld.model.designation import Designation

# Tokens between a name and its Gazette issue. The rest of a long title and its issuer may be there.
_NEAR, _FAR = 9, 50
_TITLE = 4  # words from which a subject may be a whole title rather than a short form
_MOST_NAMESAKES = 300  # keeps a mere list of titles from taking square time


def settle_designations(
    tokens: Tokens, named: Sequence[tuple[InstrumentName, Instrument]]
) -> list[Designation | None]:
    """For each name, in text order, all that the text says of its act."""
    spelt = {
        instrument: read_designation(tokens, name.first, name.stop)
        for name, instrument in reversed(named)
        if name.instrument and instrument.kind == "secondary"
    }
    own = [_as_written(tokens, name, instrument, spelt) for name, instrument in named]
    namesakes = _Namesakes(filter(None, own))
    return [said and namesakes.completed(said) for said in own]


def designation_of_target(target: Citation, citations: Sequence[Citation]) -> Designation | None:
    """Of the act that a ruling strikes down or sustains, with what the reasons say of it."""
    cited = [c for c in citations if c.designation and c.kind == target.kind]
    said = designation_of(target.title or "")
    if said is None or RULES_OF.fullmatch(target.title or ""):
        said = next((c.designation for c in cited if c.title == target.title), said)
    if said is None:
        return None
    # A ruling often repeats the Gazette issue, and that is the act which it means.
    in_ruling = (c.designation for c in cited if c.start < target.end and target.start < c.end)
    others = (c.designation for c in cited if not c.implicit)
    return _Namesakes(filter(None, (*in_ruling, *others))).completed(said, shorten=False)


def _as_written(
    tokens: Tokens,
    name: InstrumentName,
    instrument: Instrument,
    spelt: dict[Instrument, Designation | None],
) -> Designation | None:
    title, reach = instrument.title or "", _NEAR
    if instrument.kind == "law":
        said = designation_of(title)
        said = said and said._replace(year=name.year)
    elif instrument.designation:
        said = instrument.designation
    elif name.instrument:
        said = read_designation(tokens, name.first, name.stop)
        reach = _FAR if said and said.words else _NEAR
    elif is_abbreviation(title) and title.isalpha():
        kind = find_legislation_type(instrument.genus)
        said = Designation(kind, initials=title.upper()) if kind else None
    else:
        said = spelt.get(instrument) or designation_of(title)
    if said is None:
        return None
    issue = read_issue(tokens, name.stop, reach)
    return said._replace(issue=issue, repealed=name.repealed, year=said.year or name.year)


class _Namesakes:
    def __init__(self, said: Iterable[Designation]) -> None:
        self._of_type: dict[str, Counter[Designation]] = defaultdict(Counter)
        for one in said:
            seen = self._of_type[one.type]
            if one in seen or len(seen) < _MOST_NAMESAKES:
                seen[one] += 1
        self._completed: dict[Designation, Designation] = {}

    def completed(self, said: Designation, *, shorten: bool = True) -> Designation:
        if said not in self._completed:
            if said.number:
                full = self._by_number(said)
            elif said.amends or said.type == "zakon":
                full = self._by_only_issue(said)
            else:
                full = said if said.initials else self._by_subject(said, shorten)
            self._completed[said] = full
        return self._completed[said]

    def _by_number(self, said: Designation) -> Designation:
        seen = self._of_type[said.type]
        same = [o for o in seen if o.number == said.number and not _differ(said, o)]
        if any(len({getattr(o, name) for o in same} - {None}) > 1 for name in ("year", "adopted")):
            return said
        subjects = Counter(o.words[:2] for o in same if o.sure)
        usual = [words for words, count in subjects.items() if 2 * count > subjects.total()]
        titled = [o for o in same if o.words[:2] in usual]
        fullest = max(titled, key=lambda o: o.sure, default=said)
        # In "Наредба № 5 от 3.02.2020 г. за този период" the sentence has moved on.
        if not (fullest.sure > said.sure or (said.adopted and said not in titled)):
            fullest = said
        return said._replace(
            year=next((o.year for o in same if o.year), said.year),
            adopted=next((o.adopted for o in same if o.adopted), said.adopted),
            issue=said.issue or next((o.issue for o in same if o.issue), None),
            words=fullest.words,
            sure=fullest.sure,
        )

    def _by_only_issue(self, said: Designation) -> Designation:
        """Many acts amend one law under one title, so the text must speak of only one."""
        same = [o for o in self._of_type[said.type] if o.subject == said.subject]
        issues = {o.issue for o in same if o.issue and said.year in (None, o.issue.year)}
        years = {o.year for o in same if o.year} | {issue.year for issue in issues}
        if said.issue or len(issues) > 1 or (len(years) > 1 and not said.year):
            return said
        return said._replace(
            issue=next(iter(issues), None), year=said.year or min(years, default=None)
        )

    def _by_subject(self, said: Designation, shorten: bool) -> Designation:
        seen = self._of_type[said.type]
        same = [o for o in seen if o.sure and not _differ(said, o, exactly=True)]
        fuller = [o for o in same if o.sure >= said.sure]
        numbered = [o for o in fuller if o.number]
        if numbered and said.sure:
            is_one = len({o.number for o in numbered}) == 1
            is_only = not any(_differ(numbered[0], o) for o in fuller)
            return self._by_number(numbered[0]) if is_one and is_only else said
        uses: Counter[tuple[str, ...]] = Counter()
        for other in same:
            uses[other.subject] += seen[other]
        full = said
        if said.sure < _TITLE and len(said.words) < _TITLE + 2 and fuller:
            longest = max(fuller, key=lambda o: (o.sure >= _TITLE, uses[o.subject], o.sure))
            if not any(_differ(longest, o) for o in fuller):
                full = self._by_number(longest) if longest.number else longest
        elif shorten and uses[said.subject] < 3:
            # The sentence ran on after a title that the text has often given without those words.
            shorter = (o for o in same if _TITLE <= o.sure < said.sure and not o.number)
            full = next((o for o in shorter if uses[o.subject] > uses[said.subject] + 1), said)
        if said.issue or said.year or said.repealed:
            notes = said
        else:  # of successive acts, a text is about the one that it brings in first
            notes = next((o for o in same if o.subject == full.subject), full)
        if full.number:
            return full
        return full._replace(
            issue=notes.issue,
            issue_elsewhere=next((o.issue for o in same if o.issue), None),
            year=notes.year,
            repealed=notes.repealed,
        )


def _differ(first: Designation, second: Designation, *, exactly: bool = False) -> bool:
    pairs = ((first.year, second.year), (first.adopted, second.adopted))
    if any(one and other and one != other for one, other in pairs):
        return True
    agreed = agreement(first.words, second.words)
    if exactly and not agreed.exact:
        return True
    return agreed.said < first.sure and agreed.own < second.sure
