"""Findings, the kinds of ruling, and why a ruling was not applied, in a judge's words."""

from dataclasses import replace

from judging.core.problems import Params, warning
from judging.engine.rulings import Kind, Ruling
from judging.findings import Finding
from portal.common.language import gettext as _
from portal.common.language import gettext_noop, ngettext
from portal.words.problems import explain
from portal.words.results import band_name, clues_text, unknown_code
from portal.words.rulings import duration_text, field_name, ruling_text
from portal.words.verdicts import verdict_name

FAULTS = {
    "clock_ahead": gettext_noop("The times in the log are %(shift)s ahead of the partners' logs."),
    "clock_behind": gettext_noop("The times in the log are %(shift)s behind the partners' logs."),
    "wrong_band": gettext_noop("The log has %(logged)s where the partners have %(band)s."),
    "wrong_call": gettext_noop("The log was sent as %(call)s, but the partners worked %(on_air)s."),
    "wrong_exchange": gettext_noop(
        "The log says that %(sent)s was sent (%(field)s), but the partners all copied %(copied)s."
    ),
    "nothing_sent": gettext_noop(
        "The log does not say what was sent (%(field)s), but the partners all copied %(copied)s."
    ),
    "wrong_mode_run": gettext_noop("The log has the mode %(logged)s where the partners have %(mode)s."),
    "serial_offset": gettext_noop(
        "The partners copied serials that differ by %(shift)s from those that the log says were sent."
    ),
    "serial_constant": gettext_noop(
        "The log gives the serial %(sent)s again and again, but the partners copied different ones."
    ),
    "serial_absent": gettext_noop(
        "The log does not give the serials that were sent, but the partners copied them."
    ),
    "copied_log": gettext_noop(
        "The log of %(call)s is a copy of the log of %(original)s, under another call."
    ),
    "swapped_exchange": gettext_noop("The sent and the received exchange have changed places in the log."),
}
# These have no ready ruling: only the sender can mend the log.
LOSSES = {
    "log_cut_short": gettext_noop(
        "The log seems to be cut short: it ends at %(time)s, but others logged the station later."
    ),
    "log_start_missing": gettext_noop(
        "The log seems to lack its beginning: it starts at %(time)s, but others logged the station earlier."
    ),
    "log_has_gap": gettext_noop(
        "The log has nothing between %(time)s and %(until)s, but others logged the station then."
    ),
    "band_missing": gettext_noop("The log has no contact on %(band)s, but others logged the station there."),
    "log_empty": gettext_noop("The log holds no contacts, but others logged the station."),
}
CONFLICTS = {
    "place_conflict": gettext_noop("The regulation admits by where a station is, and here %(clues)s."),
    "age_conflict": gettext_noop("The age sent on the air is %(sent)s."),
}
KIND_HELP = {
    Kind.CREDIT: gettext_noop(
        "The chosen contacts score, whatever the check found, even if they are repeats."
    ),
    Kind.VOID: gettext_noop("The chosen contacts score nothing, even if they are confirmed."),
    Kind.CALL: gettext_noop(
        "The log was sent under another call than the one used on the air, say without its /3."
    ),
    Kind.LOCATOR: gettext_noop("The station's own locator is wrong in the log."),
    Kind.EXCHANGE: gettext_noop("The log shows another exchange than the station really sent."),
    Kind.BAND: gettext_noop("Contacts are logged on the wrong band."),
    Kind.TIME: gettext_noop("The clock or the date was off by the same amount throughout."),
    Kind.SWAP: gettext_noop(
        "The sent exchange stands in the column of the received one, and the other way round."
    ),
    Kind.MODE: gettext_noop("Contacts are logged in the wrong mode."),
    Kind.SERIAL: gettext_noop(
        "The log shows other serials than the station really sent: shifted, all alike, or none."
    ),
    Kind.CATEGORY: gettext_noop("The entry belongs in another category than its log declares."),
    Kind.SUBJECT: gettext_noop(
        "The station worked from another subject. Its table, its team and others' multipliers may change."
    ),
    Kind.STANDING: gettext_noop("Admit the entry to the main standings, or move it among the guests."),
    Kind.PENALTY: gettext_noop("Take points or a percentage off the final score. Several penalties add up."),
    Kind.ADMIT: gettext_noop("A log that came late or lacks details is scored like any other."),
    Kind.CHECKLOG: gettext_noop("The log confirms its partners' contacts, but gets no place."),
    Kind.DISQUALIFY: gettext_noop(
        "The entry loses its place and awards. Its log still confirms its partners' contacts."
    ),
    Kind.REINSTATE: gettext_noop("A check log or a disqualified entry returns to the standings."),
}
IDLE = {
    "log_gone": gettext_noop("Not applied: the contest no longer has a log under this call."),
    "bad_value": gettext_noop(
        "Not applied: %(value)s does not suit the contest's present settings. Revoke the ruling and make a new one."
    ),
    "call_taken": gettext_noop("Not applied: another log has the call %(call)s. Revoke the ruling."),
    "needs_category": gettext_noop("Not applied: the entry fits no category. Give it one by another ruling."),
}


