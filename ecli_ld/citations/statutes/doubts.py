"""When a provision that names no act may still be another act's. Then it gets no link."""

from ecli_ld.citations.grammar.mentions import Chain, Provision
from ecli_ld.citations.grammar.nouns import NOUNS
from ecli_ld.citations.grammar.numbering import KEYWORDS, ORDINALS, SECTION_WORDS, Level
from ecli_ld.citations.grammar.tokens import Tokens, words
from ecli_ld.citations.statutes.amending import name_in
from ecli_ld.citations.statutes.passages import Passage
from ecli_ld.citations.statutes.relations import THIS

# What can stand in a list of provisions, besides numbers and keywords.
_IN_A_LIST = words("""
    , . - " ( ) № и или глава глави раздел раздели част дял приложение приложения подбуква подточка
    съответно i ii iii iv v vi vii viii ix х
    """)
_NARROWING = words("изключение без освен включително")  # except, including
_FORMER = ("отменен", "досегашн", "предишн")  # repealed, former


def is_doubtful(tokens: Tokens, passage: Passage, chain: Chain) -> bool:
    low, first = tokens.low, chain.provisions[0]
    if low[chain.first - 1].startswith(_FORMER):
        return True
    if chain.same_article:
        return False
    earlier = [m for m in passage.mentions if m.first < chain.first]
    if earlier and isinstance(last := earlier[-1], Chain):
        between = low[last.stop : chain.first]
        # "чл. 389 - 403 ГПК, с изключение на чл. 398"
        narrows = len(between) < 6 and _NARROWING.intersection(between)
        if narrows and (last.name or (last.provisions[-1].article and not first.article)):
            return True
        # "§ 5 относно чл. 4а" (as regards) is an article of the act that § 5 amends.
        if not _is_section(first) and any(
            isinstance(m, Chain) and _is_section(m.provisions[-1]) and low[m.stop] == "относно"
            for m in earlier
        ):
            return True
    if not (first.article or first.paragraph):
        # Annexes, tariffs and contracts have points too.
        before = low[max(passage.first, chain.first - 8) : chain.first]
        if low[chain.stop] in ("от", "към") or any(w.startswith("приложени") for w in before):
            return True
    elif not first.article:
        return "същия член" in " ".join(low[passage.first : chain.first])  # the same article
    return _runs_on_to_a_name(tokens, passage, chain)


def is_doubtful_item(tokens: Tokens, chain: Chain, item: Provision) -> bool:
    """Whether one provision of a list may have been given the wrong article."""
    low = tokens.low
    # "по чл. 5, ал. 1 и по ал. 3" may go back to the citing article.
    goes_back = low[item.first - 1] == "по" and KEYWORDS.get(low[item.first], 0) > 0
    if goes_back and item.article and item.first != chain.first:
        return True
    # Only the EU's acts and treaties call an article's paragraph "параграф".
    foreign = SECTION_WORDS.intersection(low[chain.first : chain.stop]) and item.paragraph
    return bool(foreign and item.article and not _is_section(item) and chain.name is None)


def before_a_new_start(tokens: Tokens, chain: Chain) -> list[Provision]:
    """In "по чл. 5 и по чл. 7 от Закона за …" the name may or may not reach back to чл. 5."""
    low, items = tokens.low, chain.provisions
    for n in range(len(items) - 1, 0, -1):
        link = low[items[n - 1].stop : items[n].first]
        is_article = KEYWORDS.get(low[items[n].first]) == Level.ARTICLE
        if is_article and {"и", "или"}.intersection(link) and link[-1] in ("по", "на", "в"):
            return items[:n]
    return []


def leads_into_an_article(tokens: Tokens, passage: Passage) -> bool:
    """After "… по чл. 212 …, наказанието е:" a point's "по ал. 1" is that article's paragraph."""
    return tokens.low[passage.stop - 1] == ":" and any(
        isinstance(m, Chain) and m.provisions[-1].article and not m.provisions[-1].paragraph
        for m in passage.mentions
    )


def _is_section(provision: Provision) -> bool:
    return (provision.article or "").startswith("§")


def _runs_on_to_a_name(tokens: Tokens, passage: Passage, chain: Chain) -> bool:
    """As in "чл. 5 и глава трета от Закона за …", where the grammar stops at the chapter."""
    low, i = tokens.low, chain.stop
    while i < passage.stop and not tokens.ends_sentence(i):
        if not (
            low[i] in _IN_A_LIST
            or low[i] in KEYWORDS
            or low[i] in ORDINALS
            or low[i].endswith(("десет", "десета"))
            or tokens.is_number(i)
            or (len(low[i]) < 3 and low[i - 1] == '"' == low[i + 1])
            or (len(low[i]) == 1 and tokens.glued(i))
        ):
            break
        i += 1
    if low[i] not in ("от", "към") or low[i + 1] in THIS:
        return False
    return low[i + 1] in NOUNS or any(
        (name := name_in(mention)) and i < name.first <= i + 3 for mention in passage.mentions
    )
