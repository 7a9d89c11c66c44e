from dataclasses import replace
from datetime import date

import pytest

from judging.core.log import RANKS, Person
from judging.readers import read_birth, read_people, read_rank

IVANOV = Person("Иванов", "Иван", "Ильич", 1975, date(1975, 3, 17), "КМС", "RA1QZZ", 1)


def operators(text):
    return read_people(text, 2026)[0]


def names(text):
    return [person.full_name for people in read_people(text, 2026) for person in people]


@pytest.mark.parametrize(
    "text",
    [
        "Иванов, Иван, Ильич, 17.03.1975, КМС, RA1QZZ, 1",
        "Иванов,Иван,Ильич,17.03.1975,КМС,RA1QZZ,1,",
        "Иванов Иван Ильич 17.03.1975 КМС RA1QZZ 1",
        "Иванов/Иван/Ильич/17.O3.1975/КМС/RA1QZZ, 1к",
        "Иванов | Иван | Ильич | 17 3 1975-КМС-RA1QZZ | 1",
        "Фамилия, Имя, Отчество, дд.мм.гггг\nИванов Иван Ильич 17.03.1975 КМС RA1QZZ 1",
        "Иванов;Иван;Ильич;17.03.1975;КМС;RA1QZZ;1",
        "Иванов\tИван\tИльич\t1975-03-17\tKMC\tRА1QZZ\t1",
        "ИВАНОВ ИВАН ИЛЬИЧ, 17/03/75, к.м.с., RA1QZZ, I",
        "иванов иван ильич 17 марта 1975 г. кмс ra1qzz 1 кат.",
        "Иван Ильич Иванов (RA1QZZ), 17.03.1975 г.р., кандидат в мастера спорта, категория 1",
        "RA1QZZ Ивaнов Иван Ильич 17031975 КМС 1",
        "Иванов Иван Ильич17.03.1975 КМС RA1QZZ 1",
        "Иванов, Иван, Ильич, 17.03.1975, КМС, RA1QZZ, 1, г. Вологда, ул. Ленина, 5, +7 921 123-45-67",
        "Иванов Иван Ильич 1975 КМС\nИванов И.И. 17.03.1975 RA1QZZ 1",
        "RA1QZZ\nИванов, Иван, Ильич, 17.03.1975, КМС, RA1QZZ, 1",
    ],
)
def test_an_operator_is_read_however_typed(text):
    assert operators(text) == (IVANOV,)


@pytest.mark.parametrize(
    ("details", "rank", "licence"),
    [
        ("1975, 2, RA1QZZ, 3", "2", 3),
        ("1975,\t2,\t,\t3", "2", 3),
        (", 1975,, 2, RA1QZZ, 3", "2", 3),
        ("1975 II RA1QZZ 3", "2", 3),
        ("1975 1 юн. RA1QZZ 4", "1 юн.", 4),
        ("1975, ?, RA1QZZ, 3", "", 3),
        ("1975, , , 3", "", 3),
        ("1975, -, ?, 3", "", 3),
        ("1975 RA1QZZ 3", "", 3),
        ("1975 б/р", "б/р", None),
        ("1975, 1 разряд, 2 категория", "1", 2),
        ("1975 3 2", "3", 2),
    ],
)
def test_a_digits_place_tells_the_rank_from_the_licence(details, rank, licence):
    [person] = operators(f"Иванов, Иван, Ильич, {details}")
    assert (person.birth_year, person.birth_date, person.rank, person.licence) == (1975, None, rank, licence)


@pytest.mark.parametrize("separator", ["\n", "; ", ", ", " "])
def test_several_people_are_told_apart(separator):
    text = separator.join(["Иванов Иван Ильич 17.03.1975 КМС RA1QZZ 1", "Белых Вера Львовна 2010 3 RA1QZZ 4"])
    assert operators(text) == (IVANOV, Person("Белых", "Вера", "Львовна", 2010, None, "3", "RA1QZZ", 4))


@pytest.mark.parametrize(
    "text",
    [
        "Иванов Иван; Ким Олег",
        "Иванов, Иван, , 2010\nКим, Олег, , 2011",
        "Иванов Иван 2010 RA1QZZ, Ким Олег 2011 RA1QZY",
        "RA1QZZ Иванов Иван, RA1QZY Ким Олег",
    ],
)
def test_people_without_patronymics_are_told_apart(text):
    assert names(text) == ["Иванов Иван", "Ким Олег"]


@pytest.mark.parametrize("text", ["UA1ZZA, UA1ZZB", "ua1zza ua1zzb @RK1QZZ", "UA1ZZA;UA1ZZB;UA1ZZA"])
def test_a_list_of_calls_gives_one_operator_each(text):
    assert operators(text) == (Person(call="UA1ZZA"), Person(call="UA1ZZB"))


