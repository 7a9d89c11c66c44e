"""One field of an exchange: the values that a piece of text can stand for, and how likely each is.

A reading has a cost. A clean value costs nothing; each liberty taken with the text adds a little.
"""

import re
from collections.abc import Callable
from functools import partial

from judging.core.exchange import AGE, DISTRICT_OR_SQUARE, LOCATOR, REPORT, SERIAL, SQUARE, Field
from judging.readers.places import RUSSIAN_CODES, locator_of

Value = tuple[str | int, int]
FieldReader = Callable[[str], Value | None]

UNUSUAL = 1
ODD = 3
# 59001 is far more likely a report and a serial than a serial.
IMPLAUSIBLE = 12
IMPLAUSIBLE_SERIAL = 30_000
USUAL_REPORT = 59
YOUNGEST, USUALLY_UNDER = 6, 30

MAX_FIELD_CHARS = 16

CUT_NUMBERS = str.maketrans("TOAN", "0019")
NUMBER = re.compile(r"[0-9TOAN]+")
# VHF logs mark aurora and scatter with a letter, and some write 59+.
TYPED_REPORT = re.compile(r"([1-5E][1-9N][1-9N]?)([AS+]?)")
CUT_REPORT = str.maketrans("EN", "59")
TYPED_DISTRICT = re.compile(r"([A-Z][A-Z0])(?:[ /_.-]{0,3}([0-9O]{2})|(?:-|(?<=[S-Z].))([1-9]))")


def read_report(piece: str) -> Value | None:
    typed = TYPED_REPORT.fullmatch(piece)
    if typed is None:
        return None
    report = typed[1].translate(CUT_REPORT)
    readability, strength, tone = report[0], report[1], report[2:]
    cost = UNUSUAL * (bool(typed[2]) + (strength != "9") + 2 * (tone not in ("", "9")))
    return report, cost + (0 if readability == "5" else UNUSUAL if readability in "34" else ODD)


def _read_number(field: Field, pattern: re.Pattern[str], piece: str) -> Value | None:
    if len(piece) > MAX_FIELD_CHARS or not NUMBER.fullmatch(piece):
        return None
    digits = piece.translate(CUT_NUMBERS)
    plain = digits.lstrip("0") or "0"
    if not any(pattern.fullmatch(form) for form in (digits, plain, field.format(plain))):
        return None
    cost = UNUSUAL * (digits != piece) + UNUSUAL * (len(digits) != field.digits)
    number = int(plain)
    if field == SERIAL and len(plain) > field.digits:
        cost += IMPLAUSIBLE if number >= IMPLAUSIBLE_SERIAL else 2 * UNUSUAL
    # So 9001 is a nine-year-old's first contact, and 1501 is not a one-year-old's 501st.
    if field == AGE and not YOUNGEST <= number < USUALLY_UNDER:
        if len(digits) == 1:
            return None
        cost += 2 * UNUSUAL + 2 * UNUSUAL * (number == USUAL_REPORT)
    return number, cost


def _read_locator(length: int, piece: str) -> Value | None:
    locator = locator_of(piece)
    if len(locator) < length:
        return None
    return locator[:length], 0 if piece == locator[:length] else UNUSUAL


def _read_district_or_square(piece: str) -> Value | None:
    typed = TYPED_DISTRICT.fullmatch(RUSSIAN_CODES.get(piece[:2], piece[:2]) + piece[2:])
    if typed is None:
        return _read_locator(4, piece)
    district = typed[1].replace("0", "O") + (typed[2] or typed[3]).replace("O", "0").zfill(2)
    return district, 0 if piece == district else UNUSUAL


def _read_text(pattern: re.Pattern[str], piece: str) -> Value | None:
    if len(piece) > MAX_FIELD_CHARS:
        return None
    if pattern.fullmatch(piece):
        return piece, 0
    bare = piece.replace("-", "")
    return (bare, UNUSUAL) if bare != piece and pattern.fullmatch(bare) else None


def field_reader(field: Field) -> FieldReader:
    """A function from a folded piece of text to the field's value and the reading's cost."""
    if field == REPORT:
        return read_report
    if field == DISTRICT_OR_SQUARE:
        return _read_district_or_square
    if field in (SQUARE, LOCATOR):
        return partial(_read_locator, 4 if field == SQUARE else 6)
    pattern = re.compile(field.pattern, re.ASCII)
    return partial(_read_number, field, pattern) if field.digits else partial(_read_text, pattern)
