"""The teams of subjects, and clubs: each the sum of its best entries."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from judging.core.declarations import GUESTS, Award, Prize
from judging.core.ranking import PODIUM, ranked
from judging.core.results import Club, Entry, Team
from judging.engine.standings import competes
from judging.readers.text import fold
from judging.rules import Rules
from judging.rules.model import Teams

# What senders write for "no club", as `club_key` gives it.
NO_CLUB = frozenset(map(fold, ("", "NONE", "NO", "NA", "NOCLUB", "НЕТ", "БЕЗКЛУБА")))


def rank_teams(entries: Sequence[Entry], rules: Rules) -> list[Team]:
    rows = _ranked(entries, rules.regulation.teams, lambda entry: entry.entrant.subject or "", rules)
    return [Team(*row) for row in rows]


def rank_clubs(entries: Sequence[Entry], rules: Rules) -> list[Club]:
    rows = _ranked(entries, rules.regulation.clubs, lambda entry: club_key(entry.log.header.club), rules)
    return [
        Club(_usual_name(members), score, place, members, award) for _, score, place, members, award in rows
    ]


def club_key(name: str) -> str:
    """The same whatever the case, spaces and quotes; "" for no club."""
    key = re.sub(r"[\W_]+", "", fold(name))
    return "" if key in NO_CLUB else key


def _usual_name(members: Sequence[Entry]) -> str:
    return Counter(" ".join(entry.log.header.club.split()) for entry in members).most_common(1)[0][0]


def _ranked(
    entries: Sequence[Entry], teams: Teams | None, key_of: Callable[[Entry], str], rules: Rules
) -> Iterator[tuple[str, int, int, list[Entry], Award | None]]:
    if teams is None:
        return
    tables = teams.tables or [table.code for table in rules.tables if table.code != GUESTS.code]
    eligible = [entry for entry in entries if entry.standing in tables and competes(entry, rules)]
    # An entry counts once, for the first quota that has room for it.
    free = {
        entry: key
        for entry in sorted(eligible, key=lambda e: e.score, reverse=True)
        if (key := key_of(entry))
    }
    members: dict[str, list[Entry]] = {}
    for quota in teams.members:
        counted: Counter[str] = Counter()
        for entry, key in list(free.items()):
            fits = entry.category in quota.categories if quota.categories else not entry.entrant.is_listener
            if fits and not 0 < quota.best <= counted[key]:
                counted[key] += 1
                members.setdefault(free.pop(entry), []).append(entry)
    complete = sorted(key for key in members if len(members[key]) >= teams.min_members)
    scores = {key: sum(entry.score for entry in members[key]) for key in complete}
    for place, key in ranked(scores, scores.get):
        award = Award(Prize(teams.prize), place) if teams.prize and place <= PODIUM else None
        yield key, scores[key], place, members[key], award
