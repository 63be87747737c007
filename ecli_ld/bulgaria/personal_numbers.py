"""Finding the personal number (ЕГН, or a foreigner's ЛНЧ) that an anonymiser missed."""

import re
from collections.abc import Iterator
from datetime import date

MASK = "*" * 10  # Ordinance No. 4 of 2017, article 16

_WEIGHTS = (2, 4, 8, 5, 10, 9, 7, 3, 6)
_FOREIGNER_WEIGHTS = (21, 19, 17, 13, 11, 9, 7, 3, 1)
_UNSEEN = "\xad\u200b-\u200d\u2060\ufeff"  # the soft hyphen, and characters with no width
_GAP = rf"[\s{_UNSEEN}-]{{0,3}}"  # between digits: a hyphen and the end of a line, say
# Every pattern below needs this, which is much quicker to rule out.
_ENOUGH_DIGITS = re.compile(rf"[0-9](?:{_GAP}[0-9]){{9}}")
# A person's VAT number is BG and the personal number.
_TEN_DIGITS = re.compile(
    rf"(?:(?<![0-9A-Za-z])(?P<vat>(?i:[BВ]G) ?)|(?<![0-9A-Za-z])(?<![0-9][.,-]))"
    rf"(?P<number>(?:[0-9][{_UNSEEN}]?){{9}}[0-9])(?![0-9])"
)
_CITIZEN = r"[ЕE]\.? ?[ГG]\.? ?[НHN]|единен\s+граждански\s+номер"
_FOREIGNER = r"\bЛ\.? ?Н(?:\.? ?Ч)?|\bLNCh?|личен\s+(?:номер|№)(?:\s+на\s+чужденеца?)?"
# After its label a number may be typed in groups, or split by the end of a line. Forms ask for
# "ЕГН/ЛНЧ" or "ЕГН/ЕИК".
_LABELLED = re.compile(
    rf"(?i)(?P<label>(?:{_CITIZEN}|{_FOREIGNER})(?: ?/ ?\w{{2,7}}){{0,2}})\W{{0,5}}"
    r"(?:(?:No|номер)\W{0,3})?"
    rf"(?P<number>(?:[0-9]{_GAP}){{9}}[0-9])(?![0-9])"
)
# What else has a number of ten digits, of which one in thirty is valid by chance: a traffic
# ticket, an invoice, a policy, a contract, a receipt, a claim, a waybill, an entry in a register…
_PAPER = (
    r"фиш|фактур|ф-р|полиц[аи](?:т[ае])?\b|договор|квитанци|разписк|бележк|бон\b|ордер|щет|преписк"
    r"|товарителниц|известие|сметк|протокол|акт(?:ът|а|ове)?\b|АУАН|постановлени|НП\b|заповед"
    r"|решени|деклараци|заявлени|заявк|поръчк|талон|билет|удостоверени|свидетелств|разрешени"
    r"|електромер|водомер|партид|клиентски|абонатен|сериен|фабричен|вх\b|изх\b|рег\b"
)
_NUMBER_SIGN = r"(?:№|No?\b|номера?\b)"
_PERSON = r"лиц|лич|граждан|ДДС|ЕИК|идент"  # a number after these is a person's after all
_OTHER_LABEL = re.compile(
    rf"(?i)\b(?:(?:{_PAPER})\w*\.?(?:\s+(?!{_PERSON}|на\b)[^\W\d]+){{0,4}}?,?\s*{_NUMBER_SIGN}"
    r"|(?:фиш|фактура)(?:\s+серия\s+\w{1,2})?|тел(?:ефон)?\b|факс|GSM)[\s.:№]*"
    # The earlier members of a list, each perhaps with its date.
    rf"(?:\d{{6,}}(?:(?:/|\sот\s)[\d.]{{6,10}}(?: ?г\.)?)?(?:,|\sи)\s*(?:{_NUMBER_SIGN}\s*)?)*$"
)
_LABEL_REACH = 200


def personal_numbers(text: str, *, labelled_only: bool = False) -> Iterator[tuple[int, int]]:
    """The span of each valid number. A foreigner's (ЛНЧ) has a check digit but no date of birth,
    so one number in ten would pass for it, and it counts only with its label."""
    if not _ENOUGH_DIGITS.search(text):
        return iter(())
    spans = set()
    for match in _LABELLED.finditer(text):
        if _is_valid(match["number"], foreign=bool(re.search(_FOREIGNER, match["label"], re.I))):
            spans.add(match.span("number"))
    for match in () if labelled_only else _TEN_DIGITS.finditer(text):
        start, is_vat = match.start(), bool(match["vat"])
        # Other bodies have VAT numbers of ten digits too, but not with a foreigner's leading 1.
        if _is_valid(match["number"], foreign=is_vat and match["number"][0] == "1") and (
            is_vat or not _OTHER_LABEL.search(text, max(0, start - _LABEL_REACH), start)
        ):
            spans.add(match.span("number"))
    return iter(sorted(spans))


def masked(text: str) -> str:
    for start, end in reversed(list(personal_numbers(text))):
        text = text[:start] + MASK + text[end:]
    return text


def whereabouts(text: str, start: int) -> str:
    """Where a number is, without repeating it."""
    line = text.count("\n", 0, start) + 1
    before = re.sub(r"\d", "*", " ".join(text[max(0, start - 30) : start].split()))
    return f"line {line}" + (f', after "{before}"' if before else "")


def _is_valid(number: str, *, foreign: bool) -> bool:
    digits = re.sub(r"\D", "", number)

    def check(weights: tuple[int, ...]) -> int:
        return sum(int(digit) * weight for digit, weight in zip(digits, weights, strict=False))

    if foreign and int(digits) and check(_FOREIGNER_WEIGHTS) % 10 == int(digits[9]):
        return True
    # The month has 20 added for the 1800s, and 40 for the 2000s.
    era, month = divmod(int(digits[2:4]), 20)
    try:
        born = date((1900, 1800, 2000)[era] + int(digits[:2]), month, int(digits[4:6]))
    except (IndexError, ValueError):
        return False
    return check(_WEIGHTS) % 11 % 10 == int(digits[9]) and born <= date.today()
