"""The lines that need no thought: a word for each field, and the call in the middle.

Nearly all lines are such, so they are read a column at a time, by looking each word up.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import compress, repeat, starmap
from operator import attrgetter, getitem, itemgetter
from typing import Any

from judging.core.bands import MODE_OF
from judging.core.exchange import Exchange
from judging.core.log import Qso
from judging.readers.calls import is_call
from judging.readers.contacts import ContactReader, is_transmitter
from judging.readers.dates import read_day, read_time
from judging.readers.exchanges import ExchangeReader
from judging.readers.frequency import read_emission, read_frequency
from judging.readers.layout import Layout
from judging.readers.memo import Memo
from judging.readers.text import words_of

TAGS = frozenset({"QSO:", "qso:", "Qso:"})
# The tag, frequency, mode, date, time and both calls.
WORDS_BESIDE_EXCHANGES = 7
# A word that no decoded text holds.
LINE_END = "\0"


def _by_word(read: Callable[[str], Any]) -> Memo[str, Any]:
    """A word as it stands to its value, or to None."""
    return Memo(
        lambda word: read(word if word.isascii() and word.isalnum() and word.isupper() else _folded(word))
    )


def _folded(word: str) -> str:
    return " ".join(words_of(word))


def _mostly_alike(values: Memo[str, Any], words: Sequence[str]) -> list[Any]:
    """For a column that as a rule holds one word all the way down."""
    if words.count(words[0]) == len(words):
        return [values[words[0]]] * len(words)
    return list(map(values.__getitem__, words))


def _first_record(lines: Iterable[str]) -> int:
    """Its index; the number of lines if there is none."""
    index = -1
    for index, line in enumerate(lines):
        if line.lstrip()[:4] in TAGS:
            return index
    return index + 1


class TidyReader:
    """Keeps what it has seen, so that lines share their strings and exchanges across files."""

    def __init__(self, layout: Layout, exchanges: ExchangeReader) -> None:
        self._exchanges = exchanges
        is_surely_call = ContactReader(exchanges).is_surely_call
        self._frequencies = _by_word(partial(read_frequency, region=layout.region))
        self._emissions = _by_word(read_emission)
        self._days = _by_word(partial(read_day, start=layout.start.date()))
        self._times = _by_word(read_time)
        # By the date's word, and then the time's.
        self._minutes: Memo[str, Memo[str, int | None]] = Memo(
            lambda date: Memo(partial(self._read_minute, date))
        )
        self._own_calls = _by_word(lambda word: word if is_surely_call(word) else None)
        self._calls = _by_word(lambda word: word if is_call(word) else None)
        self._transmitters = _by_word(lambda word: word if is_transmitter(word) else None)
        self._plain: Memo[str, Exchange | None] = Memo(self._read_exchange)
        # One object for 599 001 and 599 0001.
        self._shared: Memo[tuple[tuple[str, str | int], ...], Exchange] = Memo(dict)
        # A report that the contest does not exchange may stand in front.
        widths = (len(exchanges.fields), len(exchanges.slots_by_name))
        self._counts = {WORDS_BESIDE_EXCHANGES + 2 * width + extra for width in widths for extra in (0, 1)}

    def read(self, lines: Sequence[str]) -> tuple[list[Qso], list[int]]:
        """The contacts of the tidy lines, and the numbers of all other lines that are not blank."""
        return self._read_uniform(lines) or self._read_mixed(lines)

    def shared_call(self, call: str) -> str:
        """The very string that lines hold. Judging looks calls up, and one object compares quicker than two."""
        return call if (known := self._calls[call]) != call else str(known)

    def _read_uniform(self, lines: Sequence[str]) -> tuple[list[Qso], list[int]] | None:
        """As loggers write: all records together, with as many words each. They are then split in one go."""
        first, end = _first_record(lines), len(lines) - _first_record(reversed(lines))
        if first >= end or (width := len(lines[first].split())) not in self._counts:
            return None
        words, count = f" {LINE_END} ".join([*lines[first:end], ""]).split(), end - first
        *columns, ends = (words[n :: width + 1] for n in range(width + 1))
        if len(words) != count * (width + 1) or not ends.count(LINE_END) == columns[0].count("QSO:") == count:
            return None
        others = [n + 1 for n in (*range(first), *range(end, len(lines))) if lines[n].strip()]
        return self._read_alike(list(range(first + 1, end + 1)), [*columns], others), sorted(others)

    def _read_mixed(self, lines: Sequence[str]) -> tuple[list[Qso], list[int]]:
        rows = [[], *map(str.split, lines)]
        groups: dict[int, list[int]] = {count: [] for count in self._counts}
        others = []
        for number, words in enumerate(rows):
            if (group := groups.get(len(words))) is not None and words[0] in TAGS:
                group.append(number)
            elif words:
                others.append(number)
        qsos: list[Qso] = []
        for numbers in filter(None, groups.values()):
            qsos += self._read_alike(numbers, list(zip(*(rows[n] for n in numbers), strict=True)), others)
        if sum(map(bool, groups.values())) > 1:
            qsos.sort(key=attrgetter("line"))
        return qsos, sorted(others)

    def _read_alike(self, numbers: list[int], words: list[Sequence[str]], others: list[int]) -> list[Qso]:
        """Rows of equal length, given by column. Those that turn out not to be tidy are added to `others`."""
        # Then a last digit is the transmitter's number or the field, and only the whole log can tell.
        if self._exchanges.has_optional and (len(words) % 2 == 0 or {"0", "1"} & set(words[-1])):
            others += numbers
            return []
        transmitters = words.pop() if len(words) % 2 == 0 else None
        middle = (len(words) + 5) // 2
        columns: list[list[Any]] = [
            list(map(self._frequencies.__getitem__, words[1])),
            _mostly_alike(self._emissions, words[2]),
            list(map(getitem, _mostly_alike(self._minutes, words[3]), words[4])),
            _mostly_alike(self._own_calls, words[5]),
            self._exchanges_in(words[6:middle]),
            list(map(self._calls.__getitem__, words[middle])),
            self._exchanges_in(words[middle + 1 :]),
            list(map(self._transmitters.__getitem__, transmitters)) if transmitters else [""] * len(numbers),
        ]
        if not all(map(all, columns if transmitters else columns[:-1])):
            is_tidy = [None not in row for row in zip(*columns, strict=True)]
            others += [number for number, fits in zip(numbers, is_tidy, strict=True) if not fits]
            numbers, *columns = (list(compress(column, is_tidy)) for column in (numbers, *columns))
        frequencies, emissions, minutes, own_calls, sent, calls, received, last = columns
        rows = zip(
            numbers,
            minutes,
            map(itemgetter(0), frequencies),
            map(itemgetter(1), frequencies),
            emissions,
            map(MODE_OF.__getitem__, emissions),
            own_calls,
            sent,
            calls,
            received,
            repeat(False),
            repeat(False),
            last,
        )
        return list(starmap(Qso, rows))

    def _read_minute(self, date_word: str, time_word: str) -> int | None:
        day, time = self._days[date_word], self._times[time_word]
        return None if day is None or time is None else int(day + time)

    def _exchanges_in(self, columns: list[Sequence[str]]) -> list[Exchange | None]:
        return list(map(self._plain.__getitem__, map(" ".join, zip(*columns, strict=True))))

    def _read_exchange(self, text: str) -> Exchange | None:
        words = text.split()
        plain = self._exchanges.read_plain(words)
        if plain is None and len(folded := words_of(text)) == len(words) and folded != words:
            plain = self._exchanges.read_plain(folded)
        return plain and self._shared[tuple(plain.items())]
