"""A release as rows of cells, in the current language."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from portal.documents.text import awards_text, listed, name_of, rank_label
from portal.queries.results import EntryResult, Results
from portal.words.dates import moment_text
from portal.words.results import award_text, band_name, pick, status_name, subject_name

Value = str | float | None


class Sheet(NamedTuple):
    name: str
    header: list[str]
    rows: list[list[Value]]

    def with_header(self) -> list[list[Value]]:
        return [[*self.header], *self.rows]


def all_sheets(results: Results) -> list[Sheet]:
    """Teams and bands only where the regulation has them."""
    others = [_teams(results), _bands(results)]
    return [entries_sheet(results), *(sheet for sheet in others if sheet.rows), _about(results)]


def entries_sheet(results: Results) -> Sheet:
    """In the order of the protocol."""
    summary, entries = results.summary, results.entries
    rows = [
        _entry_row(results, entries[call], pick(group["title"]))
        for group in summary["groups"]
        for call in group["calls"]
    ]
    for status in ("checklog", "disqualified"):
        rows += [
            _entry_row(results, entry, "") for entry in entries.values() if entry.summary["status"] == status
        ]
    header = [
        pgettext("sheet", "Standings"),
        pgettext("sheet", "Category"),
        pgettext("sheet", "Place"),
        pgettext("sheet", "Call"),
        pgettext("sheet", "Operators"),
        pgettext("sheet", "Ranks"),
        pgettext("sheet", "Coaches"),
        pgettext("sheet", "Subject code"),
        pgettext("sheet", "Subject or country"),
        pgettext("sheet", "Claimed QSOs"),
        pgettext("sheet", "Confirmed QSOs"),
        pgettext("sheet", "Claimed score"),
        pgettext("sheet", "Points"),
        pgettext("sheet", "Multiplier"),
        pgettext("sheet", "Penalty"),
        pgettext("sheet", "Score"),
        pgettext("sheet", "Status"),
        pgettext("sheet", "Awards"),
        pgettext("sheet", "Reason"),
    ]
    return Sheet(pgettext("sheet", "Entries"), header, rows)


def _entry_row(results: Results, entry: EntryResult, standing: str) -> list[Value]:
    figures = entry.summary
    ranks = [rank_label(person["rank"]) for person in entry.operators]
    return [
        standing,
        figures["category"],
        figures["place"],
        entry.call,
        ", ".join(name_of(person) or "—" for person in entry.operators),
        ", ".join(rank or "—" for rank in ranks) if any(ranks) else "",
        listed(*map(name_of, entry.coaches)),
        figures["subject"],
        results.region(figures),
        figures["claimed_qsos"],
        figures["confirmed_qsos"],
        entry.claimed_score,
        *(figures[key] for key in ("points", "multiplier", "penalty", "score")),
        status_name(figures["status"]),
        awards_text(results.summary, figures["awards"]),
        " ".join(results.reasons(figures)),
    ]


def _teams(results: Results) -> Sheet:
    teams = results.summary["teams"]
    header = [
        pgettext("sheet", "Place"),
        pgettext("sheet", "Subject code"),
        pgettext("sheet", "Team"),
        pgettext("sheet", "Score"),
        pgettext("sheet", "Awards"),
    ]
    for number in range(1, max((len(team["calls"]) for team in teams), default=0) + 1):
        header += [f"{pgettext('sheet', 'Call')} {number}", f"{pgettext('sheet', 'Score')} {number}"]
    rows: list[list[Value]] = [
        [
            team["place"],
            team["subject"],
            subject_name(team["subject"]),
            team["score"],
            award_text(team["award"], None) if team["award"] else "",
            *(cell for call in team["calls"] for cell in (call, results.entries[call].summary["score"])),
        ]
        for team in teams
    ]
    return Sheet(pgettext("sheet", "Teams"), header, rows)


def _bands(results: Results) -> Sheet:
    header = [
        pgettext("sheet", "Band"),
        pgettext("sheet", "Category"),
        pgettext("sheet", "Place"),
        pgettext("sheet", "Call"),
        pgettext("sheet", "Confirmed QSOs"),
        pgettext("sheet", "Score"),
    ]
    rows: list[list[Value]] = [
        [band_name(band["band"]), band["category"], row["place"], row["call"], row["qsos"], row["score"]]
        for band in results.summary["bands"]
        for row in band["rows"]
    ]
    return Sheet(pgettext("sheet", "Bands"), header, rows)


def heading_of(results: Results) -> str:
    """For the top of each printed page."""
    release = results.release
    stage = _("Final results") if release.is_final else _("Preliminary results")
    state = _("Draft: not published, for the judges only.") if results.is_draft else stage
    return f"{results.title}, {results.rules.start.year}. {state}"


def _about(results: Results) -> Sheet:
    release = results.release
    stage = pgettext("sheet", "final") if release.is_final else pgettext("sheet", "preliminary")
    rows: list[list[Value]] = [
        [pgettext("sheet", "Results"), stage],
        [pgettext("sheet", "Release"), release.number],
        [pgettext("sheet", "Published"), moment_text(release.published_at)],
        [pgettext("sheet", "Address"), f"{results.absolute_url('results')}?release={release.number}"],
    ]
    if results.is_draft:
        rows = [[pgettext("sheet", "Results"), _("Draft: not published, for the judges only.")]]
    if results.replaced_by:
        rows.append([pgettext("sheet", "Replaced by release"), results.replaced_by])
    if results.contest.is_demo:
        rows.append([pgettext("diploma", "Sample: the entrants and results are invented.")])
    header = [pgettext("sheet", "Contest"), f"{results.title}, {results.rules.start.year}"]
    return Sheet(pgettext("sheet", "Release"), header, rows)
