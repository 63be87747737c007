"""CELEX numbers, the identifiers of EUR-Lex, and the IRIs that follow from them."""

import re
from dataclasses import dataclass
from typing import Self
from urllib.parse import quote

from ecli_ld.errors import InputError, quoted

_ELI = "http://data.europa.eu/eli"
_RESOURCE = "http://publications.europa.eu/resource"

_CELEX = re.compile(
    r"""
    (?P<sector>[0-9CE])                 # 1 treaties, 3 legal acts, 6 case law, ...
    (?P<year>(?:19|20)[0-9]{2})
    (?P<descriptor>[A-Z]{1,2})          # R regulation, L directive, D decision, ...
    (?P<number>[0-9]{3,5}|/TXT|)        # a treaty as a whole has no number
    (?P<suffix>R?\([0-9]{2}\)|-[0-9]{8}|)  # a corrigendum, a namesake, or a consolidation's day
    """,
    re.VERBOSE,
)
_ACT_TYPES = {"R": "reg", "L": "dir", "D": "dec", "F": "dec_framw", "H": "reco"}
_TREATIES = {"E": "tfeu", "M": "teu", "P": "char"}
# The consolidations whose ELIs are attested. Before Lisbon, E was the EC Treaty.
_TREATY_YEARS = (2012, 2016)
# The Bulgarian version of an act letters its points in the order of its own alphabet.
_LETTERS = dict(zip("абвгдежзийклмнопрстуфхцчшщ", "abcdefghijklmnopqrstuvwxyz", strict=True))


@dataclass(frozen=True, slots=True)
class Celex:
    sector: str
    year: int
    descriptor: str
    number: str = ""
    suffix: str = ""

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read a CELEX number, with or without the prefix "CELEX:"."""
        match = _CELEX.fullmatch(text.strip().upper().removeprefix("CELEX:").strip())
        if match is None or (match["sector"] != "1" and len(match["number"].strip("/TX")) < 4):
            raise InputError(
                f"{quoted(text)} is not a CELEX number; the form is sector, year, type and "
                "number, as in 32016R0679",
                "celex",
            )
        number = match["number"].removesuffix("/TXT")
        return cls(
            match["sector"], int(match["year"]), match["descriptor"], number, match["suffix"]
        )

    def __str__(self) -> str:
        return f"{self.sector}{self.year}{self.descriptor}{self.number}{self.suffix}"

    @property
    def eli(self) -> str | None:
        """The ELI of the act as the Official Journal published it, where one can be derived."""
        return f"{self._eli_stem}/oj" if self._eli_stem else None

    @property
    def uri(self) -> str:
        """The ELI, or else the Publications Office's IRI for the CELEX number."""
        whole = "/TXT" if self.sector == "1" and not self.number else ""
        return self.eli or f"{_RESOURCE}/celex/{quote(f'{self}{whole}', safe='')}"

    def provision_uri(
        self, article: str | None, paragraph: str | None = None, point: str | None = None
    ) -> str | None:
        """The ELI of a subdivision, such as …/reg/2016/679/art_6/par_1/pnt_a/oj."""
        if not self._eli_stem or not article or (self.sector == "1" and self.number):
            return None
        path = self._eli_stem
        for level, value in (("art", article), ("par", paragraph), ("pnt", point)):
            if value:
                latin = "".join(_LETTERS.get(c, c) for c in value.lower())
                if not re.fullmatch("[0-9a-z]+", latin):
                    return None
                path += f"/{level}_{latin}"
        return f"{path}/oj"

    @property
    def _eli_stem(self) -> str | None:
        if self.suffix:
            return None
        if self.sector == "3" and self.descriptor in _ACT_TYPES:
            return f"{_ELI}/{_ACT_TYPES[self.descriptor]}/{self.year}/{int(self.number)}"
        if self.sector == "1" and self.descriptor in _TREATIES and self.year in _TREATY_YEARS:
            article = f"/art_{int(self.number)}" if self.number else ""
            return f"{_ELI}/treaty/{_TREATIES[self.descriptor]}_{self.year}{article}"
        return None


def cjeu_case_uri(case: str) -> str | None:
    """The Publications Office's IRI for a case such as C-618/10. It names no judgment."""
    match = re.fullmatch(r"[CTF]-[1-9][0-9]{0,3}/([0-9]{2})", case)
    # Cases got their letter in 1989, and the IRIs of earlier ones are not attested.
    if match is None or 53 <= int(match[1]) < 89:
        return None
    return f"{_RESOURCE}/case/{quote(case, safe='')}"
