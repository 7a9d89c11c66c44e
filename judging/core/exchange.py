"""The fields that stations exchange on the air."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from dataclasses import field as attribute
from enum import StrEnum

# Field name to value. Lines with equal exchanges may share one object, so it is never changed.
Exchange = Mapping[str, str | int]

# Present exactly when a needed field is missing or malformed. It holds what stood there (maybe
# nothing), cut to a few capitals and digits; the fields that could be read keep their keys.
UNREAD = "unread"

MAX_WORD_CHARS = 12
MAX_NUMBER = 999_999


class FieldKind(StrEnum):
    REPORT = "report"
    SERIAL = "serial"
    NUMBER = "number"
    AGE = "age"
    # One of a list.
    CODE = "code"
    # Any two letters: whether they name a subject is for the scoring to say.
    SUBJECT = "subject"
    DISTRICT = "district"
    ZONE = "zone"
    LOCATOR = "locator"
    COORDINATES = "coordinates"
    CALL = "call"
    WORD = "word"
    # One of several kinds, depending on who sends it.
    EITHER = "either"
    # A rule module's own, known only by its pattern.
    PATTERN = "pattern"


@dataclass(frozen=True)
class Field:
    """Equal where the values are the same, so a serial counted per band is still SERIAL."""

    name: str
    # What a clean value looks like, in capitals.
    pattern: str
    # For a number, which compares as one: the digits it is padded to. 0 for text.
    digits: int = 0
    _: KW_ONLY
    kind: FieldKind = attribute(default=FieldKind.PATTERN, compare=False)
    # Some stations do not send it. It then has no key, and agrees only with its absence.
    optional: bool = attribute(default=False, compare=False)
    # Of a serial that starts afresh on each band.
    per_band: bool = attribute(default=False, compare=False)
    codes: tuple[str, ...] = attribute(default=(), compare=False)
    # Of a number or a zone, inclusive.
    low: int = attribute(default=0, compare=False)
    high: int | None = attribute(default=None, compare=False)
    # Of a locator.
    length: int = attribute(default=0, compare=False)
    options: tuple["Field", ...] = attribute(default=(), compare=False)

    def format(self, value: str | int) -> str:
        return str(value).zfill(self.digits) if isinstance(value, int) else value

    def has(self, kind: FieldKind) -> bool:
        """Whether it is of this kind, at least from some senders."""
        return any(option.kind is kind for option in self.options) if self.options else self.kind is kind

    def parse(self, text: str) -> str | int | None:
        """The value of cleanly written text, None where it is not one of this field's."""
        if self.options:
            values = [value for option in self.options if (value := option.parse(text)) is not None]
            return min(values, key=lambda value: isinstance(value, str), default=None)
        if self.codes:
            return text if text in self.codes else None
        if not re.fullmatch(self.pattern, text, re.ASCII):
            return None
        if not (self.digits and text.isdecimal()):
            return text
        return int(text) if self.is_in_range(int(text)) else None

    def is_in_range(self, number: int) -> bool:
        return self.low <= number and (self.high is None or number <= self.high)

    def option_of(self, value: str | int) -> "Field | None":
        """The first alternative that a value fits; a field without alternatives is its own."""
        fitting = (o for o in self.options or (self,) if o.parse(o.format(value)) is not None)
        return next(fitting, None)

    def example(self) -> str | int:
        """A valid value; "" for a module's own field."""
        if self.options:
            return self.options[0].example()
        if self.kind in (FieldKind.NUMBER, FieldKind.ZONE):
            return 16 if self.is_in_range(16) else self.low
        if self.kind is FieldKind.LOCATOR:
            return "KO85TS"[: self.length]
        return self.codes[0] if self.codes else EXAMPLES.get(self.kind, "")


