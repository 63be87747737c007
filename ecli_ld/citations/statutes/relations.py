"""The sentences in which an act says what it is based on, and what it repeals."""

from ecli_ld.citations.grammar.mentions import Chain
from ecli_ld.citations.grammar.nouns import NOUNS
from ecli_ld.citations.grammar.numbering import KEYWORDS, Level
from ecli_ld.citations.grammar.tokens import words
from ecli_ld.citations.statutes.passages import Named, Passage, Reading

THIS = words("този тази това тези настоящия настоящият настоящата настоящото настоящите")
_ISSUED = words("издава издават приема приемат издаден издадена приет приета")
_GROUNDS = (["на", "основание"], ["въз", "основа"])  # "on the basis of"
# "във връзка с" (in conjunction with), "и отменя" (and repeals), and the like
_ENDS_GROUNDS = words("връзка вр отменя влиза въвежда съответствие съгласувана съгласуван")
_REPEALS = words("отменя отменят отменява отменяват")


def basis(reading: Reading, passage: Passage, genus: str) -> range:
    """The tokens after "Наредбата се издава на основание" (is issued on the basis of)."""
    tokens, low = reading.tokens, reading.tokens.low
    for i in range(passage.first, passage.stop):
        if low[i] not in _ISSUED:
            continue
        j = tokens.skip(i + 1, "се")
        subject = i - 1 - (low[i - 1] in ("се", "е"))
        is_own = i == reading.opening(passage) or (
            NOUNS.get(low[subject]) == genus
            and (tokens.cased[subject].istitle() or low[subject - 1] in THIS)
        )
        if is_own and low[j : j + 2] in _GROUNDS:
            ends = (
                k
                for k in range(j, passage.stop)
                if low[k] in _ENDS_GROUNDS or tokens.ends_sentence(k)
            )
            return range(j, next(ends, passage.stop))
    return range(0)


def opens_repeals(reading: Reading, passage: Passage) -> bool:
    """Whether the line ends in "отменя:" or "Отменят се:", before a list of acts."""
    last = [word for word in reading.tokens.low[passage.stop - 3 : passage.stop] if word != "се"]
    return last[-1:] == [":"] and last[-2] in _REPEALS


def is_repealed(reading: Reading, passage: Passage, mention: Named, *, listed: bool) -> bool:
    """Whether the line plainly repeals the whole of what is mentioned."""
    low, opening = reading.tokens.low, reading.opening(passage)
    if isinstance(mention, Chain) and any(
        KEYWORDS.get(word, Level.ARTICLE) >= Level.LETTER
        for word in low[mention.first : mention.stop]
    ):
        return False  # a letter or a sentence must not pass for the provision that it is in
    rest = low[reading.after_notes(mention.stop) : passage.stop]
    if {"изключение", "освен", "частта"}.intersection(rest):  # except, in the part
        return False
    if rest[:1] == ["се"] and _REPEALS.intersection(rest[1:2]):
        # "Разрешението по чл. 5 се отменя" revokes a permit under the article.
        is_subject = low[mention.first - 1] in ("в", ")") or mention.first == opening
        return is_subject if isinstance(mention, Chain) else mention.first == opening
    before = [word for word in low[max(opening, mention.first - 3) : mention.first] if word != "се"]
    if not before:
        return listed and mention.first == opening
    return before[-1] in _REPEALS and "не" not in before
