import pytest

from tests.engines import STORES, office_for
from tests.kit import HOSTILE, act
from tests.search.kit import add_foreign, site_of

LEAD = "Съдът намери следното.\n"
FILLER = "Страните спорят надълго и нашироко. " * 30


def numbered(number, day, text, **more):
    case = {"case_number": str(number), "case_year": day[:4]}
    return act(act_number=str(number), date=day, text=LEAD + text, **case | more)


@pytest.fixture(scope="session", params=STORES)
def library(tmp_path_factory, request):
    """Decisions known by their act numbers, 1 to 8, and a German one."""
    office = office_for(request, tmp_path_factory.mktemp("library"))
    office.add(
        numbered(1, "2005-03-01", "Искът по чл. 97, ал. 1 ГПК е погасен с давностния срок."),
        numbered(2, "2014-10-23", f"{FILLER}Ответникът дължи по чл.45, ал.1 ЗЗД вредите. {FILLER}"),
        numbered(
            3,
            "2016-05-05",
            "Според член 45 от Закона за задълженията и договорите ответниците плащат. Срокът не е "
            "давностен. Виж чл. 97 ГПК и ECLI:BG:RC125:2014:20140100002.001.",
            court="RC124",
        ),
        numbered(
            4,
            "2016-06-06",
            "Прилага се чл. 451 ГПК, чл. 4 ЗЗД и чл. 6, § 1 от Директива 93/13/ЕИО, както в "
            "ECLI:EU:C:2012:349. Обезще-\nтението по дело 777/2001 е платено.",
            act_kind="Определение",
            case_kind="Търговско дело",
        ),
        numbered(
            5,
            "2018-01-01",
            "Поверителна диагноза по чл. 45 ЗЗД.",
            access_rights="private",
            subject="Осиновяване",
            abstract="Накратко за осиновяването",
        ),
        numbered(6, "2019-02-02", f"Опасно {HOSTILE}\x1b[2J", title=f"=Опасно {HOSTILE}"),
        numbered(7, "2020-03-03", "Кражба, кражбата и пак кражби.", subject="Кражба"),
        numbered(
            8,
            "2021-04-04",
            f"{FILLER}Една кражба.",
            act_kind="Присъда",
            motives_file=office.file("8.txt", "Подсъдимият се разкайва."),
        ),
    )
    add_foreign(office)
    return office


@pytest.fixture(scope="session")
def site(library):
    with site_of(library) as opened:
        yield opened
