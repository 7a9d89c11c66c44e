"""A line that was read by a search, kept as the places of its parts.

The lines of one log differ in their letters and digits but have few shapes, such as 9999 AA 99999AA99.
Cutting a line where one of its shape was cut is a hundred times faster than searching again.
"""

from collections.abc import Callable, Mapping
from string import ascii_uppercase, digits
from typing import Any, NamedTuple

from judging.core.exchange import Exchange
from judging.readers.calls import is_call, is_special_call
from judging.readers.contacts import Contact
from judging.readers.exchanges import GAP, Reading, Slot, unread

SHAPES = bytes.maketrans(
    (digits + ascii_uppercase).encode(), b"9" * len(digits) + b"A" * len(ascii_uppercase)
)


def shape_of(text: str) -> bytes:
    return text.encode("ascii", "replace").translate(SHAPES)


class Cut(NamedTuple):
    slot: Slot
    place: slice
    # What the field's reading cost in the first line; None where it was malformed. A dearer value may
    # belong to another field, so its line is searched.
    cost: int | None


class Side(NamedTuple):
    """The places of one exchange."""

    cuts: tuple[Cut, ...]
    # The words after the fields.
    rest: slice
    is_whole: bool

    def read(self, text: str) -> Exchange | None:
        values, malformed = {}, ""
        for slot, place, cost in self.cuts:
            value = slot.values[text[place]]
            if value is None and cost is None:
                malformed += text[place]
            elif value is None or cost is None or value[1] > cost:
                return None
            elif slot.kept:
                values[slot.field.name] = value[0]
        return values if self.is_whole else unread(values, malformed + text[self.rest])


class Template(NamedTuple):
    # Frequency, mode, date and time by name. The mode may be absent.
    columns: Mapping[str, slice]
    telegraph: bool
    # What stands before the sent exchange is the same in each line, except in a listener's log.
    lead: slice
    lead_text: str
    own_call: slice | None
    sent: Side
    call: slice
    is_call: Callable[[str], Any]
    received: Side
    transmitter: slice
    # As the search gave it.
    first: Contact


class _Astray(Exception):
    """The parts do not stand in the line as they were read: something was joined or moved."""


class _Walk:
    """Finds the parts in the line, one after another."""

    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0

    def find(self, part: str) -> slice:
        start = self.text.find(part, self.position)
        if start < 0:
            raise _Astray
        self.position = start + len(part)
        return slice(start, self.position)

    def next(self, part: str) -> slice:
        """With nothing but separators before it."""
        gap = GAP.match(self.text, self.position)
        place = self.find(part)
        if part and gap and place.start > gap.end():
            raise _Astray
        return place

    def side(self, reading: Reading, names: list[str]) -> Side:
        end = self.next(reading.text).stop
        self.position = end - len(reading.text)
        cuts = [Cut(slot, self.next(text), value and value[1]) for slot, text, value in reading.pieces]
        rest = self.text[self.position : end].lstrip(" /-_.:=#*")
        self.position = end
        if rest and not reading.pieces:
            raise _Astray
        # Values keep the regulation's order, whatever the log's.
        cuts.sort(key=lambda cut: names.index(name) if (name := cut.slot.field.name) in names else -1)
        return Side(tuple(cuts), slice(end - len(rest), end), reading.is_whole)


def template_of(
    text: str, columns: Mapping[str, str], contact: Contact, names: list[str], telegraph: bool, listener: bool
) -> Template | None:
    """`columns` are the leading values as they were written, in their order."""
    walk = _Walk(text)
    try:
        places = {name: walk.find(written) for name, written in columns.items()}
        start = walk.position
        own_call = walk.find(contact.own_call) if contact.names_own_call else None
        lead = slice(start, own_call.start if own_call and listener else walk.position)
        call = walk.next(contact.call) if contact.calls_come_first else None
        sent = walk.side(contact.sent, names)
        call = call or walk.next(contact.call)
        received = walk.side(contact.received, names)
        transmitter = walk.next(contact.transmitter)
    except _Astray:
        return None
    if not GAP.fullmatch(text, walk.position) or not (is_call(contact.call) or is_special_call(contact.call)):
        return None
    fits = is_call if is_call(contact.call) else is_special_call
    own_call = own_call if listener else None
    return Template(
        places, telegraph, lead, text[lead], own_call, sent, call, fits, received, transmitter, contact
    )
