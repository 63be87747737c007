"""The words of a text, each reduced to a stem that its inflected forms share.

Rules and no dictionary: nothing has to be loaded, and a word that no dictionary has, as many
legal ones, is treated like the rest. A stem need not be a word. Raise `VERSION` with any change
here, and every search index is built anew.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

VERSION = 4

WORD = re.compile(r"[^\W_⁰¹²³⁴-⁹]+")  # a raised figure is no part of the word before it
_REMEMBERED = 200_000  # words
_LONGEST = 40  # characters of a word that count

# Prepositions, conjunctions and forms of "to be". A search does not insist on them.
SMALL_WORDS = frozenset(
    "а в във г да до е за и из или к към на не но о от по при с са се си със у че".split()  # noqa: SIM905
)

# A line for each word that the rules would split, or take for another. The first form names it.
_EXCEPTIONS = """
    съд съдилища съдилищата                     # court
    съдия съдията съдии съдиите                 # judge, which is not "court"
    дете детето деца децата                     # child
    човек човека човекът хора хората            # person
    ден деня денят дни дните                    # day
    брой броя броят броеве броевете             # number, issue
    име името имена имената                     # name
    съпруг съпрузи съпрузите                    # spouse
    залог залози залозите                       # pledge
    белег белези белезите                       # mark, element of an offence
    гражданин гражданина гражданинът граждани гражданите  # citizen
    определение определението определения определенията  # ruling, which is not "certain"
    път пътища пътищата                         # road
    степен степента                             # degree
    цел целта                                   # purpose
    цял цяла цялата цяло цялото целия целият    # whole, which is not "purpose"
    дял дяла дялът дялове дяловете              # share, which is not дело (case)
    живот живота животът                        # life, which is not "alive"
    полет полета полетът полети полетите        # flight, which is not "sex"
    комитет комитета комитетът комитети комитетите
    бил била било били                          # been, which is not билет (ticket)
    при                                         # at, which is not приет (adopted)
    защо                                        # why, which is not защита (defence)
    защото
    поне                                        # at least, which is not понятие (notion)
    пак                                         # again, which is not пакет (package)
    след                                        # after, which is not следа (trace)
    горе                                        # above, which is not гора (forest)
    пред
    под
    сред
"""
# Those whose first form the rules already treat rightly, so that its other forms join it.
_REGULAR = ("съд", "съпруг", "залог", "белег", "път", "степен", "цел")

_LOOK_ALIKES = str.maketrans("aceopxykmthbѝѐ", "асеорхукмтнвие")
_CYRILLIC = re.compile("[а-яѝ]")
# Vowels and the definite article go, however many: заплата (wage) ends like an article itself,
# and would otherwise part from заплатата (the wage).
_ENDING = re.compile(r"(.{3,}?)(?:ове(?:те)?|(?:[аеийоъя]|(?<=[аеиоъя])т)*)")
_CHANGES = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<=....)(?:а[лмнщшх]|[ея]щ)$", ""),  # обжалва, обжалван, обжалвал (appeal)
        (r"я(?=[^аеиоуъюя]+$)", "е"),  # промяна, промени (change)
        (r"(?<=..[аиъ])ц$", "к"),  # ответник, ответници (defendant)
        (r"(?<=.[аоу])ен$", "йн"),  # траен, трайна (lasting)
        (r"(?<=..)е(?=[нц]$)", ""),  # съдебен, съдебна (judicial); ищец, ищци (claimant)
        (r"(?<=..)ъ(?=[клмр]$)", ""),  # министър, министри
    )
)


def _by_rule(word: str) -> str:
    # A feminine noun that ends in a consonant: давността (the limitation), заповедта (the order).
    if word.endswith(("тта", "дта", "щта")):
        word = word[:-2]
    if match := _ENDING.fullmatch(word):
        word = match[1]
    for pattern, replacement in _CHANGES:
        word = pattern.sub(replacement, word)
    return word


_IRREGULAR = {
    # No rule gives a stem with a full stop, so these collide with nothing.
    form: _by_rule(forms[0]) if forms[0] in _REGULAR else f"{forms[0]}."
    for forms in (line.partition("#")[0].split() for line in _EXCEPTIONS.splitlines())
    for form in forms
}


@lru_cache(maxsize=_REMEMBERED)
def stem(word: str) -> str:
    """A word of another language only loses its case and accents."""
    word = word.lower()[:_LONGEST]
    if not _CYRILLIC.search(word):
        letters = unicodedata.normalize("NFD", word.casefold())
        return "".join(c for c in letters if not unicodedata.combining(c)) or word
    word = word.translate(_LOOK_ALIKES)
    return _IRREGULAR.get(word) or (_by_rule(word) if word.isalpha() else word)


def stems(text: str) -> list[str]:
    return list(map(stem, WORD.findall(text)))


class _Stemmed(dict[str, str]):
    """The stems in each run of characters between spaces: splitting is quicker than `WORD`."""

    def __missing__(self, run: str) -> str:
        if len(self) >= _REMEMBERED:
            self.clear()
        found = " ".join(stems(run))
        if len(run) <= _LONGEST:
            self[run] = found
        return found


_STEMMED = _Stemmed()


def stemmed(text: str) -> str:
    """What `stems` gives, with spaces between."""
    runs = text.split()
    return " ".join(filter(None, map(_STEMMED.__getitem__, runs)))


def starts_of(wanted: Iterable[str]) -> re.Pattern[str]:
    """Finds where a word with one of these stems may start, so that few have to be stemmed."""
    wanted = set(wanted)
    forms = wanted | {form for form, known in _IRREGULAR.items() if known in wanted}
    starts = {
        re.escape(form[:2]).replace("е", "[ея]") if _CYRILLIC.match(form) else r"[^\W_а-я]"
        for form in forms
    }
    return re.compile(rf"(?<![^\W_])(?:{'|'.join(sorted(starts))})", re.I)
