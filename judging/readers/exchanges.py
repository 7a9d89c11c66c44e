"""One station's exchange, read by the contest's fields however they are glued, split or padded."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from judging.core.exchange import AGE, REPORT, SERIAL, UNREAD, Exchange, Field, FieldKind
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

SEPARATORS = " /-_.:=#*"
WORD = re.compile(f"[^{re.escape(SEPARATORS)}]*")
LIKE_A_REPORT = re.compile(r"[3-5][1-9N]{1,2}")
USUAL_REPORT = re.compile(r"5[5-9N][9N]?")
MAX_EXCHANGE_CHARS = 60
MAX_UNREAD_CHARS = 6

GLUED = 1
LEFT_OVER = 6
MISSING = 30
MALFORMED = 28


class Slot(NamedTuple):
    field: Field
    values: Memo[str, Value | None]
    # A report or serial that the contest does not exchange is read and dropped.
    kept: bool
    needed: bool


class Reading(NamedTuple):
    exchange: Exchange
    cost: int
    # Words after a complete exchange, such as a logger's points.
    left_over: str = ""

    @property
    def is_whole(self) -> bool:
        return UNREAD not in self.exchange

    @property
    def is_clean(self) -> bool:
        return UNREAD not in self.exchange and not self.left_over


class Path(NamedTuple):
    """The cheapest way through the remaining slots."""

    cost: int
    values: tuple[tuple[str, str | int], ...]
    malformed: tuple[str, ...]
    left_over: str


def unread(values: Exchange, stood_there: str) -> Exchange:
    """Exchanges are published, and what is longer than any field may be a phone number or a birth date."""
    text = re.sub(r"[^A-Z0-9]", "", stood_there)
    return {**values, UNREAD: text if len(text) <= MAX_UNREAD_CHARS else f"{text[:3]}..."}


class ExchangeReader:
    def __init__(self, fields: Sequence[Field]) -> None:
        self.fields = fields = tuple(map(with_kind, fields))
        self.slots = [Slot(f, Memo(field_reader(f)), True, f != REPORT and not f.optional) for f in fields]
        self.has_optional = any(field.optional for field in fields)
        report, serial = (Slot(field, Memo(field_reader(field)), False, False) for field in (REPORT, SERIAL))
        usual = self.slots if REPORT in fields else [report, *self.slots]
        if not any(field.digits for field in fields):
            usual = [usual[0], serial, *usual[1:]]
        self._usual = usual
        # Then 57 15001 has a word for each field, yet is a report and both fields.
        self._numbers_run_together = REPORT not in fields and len([f for f in fields[:2] if f.digits]) == 2
        self._text_first = sorted(
            [s for s in usual if s is not serial],
            key=lambda slot: (slot.field != REPORT, slot.field.digits > 0),
        )
        self._may_swap = [s.field for s in self._text_first if s.kept] != list(fields)
        self._known: Memo[tuple[str, bool], Reading] = Memo(lambda key: self._read(*key))

    def read(self, text: str, telegraph: bool) -> Reading:
        """The likeliest reading of folded text. A glued report has three digits in telegraphy, else two."""
        return self._known[text[:MAX_EXCHANGE_CHARS].strip(SEPARATORS), telegraph]

    def read_plain(self, words: Sequence[str]) -> Exchange | None:
        """The exchange where each word is plainly its field, without any search."""
        if len(words) != len(self.slots) or (
            self._numbers_run_together and LIKE_A_REPORT.fullmatch(words[0])
        ):
            return None
        exchange = {}
        for slot, word in zip(self.slots, words, strict=True):
            value = slot.values[word]
            if value is None or value[1] >= IMPLAUSIBLE:
                return None
            exchange[slot.field.name] = value[0]
        return exchange

    def _read(self, text: str, telegraph: bool) -> Reading:
        if (plain := self.read_plain(text.split())) is not None:
            return Reading(plain, self._plain_cost(text))
        if self._numbers_run_together and LIKE_A_REPORT.fullmatch(text):
            return Reading(unread({}, ""), MISSING)
        path = _Search(text, self._usual, telegraph).best(0, 0)
        # With one digit last, KO73 1 is a square and a transmitter's number.
        if path.malformed and self._may_swap and not re.search(r"\b[0-9]$", text):
            swapped = _Search(text, self._text_first, telegraph).best(0, 0)
            if not swapped.malformed and not swapped.left_over:
                path = swapped._replace(cost=swapped.cost + ODD)
        found = dict(path.values)
        values = {field.name: found[field.name] for field in self.fields if field.name in found}
        if path.malformed:
            return Reading(unread(values, "".join(path.malformed) + path.left_over), path.cost)
        return Reading(values, path.cost, path.left_over)

    def _plain_cost(self, text: str) -> int:
        values = [slot.values[word] for slot, word in zip(self.slots, text.split(), strict=True)]
        return sum(value[1] for value in values if value)


class _Search:
    def __init__(self, text: str, slots: Sequence[Slot], telegraph: bool) -> None:
        self.text, self.slots, self.telegraph = text, slots, telegraph
        self._paths: dict[tuple[int, int], Path] = {}
        # In 599 VR the 599 is the report, whatever VR may be.
        words = text.split()
        self._begins_with_report = (
            slots[0].kept
            and slots[0].field.kind is FieldKind.REPORT
            and len(words) > sum(slot.needed for slot in slots)
            and USUAL_REPORT.fullmatch(words[0]) is not None
        )

    def best(self, index: int, position: int) -> Path:
        if (index, position) not in self._paths:
            self._paths[index, position] = min(self._ways(index, position), key=lambda path: path.cost)
        return self._paths[index, position]

    def _ways(self, index: int, position: int) -> Iterator[Path]:
        text = self.text
        start = len(text) - len(text[position:].lstrip(SEPARATORS))
        inside_word = 0 < start < len(text) and text[start - 1] not in SEPARATORS
        if index == len(self.slots):
            rest = text[start:]
            # Half a word left over means that the last field was not what it seemed.
            if inside_word:
                yield Path(10 * MISSING, (), (rest,), "")
            else:
                yield Path(LEFT_OVER * len(rest.split()), (), (), rest)
            return
        slot = self.slots[index]
        word_end = WORD.match(text, start).end()  # type: ignore[union-attr]
        if index == 0 and self._begins_with_report and (report := slot.values[text[:word_end]]):
            after = self.best(1, word_end)
            yield after._replace(
                cost=after.cost + report[1], values=((REPORT.name, report[0]), *after.values)
            )
            return
        for end in self._ends(slot, start, word_end):
            if value := slot.values[text[start:end]]:
                after = self.best(index + 1, end)
                cost = (
                    after.cost + value[1] + self._liberty(slot, value, text[start:word_end], end < word_end)
                )
                values = ((slot.field.name, value[0]), *after.values) if slot.kept else after.values
                yield Path(cost, values, after.malformed, after.left_over)
        after = self.best(index + 1, position)
        if not slot.needed:
            yield after._replace(cost=after.cost + ODD * (slot.kept and not slot.field.optional))
        else:
            yield Path(after.cost + MISSING, after.values, ("", *after.malformed), after.left_over)
        if slot.kept and word_end > start and not inside_word:
            after = self.best(index + 1, word_end)
            malformed = (text[start:word_end], *after.malformed)
            yield Path(after.cost + MALFORMED, after.values, malformed, after.left_over)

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
        cost = GLUED * glued + (not slot.kept) * UNUSUAL
        # A word or a call has no end of its own, so cutting one in two would always succeed.
        if glued and isinstance(value[0], str) and any(map(slot.field.has, (FieldKind.WORD, FieldKind.CALL))):
            cost += IMPLAUSIBLE
        if slot.field == REPORT and glued and (len(str(value[0])) == 3) != self.telegraph:
            cost += 2 * UNUSUAL
        # 002 is a serial without its age.
        if slot.field == AGE and glued and word.startswith("0") and len(word) < AGE.digits + SERIAL.digits:
            cost += MISSING
        return cost
