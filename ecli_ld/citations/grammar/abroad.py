"""Telling another country's law from the Bulgarian one of the same title."""

from ecli_ld.citations.grammar.tokens import Tokens, words

# "Германския", "френската": the stems of the adjectives.
_NATIONS = tuple(
    words("""
    австрийск американск английск белгийск британск германск гръцк датск естонск ирландск испанск
    италианск латвийск литовск македонск немск нидерландск полск португалск румънск руск словашк
    словенск сръбск съветск турск украинск унгарск финландск френск холандск хърватск чешк шведск
    швейцарск
    """)
)
_COUNTRIES = words("""
    австрия белгия великобритания германия гърция дания естония ирландия испания италия латвия
    литва македония нидерландия полша португалия румъния русия сащ словакия словения ссср сърбия
    турция украйна унгария финландия франция фрг холандия хърватия чехия швейцария швеция
    """)
# What stands before a country's name: "Федерална република", "Кралство", "Северна".
_STYLES = words("република републиката федерална федералната кралство северна")


def is_foreign(tokens: Tokens, first: int, stop: int) -> bool:
    """Whether the words around a title give it to another country."""
    low = tokens.low
    if low[first - 1].startswith(_NATIONS):
        return True
    if low[stop] != "на":
        return False
    at = stop + 1
    while low[at] in _STYLES:
        at += 1
    return low[at] in _COUNTRIES or (
        low[at].startswith(_NATIONS) and low[at + 1] in ("федерация", "република")
    )
