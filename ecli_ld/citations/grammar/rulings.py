"""The grammar of Bulgarian decisions cited by number.

    ruling = head [ "на" court ] "№" number { date | case | court | chamber | filler }

The parts after the number come in any order.
"""

from ecli_ld.bulgaria.courts import court_by_number
from ecli_ld.citations.grammar import courts
from ecli_ld.citations.grammar.dates import after_year_word, full_year, read_date
from ecli_ld.citations.grammar.eu import read_ecli
from ecli_ld.citations.grammar.mentions import Chain, CourtName, Ruling
from ecli_ld.citations.grammar.provisions import read_chain
from ecli_ld.citations.grammar.titles import TitleIndex
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words

HEADS = {
    word: kind
    for kind, group in (
        ("reshenie", "решение решението решения решенията реш р тр ркс"),
        ("opredelenie", "определение определението определения определенията опр окс"),
        ("prisada", "присъда присъдата присъди"),
        ("razporezhdane", "разпореждане разпореждането разпореждания"),
        ("postanovlenie", "постановление постановлението постановления ппвс пплвс тп пвс"),
        ("sporazumenie", "споразумение споразумението"),
        ("zapoved", "заповед заповедта"),
    )
    for word in group.split()
}
# Heads that say more: тълкувателно решение, постановление на Пленума на Върховния съд, ….
_INTERPRETATIVE = words("тр тп ппвс пплвс пвс")
_HEAD_COURTS = {
    **dict.fromkeys(("ркс", "окс"), courts.CONSTITUTIONAL),
    **dict.fromkeys(("ппвс", "пплвс", "пвс"), courts.CASSATION),
}
_JUDICIAL_ADJECTIVES = ("въззивн", "първоинстанц", "съдебн", "касацион", "тълк")
_FILLERS = words("""
    , - ( ) г постановено постановена постановени постановеното издадено издадена е което
    описа по на при от състав състава съд съдебен членен тричленен петчленен седемчленен
    тричленния петчленния седемчленния чл отделение отд колегия колегии колегиите първа втора
    първо второ трето четвърто пето шесто седмо осмо ти ви ри ми во ро то мо и
    гражданско търговско наказателно гражданска търговска наказателна гражданската търговската
    наказателната граждански наказателен въззивен общото общо събрание съдиите пленума пленум
    република българия рб р във гр нак гк тк нк ос оск осс влязло влязла сила в законна
    """)
_CHAMBERS = words("го то но")  # civil, commercial and criminal chambers of the Court of Cassation
_CASE_NOUNS = words("д дело делото дела")
_CASE_ABBREVIATIONS = words("""
    нохд внохд кнохд нчхд внчхд нахд внахд кнахд канд кнад анд ванд чнд вчнд кнд нд кчнд кд
    гд грд вгд вгрд чгд чгрд вчгд вчгрд тд втд чтд вчтд ад адмд ахд кад кахд чад нох ох хд
    """)
_PAYMENT_ORDER = words("за незабавно изпълнение на парично задължение въз основа документ")
_LONGEST_TAIL = 60


def read_rulings(tokens: Tokens, i: int) -> list[Ruling]:
    """The decision whose head is at `i`, and those that share it: "№ 3/2010 и № 5/2011"."""
    low, head = tokens.low, tokens.low[i]
    j = tokens.skip(i + 1, ".") if len(head) <= 4 else i + 1
    first = i - 2 if low[i - 2] in ("тълк", "т") and low[i - 1] == "." else i
    first -= low[first - 1].startswith("тълкувателн")
    named: tuple[str, ...] = (_HEAD_COURTS[head],) if head in _HEAD_COURTS else ()
    judicial = True if named or low[i - 1].startswith(_JUDICIAL_ADJECTIVES) else None
    if low[j] == "на":
        k = j + 3 if low[j + 1 : j + 3] == ["пленума", "на"] else j + 1
        if court := read_any_court(tokens, k):
            named, judicial, j = court.codes, True, court.stop
    rulings: list[Ruling] = []
    while True:
        k = j + 1 if head == "р" and low[j] == "-" else tokens.after_number_sign(j)
        if not tokens.is_number(k) or len(low[k]) > 8:
            break
        # Without "№", only a date shows that the number is the decision's.
        if k == j and not (low[k + 1] in ("/", "от") and read_date(tokens, k + 2)):
            break
        ruling = Ruling(j if rulings else first, k + 1, HEADS[head], low[k].lstrip("0") or "0")
        ruling.interpretative = head in _INTERPRETATIVE or first < i
        ruling.courts, ruling.judicial = named, judicial or ruling.interpretative or None
        _read_tail(tokens, ruling)
        if head == "р" and not (ruling.case or ruling.courts or ruling.interpretative):
            break
        rulings.append(ruling)
        j = ruling.stop
        if low[j] not in (",", ";", "и"):
            break
        j = tokens.skip(j + 1, "и")
    return rulings


