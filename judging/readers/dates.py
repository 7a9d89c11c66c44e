"""Dates and times of day, with any usual separator and in any usual order."""

import re
from datetime import date

from judging.core.clock import EPOCH
from judging.readers.text import fold, folded_pattern

MINUTES_IN_DAY = 24 * 60
# A reading of a date is believed against the usual order only this close to the contest.
NEAR_DAYS = 31
YEARS = range(1900, 2100)

MONTH_NAMES = (
    "JAN ЯНВ", "FEB ФЕВ", "MAR МАР", "APR АПР", "MAY МАЙ МАЯ", "JUN ИЮН",
    "JUL ИЮЛ", "AUG АВГ", "SEP СЕН", "OCT ОКТ", "NOV НОЯ", "DEC ДЕК",
)  # fmt: skip
MONTHS = {fold(name): month for month, names in enumerate(MONTH_NAMES, 1) for name in names.split()}
THREE_PARTS = folded_pattern(
    r"([0-9O]{1,4})(?:(?P<joint>[-./_: ])([0-9O]{1,2})(?:[-./_:]|(?P=joint))"
    r"|[-./ ]?([A-ZА-Я]{3,9})\.?[-./ ]?)"
    r"([0-9O]{1,4}) ?Г?\.?"
)
MONTH_FIRST = re.compile(r"^([A-Z]{3,9})[-./ ]([0-9]{1,2})[-./ ]")
SPACED_JOINT = re.compile(r" ?([-./:]) ?")
DAY_AND_MONTH = re.compile(r"([0-9]{1,2})[-./]([0-9]{1,2})")
DIGITS = re.compile(r"[0-9O]{6}(?:[0-9O]{2})?")
TIME = folded_pattern(
    r"(?:([0-9O]{1,2})[-:./_ HЧ]([0-9O]{2})(?:[-:.][0-5][0-9])?"
    r"|([0-9O]?[0-9O])([0-9O]{2})(?:(?<=.{4})[0-5][0-9])??)"
    r"(?: ?(?:(AM|PM)|Z|UTC?|GMT))?"
)


def _valid(year: str, month: str, day: str, century: int) -> date | None:
    if len(year) not in (2, 4) or len(month) > 2 or len(day) > 2:
        return None
    try:
        found = date(int(year) + (century if len(year) == 2 else 0), int(month), int(day))
    except ValueError:
        return None
    return found if found.year in YEARS else None


def readings(text: str, century: int = 2000) -> list[date]:
    """Every date that folded text can mean, the most usual first."""
    text = MONTH_FIRST.sub(r"\2 \1 ", SPACED_JOINT.sub(r"\1", text))
    if DIGITS.fullmatch(text):
        digits = text.replace("O", "0")
        orders = [
            (digits[:-4], digits[-4:-2], digits[-2:]),
            (digits[4:], digits[2:4], digits[:2]),
            (digits[4:], digits[:2], digits[2:4]),
        ]
    elif parts := THREE_PARTS.fullmatch(text):
        first, last = parts[1].replace("O", "0"), parts[5].replace("O", "0")
        middle = str(MONTHS.get(parts[4][:3], 0)) if parts[4] else parts[3].replace("O", "0")
        orders = [(last, middle, first), (first, middle, last)]
        if not parts[4]:
            orders.append((last, first, middle))
    else:
        return []
    return [found for order in orders if (found := _valid(*order, century))]


def read_day(text: str, start: date) -> int | None:
    """The day's first minute, counted from 1970."""
    if DAY_AND_MONTH.fullmatch(text):
        days = [day for day in readings(f"{text}.{start.year}") if abs((day - start).days) <= NEAR_DAYS]
    else:
        days = readings(text)
    if not days:
        return None
    nearest = min(days, key=lambda day: abs(day - start))
    day = nearest if abs((nearest - start).days) <= NEAR_DAYS else days[0]
    return (day - EPOCH.date()).days * MINUTES_IN_DAY


def read_time(text: str) -> int | None:
    """Minutes since midnight. Seconds are dropped, and 24:00 is the next midnight."""
    match = TIME.fullmatch(SPACED_JOINT.sub(r"\1", text))
    if match is None:
        return None
    hour, minute = (int(part.replace("O", "0")) for part in match.groups()[:4] if part)
    if match[5] and hour <= 12:
        hour = hour % 12 + (12 if match[5] == "PM" else 0)
    minutes = hour * 60 + minute
    return minutes if minute < 60 and minutes <= MINUTES_IN_DAY else None