@pytest.mark.parametrize(
    "coach",
    [
        "\nПетров, Пётр, Петрович, 1960, тренер",
        "; Петров Пётр Петрович 1960 (Тренер)",
        "\nтренер: Петров Пётр Петрович, 1960",
        ", тренер Петров Пётр Петрович 1960",
        "\nПетров, Пётр, Петрович, 1960, ?, ?, ?, тpeнep",
    ],
)
def test_a_coach_is_not_an_operator(coach):
    people = read_people("Иванов, Иван, Ильич, 17.03.1975, КМС, RA1QZZ, 1" + coach, 2026)
    assert people == ((IVANOV,), (Person("Петров", "Пётр", "Петрович", 1960),))


def test_in_full_columns_any_third_word_is_the_patronymic():
    assert names("Ли, Мин, Хо, 1990") == ["Ли Мин Хо"]


def test_namesakes_of_different_years_are_two_people():
    assert len(operators("Иванов Иван Ильич 1975\nИванов Иван Ильич 2010")) == 2


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Рабинович Лев Маркович", ("Рабинович", "Лев", "Маркович")),
        ("Лев Маркович Рабинович", ("Рабинович", "Лев", "Маркович")),
        ("Римская-Корсакова Анна-Мария Ильинична", ("Римская-Корсакова", "Анна-Мария", "Ильинична")),
        ("Алиев Руслан Али оглы", ("Алиев", "Руслан", "Али оглы")),
        ("Олег Иванов", ("Иванов", "Олег", "")),
        ("Шевчук Яков", ("Шевчук", "Яков", "")),
        ("Иванов Г.П.", ("Иванов", "Г.", "П.")),
        ("иванов с.д.", ("Иванов", "С.", "Д.")),
        ("Д. С. Иванов", ("Иванов", "Д.", "С.")),
        ("Иванов Г.Р.", ("Иванов", "Г.", "Р.")),
        ("Ivanov Ivan Petrovich", ("Ivanov", "Ivan", "Petrovich")),
        ("Jürgen von Berg", ("Jürgen", "von Berg", "")),
        ("Мастеров Ким Ильич", ("Мастеров", "Ким", "Ильич")),
        ("Тренеров Олег Ильич", ("Тренеров", "Олег", "Ильич")),
    ],
)
def test_a_names_parts_are_known_by_place_and_ending(text, name):
    assert operators(text) == (Person(*name),)


@pytest.mark.parametrize("joint", [" ", ", ", "; ", "\n", "\t"])
@pytest.mark.parametrize("name", ["Иванов Иван Ильич", "Иванов Иван", "Иванов, Иван", "Иванов И.И."])
@pytest.mark.parametrize(
    "private",
    [
        "17.03.1975",
        "17 марта 1975",
        "+7 (921) 123-45-67",
        "тел. 89211234567",
        "ivan.petrov@example.org",
        "ivan at example.org",
        "e-mail: иван@пример.рф",
        "г. Вологда, ул. Ленина, д. 5, кв. 7",
        "г.Вологда ул.Ленина 5-7",
        "160000, Вологда, Ленина 5",
        "Вологда, Ленина 5",
        "Вологда, Ленина, 5",
        "Вологодская обл., с. Верховье",
        "ул. Петра Ильича Чайковского, 5",
        "Lenina street 5, Vologda",
    ],
)
def test_a_name_never_takes_in_private_details(name, joint, private):
    expected = [name.replace(",", "").replace("И.И.", "И. И.")]
    assert names(name + joint + private) == expected
    assert names(private + joint + name) in (expected, [])


@pytest.mark.parametrize(
    ("text", "birth"),
    [
        ("5.4.2011", (2011, date(2011, 4, 5))),
        ("2011-04-05", (2011, date(2011, 4, 5))),
        ("05.04.11", (2011, date(2011, 4, 5))),
        ("05.04.27", (1927, date(1927, 4, 5))),
        ("29.02.00", (2000, date(2000, 2, 29))),
        ("31.02.2011", (2011, None)),
        ("2011 г.", (2011, None)),
        ("05.04.2027", None),
        ("30.12.1899", None),
        ("?", None),
    ],
)
def test_a_birth_date_or_year_is_read(text, birth):
    assert read_birth(text, 2026) == birth


@pytest.mark.parametrize(
    ("text", "rank"),
    [
        *((rank, rank) for rank in RANKS),
        ("III", "3"),
        ("2-й разряд", "2"),
        ("1ю", "1 юн."),
        ("II юношеский", "2 юн."),
        ("MC", "МС"),
        ("мастер спорта", "МС"),
        ("без разряда", "б/р"),
        ("?", ""),
        ("4", ""),
    ],
)
def test_a_rank_is_read(text, rank):
    assert read_rank(text) == rank


def test_an_operator_may_be_unnamed():
    assert operators("?, ?, ?, 17.03.1975, КМС, RA1QZZ, 1") == (
        replace(IVANOV, surname="", name="", patronymic=""),
    )
