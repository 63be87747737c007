"""Settle whose provision each mention in a statute is, and what the statute does to it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ecli_ld.bulgaria.laws import Register
from ecli_ld.bulgaria.tables import fold
from ecli_ld.citations.grammar.mentions import Chain, InstrumentName, Provision
from ecli_ld.citations.grammar.nouns import NOUNS
from ecli_ld.citations.statutes import amending, doubts, relations
from ecli_ld.citations.statutes.amending import Voice, name_in
from ecli_ld.citations.statutes.named_acts import settle_names
from ecli_ld.citations.statutes.own_provisions import Outline, read_neighbours
from ecli_ld.citations.statutes.passages import Named, Passage, Reading
from ecli_ld.model.citation import Citation
from ecli_ld.model.cross_reference import ActText, CrossReference, Levels, Term

_Found = tuple[int, int, Citation | Levels]  # a span of the whole text, and what it cites


@dataclass(slots=True)
class _Role:
    """What a line does, which is known before any name is settled."""

    passage: Passage
    amended: Named | None  # the mention of the act that it amends
    quoted: dict[int, Voice]
    basis: range
    repealed: set[int]  # the first tokens of mentions


@dataclass(slots=True)
class _SoFar:
    """What the article has said up to here."""

    acts: list[Citation] = field(default_factory=list)
    article: str | None = None  # of the amended act, which is being changed or quoted
    lead_in: Levels | None = None  # of a line that cites a whole article and opens a list


def settle_statute(
    statute: ActText, reading: Reading, register: Register
) -> Iterator[CrossReference]:
    return _Settler(statute, reading, register).references()


def _genus(title: str | None) -> str:
    return next((NOUNS[word] for word in (title or "").lower().split() if word in NOUNS), "")


class _Settler:
    def __init__(self, statute: ActText, reading: Reading, register: Register) -> None:
        self.reading, self.tokens = reading, reading.tokens
        self.title, self.genus = fold(statute.title), _genus(statute.title)
        self.outline = Outline(statute.articles)
        self.principal = next(iter(reading.title.mentions), None)
        self.is_amending = bool(reading.title.line.text)
        self.articles = [list(self._roles(article)) for article in reading.articles]
        roles = [role for article in self.articles for role in article]
        # An amendment or a repeal is spent on the day that it is made, and is never updated.
        spent, standing = list(reading.title.mentions), list[Named]()
        for role in roles:
            (spent if role.amended or role.repealed else standing).extend(role.passage.mentions)
        self.named = settle_names(reading, standing, register, statute.day)
        self.named |= settle_names(reading, spent, register, statute.promulgated or statute.day)
        enabling = {
            citation.title: citation
            for role in roles
            for mention in role.passage.mentions
            for citation in self.named.get(mention.first, ())
            if mention.first in role.basis and citation.kind == "law"
        }
        self.enabling_law = next(iter(enabling.values())) if len(enabling) == 1 else None

    def _roles(self, article: list[Passage]) -> Iterator[_Role]:
        reading = self.reading
        is_closing = article[0].line.levels[0].startswith("sec_")
        amended: Named | None = None
        quoted: dict[int, Voice] = {}
        if self.is_amending and (not is_closing or amending.is_instruction(reading, article[0])):
            amended = self.principal or InstrumentName(-1, -1)
            quoted = amending.voices(reading, article)
            if not is_closing and not amending.is_instruction(reading, article[0]):
                # An amending act has only §§: this is a quoted article that lost its marks.
                quoted = dict.fromkeys(range(article[0].first, article[-1].stop), Voice.PROVISION)
        listed = False
        for n, passage in enumerate(article):
            if passage.first not in quoted and (act := amending.act_amended(reading, passage)):
                amended, quoted = act, amending.voices(reading, article[n:])
            repealed = {
                mention.first
                for mention in passage.mentions
                if (is_closing or amended or mention.stop in reading.notes)
                and (amended or name_in(mention))
                and mention.first not in quoted
                and relations.is_repealed(reading, passage, mention, listed=listed)
            }
            listed = listed or (not amended and relations.opens_repeals(reading, passage))
            basis = range(0) if amended else relations.basis(reading, passage, self.genus)
            yield _Role(passage, amended, quoted, basis, repealed)

    def references(self) -> Iterator[CrossReference]:
        if act := self._act_of(self.principal):
            term: Term = "repeals" if self.reading.title_repeals else "amends"
            yield CrossReference(self.reading.title.line, 0, 0, term, act)
        for article in self.articles:
            so_far = _SoFar()
            for role in article:
                line, offset = role.passage.line, role.passage.offset
                for term, (start, end, cited) in self._in_line(role, so_far):
                    if isinstance(cited, Citation) or cited != line.levels[: len(cited)]:
                        yield CrossReference(line, start - offset, end - offset, term, cited)
                if doubts.leads_into_an_article(self.tokens, role.passage):
                    so_far.lead_in = line.levels

    def _in_line(self, role: _Role, so_far: _SoFar) -> Iterator[tuple[Term, _Found]]:
        passage, low = role.passage, self.tokens.low
        places: dict[int, Levels] = {}  # by the "на" of "на предходния член" (of the last article)
        if not role.amended:
            for cited in read_neighbours(self.tokens, passage.first, passage.stop):
                beside = self.outline.beside(passage.line.levels, cited)
                if len(beside) == 1:
                    places[cited.first - 1] = beside[0]
                if not any(n <= cited.first < end for n, end in self.reading.notes.items()):
                    span = self.tokens.span(cited.first, cited.stop)
                    yield from (("cites", (*span, levels)) for levels in beside)
        for mention in passage.mentions:
            voice = role.quoted.get(mention.first, Voice.OWN)
            if voice == Voice.STRUCK:
                continue
            here: Levels | None = passage.line.levels
            if isinstance(mention, Chain) and mention.same_article:
                is_this = low[mention.stop + 1] in relations.THIS
                here = here if is_this else places.get(mention.stop)
            elif isinstance(mention, Chain) and so_far.lead_in == passage.line.levels[:-1]:
                opens = mention.first <= self.reading.opening(passage) + 1
                here = None if opens and not mention.provisions[0].article else here
            for found in self._cited(role, mention, voice, here, so_far):
                yield self._term(role, mention, voice, found), found

    def _term(self, role: _Role, mention: Named, voice: Voice, found: _Found) -> Term:
        cited = found[2]
        if voice != Voice.OWN or not isinstance(cited, Citation):
            return "cites"
        if mention.first in role.repealed:
            return "repeals"
        if role.basis and cited.start < self.tokens.span(role.basis[-1], role.basis.stop)[1]:
            return "based_on" if mention.first in role.basis else "cites"
        # "След чл. 5" (after) and "приложението към чл. 5" (the annex to) only mark a place.
        is_place = self.tokens.low[mention.first - 1] in ("след", "преди", "към", "по")
        is_changed = mention is role.amended or (role.amended and name_in(mention) is None)
        return "amends" if is_changed and not is_place else "cites"

    def _cited(
        self, role: _Role, mention: Named, voice: Voice, here: Levels | None, so_far: _SoFar
    ) -> Iterator[_Found]:
        name, named = name_in(mention), self.named.get(mention.first, [])
        is_own = bool(named) and self._is_own(named[0], name)
        if named and not is_own:
            so_far.acts.append(named[-1])
            if mention is role.amended:
                so_far.article = named[-1].article
        if isinstance(mention, InstrumentName):
            yield from ((c.start, c.end, c) for c in named if not is_own)
            return
        items = [
            p for p in mention.provisions if not doubts.is_doubtful_item(self.tokens, mention, p)
        ]
        if not is_own and (named or (name and name.genus is None)):
            if not role.amended and mention.first not in role.basis:
                early = doubts.before_a_new_start(self.tokens, mention)
                own = [p for p in early if p.article and self.outline.meant((), p)]
                items = [p for p in items if p not in own]
            starts = {self.tokens.span(p.first, p.stop)[0] for p in items if p.article}
            yield from ((c.start, c.end, c) for c in named if c.start in starts)
            # In "по ал. 1 и чл. 7 от Закона за …" the paragraph is still this article's.
            has_article = any(p.article for p in mention.provisions)
            items = [p for p in items if has_article and not p.article]
        elif name and name.genus is not None and not self._is_this_act(role, name, so_far):
            if act := self._referred_to(role, name, so_far):
                yield from (self._of(act, p, p.article) for p in items if p.article)
            return
        elif name is None and self._is_heading(mention):
            so_far.article = mention.provisions[0].article
            return
        elif name is None and doubts.is_doubtful(self.tokens, role.passage, mention):
            return
        if role.amended and not is_own:
            yield from self._of_amended(role, items, voice, so_far)
        elif here is not None and mention.first not in role.basis:
            yield from self._own(items, here, so_far)

    def _own(self, items: list[Provision], here: Levels, so_far: _SoFar) -> Iterator[_Found]:
        for item in items:
            if self.is_amending and item.article and not item.article.startswith("§"):
                if act := self._act_of(self.principal):
                    yield self._of(act, item, item.article)
            # After an article that the reader left inside this one, "ал. 1" is not this one's.
            elif (item.article or not so_far.article) and (path := self.outline.meant(here, item)):
                yield *self.tokens.span(item.first, item.stop), path

    def _of_amended(
        self, role: _Role, items: list[Provision], voice: Voice, so_far: _SoFar
    ) -> Iterator[_Found]:
        # A new law puts its own numbers into other laws, whose sentence goes on to name it.
        if voice == Voice.INSERTED and role.amended is not self.principal:
            return
        act = self._act_of(role.amended)
        for item in items:
            article = item.article or (so_far.article if item.paragraph else None)
            if act and article and (item.article or voice != Voice.INSERTED):
                yield self._of(act, item, article)
        if voice == Voice.OWN and (articles := {item.article for item in items} - {None}):
            so_far.article = articles.pop() if len(articles) == 1 else None

    def _of(self, act: Citation, item: Provision, article: str | None) -> _Found:
        start, end = self.tokens.span(item.first, item.stop)
        cited = replace(act, start=start, end=end, article=article, paragraph=item.paragraph)
        return start, end, replace(cited, point=item.point, letter=item.letter)

    def _act_of(self, mention: Named | None) -> Citation | None:
        named = self.named.get(mention.first) if mention else None
        if not named:
            return None
        return replace(named[-1], article=None, paragraph=None, point=None, letter=None)

    def _is_own(self, citation: Citation, name: InstrumentName | None) -> bool:
        """An act that gives its own title means itself, even before it is in force."""
        is_former = name and (name.repealed or name.year)
        return not is_former and fold(citation.title or "") == self.title

    def _is_heading(self, chain: Chain) -> bool:
        """The "Чл. 22а." with which a quoted article begins."""
        tokens, only = self.tokens, chain.provisions[0]
        is_head = tokens.cased[chain.first] == "Чл" or (
            tokens.low[chain.first] == "§" and tokens.low[chain.first - 1] in ('"', ";", ".")
        )
        return is_head and not only.paragraph and tokens.low[only.stop] == "."

    def _is_this_act(self, role: _Role, name: InstrumentName, so_far: _SoFar) -> bool:
        """As in "от този закон" (of this law), or "от наредбата" where no other is named."""
        if name.repealed or name.amendment:
            return False
        if self.tokens.low[name.first] in relations.THIS:
            return name.genus in ("закон", "кодекс", self.genus) or bool(role.amended)
        is_plain = name.stop == name.first + 1 and name.genus == self.genus and not role.amended
        return is_plain and all(_genus(act.title) != self.genus for act in so_far.acts)

    def _referred_to(self, role: _Role, name: InstrumentName, so_far: _SoFar) -> Citation | None:
        """The act of "от същия закон" (of the same law) or "от регламента" (of the regulation)."""
        if name.repealed or name.amendment or (name.stop > name.first + 1 and not name.same):
            return None
        fitting = [act for act in so_far.acts if name.genus == _genus(act.title)]
        if name.same:
            return fitting[-1] if fitting else None
        acts = {act.celex or act.title: act for act in fitting}
        # In an ordinance or a set of rules, "the law" is the one under which it was issued.
        if (law := self.enabling_law) and name.genus == _genus(law.title) and not role.amended:
            acts[law.title] = law
        return acts.popitem()[1] if len(acts) == 1 and name.genus != self.genus else None
