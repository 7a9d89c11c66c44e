"""Each verdict's name, and why a line of a check report got it."""

from collections.abc import Callable
from typing import Literal

from judging.core.bands import BANDS
from judging.core.clock import to_moment
from judging.core.lines import PARTNERS_FAULTS, Verdict
from judging.output.report import Contact, Report, ReportLine
from portal.common.language import gettext as _
from portal.common.language import gettext_noop
from portal.words.dates import clock_text, on_one_day, time_text
from portal.words.results import band_name, with_clause
from portal.words.scores import number_words

NAMES: dict[str, str] = {
    Verdict.OK: gettext_noop("confirmed contact"),
    Verdict.UNREADABLE: gettext_noop("unreadable line"),
    Verdict.EXCLUDED: gettext_noop("not claimed"),
    Verdict.OUT_OF_PERIOD: gettext_noop("outside the contest's time"),
    Verdict.OUT_OF_BAND: gettext_noop("frequency not allowed"),
    Verdict.WRONG_MODE: gettext_noop("mode not allowed"),
    Verdict.OUTSIDE_CATEGORY: gettext_noop("outside the category"),
    Verdict.BAND_CHANGE_LIMIT: gettext_noop("too many band changes"),
    Verdict.BAND_TIME_LIMIT: gettext_noop("band left too soon"),
    Verdict.OPERATING_TIME_LIMIT: gettext_noop("operating time exceeded"),
    Verdict.DUPE: gettext_noop("repeated contact"),
    Verdict.TOO_SOON: gettext_noop("repeated too soon"),
    Verdict.BUSTED_EXCHANGE: gettext_noop("exchange miscopied"),
    Verdict.PARTNER_BUSTED_EXCHANGE: gettext_noop("correspondent miscopied the exchange"),
    Verdict.BUSTED_CALL: gettext_noop("call miscopied"),
    Verdict.PARTNER_BUSTED_CALL: gettext_noop("correspondent miscopied the call"),
    Verdict.TIME_MISMATCH: gettext_noop("times differ"),
    Verdict.BAND_MISMATCH: gettext_noop("bands differ"),
    Verdict.MODE_MISMATCH: gettext_noop("modes differ"),
    Verdict.NOT_IN_LOG: gettext_noop("not in the correspondent's log"),
    Verdict.NO_LOG: gettext_noop("correspondent sent no log"),
    Verdict.SWL_LIMIT: gettext_noop("call logged too often"),
    Verdict.SWL_UNCONFIRMED: gettext_noop("not borne out by the logs"),
    Verdict.VOIDED: gettext_noop("voided by the judges"),
}
# Anyone may read a check report, so none of these says "you".
SENTENCES: dict[str, str] = {
    Verdict.OK: gettext_noop("Confirmed by the log of %(partner)s."),
    Verdict.UNREADABLE: gettext_noop("The line has no usable time, frequency or callsign."),
    Verdict.EXCLUDED: gettext_noop("The log itself marks this line as not to be scored."),
    Verdict.OUT_OF_PERIOD: gettext_noop("The logged time, %(moment)s UTC, is outside the contest's hours."),
    Verdict.OUT_OF_BAND: gettext_noop("The contact was logged on %(frequency)s, where the rules allow none."),
    Verdict.WRONG_MODE: gettext_noop(
        "The logged mode, %(mode)s, is not one that this contest allows at that time."
    ),
    Verdict.OUTSIDE_CATEGORY: gettext_noop(
        "A %(mode)s contact on %(band)s at %(time)s does not count in the entry's category."
    ),
    Verdict.BAND_CHANGE_LIMIT: gettext_noop(
        "By this contact the station had changed bands more often than is allowed."
    ),
    Verdict.BAND_TIME_LIMIT: gettext_noop("The station had not yet spent the required time on its band."),
    Verdict.OPERATING_TIME_LIMIT: gettext_noop("By this contact the station had used up its operating time."),
    Verdict.DUPE: gettext_noop("This repeats the contact with %(call)s that counted in line %(repeats)s."),
    Verdict.TOO_SOON: gettext_noop("This came too soon after the contact with %(call)s in line %(repeats)s."),
    Verdict.BUSTED_EXCHANGE: gettext_noop(
        "The exchange was logged as %(received)s, but %(partner)s sent %(their_sent)s."
    ),
    Verdict.PARTNER_BUSTED_EXCHANGE: gettext_noop(
        "The exchange sent was %(sent)s, but %(partner)s logged %(their_received)s."
    ),
    Verdict.BUSTED_CALL: gettext_noop(
        "The call was logged as %(call)s, but the contact is in the log of %(partner)s."
    ),
    Verdict.PARTNER_BUSTED_CALL: gettext_noop("%(partner)s logged this station's call as %(their_call)s."),
    Verdict.TIME_MISMATCH: gettext_noop(
        "The time is %(time)s here and %(their_time)s in the log of %(partner)s: %(minutes)s min apart, "
        "where %(tolerance)s min is allowed."
    ),
    Verdict.BAND_MISMATCH: gettext_noop(
        "The band is %(band)s here and %(their_band)s in the log of %(partner)s."
    ),
    Verdict.MODE_MISMATCH: gettext_noop(
        "The mode is %(mode)s here and %(their_mode)s in the log of %(partner)s."
    ),
    Verdict.NOT_IN_LOG: gettext_noop("The log of %(call)s does not have this contact."),
    Verdict.NO_LOG: gettext_noop("There is no log of %(call)s to confirm the contact."),
    Verdict.SWL_LIMIT: gettext_noop(
        "The call that does not score here has already been logged in that role as often as a tour allows."
    ),
    Verdict.SWL_UNCONFIRMED: gettext_noop(
        "Neither %(own_call)s nor %(call)s has a log that shows this contact with the exchange as it "
        "was heard."
    ),
    Verdict.VOIDED: gettext_noop("The judges voided this contact."),
}
# Here the logs do not show who erred, or nobody did.
NOBODYS_FAULT = frozenset(
    {
        Verdict.OK,
        Verdict.EXCLUDED,
        Verdict.TIME_MISMATCH,
        Verdict.BAND_MISMATCH,
        Verdict.MODE_MISMATCH,
        Verdict.NOT_IN_LOG,
        Verdict.NO_LOG,
        Verdict.SWL_UNCONFIRMED,
        Verdict.VOIDED,
    }
)


