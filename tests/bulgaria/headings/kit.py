"""A heading whose parts can be changed. Every name and number is invented."""

from datetime import date

from ecli_ld.bulgaria.headings import read_heading

APPEALED = (
    "Производството е образувано по жалба срещу решение № 7 от 05.05.2013 г. по гр. д. "
    "№ 99/2012 г. на Районен съд – Петрич."
)
PARTS = {
    "title": "РЕШЕНИЕ",
    "dateline": "№ 12\nгр. Сандански, 23.10.2014 г.",
    "court": "РАЙОНЕН СЪД – САНДАНСКИ",
    "hearing": "в публично заседание на първи октомври две хиляди и четиринадесета година",
    "bench": "Председател: Ана Примерова",
    "reporter": "съдия Примерова",
    "case": "гр. д. № 48/2014 г.",
    "body": APPEALED,
}
LAYOUT = (
    "{title}\n{dateline}\nВ ИМЕТО НА НАРОДА\n{court}, {hearing}, в състав:\n{bench}\n"
    "при секретаря Ива Писарева, като разгледа докладваното от {reporter} {case}\n{body}"
)
THREE = "Председател: Ана Примерова\nЧленове: Иво Образцов\nЕва Пробна"
CASSATION = "Върховният касационен съд на Република България"


def text(**changes):
    return LAYOUT.format(**PARTS | changes)


def fields(source):
    heading = read_heading(source)
    assert heading.doubts == {}
    return (
        *(heading.act_kind.key, heading.act_number, heading.date, heading.court.code),
        *(heading.case_kind.key, heading.case_number, heading.case_year),
    )


EXPECTED = ("reshenie", "12", date(2014, 10, 23), "RC125", "grd", "48", 2014)