EXAMPLES: dict[FieldKind, str | int] = {
    FieldKind.REPORT: "59",
    FieldKind.SERIAL: 1,
    FieldKind.AGE: 17,
    FieldKind.SUBJECT: "MA",
    FieldKind.DISTRICT: "MA01",
    FieldKind.COORDINATES: "56N38O",
    FieldKind.CALL: "RA3ZZZ",
    FieldKind.WORD: "IVAN",
}
# The pattern and the padding of each kind whose form is fixed.
FORMS = {
    FieldKind.REPORT: (r"[1-5][1-9][1-9]?", 0),
    FieldKind.SERIAL: (r"\d{1,5}", 3),
    FieldKind.NUMBER: (r"\d{1,6}", 1),
    FieldKind.AGE: (r"\d\d", 2),
    FieldKind.SUBJECT: (r"[A-Z]{2}", 0),
    FieldKind.DISTRICT: (r"[A-Z]{2}\d\d", 0),
    FieldKind.ZONE: (r"\d{1,3}", 2),
    # Whole degrees; O is east, as in RAEM's exchange.
    FieldKind.COORDINATES: (r"(?:[1-8]?\d|90)[NS](?:[1-9]?\d|1[0-7]\d|180)[OW]", 0),
    FieldKind.CALL: (r"(?:[A-Z0-9]{1,4}/)?[A-Z0-9]{3,12}(?:/[A-Z0-9]{1,4}){0,2}", 0),
    FieldKind.WORD: (rf"[0-9A-ZА-ЯЁ]{{1,{MAX_WORD_CHARS}}}", 0),
}
LOCATOR_FORMS = {
    2: ("field", r"[A-R]{2}"),
    4: ("square", r"[A-R]{2}\d\d"),
    6: ("locator", r"[A-R]{2}\d\d[A-X]{2}"),
}
# ITU zones; the CQ zones end at 40.
RANGES = {FieldKind.NUMBER: (0, MAX_NUMBER), FieldKind.ZONE: (1, 90)}


def typed_field(
    kind: FieldKind | str,
    name: str = "",
    *,
    codes: Iterable[str] = (),
    low: int | None = None,
    high: int | None = None,
    length: int = 4,
    per_band: bool = False,
    optional: bool = False,
) -> Field:
    """Raises ValueError. A report is always named "report", and any line may leave it out."""
    kind = FieldKind(kind)
    if kind is FieldKind.LOCATOR and length in LOCATOR_FORMS:
        usual_name, pattern = LOCATOR_FORMS[length]
        return Field(name or usual_name, pattern, kind=kind, length=length, optional=optional)
    if kind is FieldKind.CODE and (listed := tuple(dict.fromkeys(code.strip().upper() for code in codes))):
        if not all(0 < len(code) <= MAX_WORD_CHARS and " " not in code for code in listed):
            raise ValueError(f"a code is one word of at most {MAX_WORD_CHARS} characters")
        pattern = "|".join(map(re.escape, listed))
        return Field(name or kind.value, pattern, kind=kind, codes=listed, optional=optional)
    if kind not in FORMS:
        raise ValueError(f"a field of kind {kind} cannot be made of this")
    if kind is FieldKind.REPORT:
        name, optional = "", False
    field = Field(name or kind.value, *FORMS[kind], kind=kind, per_band=per_band, optional=optional)
    if kind in RANGES:
        low, high = RANGES[kind][0] if low is None else low, RANGES[kind][1] if high is None else high
        if not 0 <= low <= high <= MAX_NUMBER:
            raise ValueError(f"a range lies between 0 and {MAX_NUMBER}, the lower end first")
        return replace(field, low=low, high=high)
    return field


def either(name: str, *options: Field, optional: bool = False) -> Field:
    """One place in the exchange that senders fill differently. Its value's form tells which it is."""
    if len(options) < 2 or any(option.options or option.kind is FieldKind.REPORT for option in options):
        raise ValueError("there are at least two alternatives, and none is a report")
    return Field(
        name,
        "|".join(dict.fromkeys(option.pattern for option in options)),
        max(option.digits for option in options),
        kind=FieldKind.EITHER,
        options=options,
        optional=optional,
        per_band=any(option.per_band for option in options),
    )


REPORT = typed_field(FieldKind.REPORT)
SERIAL = typed_field(FieldKind.SERIAL)
AGE = typed_field(FieldKind.AGE)
SQUARE = typed_field(FieldKind.LOCATOR, length=4)
LOCATOR = typed_field(FieldKind.LOCATOR, length=6)
# An RDA district or a big square: only the sender's subject tells which.
DISTRICT_OR_SQUARE = replace(
    either("region", typed_field(FieldKind.DISTRICT), SQUARE), pattern=FORMS[FieldKind.DISTRICT][0]
)


def degrees(coordinates: str) -> tuple[int, int]:
    """Latitude and longitude of a value such as 57N85O. South and west are negative."""
    latitude, longitude = map(int, re.findall(r"\d+", coordinates))
    return -latitude if "S" in coordinates else latitude, -longitude if "W" in coordinates else longitude


def format_exchange(exchange: Exchange, fields: Sequence[Field]) -> str:
    parts = [field.format(exchange[field.name]) for field in fields if field.name in exchange]
    if UNREAD in exchange:
        parts.append(f"{exchange[UNREAD]}?")
    return " ".join(parts)


def name_of_kind(fields: Sequence[Field], kind: FieldKind) -> str:
    """Of the first field in which any station sends this kind of value; "" if there is none."""
    return next((field.name for field in fields if field.has(kind)), "")
