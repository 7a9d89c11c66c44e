"""Places, awards, teams and per-band tables."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from judging.core.declarations import Award, Prize
from judging.core.lines import Verdict
from judging.core.results import BandRow, BandTable, Entry, Group, Team
from judging.rules import Rules

T = TypeVar("T")
PODIUM = 3


def ranked(items: Iterable[T], merit: Callable[[T], Any]) -> Iterator[tuple[int, T]]:
    """Best first, each with its place. Equals share one (1, 1, 3) and keep their order."""
    place, previous = 0, None
    for position, item in enumerate(sorted(items, key=merit, reverse=True), 1):
        if merit(item) != previous:
            place, previous = position, merit(item)
        yield place, item


def rank_entries(entries: Sequence[Entry], rules: Rules) -> list[Group]:
    """Set each entry's place and awards; returns the groups that have entries, in the regulation's order."""
    fields = [
        (table, category, members)
        for table in rules.tables
        for category in (rules.categories if table.by_category else [None])
        if (
            members := [
                entry
                for entry in entries
                if entry.standing == table.code and category in (None, entry.entrant.category)
            ]
        )
    ]
    sizes: Counter[object] = Counter()
    for table, category, members in fields:
        sizes[table.pool or table.code, category] += sum(competes(entry, rules) for entry in members)

    groups = []
    for table, category, members in fields:
        group = Group(table, category, [], sizes[table.pool or table.code, category])
        rivals = [entry for entry in members if competes(entry, rules)]
        for place, entry in ranked(rivals, lambda entry: (entry.score, rules.tie_break(entry))):
            group.entries.append(entry)
            entry.place = place if group.field_size >= table.min_for_places else None
            entry.awards = _awards(entry.place, group)
        group.entries.extend(entry for entry in members if not competes(entry, rules))
        groups.append(group)
    for entry, award in rules.extra_awards(entries):
        if award.place is None or competes(entry, rules):
            entry.awards.append(award)
    return groups


def competes(entry: Entry, rules: Rules) -> bool:
    """An entry without a contact that counts takes no place, fills no field and joins no team."""
    return rules.as_in_1_0 or not entry.is_empty


def _awards(place: int | None, group: Group) -> list[Award]:
    table = group.table
    if table.podium and place and place <= PODIUM and group.field_size >= table.min_for_podium:
        return [Award(prize, place) for prize in table.podium if prize is not Prize.TITLE or place == 1]
    return [Award(table.others, place)] if table.others else []


def rank_teams(entries: Sequence[Entry], rules: Rules) -> list[Team]:
    members: defaultdict[str, list[Entry]] = defaultdict(list)
    best_first = sorted(
        (e for e in entries if competes(e, rules)), key=lambda entry: entry.score, reverse=True
    )
    for quota in rules.team:
        counted: Counter[str] = Counter()
        for entry in best_first:
            subject = entry.entrant.subject
            is_eligible = entry.standing == rules.tables[0].code and entry.category in quota.categories
            if subject and is_eligible and counted[subject] < quota.best:
                counted[subject] += 1
                members[subject].append(entry)
    scores = {subject: sum(entry.score for entry in members[subject]) for subject in sorted(members)}
    prize = rules.team_prize
    return [
        Team(
            subject,
            scores[subject],
            place,
            members[subject],
            Award(prize, place) if prize and place <= PODIUM else None,
        )
        for place, subject in ranked(scores, scores.get)
    ]


def rank_bands(groups: Sequence[Group], rules: Rules) -> list[BandTable]:
    """The official table again for each band, by that band's points and bonuses."""
    tables = []
    for band in rules.bands if rules.band_tables else ():
        for group in groups:
            if group.table == rules.tables[0] and group.category:
                rows = [row for entry in group.entries if (row := _band_row(entry, band, rules)).qsos]
                rows = [row._replace(place=place) for place, row in ranked(rows, lambda row: row.score)]
                if rows:
                    tables.append(BandTable(band, group.category, rows))
    return tables


def _band_row(entry: Entry, band: str, rules: Rules) -> BandRow:
    lines = [line for line in entry.lines if line.qso.band == band]
    bonuses = sum(line.qso.band == band for line in entry.bonuses.values())
    points = sum(line.points for line in lines) + bonuses * rules.bonus_points
    return BandRow(entry.call, sum(line.verdict is Verdict.OK for line in lines), points, place=0)
