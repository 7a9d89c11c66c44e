"""The one way in which pages, letters and papers write a date: 25 April 2026, 16:00."""

from datetime import date, datetime

from portal.common.language import current_language

MONTHS = {
    "en": "January February March April May June July August September October November December",
    "ru": "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
}


def day_text(day: date) -> str:
    return f"{day.day} {MONTHS[current_language()].split()[day.month - 1]} {day.year}"


def time_text(moment: datetime) -> str:
    """For a column or a sentence that already says "UTC"."""
    return f"{day_text(moment)}, {moment:%H:%M}"


def moment_text(moment: datetime) -> str:
    return f"{time_text(moment)} UTC"
