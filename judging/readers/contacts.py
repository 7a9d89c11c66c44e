"""The part of a Cabrillo line after the time: a call, its exchange, the other call, its exchange.

KO73, MO06GT and T1N all look like callsigns, so the other call is found by what surrounds it: it is
the word that leaves the best exchange on either side.
"""

import re
from collections.abc import Iterator
from itertools import dropwhile, islice
from typing import NamedTuple

from judging.core.exchange import REPORT, SERIAL, Exchange
from judging.core.geo import is_locator
from judging.readers.calls import STRAY_PUNCTUATION, as_copied, is_call, is_listener, is_special_call
from judging.readers.columns import Orders
from judging.readers.exchanges import (
    GLUED,
    MISSING,
    SEPARATORS,
    USUAL_REPORT,
    ExchangeReader,
    Reading,
    unread,
)
from judging.readers.fields import NUMBER, ODD, read_report

MISCOPIED_CALL = 20
CALL_THEN_NUMBER = re.compile(r"(.+?[0-9][A-Z]+(?:/[A-Z]+|/[0-9])??)[/_-]?([0-9]{2}.*)")
AFTER_CALL = re.compile(r"[/_-]?[TOAN]{0,3}[0-9]")
DETACHED_MARK = re.compile(r"(?<=[A-Z])(?: ?/ | /)(?=(?:[PM0-9]|QRP|MM|AM)(?: |$))")
CALL_START = re.compile(r"(?=[0-9]?[A-Z]{1,2}[0-9]|[A-Z]{1,2}/|RAEM)")
# Cut numbers may follow only with a digit among them: otherwise UA1AAT would be UA1AA and a zero.
CALL_END = re.compile(rf"$|(?=[{re.escape(SEPARATORS)}])|(?:(?<=[A-Z])|(?<=/[0-9]))(?=[TOAN]{{0,3}}[0-9])")
USUAL_CALL = re.compile(r"[A-Z]{1,2}[0-9][A-Z]{1,3}(?:/P)?")
CALL_DASH_EXCHANGE = re.compile(r".*[0-9][A-Z]+-[0-9]{5}")
ENDS_IN_REPORT = re.compile(rf"[A-Z]{USUAL_REPORT.pattern}$")
LONG_SUFFIX = re.compile(r"[0-9][A-Z]{4}")
# A report, an age and a serial in one word.
MAX_NUMBER_CHARS = 9
MAX_GLUED_WORD_CHARS = 60
# These bound the work that one line of noise can cause.
MAX_CANDIDATES = 3
MAX_PIECES = 16


class Contact(NamedTuple):
    own_call: str
    sent: Reading
    # Empty where none was found.
    call: str
    received: Reading
    transmitter: str = ""
    names_own_call: bool = True
    # Both calls, and then both exchanges.
    calls_come_first: bool = False


class Split(NamedTuple):
    sent: Reading
    call: str
    received: Reading
    transmitter: str = ""

    @property
    def cost(self) -> int:
        oddness = ODD * bool(LONG_SUFFIX.search(self.call)) if is_call(self.call) else MISCOPIED_CALL
        return self.sent.cost + oddness + self.received.cost

    @property
    def is_whole(self) -> bool:
        return self.sent.is_clean and self.received.is_whole

    @property
    def is_clean(self) -> bool:
        return self.sent.is_clean and self.received.is_clean and is_call(self.call)


def is_transmitter(word: str) -> bool:
    return len(word) == 1 and "0" <= word <= "9"


def may_be_report(exchange: Exchange, other: Exchange) -> bool:
    """A lone 59 is the report, not a serial, where the line's other exchange has that report."""
    serial = exchange.get(SERIAL.name)
    return serial in (59, 599) and REPORT.name not in exchange and str(serial) == other.get(REPORT.name)