def verdict_name(verdict: str) -> str:
    return _(NAMES[verdict])


def blame(line: ReportLine) -> Literal["mine", "partner", "neither"]:
    if _senders_fault(line):
        return "partner" if line.verdict == Verdict.BUSTED_EXCHANGE else "mine"
    if line.verdict in PARTNERS_FAULTS:
        return "partner"
    return "neither" if line.verdict in NOBODYS_FAULT else "mine"


def explain_line(line: ReportLine, report: Report) -> str:
    sentence = _(_sentence(line, report))
    cause = sentence % (_facts(line, report) | _worded_facts(line, sentence))
    return f"{with_clause(cause, report.clauses.get(line.verdict, ''))} {_consequence(line)}".rstrip()


def _consequence(line: ReportLine) -> str:
    if line.penalty:
        return _("The penalty for it: %(points)s.") % {
            "points": _equation(line.penalty_workings, line.penalty)
        }
    if line.is_credited and line.points:
        return _("The regulation still gives points for it: %(points)s.") % {
            "points": _equation(line.workings, line.points)
        }
    return _("It still counts for multipliers and bonuses.") if line.is_credited else ""


def is_lost(line: ReportLine) -> bool:
    """Whether the line gives less than it would if it were confirmed."""
    is_full = line.is_credited and line.points >= line.claimed_points
    return line.verdict not in (Verdict.OK, Verdict.EXCLUDED) and not is_full


