"""One field of an exchange: the values that a piece of text can stand for, and how likely each is.

A reading has a cost. A clean value costs nothing; each liberty taken with the text adds a little.
"""

import re
from collections.abc import Callable, Sequence
from functools import partial

from judging.core.exchange import (
    AGE,
    DISTRICT_OR_SQUARE,
    LOCATOR,
    REPORT,
    SERIAL,
    SQUARE,
    Field,
    FieldKind,
)
from judging.readers.calls import LETTERS_AND_DIGITS, is_call
from judging.readers.places import RUSSIAN_CODES, locator_of
from judging.readers.text import fold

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
TYPED_COORDINATES = re.compile(r"([0-9O]{1,2}) ?([NS])[ /-]?([0-9O]{1,3}) ?([OE0W])")


def with_kind(field: Field) -> Field:
    """A rule module may spell out one of the ready-made fields."""
    ready_made = (REPORT, SERIAL, AGE, SQUARE, LOCATOR, DISTRICT_OR_SQUARE)
    return next((known for known in ready_made if field.kind is FieldKind.PATTERN and known == field), field)


def read_report(piece: str) -> Value | None:
    typed = TYPED_REPORT.fullmatch(piece)
    if typed is None:
        return None
    report = typed[1].translate(CUT_REPORT)
    readability, strength, tone = report[0], report[1], report[2:]
    cost = UNUSUAL * (
        bool(typed[2]) + 2 * (typed[1] == "59N") + (strength != "9") + 2 * (tone not in ("", "9"))
    )
    return report, cost + (0 if readability == "5" else UNUSUAL if readability in "34" else ODD)


def _read_number(field: Field, pattern: re.Pattern[str], piece: str) -> Value | None:
    if len(piece) > MAX_FIELD_CHARS or not NUMBER.fullmatch(piece):
        return None
    digits = piece.translate(CUT_NUMBERS)
    plain = digits.lstrip("0") or "0"
    number = int(plain)
    if not field.is_in_range(number) or not any(
        map(pattern.fullmatch, (digits, plain, field.format(number)))
    ):
        return None
    cost = UNUSUAL * (digits != piece)
    if field.kind is FieldKind.NUMBER:
        return number, cost + IMPLAUSIBLE * (len(plain) > 4 and plain.startswith("59"))
    cost += UNUSUAL * (len(digits) != field.digits)
    if field.kind is FieldKind.SERIAL and len(plain) > field.digits:
        cost += IMPLAUSIBLE if number >= IMPLAUSIBLE_SERIAL else 2 * UNUSUAL
    # So 9001 is a nine-year-old's first contact, and 1501 is not a one-year-old's 501st.
    if field.kind is FieldKind.AGE and not YOUNGEST <= number < USUALLY_UNDER:
        if len(digits) == 1:
            return None
        cost += 2 * UNUSUAL + 2 * UNUSUAL * (number == USUAL_REPORT)
    return number, cost


def _as_read(piece: str, value: str) -> Value:
    return value, 0 if piece == value else UNUSUAL


def _read_locator(length: int, piece: str) -> Value | None:
    locator = locator_of(f"{piece}00" if length == len(piece) == 2 else piece)
    return _as_read(piece, locator[:length]) if len(locator) >= length else None


def _read_district(piece: str) -> Value | None:
    typed = TYPED_DISTRICT.fullmatch(RUSSIAN_CODES.get(piece[:2], piece[:2]) + piece[2:])
    if typed is None:
        return None
    return _as_read(piece, typed[1].replace("0", "O") + (typed[2] or typed[3]).replace("O", "0").zfill(2))


def _read_subject(piece: str) -> Value | None:
    code = RUSSIAN_CODES.get(piece, piece)
    return (
        _as_read(piece, code.replace("0", "O")) if re.fullmatch(r"[A-Z][A-Z0]|0[B-MP-SU-Z]", code) else None
    )


