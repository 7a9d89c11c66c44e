"""The rows of a check report's tables.

A template takes five times as long over them, and on the day of publication every entrant opens a new report.
Whatever comes from a log passes through `escape`.
"""

from collections.abc import Iterable
from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from judging.core.lines import Verdict
from portal.public.check_report import CheckReport, Line, clock, frequency
from portal.public.pictures.contact_map import Places
from portal.public.pictures.timeline import Timeline


def contact_rows(check: CheckReport) -> SafeString:
    ruling = f' <a href="#decisions">{escape(_("See the ruling"))}</a>'
    rows, khz, km = [], _("%(khz)s kHz"), _("%(km)s km")
    for line in check.lines:
        contact, failed = line.of.contact, ""
        where = khz % {"khz": f"{contact.khz:.10g}"} if contact.khz else frequency(contact)
        remark = escape(line.remark(km))
        if line.is_lost:
            why, failed = f'<a href="#why-{contact.line}">{remark}</a>', ' class="failed"'
        else:
            why = remark + (ruling if line.of.rulings and line.of.verdict == Verdict.OK else "")
        call = f'<td class="call">{escape(contact.call)}</td>'
        sent = f'<td class="mono wide-only">{escape(contact.sent)}</td>'
        if check.report.is_listener:
            stations = f'<td class="call">{escape(contact.own_call)}</td>{sent}{call}'
        else:
            stations = call + sent
        rows.append(
            f'<tr id="line-{contact.line}"{failed}><th scope="row" class="num">{contact.line}</th>'
            f'<td>{clock(contact)}</td><td class="wide-only">{escape(where)}</td>'
            f'<td class="wide-only">{escape(contact.emission)}</td>{stations}'
            f'<td class="mono wide-only">{escape(contact.received)}</td>'
            f'<td class="num">{line.points}</td><td class="verdict">{why}</td></tr>'
        )
    return _joined(rows)


def both_sides(line: Line) -> SafeString:
    """A lost contact as each log has it; nothing where the partner has no such line."""
    if not (sides := line.sides):
        return mark_safe("")
    exchange_of, line_number = _("Exchange of %(call)s"), _("line %(number)s")
    titles = [_("In the log of"), "UTC", _("Band, mode"), pgettext("report", "Correspondent")]
    titles += [exchange_of % {"call": call} for call in (line.call, line.of.partner_call)]
    head = "".join(f'<th scope="col">{escape(title)}</th>' for title in titles)
    # A side's cells are markup already.
    rows = "".join(
        f'<tr><th scope="row">{log} <small>{escape(line_number % {"number": number})}</small></th>'
        f"<td>{'</td><td>'.join(cells)}</td></tr>"
        for log, number, *cells in sides
    )
    return mark_safe(f'<table class="pair"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>')


def place_rows(places: Places) -> SafeString:
    of = _of()
    return _joined(
        f'<tr><th scope="row">{escape(spot.locator)}</th><td class="num">{spot.km}</td>'
        f"{_count(spot.confirmed, spot.lost, of)}<td>{escape(', '.join(spot.calls))}</td></tr>"
        for spot in places.spots
    )


def timeline_rows(chart: Timeline) -> SafeString:
    of = _of()
    return _joined(
        f'<tr><th scope="row">{time}</th>{"".join(_count(bar.confirmed, bar.lost, of) for bar in bars)}</tr>'
        for time, bars in chart.by_time
    )


def _of() -> str:
    return escape(pgettext("37 of 41", "of"))


def _count(confirmed: int, lost: int, of: str) -> str:
    return (
        f'<td class="num">{confirmed} {of} {confirmed + lost}</td>'
        if lost
        else f'<td class="num">{confirmed}</td>'
    )


def _joined(rows: Iterable[str]) -> SafeString:
    return mark_safe("\n".join(rows))
