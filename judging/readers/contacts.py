"""The part of a Cabrillo line after the time: a call, its exchange, the other call, its exchange.

KO73, MO06GT and T1N all look like callsigns, so the other call is found by what surrounds it: it is
the word that leaves the best exchange on either side.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from judging.exchange import REPORT, SERIAL
from judging.geo import is_locator
from judging.readers.calls import STRAY_PUNCTUATION, as_copied, is_call, is_listener
from judging.readers.exchanges import MISSING, SEPARATORS, ExchangeReader, Reading, unread
from judging.readers.fields import NUMBER, read_report
from judging.readers.limits import MAX_CALL_CHARS

MISCOPIED_CALL = 20
CALL_THEN_NUMBER = re.compile(r"(.+?[0-9][A-Z]+(?:/[A-Z]+|/[0-9])??)[/_-]?([0-9]{2}.*)")
DETACHED_MARK = re.compile(r"(?<=[A-Z])(?: ?/ | /)(?=(?:[PM0-9]|QRP|MM|AM)(?: |$))")
DIGIT_AFTER_LETTER = re.compile(r"[A-Z][0-9]")
LONGEST_GLUED_WORD = 60
MOST_CANDIDATES = 6


class Contact(NamedTuple):
    own_call: str
    sent: Reading
    # Empty where none was found.
    call: str
    received: Reading


class Split(NamedTuple):
    sent: Reading
    call: str
    received: Reading

    @property
    def cost(self) -> int:
        return self.sent.cost + self.received.cost + MISCOPIED_CALL * (not is_call(self.call))

    @property
    def is_whole(self) -> bool:
        return self.sent.is_clean and self.received.is_whole

    @property
    def is_clean(self) -> bool:
        return self.sent.is_clean and self.received.is_clean and is_call(self.call)


def is_transmitter(word: str) -> bool:
    return len(word) == 1 and "0" <= word <= "9"


class ContactReader:
    def __init__(self, exchanges: ExchangeReader) -> None:
        self._exchanges = exchanges

    def read(self, words: list[str], station: str, listener: bool, telegraph: bool) -> Contact:
        """`station` is the header's call, which a line may omit and a listener may put in front."""
        words = DETACHED_MARK.sub("/", " ".join(words)).split()
        if listener and words and (words[0] == station or is_listener(words[0])):
            words = words[2:] if words[1:] and read_report(words[1]) else words[1:]
        own_call, words = self._own_call(words, "" if listener else station)
        split = self._split(words, telegraph)
        if split is None:
            return Contact(own_call, self._read(words, telegraph), "", self._read([], telegraph))
        sent, received = split.sent, split.received
        return Contact(own_call, self._beside(sent, received), split.call, self._beside(received, sent))

    def is_surely_call(self, word: str) -> bool:
        return is_call(word) and not self._could_be_field(word)

    def depends_on_line(self, reading: Reading) -> bool:
        """Whether an exchange may read otherwise beside the line's other one: 59 KO73."""
        exchange = reading.exchange
        return REPORT.name not in exchange and exchange.get(SERIAL.name) in (59, 599)

    def _own_call(self, words: list[str], station: str) -> tuple[str, list[str]]:
        if not words:
            return station, words
        first = words[0].strip(STRAY_PUNCTUATION)
        if first == station or self.is_surely_call(first):
            return first, words[1:]
        if "".join(words[:2]) == station:
            return station, words[2:]
        if station and first.startswith(station) and first[len(station)] in "0123456789/-_":
            return station, [first[len(station) :], *words[1:]]
        if (glued := CALL_THEN_NUMBER.fullmatch(first)) and is_call(glued[1]):
            return glued[1], [glued[2], *words[1:]]
        if first[:1].isalpha() and not self._could_be_field(first) and (copied := as_copied(first)):
            return copied, words[1:]
        return station, words

    def _split(self, words: list[str], telegraph: bool) -> Split | None:
        candidates = []
        for split in self._by_words(words, telegraph):
            if split.is_clean:
                return split
            is_in_place = split.is_whole or (split.sent.is_clean and is_call(split.call))
            if is_in_place or not self._could_be_field(split.call):
                candidates.append(split)
        candidates += self._by_characters(words, telegraph)
        # With no exchange to show its place, only a well-formed call is believed.
        plain = [s for s in candidates if is_call(s.call) or s.sent.is_clean or s.received.is_whole]
        return min(plain, key=lambda split: split.cost, default=None)

    def _by_words(self, words: list[str], telegraph: bool) -> Iterator[Split]:
        """Each word as the call: well-formed ones first, and from the middle outwards."""
        middle = (len(words) - 1) // 2
        calls = [(index, call) for index, word in enumerate(words) if (call := as_copied(word))]
        calls.sort(key=lambda pair: (not is_call(pair[1]), abs(pair[0] - middle)))
        for index, call in calls[:MOST_CANDIDATES]:
            yield self._around(words[:index], call, words[index + 1 :], telegraph)

    def _by_characters(self, words: list[str], telegraph: bool) -> Iterator[Split]:
        """A call glued to an exchange, or broken by a space."""
        for index, word in enumerate(words):
            before, after = words[:index], words[index + 1 :]
            if is_call(word) or len(word) > LONGEST_GLUED_WORD or self._could_be_field(word):
                continue
            if after and is_call(word + after[0]):
                split = self._around(before, word + after[0], after[1:], telegraph)
                if split.is_clean:
                    yield split
            if DIGIT_AFTER_LETTER.search(word):
                for head, call, tail in _calls_inside(word):
                    split = self._around([*before, head], call, [tail, *after], telegraph)
                    if (not head or split.sent.is_clean) and (not tail or split.received.is_whole):
                        yield split

    def _around(self, before: list[str], call: str, after: list[str], telegraph: bool) -> Split:
        received = self._read(after, telegraph)
        if after and is_transmitter(after[-1]):
            without = self._read(after[:-1], telegraph)
            is_extra_word = len(after) > len(before) and without.is_whole
            if is_extra_word or (not received.is_whole and after[-1] in "01"):
                received = without
        if is_transmitter(received.left_over):
            received = received._replace(left_over="")
        return Split(self._read(before, telegraph), call, received)

    def _read(self, words: list[str], telegraph: bool) -> Reading:
        return self._exchanges.read(" ".join(words), telegraph)

    def _could_be_field(self, word: str) -> bool:
        # Read generously, RA9OJO is the locator RA90JO and N1AT the number 9110; but they are calls first.
        if is_call(word) and not is_locator(word):
            return False
        return bool(NUMBER.fullmatch(word)) or any(slot.values[word] for slot in self._exchanges.slots)

    def _beside(self, reading: Reading, other: Reading) -> Reading:
        """A lone 59 is the report, not a serial, where the line's other exchange has that report."""
        report = other.exchange.get(REPORT.name)
        if not self.depends_on_line(reading) or str(reading.exchange[SERIAL.name]) != report:
            return reading
        values = {name: value for name, value in reading.exchange.items() if name != SERIAL.name}
        return Reading(unread({REPORT.name: report, **values}, ""), MISSING)


def _calls_inside(word: str) -> Iterator[tuple[str, str, str]]:
    """Each well-formed call within a word, with what stands before and after it.

    What follows must begin with a digit: otherwise UA1AAT would be UA1AA and the cut number T.
    """
    ends = [
        end
        for end in range(1, len(word) + 1)
        if end == len(word)
        or word[end] in SEPARATORS
        or (word[end].isdigit() and (word[end - 1].isalpha() or word[end - 2 : end - 1] == "/"))
    ]
    for end in ends:
        for start in range(max(0, end - MAX_CALL_CHARS), end - 2):
            if is_call(word[start:end]):
                yield word[:start], word[start:end], word[end:]
