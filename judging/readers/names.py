"""Which of a person's words are the surname, the name and the patronymic.

Names are published, so a word is taken only where its place or its ending says that it is a name.
"""

import re
from typing import NamedTuple

PATRONYMIC = re.compile(
    r".{2,}(?:[оеё]вич|[оеё]вна|ична|ьич|[мкт]ич|[иі]вна"
    r"|[оe]?vi(?:ch|tch|c)|[oe]vna|ichna|.[ -](?:оглы|кызы|улы|уулу))",
    re.IGNORECASE,
)
SURELY_SURNAME = re.compile(
    r"(?!лев$|яков$|ева$).{2,}(?:[оеё]ва?|[сц]к(?:ий|ая|ой)|енко|[чщ]ук|[ыи]х)", re.IGNORECASE
)
# Марина and Константин end like this too.
MAYBE_SURNAME = re.compile(r".{2,}(?:[иы]на?|ич|ян|ко|[oe]va?|in)", re.IGNORECASE)
CYRILLIC = re.compile(r"[\u0400-\u04ff]")
LATIN_LOOK_ALIKES = str.maketrans("ABEKMHOPCTYXaeopcyxk", "АВЕКМНОРСТУХаеорсухк")
CYRILLIC_LOOK_ALIKES = {cyrillic: latin for latin, cyrillic in LATIN_LOOK_ALIKES.items()}
LEADING_PARTICLES = frozenset({"van", "von", "de", "der", "den", "di", "da", "la", "le", "del", "af"})
TRAILING_PARTICLES = frozenset({"оглы", "кызы", "улы", "уулу"})


class Name(NamedTuple):
    surname: str = ""
    name: str = ""
    patronymic: str = ""


def is_patronymic(word: str) -> bool:
    return PATRONYMIC.fullmatch(word) is not None or word.lower() == "ильич"


def is_initial(word: str) -> bool:
    return len(word.rstrip(".")) == 1


def surname_likeness(word: str) -> int:
    return 2 if SURELY_SURNAME.fullmatch(word) else 1 if MAYBE_SURNAME.fullmatch(word) else 0


def spell(word: str) -> str:
    """In one alphabet and with a capital first, as a protocol prints it."""
    if CYRILLIC.search(word):
        cyrillic = word.translate(LATIN_LOOK_ALIKES)
        word = word.translate(CYRILLIC_LOOK_ALIKES) if re.search(r"[A-Za-z]", cyrillic) else cyrillic
    if is_initial(word):
        return f"{word[0].upper()}."
    return word.title() if word.isupper() or word.islower() else word


def with_particles(words: list[str]) -> list[str]:
    """Joins "van Berg" and "Али оглы" into one word each."""
    joined: list[str] = []
    for word in words:
        if joined and word.lower() in TRAILING_PARTICLES:
            joined[-1] += f" {word.lower()}"
        elif joined and joined[-1].split()[-1].lower() in LEADING_PARTICLES:
            joined[-1] = f"{joined[-1].lower()} {word}"
        else:
            joined.append(word)
    return joined


def take_name(words: list[str], in_columns: bool = False) -> tuple[Name, int]:
    """The name that the words begin with, and how many of them it takes.

    `in_columns` says that the format puts the surname first and has a place for a patronymic.
    """
    first, second, third = [*words[:3], "", "", ""][:3]
    if second and bool(CYRILLIC.search(first)) != bool(CYRILLIC.search(second)):
        return Name(first), 1
    if is_initial(first) and second:
        return (Name(third, first, second), 3) if is_initial(second) else (Name(second, first), 2)
    if (
        third
        and is_patronymic(second)
        and (in_columns or not is_patronymic(third) or not surname_likeness(first))
    ):
        if not in_columns and surname_likeness(third) > surname_likeness(first):
            return Name(third, first, second), 3
        if in_columns and is_patronymic(third):
            return Name(first, second, third), 3
        if in_columns or surname_likeness(first):
            return Name(first, third, second), 3
    if third and (in_columns or is_patronymic(third) or (is_initial(second) and is_initial(third))):
        return Name(first, second, third), 3
    if is_patronymic(second):
        return (Name(first, "", second) if surname_likeness(first) == 2 else Name("", first, second)), 2
    if not in_columns and surname_likeness(second) == 2 and surname_likeness(first) < 2:
        return Name(second, first), 2
    return Name(first, second), min(len(words), 2)
