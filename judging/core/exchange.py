"""The fields that stations exchange on the air."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

# Field name to value. Lines with equal exchanges may share one object, so it is never changed.
Exchange = Mapping[str, str | int]

# Present exactly when a needed field is missing or malformed. It holds what stood there (maybe
# nothing), cut to a few capitals and digits; the fields that could be read keep their keys.
UNREAD = "unread"


class Field(NamedTuple):
    name: str
    # What a clean value looks like, in capitals.
    pattern: str
    # For a number, which compares as one: the digits it is padded to. 0 for text.
    digits: int = 0

    def format(self, value: str | int) -> str:
        return str(value).zfill(self.digits)


# RS(T) is the one field that a line may leave out.
REPORT = Field("report", r"[1-5][1-9][1-9]?")
SERIAL = Field("serial", r"\d{1,5}", digits=3)
AGE = Field("age", r"\d\d", digits=2)
SQUARE = Field("square", r"[A-R]{2}\d\d")
LOCATOR = Field("locator", r"[A-R]{2}\d\d[A-X]{2}")
# An RDA district or a big square: only the sender's subject tells which.
DISTRICT_OR_SQUARE = Field("region", r"[A-Z]{2}\d\d")


def format_exchange(exchange: Exchange, fields: Sequence[Field]) -> str:
    parts = [field.format(exchange[field.name]) for field in fields if field.name in exchange]
    if UNREAD in exchange:
        parts.append(f"{exchange[UNREAD]}?")
    return " ".join(parts)
