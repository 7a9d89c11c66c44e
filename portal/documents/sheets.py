"""A release as rows of cells, in the current language."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from portal.documents.text import awards_text, listed, name_of, rank_label
from portal.queries.results import EntryResult, Results, Team, awards_in
from portal.words.dates import moment_text
from portal.words.results import award_text, band_name, pick, status_name
from portal.words.scores import ScoreColumn, score_columns

Value = str | float | None
COMMON_STEPS = ("points", "multiplier", "penalty")
MAX_MEMBERS_IN_A_ROW = 6


class Sheet(NamedTuple):
    name: str
    header: list[str]
    rows: list[list[Value]]

    def with_header(self) -> list[list[Value]]:
        return [[*self.header], *self.rows]


def all_sheets(results: Results) -> list[Sheet]:
    """Rankings, teams, clubs and bands only where the regulation has them."""
    others = [_rankings(results), _teams(results), _clubs(results), _bands(results)]
    return [entries_sheet(results), *(sheet for sheet in others if sheet.rows), _about(results)]


def entries_sheet(results: Results, *, own_columns_last: bool = False) -> Sheet:
    """In the order of the protocol. With `own_columns_last`, the common columns stand alike in every contest."""
    summary, entries = results.summary, results.entries
    steps, last = _steps(results), []
    if own_columns_last:
        last = [step for step in steps if step.kind not in COMMON_STEPS]
        steps = [step for step in steps if step.kind in COMMON_STEPS]
    rows = [
        _entry_row(results, entries[call], pick(group["title"]), steps, last)
        for group in summary["groups"]
        for call in group["calls"]
    ]
    for status in ("checklog", "disqualified"):
        rows += [
            _entry_row(results, entry, "", steps, last)
            for entry in entries.values()
            if entry.summary["status"] == status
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
        *(step.title for step in steps),
        pgettext("sheet", "Score"),
        pgettext("sheet", "Status"),
        pgettext("sheet", "Awards"),
        pgettext("sheet", "Reason"),
        *(step.title for step in last),
    ]
    return Sheet(pgettext("sheet", "Entries"), header, rows)


def _steps(results: Results) -> list[ScoreColumn]:
    used = score_columns(results.summary["entries"])
    return [
        *(step for step in used if step.kind == "part"),
        ScoreColumn("points", pgettext("sheet", "Points"), lambda entry: entry["points"]),
        ScoreColumn("multiplier", pgettext("sheet", "Multiplier"), lambda entry: entry["multiplier"]),
        *(step for step in used if step.kind in ("factor", "late_bonus")),
        ScoreColumn("penalty", pgettext("sheet", "Penalty"), lambda entry: entry["penalty"]),
    ]


def _entry_row(
    results: Results, entry: EntryResult, standing: str, steps: list[ScoreColumn], last: list[ScoreColumn]
) -> list[Value]:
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
        *(step.of(figures) for step in steps),
        figures["score"],
        status_name(figures["status"]),
        awards_text(results.summary, figures["awards"]),
        " ".join(results.reasons(figures)),
        *(step.of(figures) for step in last),
    ]


def _rankings(results: Results) -> Sheet:
    header = [
        pgettext("sheet", "Standings"),
        pgettext("sheet", "Place"),
        pgettext("sheet", "Call"),
        pgettext("sheet", "Category"),
        pgettext("sheet", "Score"),
        pgettext("sheet", "Awards"),
    ]
    rows: list[list[Value]] = [
        [
            pick(ranking["title"]),
            place,
            entry.call,
            entry.summary["category"],
            entry.summary["score"],
            awards_text(results.summary, awards_in(ranking, entry.summary)),
        ]
        for ranking in results.rankings
        for place, entry in results.ranked(ranking)
    ]
    return Sheet(pgettext("sheet", "Rankings"), header, rows)


def _teams(results: Results) -> Sheet:
    teams = results.teams
    header = [pgettext("sheet", "Place"), pgettext("sheet", "Subject code"), pgettext("sheet", "Team")]
    header += [pgettext("sheet", "Score"), pgettext("sheet", "Awards")]
    most = max((len(team.members) for team in teams), default=0)
    if most > MAX_MEMBERS_IN_A_ROW:
        rows: list[list[Value]] = [
            [team.place, team.code, *_team_cells(team), _members(team)] for team in teams
        ]
        return Sheet(pgettext("sheet", "Teams"), [*header, pgettext("sheet", "Members")], rows)
    for number in range(1, most + 1):
        header += [f"{pgettext('sheet', 'Call')} {number}", f"{pgettext('sheet', 'Score')} {number}"]
    rows = [
        [
            team.place,
            team.code,
            *_team_cells(team),
            *(cell for member in team.members for cell in (member.call, member.summary["score"])),
        ]
        for team in teams
    ]
    return Sheet(pgettext("sheet", "Teams"), header, rows)


def _clubs(results: Results) -> Sheet:
    header = [pgettext("sheet", "Place"), pgettext("sheet", "Club"), pgettext("sheet", "Score")]
    header += [pgettext("sheet", "Awards"), pgettext("sheet", "Members")]
    rows: list[list[Value]] = [[club.place, *_team_cells(club), _members(club)] for club in results.clubs]
    return Sheet(pgettext("sheet", "Clubs"), header, rows)


def _team_cells(team: Team) -> list[Value]:
    return [team.name, team.score, award_text(team.award) if team.award else ""]


def _members(team: Team) -> str:
    return ", ".join(f"{member.call} ({member.summary['score']})" for member in team.members)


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
