import pytest

from ecli_ld.bulgaria.personal_numbers import MASK, masked

CITIZEN, FOREIGNER = "8001010008", "1000000012"


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("ДДС № BG{}", CITIZEN),
        ("фактура № 5, ИН по ДДС BG {}", CITIZEN),
        ("ДДС № BG{}", FOREIGNER),
        ("ЛНЧ {}", FOREIGNER),
        ("Л.Н.Ч.: {}", "1000 000 012"),
        ("ЕГН/ЛНЧ {}", FOREIGNER),
        ("ЕГН {}", "800101-\n0008"),
        ("ЕГН {}", "800101 \n0008"),
        ("с личен номер на чужденец № {}", FOREIGNER),
        ("ищецът {}", "80010\u200b10008"),
        ("електронен фиш на водача с ЕГН № {}", CITIZEN),
        ("договор с лице с № {}", CITIZEN),
        ("договор с личен № {}", CITIZEN),
        ("фактура № 12 на Петров, {}", CITIZEN),
        ("по договор с Петров {}", CITIZEN),
        ("с № {}", CITIZEN),
    ],
)
def test_personal(text, number):
    assert masked(text.format(number)) == text.format(MASK)


@pytest.mark.parametrize(
    "text",
    [
        f"електронен фиш № {CITIZEN}",
        f"Електронен фиш серия К, №{CITIZEN}",
        f"фиш серия К {CITIZEN}",
        f"фактури № 0000000123/01.02.2020 г., № {CITIZEN} и {CITIZEN}",
        f"договор за потребителски кредит № {CITIZEN}",
        f"застрахователна полица\n№ {CITIZEN}",
        f"клиентски номер {CITIZEN}",
        f"тел. {CITIZEN}",
        FOREIGNER,
        "ЛНЧ 1000000013",
        "ЛНЧ 0000000000",
        "BG131071587",
        f"BG80BNBG{CITIZEN}",
    ],
)
def test_not_personal(text):
    assert masked(text) == text