def finding_text(finding: Finding) -> str:
    params = finding.params
    if finding.code in LOSSES:
        fault = _(LOSSES[finding.code]) % {**params, "band": band_name(str(params.get("band", "")))}
        advice = _("Contacts that its partners lose by this: %(count)s. Ask the sender for the whole log.")
        return f"{fault} {advice % params}"
    if finding.code == "heavy_losses":
        return _(
            "The log loses %(share)s %% of its contacts, where the others lose %(usual)s %%, and no known fault "
            "explains it. The commonest verdict is “%(verdict)s”. Compare the lines with the partners' logs."
        ) % {**params, "verdict": verdict_name(str(params["verdict"]))}
    if not finding.proposals or finding.code in CONFLICTS:
        return explain(warning(finding.code, **params))
    # Runs of 1.0 hold such findings.
    count = int(params["count"])
    shown = ngettext("%(count)d contact shows it.", "%(count)d contacts show it.", count) % {"count": count}
    span = _("It runs from line %(first)s to line %(last)s.") % params if "first" in params else ""
    return " ".join(filter(None, [_fault(finding), shown, span]))


def ready_reason(finding: Finding) -> str:
    """A first draft of the reason that is published with the ruling."""
    if not finding.proposals:
        return ""
    if finding.code in CONFLICTS:
        # It is published, so it gives no year of birth.
        clues = clues_text(str(finding.params.get("clues", "")))
        return _(CONFLICTS[finding.code]) % {**finding.params, "clues": clues}
    return _fault(finding)


def proposals_text(finding: Finding) -> str:
    """What accepting the finding would do."""
    return " ".join(ruling_text(Ruling(0, p.kind, p.call, p.value, p.lines)) for p in finding.proposals)


def kind_help(kind: Kind) -> str:
    return _(KIND_HELP[kind])


def idle_text(code: str, params: Params) -> str:
    if code != "line_gone":
        return _(IDLE[code]) % params if code in IDLE else unknown_code(code, params)
    gone = ngettext(
        "The log has been replaced, and %(count)d contact of this ruling is no longer in it.",
        "The log has been replaced, and %(count)d contacts of this ruling are no longer in it.",
        int(params["count"]),
    )
    advice = _("A ruling never moves to other lines: revoke it, and make a new one if it is still needed.")
    return f"{gone % params} {advice}"


def _fault(finding: Finding) -> str:
    code, params = finding.code, {"call": finding.call, **finding.params}
    if code == "wrong_call_and_clock":
        return " ".join(_fault(replace(finding, code=each)) for each in ("wrong_call", "clock_offset"))
    if code == "serial_offset":
        params["shift"] = f"{int(params['shift']):+d}".replace("-", "−")
    elif code == "serial_constant" and params["sent"] == "":
        code = "serial_absent"
    elif code == "clock_offset":
        minutes = int(params["minutes"])
        code, params["shift"] = "clock_ahead" if minutes < 0 else "clock_behind", duration_text(abs(minutes))
    elif code == "wrong_band":
        params["band"] = band_name(str(params["band"]))
        params["logged"] = (
            band_name(str(params["logged"])) if params["logged"] else _("a frequency outside the bands")
        )
    elif code == "wrong_exchange":
        params["field"] = field_name(str(params["field"]))
        code = "nothing_sent" if params["sent"] == "" else code
    return _(FAULTS[code]) % params if code in FAULTS else unknown_code(code, finding.params)
