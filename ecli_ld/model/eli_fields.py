"""The metadata of legislation: today's ELI terms, with the names that the 2012 annex gave them."""

from typing import Literal, NamedTuple

Level = Literal["work", "expression", "format"]
# A relation points at other legislation; a thing is anything else that has an IRI.
Kind = Literal["text", "words", "date", "thing", "relation"]  # words have a language


class Field(NamedTuple):
    level: Level
    kind: Kind
    en: str
    bg: str
    old_name: str | None = None


# Each pair is a relation and its inverse. Either may be given, and both are published.
_RELATIONS = (
    ("changes", "Changes", "Променя", "changed_by", "Changed by", "Променен с"),
    ("amends", "Amends", "Изменя", "amended_by", "Amended by", "Изменен с"),
    ("repeals", "Repeals", "Отменя", "repealed_by", "Repealed by", "Отменен с"),
    ("corrects", "Corrects", "Поправя", "corrected_by", "Corrected by", "Поправен с"),
    ("commences", "Commences", "Въвежда в сила", "commenced_by", "Commenced by", "Въведен с"),
    ("based_on", "Based on", "Въз основа на", "basis_for", "Basis for", "Основание за"),
    ("applies", "Applies", "Прилага", "applied_by", "Applied by", "Прилаган с"),
    ("transposes", "Transposes", "Транспонира", "transposed_by", "Transposed by", "Транспониран с"),
    ("cites", "Cites", "Цитира", "cited_by", "Cited by", "Цитиран от"),
    ("consolidates", "Consolidates", "Консолидира", "consolidated_by", "Consolidated", "Редакции"),
    ("is_member_of", "A version of", "Версия на", "has_member", "Versions", "Версии"),
    ("is_part_of", "Part of", "Част от", "has_part", "Parts", "Части"),
)
INVERSES = {row[i]: row[3 - i] for row in _RELATIONS for i in (0, 3)}

# These days have passed. A law may well enter into force, or cease to be, on a day to come.
PAST_DATES = ("date_document", "date_publication")

FIELDS: dict[str, Field] = {
    "type_document": Field("work", "thing", "Type", "Вид"),
    "number": Field("work", "text", "Number", "Номер"),
    "id_local": Field("work", "text", "Local identifier", "Местен идентификатор"),
    "passed_by": Field("work", "thing", "Passed by", "Приет от", "agent_document"),
    "responsibility_of": Field("work", "text", "Responsible", "Отговорен орган", "Service"),
    "relevant_for": Field("work", "thing", "Applies in", "Прилага се в"),
    "is_about": Field("work", "thing", "Subject", "Предмет"),
    "date_document": Field("work", "date", "Adopted", "Приет"),
    "date_publication": Field("work", "date", "Promulgated", "Обнародван"),
    "first_date_entry_in_force": Field(
        "work", "date", "In force from", "В сила от", "date_entry-in-force"
    ),
    "date_applicability": Field("work", "date", "Applies from", "Прилага се от"),
    "date_no_longer_in_force": Field(
        "work", "date", "Not in force from", "Не е в сила от", "date_no-longer-in force"
    ),
    "in_force": Field("work", "thing", "Status", "Състояние", "Status"),
    "version": Field("work", "thing", "Version", "Версия"),
    "version_date": Field("work", "date", "As at", "Към"),
    "uri_schema": Field("work", "thing", "URI template", "Шаблон на адреса"),
    "related_to": Field("work", "relation", "Related to", "Свързан с"),
    **{r[i]: Field("work", "relation", r[i + 1], r[i + 2]) for r in _RELATIONS for i in (0, 3)},
    "language": Field("expression", "thing", "Language", "Език", "language_expression"),
    "title": Field("expression", "words", "Title", "Заглавие", "title_expression"),
    "title_short": Field(
        "expression", "words", "Short title", "Кратко заглавие", "short_title_expression"
    ),
    "title_alternative": Field("expression", "words", "Other title", "Друго заглавие"),
    "description": Field("expression", "words", "Description", "Описание"),
    "format": Field("format", "thing", "Format", "Формат"),
    "is_exemplified_by": Field("format", "thing", "File", "Файл", "link_manifestation"),
    "published_in": Field("format", "text", "Published in", "Обнародван в"),
    "publisher": Field("format", "text", "Publisher", "Издател"),
}