def read_payment_order(tokens: Tokens, i: int, index: TitleIndex) -> list[Chain | Ruling]:
    """Read a заповед за изпълнение, the one order that is a court's.

    Its number may come before or after its legal basis, "по чл. 410 ГПК", which is cited too.
    """
    low, j = tokens.low, i + 1
    found: list[Chain | Ruling] = []
    ruling = None
    while j < i + _LONGEST_TAIL:
        k = tokens.after_number_sign(j)
        if ruling is None and k > j and tokens.is_number(k):
            ruling = Ruling(j if found else i, k + 1, "zapoved", low[k].lstrip("0") or "0")
            found.append(ruling)
            if low[k + 1] in ("/", "от") and (when := read_date(tokens, k + 2)):
                ruling.year, ruling.date, ruling.stop = when.year, when.date, when.stop
            j = ruling.stop
        elif low[j : j + 2] == ["по", "чл"] and (chain := read_chain(tokens, j + 1, index)):
            found.append(chain)
            j = chain.stop
        elif low[j] in _PAYMENT_ORDER and (low[j] != "на" or low[j + 1] in _PAYMENT_ORDER):
            j += 1
        else:
            break
    if ruling is None:
        return []
    stop, ruling.stop = ruling.stop, j
    _read_tail(tokens, ruling)
    if ruling.stop == j or found[-1] is not ruling:
        ruling.stop = stop
    if ruling.judicial is None and {"парично", "незабавно"}.intersection(low[i:j]):
        ruling.judicial = True
    return found if ruling.judicial else []


def _read_tail(tokens: Tokens, ruling: Ruling) -> None:
    low, i = tokens.low, ruling.stop
    if low[ruling.first] == "р" and low[i] == "-" and (year := full_year(low[i + 1])):
        # The criminal chambers' shorthand: "Р-45-2010-III н. о.".
        ruling.year, ruling.stop = year, i + 2
        i += 2 + (low[i + 2] == "-")
    elif (
        tokens.glued(i) and (low[i].isalpha() or low[i] == "-") and low[i] not in ("от", "по", "на")
    ):
        ruling.judicial = False  # "№ 2620-НС": courts use plain numbers
        return
    limit = min(i + _LONGEST_TAIL, tokens.count)
    while i < limit:
        word = low[i]
        if word in ("/", "от") and not ruling.date and (when := read_date(tokens, i + 1)):
            if ruling.year is None or (when.date and ruling.case is None):
                ruling.year, ruling.date = when.year, when.date
            i = ruling.stop = when.stop
        elif word.isalpha() and ruling.case is None and (stop := read_case(tokens, i, ruling)):
            i = ruling.stop = stop
        elif word == "по" and ("делото" in low[i + 1 : i + 3] or low[i + 1] == "настоящото"):
            ruling.own_case = ruling.judicial = True
            i += 2
        elif court := read_any_court(tokens, i):
            if not _is_its_court(tokens, ruling, court):
                return
            # A joint decree of the two supreme courts is filed under the one named first.
            if not (ruling.interpretative and ruling.courts):
                ruling.courts = court.codes or ruling.courts
            ruling.judicial = True
            i = ruling.stop = court.stop
        elif stop := _after_chamber(tokens, i):
            ruling.courts, ruling.judicial = ruling.courts or (courts.CASSATION,), True
            i = ruling.stop = stop
        elif word == "ecli" and (found := read_ecli(tokens, i)):
            ruling.ecli, ruling.judicial, ruling.stop = found.ecli, True, found.stop
            return
        elif _is_filler(tokens, i):
            if word.startswith(("отделени", "състав", "влязл")) and ruling.judicial is None:
                ruling.judicial = True
            i += 1
        else:
            break
    if (
        not (ruling.case or ruling.courts or ruling.interpretative)
        and low[i - 1] in ("на", "от", "по")
        and low[i] not in HEADS
    ):
        # "на Министерския съвет", "по протокол № 5": an author or a file that is no court's.
        agency = tokens.cased[i][:1].isupper() or low[i].startswith(
            ("протокол", "препис", "минист", "общин", "директор", "кмет", "комиси", "управит")
        )
        ruling.judicial = False if agency else ruling.judicial


