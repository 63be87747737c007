"""The set words by which courts mark the parts of a decision, as patterns."""

# Typists mix in Latin letters that look the same.
_LOOK_ALIKES = dict(zip("АВЕКМНОРСТХ", "ABEKMHOPCTX", strict=True))
GAP = r"[^\S\n]"


def spaced(*words: str) -> str:
    """Any of these words, which courts often set letter by letter: Р Е Ш И.

    The first letters come first, as one set, since the engine can search for that quickly.
    """
    firsts = "".join(sorted({_letter(word[0]) for word in words}))
    rests = (
        f"(?<=[{_letter(word[0])}])"
        + "".join(rf"{GAP}{{0,8}}[{_letter(letter)}]" for letter in word[1:].replace(" ", ""))
        for word in words
    )
    return f"[{firsts}](?:{'|'.join(rests)})"


def _letter(letter: str) -> str:
    return letter + _LOOK_ALIKES.get(letter, "")


# "Decided", "ruled", "ordered", "sentenced", "decreed": the operative part follows.
RULED = spaced(
    *("РЕШИХА", "РЕШИХ", "РЕШИ", "РЕШАВА", "ОПРЕДЕЛИХА", "ОПРЕДЕЛИХ", "ОПРЕДЕЛИ", "ОПРЕДЕЛЯ"),
    *("РАЗПОРЕДИХ", "РАЗПОРЕДИ", "РАЗПОРЕЖДАМ", "РАЗПОРЕЖДА", "ПРИСЪДИ", "ПОСТАНОВИ"),
)
MINUTES = spaced("ПРОТОКОЛ")
MOTIVES = spaced("МОТИВИ")
# The kinds of act that end in a ruling.
RULING_ACT = spaced(
    *("ТЪЛКУВАТЕЛНО РЕШЕНИЕ", "ТЪЛКУВАТЕЛНО ПОСТАНОВЛЕНИЕ", "РЕШЕНИЕ", "ОПРЕДЕЛЕНИЕ"),
    *("РАЗПОРЕЖДАНЕ", "ПРИСЪДА", "ПОСТАНОВЛЕНИЕ"),
)
ACT = rf"(?:{RULING_ACT}|{MINUTES}|{MOTIVES})(?![^\W\d])"
# A dissenting opinion, several of them, and a concurring one.
_OPINIONS = spaced(
    *("СТАНОВИЩЕ И ОСОБЕНО МНЕНИЕ", "ОСОБЕНО МНЕНИЕ И СТАНОВИЩЕ", "ОСОБЕНО МНЕНИЕ"),
    *("ОСОБЕНИ МНЕНИЯ", "СТАНОВИЩЕ", "СТАНОВИЩА"),
)
OPINION = rf"{_OPINIONS}(?![^\W\d])"
# The verbs with which an item of a ruling starts: "reverses", "upholds", "orders to pay", …
_ORDERS = """
    отменя потвърждава оставя обезсилва изменя обявява прогласява отхвърля осъжда прекратява
    допуска връща признава отклонява изпраща спира възобновява утвърждава одобрява конституира
    указва приема насрочва отлага дава налага постановява определя разпорежда задължава назначава
    освобождава оправдава присъжда предоставя допълва поправя възлага приканва поканва
"""
ORDER = "(?:(?:Не |НЕ )(?i:допуска|уважава|приема)|{})м?\\b".format(
    "|".join(f"{verb.capitalize()}|{verb.upper()}" for verb in _ORDERS.split())
)


def is_quoted(text: str, at: int, reach: int) -> bool:
    """Whether a quotation that opened within `reach` characters is open still."""
    opened = text.rfind("„", max(0, at - reach), at)
    return opened >= 0 and not any(mark in text[opened:at] for mark in '“”"')


def starts_line(text: str, at: int) -> bool:
    return text[max(0, at - 120) : at].rstrip(" \t\xa0")[-1:] in "\n"