def _read_coordinates(piece: str) -> Value | None:
    typed = TYPED_COORDINATES.fullmatch(piece)
    if typed is None:
        return None
    latitude, longitude = (int(typed[group].replace("O", "0")) for group in (1, 3))
    if latitude > 90 or longitude > 180:
        return None
    # The equator, Greenwich and the date line have two spellings each.
    south, west = typed[2] == "S" and latitude > 0, typed[4] == "W" and 0 < longitude < 180
    return _as_read(piece, f"{latitude}{'S' if south else 'N'}{longitude}{'W' if west else 'O'}")


def _read_call(piece: str) -> Value | None:
    if is_call(piece):
        return piece, 0
    is_miscopied = (
        4 <= len(piece) <= MAX_FIELD_CHARS and piece[0].isalpha() and LETTERS_AND_DIGITS.fullmatch(piece)
    )
    return (piece, 2 * ODD) if is_miscopied else None


def _read_word(pattern: re.Pattern[str], piece: str) -> Value | None:
    """Anything can be a word, so it yields to what looks like a number or a call."""
    word = piece.replace("-", "")
    if not pattern.fullmatch(word):
        return None
    if word.isdecimal():
        return word, ODD + UNUSUAL
    return word, IMPLAUSIBLE - 1 if is_call(word) else ODD * word[0].isdecimal() + UNUSUAL * (word != piece)


def _code_reader(codes: Sequence[str]) -> FieldReader:
    def loosely(text: str) -> str:
        return re.sub(r"[-/_.]", "", text).replace("0", "O")

    exact = {fold(code): code for code in codes}
    loose = {loosely(folded): code for folded, code in exact.items()}
    loose |= {loosely(code.lstrip("0")): code for code in codes if code.isdecimal()}

    def read(piece: str) -> Value | None:
        if piece in exact:
            return exact[piece], 0
        code = loose.get(loosely(piece.lstrip("0") if piece.isdecimal() else piece))
        return (code, UNUSUAL) if code and piece[-1:].isalnum() else None

    return read


def _read_text(pattern: re.Pattern[str], piece: str) -> Value | None:
    if len(piece) > MAX_FIELD_CHARS:
        return None
    if pattern.fullmatch(piece):
        return piece, 0
    bare = piece.replace("-", "")
    return (bare, UNUSUAL) if bare != piece and pattern.fullmatch(bare) else None


def _read_either(texts: Sequence[FieldReader], numbers: Sequence[FieldReader], piece: str) -> Value | None:
    """Digits alone are a number, and letters alone never are: TO is Tomsk, and not a cut zero."""
    if piece.isdecimal() and (values := [value for read in numbers if (value := read(piece))]):
        return min(values, key=lambda value: value[1])
    readers = texts if texts and piece.isalpha() else (*texts, *numbers)
    return min((value for read in readers if (value := read(piece))), key=lambda v: v[1], default=None)


def _read_by_pattern(field: Field, pattern: re.Pattern[str], piece: str) -> Value | None:
    """A module's number, whose pattern may allow a code in its place."""
    text = None if piece.replace("-", "").isdecimal() else _read_text(pattern, piece)
    return text or _read_number(field, pattern, piece)


def field_reader(field: Field) -> FieldReader:
    """A function from a folded piece of text to the field's value and the reading's cost."""
    if field.options:
        texts = [field_reader(option) for option in field.options if not option.digits]
        return partial(
            _read_either, texts, [field_reader(option) for option in field.options if option.digits]
        )
    if field.kind in FIXED_FORMS:
        return FIXED_FORMS[field.kind]
    if field.kind is FieldKind.LOCATOR:
        return partial(_read_locator, field.length)
    if field.kind is FieldKind.CODE:
        return _code_reader(field.codes)
    pattern = re.compile(field.pattern, re.ASCII)
    if field.kind is FieldKind.WORD:
        return partial(_read_word, pattern)
    if not field.digits:
        return partial(_read_text, pattern)
    return partial(_read_by_pattern if field.kind is FieldKind.PATTERN else _read_number, field, pattern)


FIXED_FORMS: dict[FieldKind, FieldReader] = {
    FieldKind.REPORT: read_report,
    FieldKind.SUBJECT: _read_subject,
    FieldKind.DISTRICT: _read_district,
    FieldKind.COORDINATES: _read_coordinates,
    FieldKind.CALL: _read_call,
}