def _is_filler(tokens: Tokens, i: int) -> bool:
    low, word = tokens.low, tokens.low[i]
    if word == ".":
        return low[i - 1] in ("отд", "чл", "о", "с", "к", "гр", "нак")
    if word == "и":
        return low[i + 1].startswith(("търговск", "втора", "осс", "ii", "іі"))
    if word in (")", "в"):
        return low[i - 1].startswith("влязл") or "(" in low[i - 4 : i]
    if tokens.is_number(i):  # the number of a panel
        return len(word) < 4 and low[i + 1] not in ("/", ".", "от")
    return word in _FILLERS or bool(word and not word.strip("iіvхxl")) or word == "о"


def _is_its_court(tokens: Tokens, ruling: Ruling, court: CourtName) -> bool:
    """Whether a court named after a decision gave it, and does not begin the next statement."""
    low, i = tokens.low, court.first
    if courts.is_coined(tokens, court) and not ruling.case and ruling.act_kind == "reshenie":
        return False
    # A chamber only suggests a court, but after one name a second is another court.
    differs = ruling.courts and ruling.courts != court.codes and not ruling.interpretative
    if differs and any(read_any_court(tokens, j) for j in range(ruling.first, i)):
        return False
    if low[i - 1] in ("на", "от", "при") or court.stop == i + 1:
        return low[i - 1] != "от" or not ruling.courts
    # "С решение № 5 Софийският градски съд е отменил…" (by judgment No 5 the court quashed…)
    opening = tokens.low[max(0, ruling.first - 3) : ruling.first]
    return low[i - 1] == "," or bool({"с", "със", "в", "във"}.intersection(opening))


def read_any_court(tokens: Tokens, i: int) -> CourtName | None:
    if len(tokens.low[i]) < 2 or tokens.low[i] in ("на", "по", "от"):
        return None
    return courts.read_court(tokens, i) or courts.read_adjective_and_abbreviation(tokens, i)


def _after_chamber(tokens: Tokens, i: int) -> int | None:
    """Pass "II т. о." or "IV ГО", a chamber numbered as the Court of Cassation numbers them."""
    low = tokens.low
    if low[i].replace("і", "i") not in ("i", "ii", "iii", "iv", "v", "1", "2", "3", "4"):
        return None
    j = tokens.skip(i + 1, "-")
    j += low[j] in ("во", "ро", "то") and tokens.cased[j].islower()
    if low[j] in _CHAMBERS and is_abbreviation(tokens.cased[j]):
        return j + 1
    k = tokens.skip(j + 1, ".")
    if low[j] in ("г", "гр", "т", "н") and low[k] in ("о", "отд"):
        return tokens.skip(k + 1, ".")
    return None


def read_case(tokens: Tokens, i: int, ruling: Ruling) -> int | None:
    """Read "по ч. гр. д. № 1100/2020 г." into `ruling`."""
    low = tokens.low
    if low[i] != "по" and low[i - 1] not in (",", ".", "("):
        return None
    j = start = tokens.skip(i, "по")
    while j < start + 12 and (low[j].isalpha() or low[j] in (".", "-")):
        if low[j] in ("на", "по", "номер", "n", "no", "от") or low[j] in HEADS:
            break
        j += 1
    parts = [word for word in low[start:j] if word.isalpha()]
    if parts == ["т", "д", "н"]:  # търговско дело по несъстоятелност: an insolvency case
        parts.pop()
    if not parts or not (parts[-1] in _CASE_NOUNS or parts[-1] in _CASE_ABBREVIATIONS):
        return None
    # Enforcement cases and files are kept by bailiffs and agencies.
    if parts[0].startswith(("изп", "арб")):
        return None
    k = tokens.after_number_sign(j)
    if not tokens.is_number(k):
        return None
    digits, stop = low[k], k + 1
    ruling.case_kind, ruling.judicial = "".join(parts), True
    if len(digits) == 14:  # year, court, case type, number
        ruling.case = f"{int(digits[9:])}/{digits[:4]}"
        if not ruling.courts and (numbered := court_by_number(digits[4:7])):
            ruling.courts = (numbered.code,)
    if low[stop : stop + 3] == ["по", "описа", "за"]:
        stop += 2
    if low[stop] in ("/", "от", "за") and (when := read_date(tokens, stop + 1)):
        ruling.case, stop = ruling.case or f"{int(digits)}/{when.year}", when.stop
    elif low[stop] == "/" and tokens.is_number(stop + 1):  # a mistyped year
        stop = after_year_word(tokens, stop + 2)
    elif low[stop : stop + 3] == ["по", "описа", "на"]:  # "on the docket of … for 2020"
        court = read_any_court(tokens, stop + 3)
        if court and low[court.stop] == "за" and (year := full_year(low[court.stop + 1])):
            ruling.case, ruling.courts = ruling.case or f"{int(digits)}/{year}", court.codes
            stop = after_year_word(tokens, court.stop + 2)
    return stop
