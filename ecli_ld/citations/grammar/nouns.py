"""The nouns that name an instrument, each form with its dictionary form."""

from ecli_ld.citations.grammar import eu


def _forms(*lines: str) -> dict[str, str]:
    return {form: line.split()[0] for line in lines for form in line.split()}


LAW_NOUNS = _forms("закон закона законът", "кодекс кодекса кодексът", "конституция конституцията")
# Ordinance, rules, tariff, instruction, decree, presidential decree, methodology.
SECONDARY_NOUNS = _forms(
    "наредба наредбата наредби",
    "правилник правилника правилникът",
    "тарифа тарифата",
    "инструкция инструкцията",
    "постановление постановлението пмс",
    "указ указа указът",
    "методика методиката",
    "правила правилата",
)
# Texts that courts cite by article, though they are not Bulgarian or EU legislation.
TREATY_NOUNS = _forms(
    "конвенция конвенцията",
    "пакт пакта пактът",
    "харта хартата",
    "декларация декларацията",
    "договор договора договорът",
    "споразумение споразумението",
    "устав устава уставът",
    "статут статута",
    "условия условията оу",
    "законопроект законопроекта законопроектът",
)
_OTHER_NOUNS = _forms(
    "протокол протокола",
    "решение решението",
    "заповед заповедта",
    "приложение приложението",
    "проект проекта",
    "анекс анекса",
    "указания указанията",
    "стандарт стандарта",
    "спогодба спогодбата",
    "акт акта",
)
EU_NOUNS = {form: genus for form, (_, genus) in eu.NUMBERED_HEADS.items() if genus != "решение"}
NOUNS = LAW_NOUNS | SECONDARY_NOUNS | TREATY_NOUNS | _OTHER_NOUNS | EU_NOUNS
GENERA = frozenset(NOUNS.values())
