"""The EU's 24 official languages, which are those that ECLI-XML can name."""

from typing import NamedTuple

from ecli_ld.errors import InputError, quoted


class Language(NamedTuple):
    code: str  # ISO 639-3, as in IRIs
    tag: str  # ISO 639-1, as on literals
    name_en: str
    name_bg: str


LANGUAGES = {
    language.code: language
    for language in (
        Language("bul", "bg", "Bulgarian", "български"),
        Language("ces", "cs", "Czech", "чешки"),
        Language("dan", "da", "Danish", "датски"),
        Language("deu", "de", "German", "немски"),
        Language("ell", "el", "Greek", "гръцки"),
        Language("eng", "en", "English", "английски"),
        Language("est", "et", "Estonian", "естонски"),
        Language("fin", "fi", "Finnish", "фински"),
        Language("fra", "fr", "French", "френски"),
        Language("gle", "ga", "Irish", "ирландски"),
        Language("hrv", "hr", "Croatian", "хърватски"),
        Language("hun", "hu", "Hungarian", "унгарски"),
        Language("ita", "it", "Italian", "италиански"),
        Language("lav", "lv", "Latvian", "латвийски"),
        Language("lit", "lt", "Lithuanian", "литовски"),
        Language("mlt", "mt", "Maltese", "малтийски"),
        Language("nld", "nl", "Dutch", "нидерландски"),
        Language("pol", "pl", "Polish", "полски"),
        Language("por", "pt", "Portuguese", "португалски"),
        Language("ron", "ro", "Romanian", "румънски"),
        Language("slk", "sk", "Slovak", "словашки"),
        Language("slv", "sl", "Slovenian", "словенски"),
        Language("spa", "es", "Spanish", "испански"),
        Language("swe", "sv", "Swedish", "шведски"),
    )
}
AUTHORITY = "http://publications.europa.eu/resource/authority/language/"
_BY_NAME = {name.casefold(): language for language in LANGUAGES.values() for name in language}


def find_language(text: str) -> Language:
    """The language for a code (bg, bul, bg-BG), a name, or an IRI of the EU's table."""
    name = text.strip().removeprefix(AUTHORITY).casefold()
    language = _BY_NAME.get(name) or _BY_NAME.get(name.replace("_", "-").split("-")[0])
    if language is None:
        raise InputError(
            f"{quoted(text)} is not an official language of the EU; give a code such as bg or en",
            "language",
        )
    return language
