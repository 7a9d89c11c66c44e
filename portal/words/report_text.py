"""An entry's check report as plain text."""

from collections.abc import Iterator, Sequence

from judging.core.clock import to_moment
from judging.core.declarations import Table
from judging.core.lines import Verdict
from judging.output.report import Contact, Gained, Report, ReportLine
from judging.output.summary import EntrySummary
from portal.common.language import gettext as _
from portal.common.language import pgettext
from portal.words.plain import heading, paragraph, table
from portal.words.results import (
    band_name,
    gain_text,
    guest_text,
    reason_text,
    standing_name,
    status_name,
    subject_name,
)
from portal.words.scores import score_sum
from portal.words.verdicts import arithmetic_text, blame, explain_line, is_lost, verdict_name


def report_text(
    title: str,
    entry: EntrySummary,
    report: Report,
    decisions: Sequence[str] = (),
    *,
    tables: Sequence[Table] = (),
    notes: Sequence[str] = (),
) -> str:
    """`tables` are the regulation's, for their titles; `notes` stand under the entry's place."""
    lines = [
        *paragraph(title),
        *heading(_("Check report of %(call)s") % {"call": entry["call"]}, "="),
        *_standing(entry, report, tables),
        *(row for note in notes for row in paragraph(note)),
        *heading(pgettext("report", "The score")),
        *table(score_sum(entry, report), right={1}),
    ]
    if decisions:
        lines += heading(pgettext("report", "The judges' decisions"))
        lines += [row for decision in decisions for row in paragraph(str(decision), lead="* ")]
    lines += [*_lost(report), *_unanswered(report), *_gains(report), *_all_lines(report)]
    return "\n".join(lines) + "\n"


def _standing(entry: EntrySummary, report: Report, tables: Sequence[Table]) -> Iterator[str]:
    rows = [
        (pgettext("report", "Status"), status_name(entry["status"])),
        (pgettext("report", "Category"), entry["category"]),
        (pgettext("report", "Subject"), subject_name(entry["subject"])),
        (pgettext("report", "Table"), standing_name(entry["standing"] or "", tables)),
        (pgettext("report", "Place"), entry["place"]),
        (pgettext("report", "Contacts claimed"), entry["claimed_qsos"]),
        (pgettext("report", "Contacts confirmed"), entry["confirmed_qsos"]),
        (pgettext("report", "Claimed score"), report.claimed_score),
    ]
    yield from table(row for row in rows if row[1] not in (None, ""))
    for reason in entry["reasons"]:
        yield from paragraph(reason_text(reason))
    if why := guest_text(entry):
        yield from paragraph(f"{pgettext('report', 'Why a guest')}: {why}")


def _lost(report: Report) -> Iterator[str]:
    titles = {
        "mine": pgettext("report", "My errors"),
        "partner": pgettext("report", "How others copied me"),
        "neither": pgettext("report", "Other contacts that were not confirmed"),
    }
    lost = [line for line in report.lines if is_lost(line)]
    for whose, title in titles.items():
        if lines := [line for line in lost if blame(line) == whose]:
            yield from heading(f"{title}: {len(lines)}")
            for line in lines:
                yield from _lost_line(line, report)


def _lost_line(line: ReportLine, report: Report) -> Iterator[str]:
    lead = pgettext("report", "Line %(number)d: ") % {"number": line.contact.line}
    yield from paragraph(explain_line(line, report), lead=lead)
    if line.verdict != Verdict.UNREADABLE:
        pair = [line.contact, line.partner] if line.partner else [line.contact]
        yield from table(map(_cells, pair), indent=4)


def _unanswered(report: Report) -> Iterator[str]:
    if report.unanswered:
        yield from heading(pgettext("report", "In other logs, but not in this one"))
        yield from table(map(_cells, report.unanswered), indent=4)


def _gains(report: Report) -> Iterator[str]:
    for title, gains in [
        (pgettext("report", "Multipliers"), report.multipliers),
        (pgettext("report", "Multipliers lost"), report.lost_multipliers),
        (pgettext("report", "Bonuses"), report.bonuses),
        (pgettext("report", "Bonuses lost"), report.lost_bonuses),
    ]:
        if gains:
            yield from heading(f"{title}: {len(gains)}")
            yield from paragraph("; ".join(map(_gain, gains)))


def _gain(gain: Gained) -> str:
    return pgettext("report", "%(gain)s (line %(number)d)") % {"gain": gain_text(gain), "number": gain.line}


def _all_lines(report: Report) -> Iterator[str]:
    titles = (
        pgettext("report", "Line"),
        pgettext("report", "Time, UTC"),
        pgettext("report", "kHz"),
        pgettext("report", "Mode"),
        pgettext("report", "Call"),
        pgettext("report", "Exchange") if report.is_listener else pgettext("report", "Sent"),
        pgettext("report", "Correspondent"),
        pgettext("report", "Exchange") if report.is_listener else pgettext("report", "Received"),
        pgettext("report", "Points"),
        "",
    )
    rows = [(line.contact.line, *_cells(line.contact), line.points, _remark(line)) for line in report.lines]
    yield from heading(pgettext("report", "All contacts"))
    yield from paragraph(files_text(report))
    yield from table([titles, *rows], right={0, 2, 8})


def files_text(report: Report) -> str:
    """How the lines of a log joined from several files are numbered; "" for a log of one file."""
    form = _("In the file for %(bands)s, subtract %(offset)d from the line numbers shown here.")
    return " ".join(
        form % {"bands": ", ".join(map(band_name, bands.split())), "offset": offset}
        for bands, offset in report.files
        if offset
    )


def _remark(line: ReportLine) -> str:
    verdict = "" if line.verdict == Verdict.OK else verdict_name(line.verdict)
    distance = (
        ""
        if line.km is None or (verdict and not line.points)
        else pgettext("report", "%(km).1f km") % {"km": line.km}
    )
    return ", ".join(filter(None, [verdict, arithmetic_text(line), distance, *line.heard]))


def _cells(contact: Contact) -> tuple[str, ...]:
    time = f"{to_moment(contact.time):%Y-%m-%d %H:%M}" if contact.time else "?"
    frequency = f"{contact.khz:.10g}" if contact.khz else band_name(contact.band) if contact.band else "?"
    return time, frequency, contact.emission, contact.own_call, contact.sent, contact.call, contact.received
