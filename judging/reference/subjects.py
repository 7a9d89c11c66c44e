"""Russia's subjects, their federal districts by date, and their call areas."""

import re
from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from judging.reference.calls import is_off_land, locating_part
from judging.reference.tables import built_in, rows


class District(NamedTuple):
    short_ru: str
    name_ru: str
    genitive_ru: str
    name_en: str


def _district(short_ru: str, stem_ru: str, ending_ru: str, name_en: str) -> District:
    return District(
        short_ru,
        f"{stem_ru}{ending_ru} федеральный округ",
        f"{stem_ru}ого федерального округа",
        f"{name_en} Federal District",
    )


DISTRICTS: Mapping[str, District] = {
    "NW": _district("СЗФО", "Северо-Западн", "ый", "North-Western"),
    "C": _district("ЦФО", "Центральн", "ый", "Central"),
    "S": _district("ЮФО", "Южн", "ый", "Southern"),
    "NC": _district("СКФО", "Северо-Кавказск", "ий", "North Caucasian"),
    "CR": _district("КФО", "Крымск", "ий", "Crimean"),
    "V": _district("ПФО", "Приволжск", "ий", "Volga"),
    "U": _district("УФО", "Уральск", "ий", "Ural"),
    "SIB": _district("СФО", "Сибирск", "ий", "Siberian"),
    "FE": _district("ДФО", "Дальневосточн", "ый", "Far Eastern"),
}


class Subject(NamedTuple):
    code: str
    name_ru: str
    name_en: str
    republic: bool
    call_areas: tuple[str, ...]
    # Each district with its first day, oldest first.
    districts: tuple[tuple[date, str], ...]

    def district_on(self, day: date) -> str:
        """A key of DISTRICTS, or "" where the subject was in none."""
        return next((district for since, district in reversed(self.districts) if since <= day), "")


def _subject(code: str, areas: str, districts: str, kind: str, name_en: str, name_ru: str) -> Subject:
    moves = [move.rpartition(">") for move in districts.split()]
    dated = tuple((date.fromisoformat(day) if day else date.min, district) for day, _, district in moves)
    return Subject(code, name_ru, name_en, kind == "republic", tuple(areas.split()), dated)


SUBJECTS: Mapping[str, Subject] = {
    cells[0]: _subject(*cells) for _, cells in rows(built_in("subjects.txt"), ";")
}
SUBJECT_OF_AREA = {area: code for code, subject in SUBJECTS.items() for area in subject.call_areas}

# U5 is Ukraine's; UJ to UZ belong to Uzbekistan, Kazakhstan and Ukraine.
RUSSIAN_PREFIX = re.compile(r"R|U[A-I0-46-9]")
# Commemorative calls such as R100A have no area, nor have polar stations.
CALL_AREA = re.compile(r"(?!RI1AN|RI1F)[A-Z]{1,2}([0-9][A-Z])")
SUBJECT_OR_RDA = re.compile(r"([A-Z]{2})(?:-?[0-9]{1,2})?")


@lru_cache(maxsize=50_000)
def is_russian(call: str) -> bool:
    return RUSSIAN_PREFIX.match(locating_part(call)) is not None


def subject_by_call_area(call: str) -> str | None:
    area = CALL_AREA.match(locating_part(call))
    if area is None or not is_russian(call) or is_off_land(call):
        return None
    return SUBJECT_OF_AREA.get(area[1])


def subject_of(call: str, location: str) -> str | None:
    """The subject that LOCATION names, else that of the call area. A foreign station has none."""
    if not is_russian(call):
        return None
    named = SUBJECT_OR_RDA.fullmatch(location.strip().upper())
    return named[1] if named and named[1] in SUBJECTS else subject_by_call_area(call)
