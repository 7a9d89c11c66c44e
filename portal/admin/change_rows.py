"""judging.output.changes as the rows of a table."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from judging.rules import Rules
from portal.words.results import award_text, pick, status_name, subject_name


class ChangeRow(NamedTuple):
    name: str
    place: str
    score: str
    difference: str
    other: str
    # Those before and those after, where the change was found with awards and they differ.
    prizes: tuple[list[str], ...] = ()


class Effects(NamedTuple):
    """A preview's changes, from the gravest to the slightest."""

    prizes: list[ChangeRow]
    places: list[ChangeRow]
    scores: list[ChangeRow]


def effects_of(changes: Iterable[Mapping[str, Any]], rules: Rules) -> Effects:
    effects = Effects([], [], [])
    for change in sorted(changes, key=lambda change: (change["is_team"], _best_place(change))):
        before, after, row = change["before"] or {}, change["after"] or {}, _row(change, rules)
        old, new = _prizes(before, rules), _prizes(after, rules)
        # A row shows neither the table nor the category unless they change, and a place means little without them.
        standing = ", ".join(filter(None, _standing(after or before, rules)[2:]))
        row = row._replace(other=row.other or standing, prizes=(old, new) if old != new else ())
        is_moved = any(
            before.get(key) != after.get(key) for key in ("place", "status", "standing", "category")
        )
        (effects.prizes if row.prizes else effects.places if is_moved else effects.scores).append(row)
    return effects


def _best_place(change: Mapping[str, Any]) -> float:
    return min((side or {}).get("place") or math.inf for side in (change["before"], change["after"]))


def _prizes(figures: Mapping[str, Any], rules: Rules) -> list[str]:
    return [award_text(award, rules.champion) for award in figures.get("awards", ())]


def change_rows(changes: Iterable[Mapping[str, Any]], rules: Rules) -> list[ChangeRow]:
    """The largest change of score first, and teams after entries."""
    ordered = sorted(changes, key=lambda change: (change["is_team"], -abs(_gain(change))))
    return [_row(change, rules) for change in ordered]


def _gain(change: Mapping[str, Any]) -> int:
    return int((change["after"] or {}).get("score", 0) - (change["before"] or {}).get("score", 0))


def _row(change: Mapping[str, Any], rules: Rules) -> ChangeRow:
    before, after, name = change["before"], change["after"], change["name"]
    if club := (after or before).get("club"):
        name = club
    elif change["is_team"]:
        name = _("Team: %(subject)s") % {"subject": subject_name(name)}
    if before and after:
        pairs = zip(_standing(before, rules), _standing(after, rules), strict=True)
        other = "; ".join(_arrow(old, new) for old, new in pairs if old != new)
    else:
        other = _("new in the results") if after else _("no longer in the results")
    place, score = (_arrow((before or {}).get(key), (after or {}).get(key)) for key in ("place", "score"))
    return ChangeRow(
        name, place, score, f"{_gain(change):+}".replace("-", "−") if _gain(change) else "", other
    )


def _standing(figures: Mapping[str, Any], rules: Rules) -> list[str | None]:
    tables = {table.code: pick(table.title) for table in rules.tables}
    status, table = figures.get("status"), figures.get("standing", "")
    return [
        figures.get("call"),
        status and status_name(status),
        tables.get(table, table),
        figures.get("category"),
    ]


def _arrow(before: object, after: object) -> str:
    old, new = ("—" if value is None else str(value) for value in (before, after))
    return new if old == new else f"{old} → {new}"
