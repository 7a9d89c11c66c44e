"""Places, awards, further rankings and per-band tables."""

from collections import Counter
from collections.abc import Sequence

from judging.core.declarations import GUESTS, Award, Prize, Table
from judging.core.lines import Verdict
from judging.core.numbers import exact, plain
from judging.core.ranking import PODIUM, ranked
from judging.core.results import BandRow, BandTable, Entry, Group, Ranking, RankingRow
from judging.core.text import Text
from judging.rules import Rules, model

__all__ = ["PODIUM", "competes", "rank_bands", "rank_entries", "rank_further", "ranked"]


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


def rank_further(entries: Sequence[Entry], rules: Rules) -> list[Ranking]:
    """Every ranking of the regulation, also one that nobody fits."""
    rankings = []
    for row in rules.regulation.rankings:
        fits = rules.observer.entrant_test(row.when)
        names_tables = any(test.fact in ("table", "my_table") for test in row.when.tests())
        rivals = [
            entry
            for entry in entries
            if entry.standing and (names_tables or entry.standing != GUESTS.code)
            if competes(entry, rules) and fits(entry.entrant) and _is_among_equals(entry, row)
        ]
        title, podium = row.title or Text(row.code, row.code), tuple(map(Prize, row.podium))
        group = Group(
            Table(row.code, title, False, podium, None, 0, row.min_for_podium), None, rivals, len(rivals)
        )
        ranking = Ranking(row.code, title, [])
        for position, entry in ranked(rivals, lambda entry: (entry.score, rules.tie_break(entry))):
            place = position if len(rivals) >= row.min_for_places else None
            ranking.rows.append(RankingRow(entry, place))
            entry.awards += [award._replace(among=title) for award in _awards(place, group)]
        rankings.append(ranking)
    return rankings


def _is_among_equals(entry: Entry, row: model.Ranking) -> bool:
    """Listeners are not ranked against stations."""
    return not entry.entrant.is_listener or any(
        "listener" in t.fact or "category" in t.fact for t in row.when.tests()
    )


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
    bonuses = [rules.scorer.bonus_row(gain) for gain, line in entry.bonuses.items() if line.qso.band == band]
    points = sum(exact(line.points) - exact(line.penalty) for line in lines) + sum(
        each.points for each in bonuses
    )
    counted = sum(line.verdict is Verdict.OK or line.points > 0 for line in lines)
    return BandRow(entry.call, counted, plain(max(0, points)), place=0)
