"""Invented stations and people. Any likeness to real ones is chance."""

from collections.abc import Iterator
from datetime import date
from itertools import cycle
from random import Random
from string import ascii_uppercase

from judging.core.declarations import Category
from judging.core.exchange import AGE, LOCATOR
from judging.core.log import ADULT, Header, Person
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules

# A subject, or a foreign prefix, and a big square there.
SQUARES = {
    "SP": "KO59", "LO": "KO69", "VO": "KO99", "AR": "LP04", "KL": "KP71", "MU": "KP68", "KO": "LP51",
    "PS": "KO47", "MA": "KO85", "MO": "KO95", "YR": "KO97", "NN": "LO26", "SR": "LO53", "TA": "LO45",
    "KR": "KN95", "RO": "KN97", "SV": "MO06", "CB": "MO05", "PM": "LO88", "TN": "MO27", "NS": "NO15",
    "EW1": "KO33", "UN7": "MO13",
}  # fmt: skip
SURNAMES = (
    "Примеров",
    "Образцов",
    "Выдумкин",
    "Пробин",
    "Макетов",
    "Условнов",
    "Эфиров",
    "Антеннин",
    "Контуров",
)
MEN = ("Иван", "Пётр", "Олег", "Семён", "Артём", "Глеб", "Матвей")
WOMEN = ("Анна", "Вера", "Ольга", "Дарья", "Мария")
FATHERS = ("Иванов", "Петров", "Сергеев", "Андреев", "Львов")


def cast(rules: Rules, places: list[str], random: Random) -> list[Header]:
    """A station for each of `places`, which are keys of SQUARES."""
    transmitting = [category for category in rules.categories if not category.declared.listener]
    # Half the field in one category, so that a small contest has one large enough for medals.
    crowded = transmitting[len(transmitting) // 2 - (len(transmitting) % 2 == 0)]
    categories = cycle(category for other in transmitting for category in (crowded, other))
    headers: dict[str, Header] = {}
    for place in places:
        call = next(call for call in _calls(place, random) if call not in headers)
        headers[call] = header(call, place, next(categories), rules, random)
    return list(headers.values())


def header(call: str, place: str, category: Category, rules: Rules, random: Random) -> Header:
    declared = category.declared
    age_class = declared.age_class or (rules.age_limits[-1] if AGE in rules.exchange else ADULT)
    youngest, oldest = (25, 75) if age_class == ADULT else (age_class - 3, age_class)
    operators = tuple(
        _person(call, rules.start.year - random.randint(youngest, oldest), bool(declared.yl), random)
        for _ in range(2 if declared.operators == "multi" else 1)
    )
    subsquare = "".join(random.choices(ascii_uppercase[:24], k=2)) if LOCATOR in rules.exchange else ""
    return Header(
        call=call,
        contest=next(iter(rules.contest_tags), rules.name),
        declared=declared,
        location=place if place in SUBJECTS else "DX",
        locator=SQUARES[place] + subsquare,
        operators=operators,
        coaches=() if age_class == ADULT else (_person("", 1970, False, random),),
        name=operators[0].full_name,
        address="ул. Вымышленная, 1",
        email=f"{call.lower()}@example.org",
        equipment="Трансивер, диполь",
    )


def _calls(place: str, random: Random) -> Iterator[str]:
    while True:
        letters = "".join(random.choices(ascii_uppercase, k=2))
        if place in SUBJECTS:
            area = next(area for area in SUBJECTS[place].call_areas if area[0] in "013469")
            yield random.choice(("RA", "RK", "RN", "RW", "UA")) + area + letters
        else:
            yield f"{place}Z{letters}"


def _person(call: str, year: int, is_woman: bool, random: Random) -> Person:
    return Person(
        surname=random.choice(SURNAMES) + "а" * is_woman,
        name=random.choice(WOMEN if is_woman else MEN),
        patronymic=random.choice(FATHERS) + ("на" if is_woman else "ич"),
        birth_year=year,
        birth_date=date(year, random.randint(1, 12), random.randint(1, 28)),
        rank=random.choice(("3", "2", "1", "КМС", "МС")),
        call=call,
        licence=random.randint(1, 3),
    )
