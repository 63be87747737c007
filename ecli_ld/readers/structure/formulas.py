"""The set words by which courts mark the parts of a decision, as patterns."""

# Typists mix in Latin letters that look the same.
_LOOK_ALIKES = dict(zip("АВЕКМНОРСТХ", "ABEKMHOPCTX", strict=True))
GAP = r"[^\S\n]"


def spaced(*words: str) -> str:
    """Courts often set these letter by letter: Р Е Ш И."""
    return "|".join(
        rf"{GAP}{{0,8}}".join(
            f"[{letter}{_LOOK_ALIKES[letter]}]" if letter in _LOOK_ALIKES else letter
            for letter in word.replace(" ", "")
        )
        for word in words
    )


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
OPINION = "(?:{})(?![^\\W\\d])".format(
    spaced("СТАНОВИЩЕ И ОСОБЕНО МНЕНИЕ", "ОСОБЕНО МНЕНИЕ И СТАНОВИЩЕ", "ОСОБЕНО МНЕНИЕ")
    + "|"
    + spaced("ОСОБЕНИ МНЕНИЯ", "СТАНОВИЩЕ", "СТАНОВИЩА")
)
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
