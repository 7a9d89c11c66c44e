"""A line of a log while it is judged, and the stations at its two ends."""

from dataclasses import dataclass
from enum import StrEnum

from judging.core.declarations import Category
from judging.core.exchange import UNREAD, Exchange
from judging.core.log import Qso
from judging.core.station import Station
from judging.reference.subjects import is_russian


class Verdict(StrEnum):
    OK = "ok"
    # The line's own faults, in the order in which they apply.
    UNREADABLE = "unreadable"
    EXCLUDED = "excluded"
    OUT_OF_PERIOD = "out_of_period"
    OUT_OF_BAND = "out_of_band"
    WRONG_MODE = "wrong_mode"
    OUTSIDE_CATEGORY = "outside_category"
    BAND_CHANGE_LIMIT = "band_change_limit"
    BAND_TIME_LIMIT = "band_time_limit"
    OPERATING_TIME_LIMIT = "operating_time_limit"
    DUPE = "dupe"
    TOO_SOON = "too_soon"
    # The cross-check.
    BUSTED_EXCHANGE = "busted_exchange"
    PARTNER_BUSTED_EXCHANGE = "partner_busted_exchange"
    BUSTED_CALL = "busted_call"
    PARTNER_BUSTED_CALL = "partner_busted_call"
    TIME_MISMATCH = "time_mismatch"
    BAND_MISMATCH = "band_mismatch"
    MODE_MISMATCH = "mode_mismatch"
    NOT_IN_LOG = "not_in_log"
    NO_LOG = "no_log"
    # Listeners.
    SWL_LIMIT = "swl_limit"
    SWL_UNCONFIRMED = "swl_unconfirmed"
    # A judge's ruling.
    VOIDED = "voided"


PARTNERS_FAULTS = frozenset({Verdict.PARTNER_BUSTED_EXCHANGE, Verdict.PARTNER_BUSTED_CALL})
# The partner's log is there and does not bear the line out.
CROSS_CHECK_FAILURES = PARTNERS_FAULTS | {
    Verdict.BUSTED_EXCHANGE,
    Verdict.BUSTED_CALL,
    Verdict.TIME_MISMATCH,
    Verdict.BAND_MISMATCH,
    Verdict.MODE_MISMATCH,
    Verdict.NOT_IN_LOG,
}


@dataclass(slots=True, eq=False)
class Entrant:
    """Any station of the contest, whether it sent a log or is only named in one."""

    call: str
    subject: str | None
    # None without a log.
    station: Station | None = None
    # The call in the log's header, by which rulings know it even after a judge has corrected it.
    filed_as: str = ""
    category: Category | None = None
    # The code of the table that it is eligible for. Known once every line has its verdict.
    standing: str = ""
    # In how many lines of the contest the call stands, and in how many entrants' logs.
    mentions: int = 0
    logs: int = 0

    @property
    def is_russian(self) -> bool:
        return is_russian(self.call) and not (self.station and self.station.is_listener_abroad)

    @property
    def is_listener(self) -> bool:
        if self.category:
            return self.category.declared.listener
        return self.station is not None and self.station.declared.listener


@dataclass(slots=True, eq=False)
class Line:
    # After the judges' corrections.
    qso: Qso
    owner: Entrant
    worked: Entrant
    # What the cross-check alone says.
    check: Verdict = Verdict.NO_LOG
    partner: "Line | None" = None
    verdict: Verdict = Verdict.NO_LOG
    # An int, unless the regulation gives parts of a point.
    points: float = 0
    # In a listener's log, the stations that this line scores for.
    heard: tuple[Entrant, ...] = ()
    # The points that it costs.
    penalty: float = 0
    # For `dupe` and `too_soon`, the earlier line.
    repeats: "Line | None" = None

    @property
    def their_exchange(self) -> Exchange:
        """What the other station sent: by its own log where that says, since a judge may credit a miscopy."""
        if self.partner and UNREAD not in self.partner.qso.sent:
            return self.partner.qso.sent
        return self.qso.received
