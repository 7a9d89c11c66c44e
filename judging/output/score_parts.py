"""An entry's points split by where they came from, for the columns of a protocol."""

from math import prod

from judging.core.numbers import Number, exact, plain
from judging.core.results import Entry
from judging.core.text import Text
from judging.rules import Rules
from judging.rules.model import PointRow

CONTACTS = Text("Contacts", "За связи")
DISTANCE = Text("Distance", "За расстояние")
EXTRA = Text("Extra points", "Дополнительные очки")
BONUSES = Text("Bonuses", "Бонусы")


def score_parts(entry: Entry, rules: Rules) -> dict[Text, float]:
    """They add up to `entry.points`, and every entry has the same titles. Empty where there is only one."""
    scorer, regulation = rules.scorer, rules.regulation
    extra = [] if "points" in rules.python_parts else list(map(_title, regulation.extra_points))
    bonuses = [row.title or BONUSES for row in regulation.bonuses if not row.after_multiplying]
    if "bonuses" in rules.python_parts:
        bonuses = [BONUSES] if rules.bonus_points else []
    parts: dict[Text, Number] = dict.fromkeys((*extra, *bonuses), 0)
    for line in entry.lines if extra else ():
        if line.points and (outcome := scorer.outcome(line)):
            arithmetic = scorer.arithmetic(line)
            for term in arithmetic.terms:
                if term.extra:
                    parts[extra[term.extra - 1]] += term.points * prod(arithmetic.factors) * outcome.share
    for bonus in map(scorer.bonus_row, entry.bonuses):
        if not bonus.after_multiplying:
            parts[bonus.title or BONUSES] += bonus.points
    # What rounding adds to a contact, or takes from it, goes with the contacts.
    rest = exact(entry.points) - sum(parts.values())
    return {title: plain(points) for title, points in {CONTACTS: rest, **parts}.items()} if parts else {}


def _title(row: PointRow) -> Text:
    return row.title or (DISTANCE if row.per_step or row.log_km else EXTRA)
