"""A release as a sequence of tables, which can be searched and cut into pages."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from threading import Condition
from typing import Literal, NamedTuple

from cachetools import TTLCache, cached
from django.utils.translation import gettext as _

from judging.core.declarations import GUESTS
from judging.core.results import Status
from judging.engine.standings import PODIUM
from judging.output.summary import AwardSummary, GroupSummary, RankingSummary
from portal.common.language import current_language
from portal.documents.text import lowered
from portal.public.search import CallSearch
from portal.queries.results import CACHE_SECONDS, EntryResult, Results, Team, awards_in
from portal.words.results import band_name, pick, small_field_note
from portal.words.scores import ScoreColumn, Tie, formula, score_columns

ROWS_ON_A_PAGE = 200
MAX_LEADERS = 6


class Row(NamedTuple):
    place: int | None
    score: float
    subject: str | None
    # The entry, or a team's entries.
    members: Sequence[EntryResult]
    # Only in a band's table.
    qsos: int = 0
    awards: Sequence[AwardSummary] = ()
    team: Team | None = None

    @property
    def result(self) -> EntryResult:
        return self.members[0]


@dataclass(frozen=True)
class Table:
    kind: Literal["standing", "ranking", "teams", "band", "unranked"]
    anchor: str
    # The heading above it and its neighbours, and its own, which may be empty.
    chapter: str
    title: str
    rows: Sequence[Row]
    # A short form of the title.
    code: str = ""
    note: str = ""
    # The steps to the score.
    columns: Sequence[ScoreColumn] = ()
    ties: Sequence[Tie] = ()
    # Set by `paged`.
    page: int = 1
    is_continued: bool = False

    @property
    def is_competition(self) -> bool:
        return self.kind in ("teams", "ranking") or (
            self.kind == "standing" and self.rows[0].result.summary["standing"] != GUESTS.code
        )

    @property
    def formula(self) -> str:
        return formula(self.columns, [lowered(column.title) for column in self.columns])

    @property
    def shown_ties(self) -> list[Tie]:
        """Those of its rows, which may be a page's share or what a search left."""
        calls = {row.result.call for row in self.rows}
        return [tie for tie in self.ties if not calls.isdisjoint(tie.calls)]

    @property
    def leaders(self) -> Sequence[Row]:
        """The first three, and those who share a place with them, as far as a card has room."""
        return [row for n, row in enumerate(self.rows[:MAX_LEADERS], 1) if (row.place or n) <= PODIUM]


def _key(results: Results) -> Hashable:
    return results.key, results.is_draft, current_language()


# Every search starts from the whole tables.
@cached(TTLCache(8, CACHE_SECONDS), key=_key, condition=Condition())
def tables_of(results: Results) -> list[Table]:
    """In the regulation's order, with whatever gives prizes before the guests."""
    groups, columns = results.summary["groups"], score_columns(results.summary["entries"])
    tables = [
        *(_standing(results, group, columns) for group in groups if group["standing"] != GUESTS.code),
        *(_ranking(results, ranking, columns) for ranking in results.rankings),
        _teams(results.teams, "teams", _("Team standings")),
        _teams(results.clubs, "clubs", _("Club standings")),
        *(_standing(results, group, columns) for group in groups if group["standing"] == GUESTS.code),
        *_bands(results),
        _unranked(results, Status.DISQUALIFIED, _("Disqualified entries")),
        _unranked(results, Status.CHECKLOG, _("Check logs")),
    ]
    return [table for table in tables if table.rows]


def narrowed(tables: list[Table], query: str, subject: str) -> list[Table]:
    """Rows keep the places that they have in the whole table."""
    search = CallSearch(query)

    def is_wanted(row: Row) -> bool:
        calls = (
            call for result in row.members for call in (result.summary["call"], result.summary["filed_as"])
        )
        return subject in ("", row.subject) and any(map(search.matches, calls))

    if not query and not subject:
        return tables
    return [replace(table, rows=rows) for table in tables if (rows := [*filter(is_wanted, table.rows)])]


def paged(tables: list[Table]) -> list[Table]:
    """Each with its page. A table that fits a page is never cut; a longer one comes in parts."""
    parts: list[Table] = []
    page, room = 1, ROWS_ON_A_PAGE
    for table in tables:
        for start in range(0, len(table.rows), ROWS_ON_A_PAGE):
            rows = table.rows[start : start + ROWS_ON_A_PAGE]
            if len(rows) > room:
                page, room = page + 1, ROWS_ON_A_PAGE
            room -= len(rows)
            parts.append(replace(table, rows=rows, page=page, is_continued=start > 0))
    return parts


def _anchor(group: GroupSummary) -> str:
    return "-".join(["table", *filter(None, [group["standing"], group["category"]])])


def _row(result: EntryResult) -> Row:
    entry = result.summary
    return Row(entry["place"], entry["score"], entry["subject"], [result], awards=entry["awards"])


def _standing(results: Results, group: GroupSummary, columns: list[ScoreColumn]) -> Table:
    title = pick(group["category_title"]) if group["category_title"] else ""
    rows = [_row(results.entries[call]) for call in group["calls"]]
    code, note = group["category"] or "", small_field_note(group)
    return Table(
        "standing",
        _anchor(group),
        pick(group["title"]),
        title,
        rows,
        code,
        note,
        columns,
        results.ties(group),
    )


def _ranking(results: Results, ranking: RankingSummary, columns: list[ScoreColumn]) -> Table:
    rows = [
        _row(entry)._replace(place=place, awards=awards_in(ranking, entry.summary))
        for place, entry in results.ranked(ranking)
    ]
    anchor, title = f"ranking-{ranking['code']}", pick(ranking["title"])
    return Table(
        "ranking", anchor, _("Further rankings"), title, rows, title, "", columns, results.ties(ranking)
    )


def _teams(teams: list[Team], anchor: str, chapter: str) -> Table:
    rows = [
        Row(
            team.place,
            team.score,
            team.code,
            team.members,
            awards=[team.award] if team.award else [],
            team=team,
        )
        for team in teams
    ]
    return Table("teams", anchor, chapter, "", rows)


def _bands(results: Results) -> Iterator[Table]:
    for table in results.summary["bands"]:
        rows = [
            _row(results.entries[row["call"]])._replace(
                place=row["place"], score=row["score"], qsos=row["qsos"]
            )
            for row in table["rows"]
        ]
        band, category = band_name(table["band"]), table["category"]
        anchor, title = f"band-{table['band']}-{category}", f"{band} · {pick(table['category_title'])}"
        yield Table("band", anchor, _("By band, unofficial"), title, rows, f"{band} {category}")


def _unranked(results: Results, status: Status, chapter: str) -> Table:
    rows = [_row(result) for result in results.entries.values() if result.summary["status"] == status]
    return Table("unranked", status, chapter, "", rows)
