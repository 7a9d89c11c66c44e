"""The one way in which pages, letters and papers write a date: 25 April 2026, 16:00."""

from datetime import date, datetime
from functools import lru_cache

from portal.common.language import current_language

MONTHS = {
    "en": "January February March April May June July August September October November December",
    "ru": "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
}
MINUTES_IN_A_DAY = 24 * 60


# Kept, since a check report writes a time for every contact.
@lru_cache(maxsize=4 * MINUTES_IN_A_DAY)
def clock_text(minute: int) -> str:
    """The time of day of a minute as `judging.core.clock` counts them."""
    return f"{minute // 60 % 24:02}:{minute % 60:02}"


def on_one_day(minute: int, other: int) -> bool:
    return minute // MINUTES_IN_A_DAY == other // MINUTES_IN_A_DAY


def day_text(day: date) -> str:
    return f"{day.day} {MONTHS[current_language()].split()[day.month - 1]} {day.year}"


def time_text(moment: datetime) -> str:
    """For a column or a sentence that already says "UTC"."""
    return f"{day_text(moment)}, {moment:%H:%M}"


def moment_text(moment: datetime) -> str:
    return f"{time_text(moment)} UTC"