def arithmetic_text(line: ReportLine) -> str:
    """How the line's points or its penalty come about; "" for a bare number."""
    if line.penalty:
        return _("penalty %(points)s") % {"points": _equation(line.penalty_workings, line.penalty)}
    return _equation(line.workings, line.points) if line.workings not in ("", str(line.points)) else ""


def _equation(workings: str, result: float) -> str:
    return number_words(f"{workings} = {result}" if workings else str(result))


def frequency_text(contact: Contact) -> str:
    """The band, where the line gives no exact frequency."""
    if contact.khz is None and contact.band in BANDS:
        return band_name(contact.band)
    return _("%(khz)s kHz") % {"khz": f"{contact.khz or 0:.10g}"}


def _senders_fault(line: ReportLine) -> bool:
    """Whether an exchange counts as miscopied only because its sender's log does not say what was sent."""
    if line.partner is None or line.verdict not in (Verdict.BUSTED_EXCHANGE, Verdict.PARTNER_BUSTED_EXCHANGE):
        return False
    sender, receiver = (
        (line.partner, line.contact)
        if line.verdict == Verdict.BUSTED_EXCHANGE
        else (line.contact, line.partner)
    )
    return sender.sent.endswith("?") and not receiver.received.endswith("?")


def _sentence(line: ReportLine, report: Report) -> str:
    if _senders_fault(line) and line.verdict == Verdict.BUSTED_EXCHANGE:
        return gettext_noop(
            "The log of %(partner)s lacks a readable sent exchange, so %(received)s cannot be confirmed."
        )
    if _senders_fault(line):
        return gettext_noop(
            "This line lacks a readable sent exchange, so %(their_received)s in the log of %(partner)s "
            "cannot be confirmed."
        )
    if line.verdict == Verdict.OK and line.rulings:
        return gettext_noop("Counted with a ruling of the judges applied.")
    if line.verdict == Verdict.OK and report.is_listener:
        return gettext_noop("Confirmed and scored for: %(heard)s.")
    if line.verdict == Verdict.OK and line.check in PARTNERS_FAULTS:
        return gettext_noop("Counted: %(partner)s miscopied, and only that station loses the contact.")
    if line.verdict == Verdict.DUPE and report.is_listener:
        return gettext_noop("The calls confirmed here have already scored in this tour on this band.")
    return SENTENCES[line.verdict]


def _facts(line: ReportLine, report: Report) -> dict[str, object]:
    """Those that any sentence may name; `_worded_facts` has the rest."""
    own, their = line.contact, line.partner or line.contact
    return {
        "own_call": own.own_call,
        "call": own.call,
        "partner": line.partner_call or own.call,
        "their_call": their.call,
        "minutes": abs(own.time - their.time),
        "tolerance": report.tolerance,
        "mode": own.emission or "?",
        "their_mode": their.emission or "?",
        "sent": own.sent,
        "their_sent": their.sent,
        "received": own.received,
        "their_received": their.received,
        "repeats": line.repeats,
        "heard": ", ".join(line.heard),
    }


def _worded_facts(line: ReportLine, sentence: str) -> dict[str, str]:
    """Only those that the sentence names, since wording them is most of the cost of explaining a line."""
    own, their = line.contact, line.partner or line.contact
    wordings: dict[str, Callable[[], str]] = {
        "moment": lambda: time_text(to_moment(own.time)),
        "time": lambda: _time_beside(own, their),
        "their_time": lambda: _time_beside(their, own),
        "frequency": lambda: frequency_text(own),
        "band": lambda: band_name(own.band),
        "their_band": lambda: band_name(their.band),
    }
    return {name: word() for name, word in wordings.items() if f"({name})" in sentence}


def _time_beside(contact: Contact, other: Contact) -> str:
    return (
        clock_text(contact.time)
        if on_one_day(contact.time, other.time)
        else time_text(to_moment(contact.time))
    )
