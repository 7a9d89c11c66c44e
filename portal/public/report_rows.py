"""The rows of a check report's tables, lists and chart.

A template takes five times as long over them, and on the day of publication every entrant opens a new report.
Whatever comes from a log passes through `escape`.
"""

import html
from collections.abc import Iterable
from functools import lru_cache

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from judging.core.lines import Verdict
from portal.public.check_report import CheckReport, Line, Side, clock, frequency, remark
from portal.public.pictures.contact_map import Places
from portal.public.pictures.timeline import Timeline
from portal.queries.results import Results
from portal.words.results import band_name
from portal.words.scores import number_words
from portal.words.verdicts import is_lost

# The reports of a contest repeat the same calls and words.
escape = lru_cache(maxsize=20_000)(html.escape)


def contact_rows(check: CheckReport) -> SafeString:
    ruling = _ruling_link()
    rows, khz, km = [], _("%(khz)s kHz"), _("%(km)s km")
    for line in check.shown:
        contact, failed = line.contact, ""
        where, mode, own_call, sent, call, received, why = _escaped(
            khz % {"khz": f"{contact.khz:.10g}"} if contact.khz else frequency(contact),
            contact.emission,
            contact.own_call,
            contact.sent,
            contact.call,
            contact.received,
            remark(line, km),
        )
        if is_lost(line):
            why, failed = f'<a href="#why-{contact.line}">{why}</a>', ' class="failed"'
        elif line.rulings and line.verdict == Verdict.OK:
            why += ruling
        call, sent = f'<td class="call">{call}</td>', f'<td class="mono wide-only">{sent}</td>'
        stations = (
            f'<td class="call">{own_call}</td>{sent}{call}' if check.report.is_listener else call + sent
        )
        rows.append(
            f'<tr id="line-{contact.line}"{failed}><th scope="row" class="num">{contact.line}</th>'
            f'<td>{clock(contact)}</td><td class="wide-only">{where}</td><td class="wide-only">{mode}</td>'
            f'{stations}<td class="mono wide-only">{received}</td>'
            f'<td class="num">{number_words(line.points)}</td><td class="verdict">{why}</td></tr>'
        )
    return _joined(rows)


def _escaped(*texts: str) -> Iterable[str]:
    """Hardly any row has anything to escape, and one look at them all shows that."""
    together = "".join(texts)
    return texts if html.escape(together) == together else map(escape, texts)


def lost_contacts(lines: Iterable[Line], results: Results) -> SafeString:
    """Each with its cause, and as both logs have it where the partner has such a line."""
    numbered, exchange_of = escape(_("line %(number)s")), _("Exchange of %(call)s")
    titles = [_("In the log of"), "UTC", _("Band, mode"), pgettext("report", "Correspondent")]
    items = []
    for line in lines:
        contact, pair = line.of.contact, ""
        if sides := line.sides:
            whose = [exchange_of % {"call": call} for call in (line.call, line.of.partner_call)]
            pair = _pair([*titles, *whose], sides, numbered)
        items.append(
            f'<li class="loss" id="why-{contact.line}">'
            f'<p class="loss-head">{_loss_head(line, results, numbered)}</p>'
            f"<p>{escape(line.sentence)}{_ruling_link() if line.of.rulings else ''}</p>{pair}</li>"
        )
    return _joined(items)


def _loss_head(line: Line, results: Results, numbered: str) -> str:
    contact = line.of.contact
    calls = f'<span class="call">{escape(contact.call)}</span>'
    if contact.call in results.entries:
        calls = (
            f'<a class="call" href="{escape(results.url("entry", contact.call))}">{escape(contact.call)}</a>'
        )
    if line.report.is_listener:
        calls = f'<span class="call">{escape(contact.own_call)}</span> – {calls}'
    where = f'<a href="#line-{contact.line}">{numbered % {"number": contact.line}}</a>'
    if line.of.verdict != Verdict.UNREADABLE:
        where += escape(f" · {clock(contact)} · {frequency(contact)} {contact.emission}")
    cost = f' <span class="cost">{escape(text)}</span>' if (text := line.cost) else ""
    return f'<span>{calls}</span> <span class="muted small">{where}</span>{cost}'


def _pair(titles: list[str], sides: Iterable[Side], numbered: str) -> str:
    head = "".join(f'<th scope="col">{escape(title)}</th>' for title in titles)
    # A side's cells are markup already.
    rows = "".join(
        f'<tr><th scope="row">{log} <small>{numbered % {"number": number}}</small></th>'
        f"<td>{'</td><td>'.join(cells)}</td></tr>"
        for log, number, *cells in sides
    )
    return f'<table class="pair"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>'


def _ruling_link() -> str:
    return f' <a href="#decisions">{escape(_("See the ruling"))}</a>'


def gain_items(won: Iterable[str], lost: Iterable[tuple[str, int]]) -> SafeString:
    missed = _("%(name)s: lost in line %(line)s")
    items = [f'<li class="badge">{escape(name)}</li>' for name in won]
    items += (
        f'<li class="badge error">{escape(missed % {"name": name, "line": n})}</li>' for name, n in lost
    )
    return _joined(items)


def place_rows(places: Places) -> SafeString:
    of = _of()
    return _joined(
        f'<tr><th scope="row">{escape(spot.locator)}</th><td class="num">{spot.km}</td>'
        f"{_count(spot.confirmed, spot.lost, of)}<td>{escape(', '.join(spot.calls))}</td></tr>"
        for spot in places.spots
    )


def timeline_shapes(chart: Timeline) -> SafeString:
    left, right, of = chart.left, chart.right, _of()
    rows = (
        f'<text class="band" x="{left}" y="{row.caption_y}">{escape(band_name(row.band))}</text>'
        f'<text x="{right}" y="{row.caption_y}" text-anchor="end">{row.confirmed} {of} {row.total}</text>'
        f'<path class="confirmed" d="{row.confirmed_path}"/><path class="lost" d="{row.lost_path}"/>'
        f'<path class="axis" d="M{left} {row.base_y}H{right}"/>'
        for row in chart.rows
    )
    ticks = (
        f'<text x="{x}" y="{chart.height - 14}" text-anchor="middle">{time}</text>' for time, x in chart.ticks
    )
    return _joined([f'<path class="hairline" d="{chart.hairlines}"/>', *rows, *ticks])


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
    return SafeString("\n".join(rows))
