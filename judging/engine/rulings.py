"""Judges' rulings as inputs to judging. They never edit a log: each run applies them anew."""

import re
from collections import Counter
from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from judging.core import geo
from judging.core.bands import BANDS
from judging.core.clock import to_moment
from judging.core.exchange import REPORT, SERIAL, UNREAD, Exchange, Field, FieldKind
from judging.core.log import Log, Qso
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules

# Minutes: enough for a computer whose clock was never set.
MAX_SHIFT = 60 * 24 * 366 * 50
NUMBERS_ONLY = "numbers"
IN_ORDER = "order"


class Kind(StrEnum):
    # On the chosen lines.
    CREDIT = "credit"
    VOID = "void"
    # Corrections, of the chosen lines or with none chosen of the whole log. The value is, in turn: a call;
    # a locator; FIELD=VALUE of the sent exchange; a key of BANDS; minutes to add; nothing, or
    # NUMBERS_ONLY where the locators stand right, as they do in EDI.
    CALL = "call"
    LOCATOR = "locator"
    EXCHANGE = "exchange"
    BAND = "band"
    TIME = "time"
    SWAP = "swap"
    # Likewise. The value is an Emission; a number to add to the sent serials, or IN_ORDER to count them anew.
    MODE = "mode"
    SERIAL = "serial"
    # On the entry. The value is a category's, a subject's or a table's code; for a penalty, "50" or "10%".
    CATEGORY = "category"
    SUBJECT = "subject"
    STANDING = "standing"
    PENALTY = "penalty"
    # Counts a late or incomplete log as if it were neither.
    ADMIT = "admit"
    CHECKLOG = "checklog"
    DISQUALIFY = "disqualify"
    # Makes the entry scored, whatever made it a check log or disqualified it.
    REINSTATE = "reinstate"


ON_LINES = frozenset({Kind.CREDIT, Kind.VOID})
CORRECTIONS = frozenset(
    {Kind.CALL, Kind.LOCATOR, Kind.EXCHANGE, Kind.BAND, Kind.TIME, Kind.SWAP, Kind.MODE, Kind.SERIAL}
)


@dataclass(frozen=True)
class Ruling:
    """Rulings apply in the order of their ids, so a later one overrides an earlier."""

    id: int
    kind: Kind
    # The call in the log's own header.
    call: str
    value: str = ""
    # From `line_keys`.
    lines: tuple[str, ...] = ()
    # A correction that mends the partners' contacts, while this log is judged as it was sent.
    partners_only: bool = False


def line_keys(log: Log, only: Container[int] | None = None) -> dict[int, str]:
    """By line number, a name for each readable line that follows what it says and not where it stands.

    So a ruling finds its line in a resubmitted log, or finds none: it never lands on another contact.
    Stored rulings hold these names, so their form must not change.
    """
    keys = {}
    seen: Counter[str] = Counter()
    # A line's equals, which its name counts, lie in its own minute.
    minutes = {qso.time for qso in log.qsos if only is None or qso.line in only}
    for qso in log.qsos:
        if qso.time in minutes and not qso.unreadable:
            key = (
                f"{to_moment(qso.time):%Y-%m-%d %H:%M} {qso.band or '?'} {qso.mode or '?'} "
                f"{qso.own_call} {_spell(qso.sent)} {qso.call} {_spell(qso.received)}"
            )
            seen[key] += 1
            keys[qso.line] = key if seen[key] == 1 else f"{key} #{seen[key]}"
    return {line: key for line, key in keys.items() if only is None or line in only}


def _spell(exchange: Exchange) -> str:
    return "/".join(str(value) for _, value in sorted(exchange.items()))


def swapped(qso: Qso, value: str) -> Qso:
    """The line as a SWAP ruling with this value reads it."""
    sent, received = swapped_exchanges(qso, value)
    return replace(qso, sent=sent, received=received)


def swapped_exchanges(qso: Qso, value: str) -> tuple[Exchange, Exchange]:
    if value != NUMBERS_ONLY:
        return qso.received, qso.sent
    if UNREAD in qso.sent or UNREAD in qso.received:
        return qso.sent, qso.received
    return _with_numbers(qso.sent, qso.received), _with_numbers(qso.received, qso.sent)


def _with_numbers(own: Exchange, other: Exchange) -> Exchange:
    mixed = dict(own)
    for name in (REPORT.name, SERIAL.name):
        if name in other:
            mixed[name] = other[name]
        else:
            mixed.pop(name, None)
    return mixed


def serials_in_order(log: Log, rules: Rules) -> dict[int, int]:
    """By line number, the serial that each line has if they were counted from 1 without a slip."""
    per_band = any(field.per_band for field in rules.exchange)
    counts: Counter[str] = Counter()
    serials = {}
    for qso in sorted(log.qsos, key=lambda qso: qso.time) if log.parts else log.qsos:
        counts[band := qso.band if per_band else ""] += 1
        serials[qso.line] = counts[band]
    return serials


def sent_field(text: str, fields: Iterable[Field]) -> tuple[str, str | int] | None:
    """The name and value in an EXCHANGE ruling's FIELD=VALUE, None if the contest has no such."""
    name, _, value = text.partition("=")
    for field in fields:
        if field.name == name and (parsed := field.parse(value)) is not None:
            return name, parsed
    return None


def is_valid(ruling: Ruling, rules: Rules) -> bool:
    """Whether the ruling's value and lines make sense for its kind under these rules."""
    value = ruling.value
    if ruling.partners_only and ruling.kind not in CORRECTIONS:
        return False
    match ruling.kind:
        case Kind.CREDIT | Kind.VOID:
            return bool(ruling.lines)
        case Kind.CALL:
            return re.fullmatch(r"[A-Z0-9][A-Z0-9/-]{1,18}[A-Z0-9]", value) is not None
        case Kind.LOCATOR:
            return geo.is_locator(value) and (
                len(value) == 6 or all(f.name != "locator" for f in rules.exchange)
            )
        case Kind.EXCHANGE:
            return sent_field(value, rules.exchange) is not None
        case Kind.BAND:
            return value in BANDS
        case Kind.TIME:
            return re.fullmatch(r"[+-]?[0-9]{1,8}", value) is not None and abs(int(value)) <= MAX_SHIFT
        case Kind.SWAP:
            return value in ("", NUMBERS_ONLY)
        case Kind.MODE:
            return bool(value) and value in rules.emissions
        case Kind.SERIAL:
            is_shift = re.fullmatch(r"[+-]?[0-9]{1,5}", value) is not None
            return (is_shift or value == IN_ORDER) and any(f.has(FieldKind.SERIAL) for f in rules.exchange)
        case Kind.CATEGORY:
            return rules.category_by_code(value) is not None
        case Kind.SUBJECT:
            return value in SUBJECTS
        case Kind.STANDING:
            return any(table.code == value for table in rules.tables)
        case Kind.PENALTY:
            return re.fullmatch(r"[0-9]{1,9}|(100|[0-9]{1,2})%", value) is not None
    return True
