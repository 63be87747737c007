"""The assembly of judges that hears an interpretative case.

Each assembly numbers its cases from 1 every year, so the number and the year do not name a case.
"""

import re

# The general assembly (общо събрание, ОС) of a college (колегия, К): "ОСГК", "ОСГТК", "ОСГКТК".
ACRONYM = re.compile(r"\bОС((?:[ГТН]К?){1,3})(?<=К)\b")
_ASSEMBLY = re.compile(
    r"(?:събрани[ея]|пленум)(?:(?!заседание|състав|председател|разгле|доклад).){0,300}", re.I | re.S
)
# The criminal, civil and commercial colleges of the Supreme Court of Cassation.
_COLLEGES = {"n": "наказателн|\\bНК\\b", "g": "гражданск|\\bГК\\b", "t": "търговск|\\bТК\\b"}
_CASSATION = re.compile(r"(?i)касацион\w+\sсъд|\bВКС\b")
_ADMINISTRATIVE = re.compile(r"(?i)административ\w+\sсъд|\bВАС\b")


def is_joint(formula: str) -> bool:
    """Whether judges of both supreme courts sit together."""
    assembly = _ASSEMBLY.search(formula)
    named = formula[: assembly.end()] if assembly else ""
    return bool(_CASSATION.search(named) and _ADMINISTRATIVE.search(named))


def read_college(formula: str, court: str | None) -> str | None:
    """A key for the assembly that the formal words name. `court` is a code.

    The keys are osgk, ostk, osnk, osgtk and the like for the Supreme Court of Cassation; vas, or
    vas-1 and vas-2 for one college, for the Supreme Administrative Court; and vks-vas for both.
    """
    assembly = _ASSEMBLY.search(formula)
    acronym = ACRONYM.search(formula)
    if assembly is None and acronym is None:
        return None
    words = assembly[0] if assembly else ""
    if is_joint(formula):
        return "vks-vas"
    if court == "SA002":
        first = re.search(r"(?i)първа|\b[IІ]\b|\b1-?ва", words)
        second = re.search(r"(?i)втора|\b[IІ]{2}\b|\b2-?ра", words)
        return "vas" if bool(first) == bool(second) else "vas-1" if first else "vas-2"
    letters = [key for key, name in _COLLEGES.items() if re.search(name, words, re.I)]
    if not letters and acronym:
        letters = [
            key for key, letter in zip(_COLLEGES, "НГТ", strict=True) if letter in acronym[1]
        ]
    return f"os{''.join(letters)}k" if letters else None
