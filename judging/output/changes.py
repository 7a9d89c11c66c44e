"""What differs between two results of one contest."""

from dataclasses import dataclass

from judging.output.summary import Summary

Figures = dict[str, object]
ENTRY_FIGURES = ("call", "status", "standing", "category", "place", "score")
TEAM_FIGURES = ("place", "score")


@dataclass(frozen=True)
class Change:
    # An entry's call, or a team's subject.
    name: str
    is_team: bool
    # None on the side where it is absent.
    before: Figures | None
    after: Figures | None


def changes(before: Summary, after: Summary, *, with_awards: bool = False) -> list[Change]:
    """`with_awards` compares prizes too, the clubs' included."""
    old, new = _figures(before, with_awards), _figures(after, with_awards)
    found = []
    for is_team, key in sorted(old.keys() | new.keys()):
        was, now = old.get((is_team, key)), new.get((is_team, key))
        if was != now:
            found.append(Change(str((now or was or {}).get("call", key)), is_team, was, now))
    return found


def _figures(summary: Summary, with_awards: bool) -> dict[tuple[bool, str], Figures]:
    """Entries go by the call as filed, which a ruling does not change."""
    figures: dict[tuple[bool, str], Figures] = {}
    for entry in summary["entries"]:
        awards = {"awards": entry["awards"]} if with_awards else {}
        figures[False, entry["filed_as"]] = {key: entry.get(key) for key in ENTRY_FIGURES} | awards
    for team in summary["teams"]:
        awards = {"awards": [team["award"]] if team["award"] else []} if with_awards else {}
        figures[True, team["subject"]] = {key: team.get(key) for key in TEAM_FIGURES} | awards
    for club in summary.get("clubs", []) if with_awards else []:
        awards = {"awards": [club["award"]] if club["award"] else []}
        figures[True, f"club:{club['club']}"] = {
            key: club.get(key) for key in ("club", *TEAM_FIGURES)
        } | awards
    return figures