class ContactReader:
    def __init__(
        self, exchanges: ExchangeReader, orders: Orders | None = None, numbered: bool = False
    ) -> None:
        self._exchanges, self._orders, self._numbered = exchanges, orders or Orders(), numbered
        self._cost_of_glue = GLUED * (len(exchanges.fields) - 1)

    def read(self, words: list[str], station: str, listener: bool, telegraph: bool) -> Contact:
        """`station` is the header's call, which a line may omit and a listener may put in front."""
        words = list(words)
        stray: list[str] = []
        if listener:
            words = _without_listener(words, station)
        elif (
            station in words[1:3]
            and not any(map(is_call, words[: words.index(station)]))
            and words[0].isalpha()
        ):
            stray, words = words[: words.index(station)], words[words.index(station) :]
        transmitter = words.pop() if self._numbered and words and is_transmitter(words[-1]) else ""
        own_call, rest = self._own_call(words, "" if listener else station)
        calls_first = None if listener else self._after_both_calls(rest, telegraph)
        split = calls_first or self._split(rest, telegraph)
        # Neither the own call nor a second one: the line begins with the correspondent's.
        if split is None and station and not listener and station not in own_call:
            split = calls_first = self._after_both_calls(words, telegraph)
            own_call, rest = (station, words) if split else (own_call, rest)
        if split is None:
            return Contact(own_call, self._read(rest, telegraph), "", self._read([], telegraph))
        sent, received = (
            split.sent._replace(left_over=" ".join(stray) or split.sent.left_over),
            split.received,
        )
        return Contact(
            own_call,
            _beside(sent, received),
            split.call,
            _beside(received, sent),
            transmitter or split.transmitter,
            names_own_call=rest is not words,
            calls_come_first=calls_first is not None,
        )

    def is_surely_call(self, word: str) -> bool:
        return is_call(word) and not self._could_be_field(word)

    def _own_call(self, words: list[str], station: str) -> tuple[str, list[str]]:
        if not words:
            return station, words
        first = words[0].strip(STRAY_PUNCTUATION)
        if first == station or self.is_surely_call(first):
            return first, words[1:]
        if "".join(words[:2]) == station:
            return station, words[2:]
        if station and first.startswith(station) and AFTER_CALL.match(first, len(station)):
            return station, [first[len(station) :], *words[1:]]
        if (glued := CALL_THEN_NUMBER.fullmatch(first)) and is_call(glued[1]):
            return glued[1], [glued[2], *words[1:]]
        if first[:1].isalpha() and not self._could_be_field(first) and (copied := as_copied(first)):
            return copied, words[1:]
        return station, words

    def _after_both_calls(self, words: list[str], telegraph: bool) -> Split | None:
        """As a paper log has it: the call, then what was sent, then what was received."""
        middle = (len(words) + 1) // 2
        if middle < 2:
            return None
        if not self.is_surely_call(words[0]) or any(map(self.is_surely_call, words[1:])):
            return None
        split = self._around(words[1:middle], words[0], words[middle:], telegraph)
        # Of 599 15001 the report is no exchange of its own.
        return split if split.is_clean and self._read(words[1:], telegraph).left_over else None

    def _split(self, words: list[str], telegraph: bool) -> Split | None:
        middle = (len(words) - 1) // 2
        # Digits after a call are its own where the exchanges on both sides are whole and alike without them.
        if words and is_special_call(words[middle]) and not ENDS_IN_REPORT.search(words[middle]):
            split = self._around(words[:middle], words[middle], words[middle + 1 :], telegraph)
            if (
                split.sent.is_clean
                and split.received.is_clean
                and abs(split.sent.cost - split.received.cost) < ODD
            ):
                return split
        copied = [(index, call) for index, word in enumerate(words) if (call := as_copied(word))]
        copied.sort(key=lambda pair: abs(pair[0] - middle))
        candidates = []
        for index, call in [pair for pair in copied if is_call(pair[1])][:MAX_CANDIDATES]:
            candidates.append(self._around(words[:index], call, words[index + 1 :], telegraph))
            if candidates[-1].is_clean:
                return candidates[-1]
        glued = []
        for split in self._glued(words, telegraph):
            if split.is_clean and max(split.sent.cost, split.received.cost) <= self._cost_of_glue:
                return split
            glued.append(split)
        if not any(split.is_clean for split in glued):
            for index, call in [pair for pair in copied if not is_call(pair[1])][:MAX_CANDIDATES]:
                candidates.append(self._around(words[:index], call, words[index + 1 :], telegraph))
        return min([*filter(self._is_believable, candidates), *glued], key=lambda s: s.cost, default=None)

    def _is_believable(self, split: Split) -> bool:
        """The less a word looks like a call, the better the exchanges must show its place."""
        is_in_place = split.is_whole or (split.sent.is_clean and is_call(split.call))
        if is_in_place or self._could_be_field(split.call):
            return is_in_place
        return is_call(split.call) or split.sent.is_clean or split.received.is_whole

    def _glued(self, words: list[str], telegraph: bool) -> Iterator[Split]:
        """A call glued to an exchange, or broken by a space."""
        for index, head, call, tail in islice(self._pieces(words), MAX_PIECES):
            before, after = [*words[:index], head], [tail, *words[index + 1 :]]
            if not head and not tail:
                split = self._around(words[:index], call, words[index + 2 :], telegraph)
                if split.is_clean:
                    yield split
            elif not head or self._read(before, telegraph).is_clean:
                split = self._around(before, call, after, telegraph)
                if not tail or split.received.is_whole:
                    yield split

    def _pieces(self, words: list[str]) -> Iterator[tuple[int, str, str, str]]:
        for index, word in enumerate(words):
            is_whole = is_call(word) and not word[0].isdigit()
            if is_whole or len(word) > MAX_GLUED_WORD_CHARS or self._could_be_field(word):
                continue
            if not is_call(word) and is_call(joined := "".join(words[index : index + 2])):
                yield index, "", joined, ""
            for head, call, tail in sorted(
                _calls_inside(word), key=lambda found: not USUAL_CALL.fullmatch(found[1])
            ):
                if head or tail:
                    yield index, head, call, tail

    def _around(self, before: list[str], call: str, after: list[str], telegraph: bool) -> Split:
        before, after = list(filter(None, before)), list(filter(None, after))
        received, transmitter = self._read(after, telegraph, is_sent=False), ""
        if after and is_transmitter(after[-1]):
            without = self._read(after[:-1], telegraph, is_sent=False)
            is_extra_word = after[-1] == "0" if self._exchanges.has_optional else len(after) > len(before)
            if (is_extra_word and without.is_whole) or (not received.is_whole and after[-1] in "01"):
                received, transmitter = without, after[-1]
        if is_transmitter(received.left_over):
            text = received.text[:-1].rstrip(SEPARATORS)
            received, transmitter = received._replace(left_over="", text=text), received.left_over
        return Split(self._read(before, telegraph), call, received, transmitter)

    def _read(self, words: list[str], telegraph: bool, is_sent: bool = True) -> Reading:
        order = self._orders.sent if is_sent else self._orders.received
        return self._exchanges.read(" ".join(words), telegraph, order)

    def _could_be_field(self, word: str) -> bool:
        # Read generously, RA9OJO is the locator RA90JO and N1AT the number 9110; but they are calls first.
        if any(is_call(start) and not is_locator(start) for start in (word, word[:6])):
            return False
        is_number = len(word) <= MAX_NUMBER_CHARS and NUMBER.fullmatch(word) is not None
        return is_number or any(slot.values[word] for slot in self._exchanges.slots)


def _beside(reading: Reading, other: Reading) -> Reading:
    if not may_be_report(reading.exchange, other.exchange):
        return reading
    values = {name: value for name, value in reading.exchange.items() if name != SERIAL.name}
    return Reading(
        unread({REPORT.name: other.exchange[REPORT.name], **values}, ""), MISSING, text=reading.text
    )


def _without_listener(words: list[str], station: str) -> list[str]:
    """Drops the listener's number from the front, with a dash or a report after it."""
    first = words[0] if words else ""
    is_other_number = is_listener(first) and not CALL_DASH_EXCHANGE.fullmatch(first)
    if not first or not (is_other_number or first.replace("-", "") == station.replace("-", "")):
        return words
    return list(dropwhile(lambda word: read_report(word) or not word.strip(SEPARATORS), words[1:]))


def _calls_inside(word: str) -> Iterator[tuple[str, str, str]]:
    """Each well-formed call within a word, with what stands before and after it; longer ones first."""
    ends = [match.start() for match in CALL_END.finditer(word)]
    for start in (match.start() for match in CALL_START.finditer(word)):
        for end in reversed(ends):
            if start < end and is_call(word[start:end]):
                yield word[:start], word[start:end], word[end:]
