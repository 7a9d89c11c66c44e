"""One station's exchange, read by the contest's fields however they are glued, split or padded."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from judging.core.exchange import REPORT, SERIAL, UNREAD, Exchange, Field, FieldKind
from judging.readers.fields import (
    IMPLAUSIBLE,
    MAX_FIELD_CHARS,
    NUMBER,
    ODD,
    UNUSUAL,
    Value,
    field_reader,
    with_kind,
)
from judging.readers.memo import Memo
from judging.readers.work import Work

SEPARATORS = " /-_.:=#*"
WORD = re.compile(f"[^{re.escape(SEPARATORS)}]*")
GAP = re.compile(f"[{re.escape(SEPARATORS)}]*")
LIKE_A_REPORT = re.compile(r"[3-5][1-9N]{1,2}")
USUAL_REPORT = re.compile(r"5[5-9N][9N]?")
MAX_EXCHANGE_CHARS = 60
MAX_UNREAD_CHARS = 6
# A search through a long text takes longer.
CHARS_IN_STEP = 12

GLUED = 1
LEFT_OVER = 6
MISSING = 30
MALFORMED = 28

# The names of the fields in the order in which one log writes them. Empty for the contest's own.
Order = tuple[str, ...]


class Slot(NamedTuple):
    field: Field
    values: Memo[str, Value | None]
    # A report or serial that the contest does not exchange is read and dropped.
    kept: bool
    needed: bool


class Piece(NamedTuple):
    """The part of the text that stood for a field."""

    slot: Slot
    text: str
    # None where the text is empty or malformed.
    value: Value | None


class Reading(NamedTuple):
    exchange: Exchange
    cost: int
    # Words after a complete exchange, such as a logger's points.
    left_over: str = ""
    text: str = ""
    pieces: tuple[Piece, ...] = ()

    @property
    def is_whole(self) -> bool:
        return UNREAD not in self.exchange

    @property
    def is_clean(self) -> bool:
        return UNREAD not in self.exchange and not self.left_over


class Path(NamedTuple):
    """The cheapest way through the remaining slots."""

    cost: int
    pieces: tuple[Piece, ...]
    left_over: str

    @property
    def is_whole(self) -> bool:
        return all(piece.value for piece in self.pieces)


def unread(values: Exchange, stood_there: str) -> Exchange:
    """Exchanges are published, and what is longer than any field may be a phone number or a birth date."""
    text = re.sub(r"[^A-Z0-9]", "", stood_there) if stood_there else ""
    return {**values, UNREAD: text if len(text) <= MAX_UNREAD_CHARS else f"{text[:3]}..."}


def _is_natural(piece: Piece, text: str) -> bool:
    """Digits can be cut to fit any order, so a number that is glued to the next must have its usual form."""
    field = piece.slot.field
    if piece.value is None or piece.value[1] >= IMPLAUSIBLE:
        return False
    if re.search(rf"{re.escape(piece.text)}(?![0-9])", text):
        return field != REPORT or piece.value[1] < ODD
    if field == REPORT:
        return USUAL_REPORT.fullmatch(piece.text) is not None
    return not field.digits or len(piece.text) == field.digits


class ExchangeReader:
    def __init__(self, fields: Sequence[Field], work: Work | None = None) -> None:
        self.fields = fields = tuple(map(with_kind, fields))
        self.work = work or Work()
        self.slots = [Slot(f, Memo(field_reader(f)), True, f != REPORT and not f.optional) for f in fields]
        self.has_optional = any(field.optional for field in fields)
        self._has_report = REPORT in fields
        report, serial = (Slot(field, Memo(field_reader(field)), False, False) for field in (REPORT, SERIAL))
        usual = self.slots if self._has_report else [report, *self.slots]
        self.slots_by_name = {slot.field.name: slot for slot in usual}
        if not any(field.digits for field in fields):
            usual = [usual[0], serial, *usual[1:]]
        self._usual = usual
        # Then 57 15001 has a word for each field, yet is a report and both fields.
        self._numbers_run_together = not self._has_report and len([f for f in fields[:2] if f.digits]) == 2
        self._text_first = sorted(
            [s for s in usual if s is not serial],
            key=lambda slot: (slot.field != REPORT, slot.field.digits > 0),
        )
        self._may_swap = [s.field for s in self._text_first if s.kept] != list(fields)
        self._columns = [(slot.field.name, slot.values) for slot in self.slots]
        self._known: Memo[tuple[str, bool, Order], Reading] = Memo(lambda key: self._read(*key))

    def read(self, text: str, telegraph: bool, order: Order = ()) -> Reading:
        """The likeliest reading of folded text. A glued report has three digits in telegraphy, else two."""
        return self._known[text[:MAX_EXCHANGE_CHARS].strip(SEPARATORS), telegraph, order]

    def read_plain(self, words: Sequence[str]) -> Exchange | None:
        """The exchange where each word is plainly its field, without any search."""
        if len(words) != len(self._columns):
            if (
                self._has_report
                or len(words) != len(self._columns) + 1
                or not USUAL_REPORT.fullmatch(words[0])
            ):
                return None
            words = words[1:]
        elif self._numbers_run_together and LIKE_A_REPORT.fullmatch(words[0]):
            return None
        exchange = {}
        for (name, values), word in zip(self._columns, words, strict=True):
            value = values[word]
            if value is None or value[1] >= IMPLAUSIBLE:
                return None
            exchange[name] = value[0]
        return exchange

    def read_in_order(self, text: str, telegraph: bool, order: Order) -> Reading | None:
        """None unless the text holds just these fields. Those that the order lacks are missing."""
        slots = [self.slots_by_name[name] for name in order]
        slots = [slot._replace(needed=not slot.field.optional) for slot in slots]
        path = self._search(text, slots, telegraph)
        if path.left_over or not all(_is_natural(piece, text) for piece in path.pieces):
            return None
        absent = tuple(Piece(s, "", None) for s in self.slots if s.needed and s.field.name not in order)
        return self._reading(text, path._replace(pieces=path.pieces + absent))

    def _read(self, text: str, telegraph: bool, order: Order) -> Reading:
        if order:
            return self.read_in_order(text, telegraph, order) or self._known[text, telegraph, ()]
        words = text.split()
        if self.read_plain(words) is not None:
            slots = self.slots if len(words) == len(self.slots) else [self._usual[0], *self.slots]
            pieces = tuple(Piece(s, word, s.values[word]) for s, word in zip(slots, words, strict=True))
            cost = sum(p.value[1] + UNUSUAL * (not p.slot.kept) for p in pieces if p.value)
            return self._reading(text, Path(cost, pieces, ""))
        if self._numbers_run_together and LIKE_A_REPORT.fullmatch(text):
            return Reading(unread({}, ""), MISSING, text=text)
        path = self._search(text, self._usual, telegraph)
        # With one digit last, KO73 1 is a square and a transmitter's number.
        if not path.is_whole and self._may_swap and not re.search(r"\b[0-9]$", text):
            swapped = self._search(text, self._text_first, telegraph)
            if swapped.is_whole and not swapped.left_over:
                path = swapped._replace(cost=swapped.cost + ODD)
        return self._reading(text, path)

    def _search(self, text: str, slots: Sequence[Slot], telegraph: bool) -> Path:
        self.work.spend(1 + len(text) // CHARS_IN_STEP)
        return _Search(text, slots, telegraph).best(0, 0)

    def _reading(self, text: str, path: Path) -> Reading:
        found = {
            piece.slot.field.name: piece.value[0] for piece in path.pieces if piece.value and piece.slot.kept
        }
        values = {name: found[name] for name, _ in self._columns if name in found}
        if path.is_whole:
            return Reading(values, path.cost, path.left_over, text, path.pieces)
        malformed = "".join(piece.text for piece in path.pieces if not piece.value)
        return Reading(unread(values, malformed + path.left_over), path.cost, "", text, path.pieces)


class _Search:
    def __init__(self, text: str, slots: Sequence[Slot], telegraph: bool) -> None:
        self.text, self.slots, self.telegraph = text, slots, telegraph
        self._paths: dict[tuple[int, int], Path] = {}
        # In 599 VR the 599 is the report, whatever VR may be.
        words, first = text.split(), slots[0]
        self._begins_with_report = (
            first.kept
            and first.field.kind is FieldKind.REPORT
            and len(words) > sum(slot.needed for slot in slots[1:])
            and USUAL_REPORT.fullmatch(words[0]) is not None
        )

    def best(self, index: int, position: int) -> Path:
        if (path := self._paths.get((index, position))) is None:
            path = self._paths[index, position] = min(self._ways(index, position), key=lambda way: way[0])
        return path

    def _ways(self, index: int, position: int) -> Iterator[Path]:
        text = self.text
        start = GAP.match(text, position).end()  # type: ignore[union-attr]
        inside_word = 0 < start < len(text) and text[start - 1] not in SEPARATORS
        if index == len(self.slots):
            rest = text[start:]
            # Half a word left over means that the last field was not what it seemed.
            if inside_word:
                yield Path(10 * MISSING, (Piece(self.slots[-1], rest, None),), "")
            else:
                yield Path(LEFT_OVER * len(rest.split()), (), rest)
            return
        slot = self.slots[index]
        word_end = WORD.match(text, start).end()  # type: ignore[union-attr]
        word = text[start:word_end]
        is_settled = index == 0 and self._begins_with_report
        for end in (word_end,) if is_settled else self._ends(slot, start, word_end):
            if value := slot.values[piece := text[start:end]]:
                after = self.best(index + 1, end)
                cost = after.cost + value[1] + self._liberty(slot, value, word, end < word_end)
                yield Path(cost, (Piece(slot, piece, value), *after.pieces), after.left_over)
        if is_settled:
            return
        after = self.best(index + 1, position)
        if slot.needed:
            yield Path(after.cost + MISSING, (Piece(slot, "", None), *after.pieces), after.left_over)
        else:
            yield Path(after.cost + ODD * (slot.kept and not slot.field.optional), *after[1:])
        if slot.kept and word and not inside_word:
            after = self.best(index + 1, word_end)
            yield Path(after.cost + MALFORMED, (Piece(slot, word, None), *after.pieces), after.left_over)

    def _ends(self, slot: Slot, start: int, word_end: int) -> range:
        """Where the field may end, longest first. Only text may run over a separator, as SP-20 does."""
        last = len(self.text)
        if slot.field.kind is FieldKind.REPORT:
            last = min(word_end, start + 4)
        elif slot.field.digits and slot.field.kind not in (FieldKind.EITHER, FieldKind.PATTERN):
            number = NUMBER.match(self.text, start)
            last = number.end() if number else start
        return range(min(last, start + MAX_FIELD_CHARS), start, -1)

    def _liberty(self, slot: Slot, value: Value, word: str, glued: bool) -> int:
        cost, field = (not slot.kept) * UNUSUAL, slot.field
        if not glued:
            return cost
        if field.kind is FieldKind.REPORT:
            cost += 2 * UNUSUAL * ((len(str(value[0])) == 3) != self.telegraph)
            # Where a log's order demands a report, 5942 is 59 and 42 in telegraphy too.
            cost += IMPLAUSIBLE * (slot.needed and not USUAL_REPORT.fullmatch(str(value[0])))
        # 002 is a serial without its age.
        elif field.kind is FieldKind.AGE:
            cost += MISSING * (word.startswith("0") and len(word) < field.digits + SERIAL.digits)
        # A word or a call has no end of its own, so cutting one in two would always succeed.
        elif isinstance(value[0], str) and (field.has(FieldKind.WORD) or field.has(FieldKind.CALL)):
            cost += IMPLAUSIBLE
        return cost + GLUED
