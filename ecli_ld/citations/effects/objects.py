"""Find the object of an order's verb: the first thing named that no preposition governs."""

from ecli_ld.citations.effects.acts import ACT_NOUNS, act_noun_at, names_act
from ecli_ld.citations.effects.descriptions import DECISION_NOUNS
from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.grammar.numbering import KEYWORDS, Level, read_keyword
from ecli_ld.citations.grammar.provisions import read_chain
from ecli_ld.citations.grammar.titles import TitleIndex
from ecli_ld.citations.grammar.tokens import words

# Annex, chapter and section: parts of an act that have no address of their own.
DIVISIONS = words("приложение приложението приложения приложенията глава раздел")
# Words that single out some of a text: the part, the words, the phrase, the sentence.
PART_WORDS = words("""
    част частта частите части часта частично думите думата израза изразът изразите
    словосъчетанието изречение изречението изр предложение буква числото цифрата изменението
    измененията допълнението
    """)
_PROVISION_NOUNS = ("разпоредб", "текст", "норма", "нормите")
# A refusal, a fine, a tax assessment, a repeal and the like: objects that give no effect.
_OTHER_OBJECTS = words("""
    отказ отказа акт акта фиш фиша действие действията бездействието разрешение разрешението писмо
    писмото уведомление предписание мярка мярката отмяната избора уволнението удостоверение
    """)
_PLAIN = words("""
    , : - . ; " като изцяло цялост само и за на от в сила законна му й ѝ є целия цялата
    """)
_QUALIFIERS = (
    *("незаконосъобр", "неправил", "недопустим", "нищож", "противоконституц", "необоснов"),
    *("обжалван", "атакуван", "оспорен", "останал", "въззивн", "първоинстанц", "съдебн", "влязл"),
    *("протоколн", "допълнителн", "неприсъствен", "следн", "посочен", "същ", "правилн", "нов"),
    *("законосъобр", "осъдителн", "оправдателн", "потвърден", "изменен", "поправен", "горн"),
    *("частичн", "цитиран", "постановен", "обоснован", "първоначалн", "касационн"),
    *_PROVISION_NOUNS,
)
# "по жалба на…" (on the appeal of), "на основание…" (by virtue of), "издадената от…" (issued by)
_DIGRESSIONS = ("основание", "осн", "издаден", "приет", "утвърден", "постановен")
# "…и несъответствие с международните договори на чл. 5" (and the conflict with treaties of)
_TREATIES = ("несъответ", "съответств")
_PREPOSITIONS = words("с със по на от в във към за съгласно основание осн чрез при срещу против")


def is_provision(passage: Passage, i: int) -> bool:
    keyword = read_keyword(passage.tokens, i)
    if keyword is None or keyword[0] > Level.POINT:
        return False
    # "Т. Петров" is a party, and "5-чл. състав" a panel.
    return passage.tokens.is_number(keyword[1]) or (
        len(passage.low[i]) > 1 and passage.low[keyword[1]].startswith(("първ", "втор", "трет"))
    )


def is_qualifier(word: str) -> bool:
    return word.startswith(_QUALIFIERS)


def find_object(ruling: Passage, first: int, stop: int, index: TitleIndex) -> int | None:
    low = ruling.low
    digressing = treaties = False
    done = named = 0
    for i in ruling.own(first, stop):
        word = low[i]
        if i < done or (treaties and word.startswith(("договор", "международ"))):
            continue
        provision = is_provision(ruling, i)
        if provision or _is_noun(ruling, i, index):
            governor = _governor(ruling, first, i)
            if not digressing or (treaties and governor == "на" and "ващ" not in low[i - 2]):
                return i
            if governor not in _PREPOSITIONS and not (named and governor in ("и", "вр")):
                return i
            chain = read_chain(ruling.tokens, i, index) if provision else None
            named, done = i, chain.stop if chain else i
        elif word == "по" or word.startswith(_DIGRESSIONS + _TREATIES) or word in PART_WORDS:
            digressing = True
            treaties = treaties or word.startswith(_TREATIES)
        elif not (digressing or word in _PLAIN or is_qualifier(word) or word.isdigit()):
            return None
    return None


def _is_noun(ruling: Passage, i: int, index: TitleIndex) -> bool:
    word = ruling.low[i]
    if word in DECISION_NOUNS or word in DIVISIONS or word in _OTHER_OBJECTS:
        return True
    if word in ("същото", "същата"):  # "the same", with no noun
        return ruling.low[i + 1] in ("в", ",", ".")
    return word in ACT_NOUNS or act_noun_at(ruling, i) is not None or names_act(ruling, i, index)


def _governor(ruling: Passage, first: int, i: int) -> str:
    """The word before a noun and its adjectives, unless it only leads from a part to the whole."""
    low, j = ruling.low, i - 1
    while j > max(first, i - 9) and (
        is_qualifier(low[j])
        or low[j] in (":", ".")
        or (low[j] in ("на", "от") and is_qualifier(low[j - 1]))
    ):
        j -= 1
    if low[j - 1 : j + 1] == ["и", "на"]:
        return "и"
    if low[j] in ("от", "в", "на"):
        k = j - 1
        while k > first and ruling.aside[k]:
            k -= 1
        if any(w in PART_WORDS or w.startswith(_PROVISION_NOUNS) for w in low[k - 1 : k + 1]):
            return ""
        if KEYWORDS.get(low[k - 2]) == Level.DETAIL:
            return ""
    return low[j]
