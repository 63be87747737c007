"""A law with all the texts that we hold of it. Reading a code's notes is slow, so they are kept."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache, partial

from ecli_ld.bulgaria.amendments import Amendment, Levels
from ecli_ld.bulgaria.issue_days import Issue
from ecli_ld.bulgaria.tables import fold
from ecli_ld.identifiers.eli import DEFAULT_TEMPLATE, Eli, EliTemplate
from ecli_ld.model.annotated import AnnotatedText, Change, Recorded, Worded
from ecli_ld.model.legislation import LegalResource
from ecli_ld.storage.records.database import Database
from ecli_ld.storage.records.decisions import Decisions
from ecli_ld.storage.records.legislation import Laws
from ecli_ld.storage.records.noted import CONSTITUTIONAL_COURT, Noted, issues_of, name_of_source
from ecli_ld.storage.records.provisions import Provisions
from ecli_ld.storage.records.revisions import Revisions

_TEXTS_KEPT = 96
_LAWS_KEPT = 10_000
_CHANGING = {"amends": "amended_by", "changes": "changed_by", "corrects": "corrected_by"}
_CHANGING |= {"repeals": "repealed_by"}
# "Закон за изменение и допълнение на …": an act to amend and supplement …
_AMENDING = re.compile(r"(?i)\w+\s+за\s+(?:изменение|допълнение)(?:\s+и\s+\w+)?\s+на\s+([^(]+)")


@dataclass(frozen=True, eq=False)
class HeldText:
    key: str  # of the version, or of the law itself for its original
    day: date | None  # None for the original
    language: str
    read: Callable[[], AnnotatedText]


@dataclass(frozen=True, eq=False)
class Statute:
    law: LegalResource
    eli: Eli
    template: EliTemplate
    texts: tuple[HeldText, ...]  # oldest first; never empty
    find_amending: Callable[[], dict[Issue, list[str]]]

    @cached_property
    def amending(self) -> dict[Issue, list[str]]:
        return self.find_amending()

    @property
    def latest(self) -> AnnotatedText:
        return self.texts[-1].read()

    def key(self, levels: Levels) -> str:
        return self.template.expand(self.eli.at(levels))

    def day_of(self, *terms: str) -> date | None:
        """The first of these days that the law has."""
        written = next(filter(None, map(self.law.value, terms)), None)
        return date.fromisoformat(written) if written else None


class Statutes:
    def __init__(self, database: Database) -> None:
        self._db = database
        self._laws = Laws(database)
        self._revisions = Revisions(database)
        self._read = lru_cache(_TEXTS_KEPT)(self._annotated)
        self._memory: tuple[int, dict[str, Statute | None]] = (-1, {})

    def get(self, law: str) -> Statute | None:
        """None unless a text is held. Not for use inside a write, which may be rolled back."""
        revision, memory = self._revisions.latest(), self._memory
        if memory[0] != revision or len(memory[1]) > _LAWS_KEPT:
            memory = self._memory = revision, {}
        if law not in memory[1]:
            memory[1][law] = self._statute(law, self._read)
        return memory[1][law]

    def of_provision(self, key: str) -> tuple[Statute, Levels] | None:
        row = Provisions(self._db).several([key]).get(key)
        statute = self.get(row.law) if row and row.levels else None
        return (statute, tuple(row.levels.split("/"))) if row and statute else None

    def worded(self, statute: Statute, levels: Levels, text: HeldText | None = None) -> Worded:
        """A provision's words and history, in this text or else in the latest."""
        text = text or statute.texts[-1]
        read = text.read()

        def recorded(change: Change) -> Recorded:
            is_move = change.did("renumbered") and change.amendment.former
            former = read.before(change) if is_move else ()
            return Recorded(
                *(change, statute.key(change.levels), former),
                statute.key(former) if former else None,
                self._source(statute, change.amendment),
            )

        history = tuple(map(recorded, read.history(levels))) if levels in read.provisions else ()
        return Worded(read.words(levels), text.language, history)

    def note_sources(self, law: str) -> None:
        """Call it when a law's texts have changed, in the same transaction."""
        rows = set()
        if statute := self._statute(law, self._annotated):
            text = statute.latest
            rows = {
                (name, statute.key(levels))
                for levels in text.provisions
                for change in text.own(levels)
                if (name := name_of_source(change.amendment))
            }
        Noted(self._db).replace(law, rows)

    def _statute(self, key: str, read: Callable[[str, str, int], AnnotatedText]) -> Statute | None:
        held = self._laws.get(key) if key.startswith("/") else None
        texts = []
        for version in (held.law, *self._laws.versions(key)) if held else ():
            if languages := self._laws.text_languages(version.key):
                language = "bul" if "bul" in languages else languages[0]
                day = version.value("version_date")
                revision = self._revisions.of("legislation", version.key)
                reading = partial(read, version.key, language, revision)
                when = date.fromisoformat(day) if day else None
                texts.append(HeldText(version.key, when, language, reading))
        if not (held and texts):
            return None
        template = EliTemplate(self._db.fact("eli_template") or DEFAULT_TEMPLATE)
        amending = partial(self._amending, held.law)
        return Statute(held.law, template.parse(key), template, tuple(texts), amending)

    def _annotated(self, key: str, language: str, _revision: int) -> AnnotatedText:
        return AnnotatedText(self._laws.articles(key, language))

    def _source(self, statute: Statute, amendment: Amendment) -> str | None:
        """The act or the ruling that made a change, if we hold just one that fits."""
        fitting = []
        if amendment.ruling:
            number, year = amendment.ruling
            days = date(year, 1, 1), date(year, 12, 31)
            held = Decisions(self._db).numbered(str(number), CONSTITUTIONAL_COURT, *days)
            fitting = [f"/{e.decision.ecli}" for e in held if e.decision.act_kind == "reshenie"]
        elif amendment.issue and amendment.kind != "unconstitutional":
            fitting = statute.amending.get(amendment.issue, [])
        return fitting[0] if len(fitting) == 1 else None

    def _amending(self, law: LegalResource) -> dict[Issue, list[str]]:
        """The acts that are said to change a law, or whose titles say so."""
        select = (
            "SELECT term, source FROM relations WHERE target = ? "
            "OR target IN (SELECT key FROM provisions WHERE act = ?)"
        )
        keys = {key for term, key in self._db.rows(select, law.key, law.key) if term in _CHANGING}
        keys |= {key for term in _CHANGING.values() for key in law.values(term)}
        acts = {known.key: known.law for known in self._laws.named(keys).values() if known.law}
        longest = fold(max(law.name().split(), key=len))
        for held in self._laws.titled_like("", longest[: max(4, len(longest) - 3)]):
            title = _AMENDING.match(held.law.name())
            if title and _stems(title[1]) == _stems(law.name()):
                acts[held.law.key] = held.law
        found = defaultdict(list)
        for key, act in acts.items():
            for issue in issues_of(act):
                found[issue].append(key)
        return dict(found)


def _stems(title: str) -> list[str]:
    """After "на", the first words of a title take the definite article."""
    words = re.findall(r"\w+", title.casefold())
    return [word[:4] for word in words[:3]] + words[3:]
