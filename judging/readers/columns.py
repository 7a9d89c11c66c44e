"""What the columns of an exchange mean, settled from the whole log.

One line cannot tell whether 5901 is a serial, or which of 001 and 19 is the age. A log can, because one
hand wrote it: its own serials start low and rise, and the rest of what it sends stays as it is.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from judging.core.exchange import REPORT, UNREAD, Exchange, Field, FieldKind
from judging.readers.exchanges import ExchangeReader, Order, Reading

# So many contacts from the log's beginning are enough to tell.
SAMPLE_LINES = 12
# With more fields than this, only the regulation's order is tried.
MAX_SHUFFLED_FIELDS = 3
# An operator skips a few numbers, but not a hundred.
MAX_SERIAL_STEP = 50
MAX_FIRST_SERIAL = 500
MIN_LINES = 3
REPORT_IN_FRONT = re.compile(r"5[5-9][0-9]*")
REPORT_OR_LONG_NUMBER = re.compile(r"5[5-9](?:9?|[0-9]{2,})")

# Costs for each line, on the scale of a Reading's.
LACKS_FIELD = 4
SUSPECT = 6
BREAKS_COLUMN = 15
DOES_NOT_FIT = 20
# An order must be better by this much, unless the other column has it or it fixes the report where it was found.
MARGIN = 1


class Orders(NamedTuple):
    sent: Order = ()
    received: Order = ()


class Text(NamedTuple):
    """One exchange as it was written."""

    words: str
    telegraph: bool


def are_in_doubt(sent: Sequence[Exchange], received: Sequence[Exchange], fields: Sequence[Field]) -> bool:
    """Whether the first contacts, as read line by line, may have been misread. True of few logs."""
    for column in (sent, received):
        # 135 has a report's form, but few people give it.
        odd = [exchange for exchange in column if str(exchange.get(REPORT.name, "5")) < "3"]
        unread = [exchange for exchange in column if UNREAD in exchange]
        if 2 * max(len(odd), len(unread) + _suspects(column, fields)) > len(column):
            return True
    return _own_cost(sent, fields) >= max(1, len(sent) * SUSPECT // 2)


def settle(sent: Sequence[Text], received: Sequence[Text], reader: ExchangeReader, is_own: bool) -> Orders:
    """The likeliest order of each column. In a listener's log neither is the log's own."""
    # A sender may really be 59; not everybody whom they hear is.
    all_begin_alike = 2 * sum(bool(REPORT_IN_FRONT.match(text.words)) for text in received) > len(received)
    first = _Column(sent, reader, is_own, doubts_age=all_begin_alike).best_order(())
    return Orders(first, _Column(received, reader, False, doubts_age=True).best_order(first))


class _Column:
    def __init__(self, texts: Sequence[Text], reader: ExchangeReader, is_own: bool, doubts_age: bool) -> None:
        self._texts, self._reader, self._is_own = [text for text in texts if text.words], reader, is_own
        self._doubted = [field for field in reader.fields if doubts_age or field.kind is not FieldKind.AGE]
        self._as_read = [reader.read(*text) for text in self._texts]

    def best_order(self, likely: Order) -> Order:
        count = len(self._texts)
        costs: dict[Order, int] = {(): self._cost([None] * count)}
        for order in _orders(self._reader.fields):
            # Most orders fit no line at all.
            if any(self._reader.read_in_order(*text, order) for text in self._texts[:2]):
                readings = [self._reader.read_in_order(*text, order) for text in self._texts]
                unfit = sum(reading is None for reading in readings)
                agrees = [r and r.exchange for r in readings] == [r.exchange for r in self._as_read]
                margin = -MARGIN if order == likely or (agrees and REPORT.name in order) else MARGIN
                # A number that looks like a report is taken for one only by the evidence of several lines.
                is_evident = count > 1 or all(reading and reading.is_whole for reading in readings)
                if is_evident and 2 * unfit < count:
                    costs[order] = self._cost(readings) + unfit * SUSPECT + margin * count
        return min(costs, key=costs.__getitem__)

    def _cost(self, in_order: Sequence[Reading | None]) -> int:
        """A line that does not fit the order is read as if it stood alone."""
        cost, exchanges = 0, []
        for fitting, alone in zip(in_order, self._as_read, strict=True):
            if fitting:
                cost += fitting.cost + LACKS_FIELD * (not fitting.is_whole)
            else:
                cost += min(alone.cost, DOES_NOT_FIT)
            exchanges.append((fitting or alone).exchange)
        cost += SUSPECT * _suspects(exchanges, self._doubted)
        return cost + (_own_cost(exchanges, self._reader.fields) if self._is_own else 0)


def _orders(fields: Sequence[Field]) -> Iterator[Order]:
    """Every order, with and without a report; and the report standing where a number should."""
    names = tuple(field.name for field in fields if field != REPORT)
    for order in permutations(names) if len(names) <= MAX_SHUFFLED_FIELDS else [names]:
        yield from filter(None, [order])
        # One that the contest does not exchange stands before or after the rest.
        for place in range(len(order) + 1) if REPORT in fields else (0, len(order)):
            yield *order[:place], REPORT.name, *order[place:]
    for field in fields:
        if field.digits and not field.optional:
            yield REPORT.name, *(name for name in names if name != field.name)


def _suspects(column: Sequence[Exchange], fields: Sequence[Field]) -> int:
    """In how many exchanges a number may be the report, or begin with it. A lone 571 is just a number."""
    names = [field.name for field in fields if field.digits]
    pattern = REPORT_IN_FRONT if len(column) >= MIN_LINES else REPORT_OR_LONG_NUMBER
    return sum(
        any(pattern.fullmatch(str(exchange.get(name))) for name in names)
        for exchange in column
        if REPORT.name not in exchange
    )


def _own_cost(column: Sequence[Exchange], fields: Sequence[Field]) -> int:
    cost = 0
    for field in fields:
        is_fixed = field.kind in (FieldKind.AGE, FieldKind.ZONE)
        if not is_fixed and not field.has(FieldKind.SERIAL):
            continue
        values = [value for exchange in column if isinstance(value := exchange.get(field.name), int)]
        if is_fixed:
            cost += BREAKS_COLUMN * sum(one != other for one, other in pairwise(values))
        elif values:
            # Sorted, since serials may be counted by band, or the log may run backwards.
            rising = sorted(set(values))
            leaps = sum(other - one > MAX_SERIAL_STEP for one, other in pairwise(rising))
            repeats = sum(one == other for one, other in pairwise(values))
            starts_high = len(values) > 1 and rising[0] > MAX_FIRST_SERIAL
            cost += BREAKS_COLUMN * (leaps + repeats) + SUSPECT * len(values) * starts_high
    return cost
