"""One QSO line of ЕРМАК or Cabrillo: a fast path for tidy lines, and a forgiving one for the rest."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from judging.core.bands import ANY_REGION, CW, MODE_OF, Emission
from judging.core.exchange import UNREAD, Exchange
from judging.core.log import Qso
from judging.core.problems import Problem, warning
from judging.readers.calls import is_call, is_listener
from judging.readers.contacts import Contact, ContactReader, is_transmitter
from judging.readers.dates import read_day, read_time
from judging.readers.exchanges import ExchangeReader
from judging.readers.frequency import EMISSIONS, NO_FREQUENCY, only_emission, read_emission, read_frequency
from judging.readers.layout import Layout
from judging.readers.limits import MAX_RECORD_CHARS, MAX_WORDS_IN_RECORD
from judging.readers.memo import Memo
from judging.readers.records import Record, doubts, unreadable
from judging.readers.text import quote, words_of

MODE_WORD = "|".join(sorted((word for word in EMISSIONS if word.isalpha()), key=len, reverse=True))
# Places where the first four fields of a line get glued together.
GLUE = (
    re.compile(rf"^([0-9. ]+)[/-]?(?=(?:{MODE_WORD})(?![A-Z]))"),
    re.compile(rf"^([0-9. ]+ (?:{MODE_WORD}))[/-]?(?=[0-9]{{2}})"),
    re.compile(
        r"^(.{0,20} (?:[0-9]{4}[-./][0-9]{2}[-./][0-9]{2}|[0-9]{2}[-./][0-9]{2}[-./]20[0-9]{2}))"
        r"[T_/-]?(?=[0-9])"
    ),
    re.compile(r"^(.{0,20} [0-9]{8})[T_/-]?(?=[0-9]{4}(?![0-9]))"),
    re.compile(r"^(.{0,24}[0-9]{2} [0-9]{2}:?[0-9]{2})[/-]?(?=[0-9]?[A-Z]{1,2}[0-9]+[/A-Z])"),
)
ROW_NUMBER = re.compile(r"[0-9]{1,3} [0-9.]{4,} ")
TIDY_TAGS = frozenset({"QSO:", "qso:", "Qso:"})
# The tag, frequency, mode, date, time and both calls.
WORDS_BESIDE_EXCHANGES = 7


class Column(NamedTuple):
    name: str
    values: Memo[str, Any]
    # A value may be broken into this many words: 25 апреля 2026.
    max_words: int


def _tidy(read: Callable[[str], Any]) -> Memo[str, Any]:
    """For the fast path: a word as it stands to its value, or KeyError where it has none."""

    def look_up(word: str) -> Any:
        value = read(" ".join(words_of(word)))
        if value is None:
            raise KeyError(word)
        return value

    return Memo(look_up)


class LineReader:
    """Keeps what it has seen, so that lines share their strings and exchanges across files."""

    def __init__(self, layout: Layout, exchanges: ExchangeReader) -> None:
        self._exchanges = exchanges
        self._contacts = ContactReader(exchanges)
        self._default_emission = only_emission(layout.emissions)
        read_date = partial(read_day, start=layout.start.date())
        read_khz = partial(read_frequency, region=layout.region)
        self._columns = (
            Column("frequency", Memo(read_khz), 3),
            Column("mode", Memo(read_emission), 1),
            Column("date", Memo(read_date), 3),
            Column("time", Memo(read_time), 3),
        )
        self._frequencies, self._days, self._times = _tidy(read_khz), _tidy(read_date), _tidy(read_time)
        self._modes = _tidy(self._mode)
        self._own_calls = _tidy(lambda word: word if self._contacts.is_surely_call(word) else None)
        self._calls = _tidy(lambda word: word if is_call(word) else None)
        self._tidy_exchanges = {key: Memo(partial(self._tidy_exchange, key)) for key in (False, True)}

    def read_tidy(self, lines: list[str]) -> tuple[list[Qso], list[int]]:
        """The contacts of the lines that need no thought, and the numbers of all other lines."""
        frequencies, modes, days, times = self._frequencies, self._modes, self._days, self._times
        own_calls, calls = self._own_calls, self._calls
        qsos, others = [], []
        for number, line in enumerate(lines, 1):
            words = tuple(line.split())
            count = len(words)
            if not WORDS_BESIDE_EXCHANGES < count <= MAX_WORDS_IN_RECORD or words[0] not in TIDY_TAGS:
                if count:
                    others.append(number)
                continue
            transmitter = ""
            if self._exchanges.has_optional and words[-1] == "0":
                others.append(number)
                continue
            if count % 2 == 0:
                if self._exchanges.has_optional or not is_transmitter(words[-1]):
                    others.append(number)
                    continue
                words, transmitter = words[:-1], words[-1]
            middle = (count + 5) // 2
            try:
                khz, band = frequencies[words[1]]
                emission, mode, exchanges = modes[words[2]]
                qsos.append(
                    Qso(
                        number,
                        days[words[3]] + times[words[4]],
                        khz,
                        band,
                        emission,
                        mode,
                        own_calls[words[5]],
                        exchanges[words[6:middle]],
                        calls[words[middle]],
                        exchanges[words[middle + 1 :]],
                        transmitter=transmitter,
                    )
                )
            except KeyError:
                others.append(number)
        return qsos, others

    def _mode(self, word: str) -> tuple[Emission, str, Memo[tuple[str, ...], Exchange]] | None:
        emission = read_emission(word)
        if emission is None:
            return None
        return emission, MODE_OF[emission], self._tidy_exchanges[MODE_OF[emission] == CW]

    def _tidy_exchange(self, telegraph: bool, words: tuple[str, ...]) -> Exchange:
        if (plain := self._exchanges.read_plain(words)) is not None:
            return plain
        folded = words_of(" ".join(words))
        reading = self._exchanges.read(" ".join(folded), telegraph)
        if len(folded) != len(words) or not reading.is_clean or self._contacts.depends_on_line(reading):
            raise KeyError(words)
        return reading.exchange

    def read(
        self, number: int, text: str, station: str = "", listener: bool = False, excluded: bool = False
    ) -> Record:
        """Any line, given what follows its tag."""
        found, bad, words = self._read_columns(text)
        emission = found.get("mode", self._default_emission)
        mode = MODE_OF[emission]
        contact = self._contacts.read(words, station, listener, mode == CW)
        missing = [name for name in ("frequency", "date", "time") if name not in found]
        if not contact.call or (listener and not contact.own_call):
            missing.append("call")
        khz, band = found.get("frequency", NO_FREQUENCY)
        qso = Qso(
            line=number,
            time=found["date"] + found["time"] if "date" in found and "time" in found else 0,
            khz=khz,
            band=band,
            emission=emission,
            mode=mode,
            own_call=contact.own_call,
            sent=contact.sent.exchange,
            call=contact.call,
            received=contact.received.exchange,
            excluded=excluded,
            unreadable=bool(missing),
        )
        if missing:
            return Record(qso, [unreadable(number, missing[0], bad.get(missing[0], ""))])
        problems = [] if "mode" in found else [warning("mode_unreadable", number)]
        return Record(qso, [] if excluded else problems + _contact_problems(number, contact, listener))

    def _read_columns(self, text: str) -> tuple[dict[str, Any], dict[str, str], list[str]]:
        """The four leading values by name, the words that stood in for bad ones, and the other words."""
        joined = " ".join(words_of(text)[:MAX_WORDS_IN_RECORD])[:MAX_RECORD_CHARS]
        for glue in GLUE:
            joined = glue.sub(r"\1 ", joined, count=1)
        words = joined.split()
        if ROW_NUMBER.match(joined) and _is_in_band(words[1]) and not _is_in_band(" ".join(words[:2])):
            del words[0]
        found: dict[str, Any] = {}
        bad: dict[str, str] = {}
        waiting = list(self._columns)
        while waiting and words:
            index, size, value = _first_to_read(waiting, words)
            if size:
                found[waiting[index].name] = value
            elif is_call(words[0]) or is_listener(words[0]):
                break
            else:
                bad[waiting[0].name] = words[0]
            # A column that was passed over may still come later.
            waiting = waiting[index + 1 :] + waiting[:index]
            words = words[size or 1 :]
        return found, bad, words


def _is_in_band(text: str) -> bool:
    return (read_frequency(text, ANY_REGION) or NO_FREQUENCY).band != ""


def _first_to_read(columns: list[Column], words: list[str]) -> tuple[int, int, Any]:
    for index, column in enumerate(columns):
        for size in range(min(column.max_words, len(words)), 0, -1):
            if (value := column.values[" ".join(words[:size])]) is not None:
                return index, size, value
    return 0, 0, None


def _contact_problems(number: int, contact: Contact, listener: bool) -> list[Problem]:
    sent, received = contact.sent.exchange, contact.received.exchange
    problems = doubts(number, contact.call, sent, received)
    # A listener may have heard just one side.
    if listener and len(problems) == 1 and {UNREAD: ""} in (sent, received) and is_call(contact.call):
        return []
    if left_over := contact.sent.left_over or contact.received.left_over:
        problems.append(warning("words_ignored", number, text=quote(left_over)))
    return problems
