"""One station's exchange from an ADIF record. Loggers spread it over the fields in many ways."""

from typing import NamedTuple

from judging.core.exchange import REPORT, Exchange, Field, FieldKind
from judging.readers.exchanges import ExchangeReader
from judging.readers.fields import read_report
from judging.readers.memo import Memo
from judging.readers.text import words_of

MAX_VALUE_CHARS = 60
# Fills the report's place while the other fields are read.
USUAL_REPORT = "59"


class Names(NamedTuple):
    """The ADIF fields that hold what one side sent."""

    report: str
    serial: str
    text: str
    locator: str
    # Before the name of a field that tells of the station, such as STATE.
    prefix: str


SENT = Names("RST_SENT", "STX", "STX_STRING", "MY_GRIDSQUARE", "MY_")
RECEIVED = Names("RST_RCVD", "SRX", "SRX_STRING", "GRIDSQUARE", "")
# Looked at only where the exchange's own text is absent, since loggers fill them from callbooks.
STATION_FIELDS = {
    FieldKind.AGE: "AGE",
    FieldKind.SUBJECT: "STATE",
    FieldKind.DISTRICT: "CNTY",
    FieldKind.WORD: "NAME",
}


class Side(NamedTuple):
    report: str
    serial: str
    text: str
    locator: str
    # For each field of the exchange, what the record says of the station.
    known: tuple[str, ...]
    telegraph: bool


class AdifExchanges:
    def __init__(self, exchanges: ExchangeReader) -> None:
        self._exchanges = exchanges
        self._fields = [field for field in exchanges.fields if field != REPORT]
        self._has_report = REPORT in exchanges.fields
        self._sides = Memo(self._read)

    def read(self, record: dict[str, str], names: Names, telegraph: bool, locator: str = "") -> Exchange:
        report, serial, text, grid = (record.get(name, "") for name in names[:4])
        known = tuple(record.get(_station_field(field, names.prefix), "") for field in self._fields)
        return self._sides[Side(report, serial, text, grid or locator, known, telegraph)]

    def _read(self, side: Side) -> Exchange:
        report, serial, text, locator = map(_folded, side[:4])
        rst = read_report(report.partition(" ")[0])
        # Those whose logger has no place for an exchange type it after the report.
        typed = report.partition(" ")[2] if rst else "" if report[:1] in "+-" else report
        text = text or typed
        # Loggers write 0 where there is no serial.
        serial = serial if serial.strip("0") else ""
        bare = text.removeprefix(f"{rst[0]} ") if rst else text
        in_order = self._in_order(serial, bare, locator[:6], side.known)
        tries = [bare, in_order, f"{bare} {locator[:6]}", text, f"{text} {locator[:6]}", serial]
        exchange = self._plainly(tries[:3], serial) or self._likeliest(tries, serial, side.telegraph)
        if rst and self._has_report:
            return {REPORT.name: rst[0], **exchange}
        return exchange

    def _plainly(self, tries: list[str], serial: str) -> Exchange | None:
        """Spares most records any search."""
        for text in tries:
            words = text.split()
            plain = self._exchanges.read_plain([USUAL_REPORT] * self._has_report + words)
            if plain and len(words) == len(self._fields) and (not serial or self._agrees(plain, serial)):
                return {name: value for name, value in plain.items() if name != REPORT.name}
        return None

    def _likeliest(self, tries: list[str], serial: str, telegraph: bool) -> Exchange:
        """The fullest clean reading that has the record's serial; failing all, that of the fields in order."""
        best, best_merit = None, (False, -1)
        for text in tries:
            reading = self._exchanges.read(text, telegraph)
            found = reading.exchange
            merit = not serial or self._agrees(found, serial), len(found) - (REPORT.name in found)
            if reading.is_clean and merit > best_merit:
                best, best_merit = found, merit
            if best_merit == (True, len(self._fields)):
                break
        return self._exchanges.read(tries[1], telegraph).exchange if best is None else best

    def _in_order(self, serial: str, text: str, locator: str, known: tuple[str, ...]) -> str:
        """Each field from the ADIF field that is meant for it; the text stands for the first that has none."""
        words, has_text = [], bool(text)
        for field, value in zip(self._fields, known, strict=True):
            if field.kind is FieldKind.SERIAL and serial:
                words.append(serial.zfill(field.digits))
            elif field.kind is FieldKind.LOCATOR and locator and not self._holds(text, field):
                words.append(locator)
            elif has_text:
                words, text = [*words, text], ""
            elif field.digits and serial and not any(f.kind is FieldKind.SERIAL for f in self._fields):
                words, serial = [*words, serial], ""
            else:
                words.append(locator if field.has(FieldKind.LOCATOR) and locator else _folded(value))
        return " ".join(filter(None, words))

    @staticmethod
    def _holds(text: str, field: Field) -> bool:
        return any(field.parse(word[: field.length]) for word in text.split())

    def _agrees(self, exchange: Exchange, serial: str) -> bool:
        numbers = [exchange.get(field.name) for field in self._fields if field.has(FieldKind.SERIAL)]
        return serial.isdecimal() and int(serial) in numbers


def _station_field(field: Field, prefix: str) -> str:
    if field.kind is FieldKind.ZONE:
        system = "CQ" if field.high == 40 else "ITU"
        return f"MY_{system}_ZONE" if prefix else f"{system}Z"
    return prefix + next((name for kind, name in STATION_FIELDS.items() if field.has(kind)), "")


def _folded(value: str) -> str:
    return " ".join(words_of(value[:MAX_VALUE_CHARS]))
