"""When two lines agree: as a test of one pair, and as keys that find every such pair by look-up."""

from collections.abc import Hashable, Sequence

from judging.core.bands import ANY_MODE
from judging.core.exchange import REPORT, UNREAD, Exchange
from judging.core.log import Qso
from judging.engine.matching import LEFT
from judging.rules import Rules


class Agreement:
    def __init__(self, rules: Rules) -> None:
        self.tolerance = rules.tolerance
        self.compare_modes = rules.compare_modes
        self.compare_reports = rules.compare_reports and REPORT in rules.exchange
        self.names = [field.name for field in rules.exchange if field != REPORT]

    def exchanges(self, received: Exchange, sent: Exchange) -> bool:
        if UNREAD in received or UNREAD in sent:
            return False
        if received == sent:
            return True
        if self.compare_reports and "report" in received and "report" in sent:
            return False
        return all(received.get(name) == sent.get(name) for name in self.names)

    def modes(self, one: Qso, other: Qso) -> bool:
        return one.mode == other.mode or not self.compare_modes or ANY_MODE in (one.mode, other.mode)

    def times(self, one: Qso, other: Qso) -> bool:
        return abs(one.time - other.time) <= self.tolerance


class Keys:
    """A left and a right line of `qsos` share a key exactly when they agree on that point."""

    def __init__(self, agreement: Agreement, qsos: Sequence[Qso]) -> None:
        self.agreement = agreement
        # A value that may be left out doubles the keys, so that is paid for only where one is.
        self.mode_is_optional = any(qso.mode == ANY_MODE for qso in qsos)
        self.report_is_optional = agreement.compare_reports and any(
            "report" not in exchange and UNREAD not in exchange
            for qso in qsos
            for exchange in (qso.sent, qso.received)
        )

    def mode(self, qso: Qso, side: int) -> Sequence[Hashable]:
        if not self.agreement.compare_modes:
            return (None,)
        return _optional(qso.mode, side) if self.mode_is_optional else (qso.mode,)

    def exchange(self, exchange: Exchange, side: int) -> Sequence[Hashable]:
        if UNREAD in exchange:
            return ()
        values = tuple(map(exchange.get, self.agreement.names))
        if not self.agreement.compare_reports:
            return (values,)
        if not self.report_is_optional:
            return ((values, exchange["report"]),)
        return [(values, report) for report in _optional(exchange.get("report"), side)]

    def exchanges(self, qso: Qso, side: int, agreeing: int) -> Sequence[Hashable]:
        """For at least `agreeing` of the contact's two exchanges."""
        if not agreeing:
            return (None,)
        outward, inward = (qso.sent, qso.received) if side == LEFT else (qso.received, qso.sent)
        out_keys, in_keys = self.exchange(outward, side), self.exchange(inward, side)
        if agreeing == 2:
            return [(out_key, in_key) for out_key in out_keys for in_key in in_keys]
        return [(key, None) for key in out_keys] + [(None, key) for key in in_keys]


def _optional(value: str | int | None, side: int) -> tuple[Hashable, Hashable]:
    """Keys for a value that agrees with anything where either side leaves it out."""
    own_is_missing, other_is_missing = ("missing", side), ("missing", 1 - side)
    return value or own_is_missing, other_is_missing


def within_two_edits(one: str, other: str) -> bool:
    """Whether the Levenshtein distance is at most 2."""
    return _within(one, other, 2)


def _within(one: str, other: str, edits: int) -> bool:
    if abs(len(one) - len(other)) > edits:
        return False
    for index, (a, b) in enumerate(zip(one, other, strict=False)):
        if a != b:
            return edits > 0 and (
                _within(one[index + 1 :], other[index + 1 :], edits - 1)
                or _within(one[index + 1 :], other[index:], edits - 1)
                or _within(one[index:], other[index + 1 :], edits - 1)
            )
    return True
