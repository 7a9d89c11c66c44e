"""Decisions as the judges' lists show them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.contrib.auth.models import User

from portal.models import Contest, Ruling
from portal.models.rulings import absent_station
from portal.queries.access import Right
from portal.queries.decisions import panel_names
from portal.words.decisions import decision_text, exception_text
from portal.words.findings import idle_text
from portal.workflow.outdated_rulings import outdated_rulings
from portal.workflow.rulings import obstacle_to_revoking
from portal.workflow.runs import latest_result


@dataclass
class Record:
    """One decision."""

    # Those in force; once all are revoked, all.
    rulings: list[Ruling]
    author: str
    revoker: str
    # Made since the latest run.
    is_new: bool
    # Why the latest run could not apply it, or not in full.
    troubles: list[str]
    # Why a newer log may have made it wrong: a cause of Outdated, or "".
    outdated: str
    may_revoke: bool

    @property
    def first(self) -> Ruling:
        """Its number, reason, author and time are those of all."""
        return self.rulings[0]

    @property
    def calls(self) -> list[str]:
        return list(dict.fromkeys(ruling.call for ruling in self.rulings))

    @property
    def text(self) -> str:
        return decision_text(
            [ruling.as_input() for ruling in self.rulings], absent_station(self.first.finding)
        )

    @property
    def exception(self) -> str:
        return exception_text(self.first.clause) if self.first.is_exception else ""


class JudgeNames:
    """Judges as their colleagues know them."""

    def __init__(self, contest: Contest) -> None:
        self.on_panel = panel_names(contest.pk)

    def __call__(self, judge: User | None) -> str:
        return (self.on_panel.get(judge.pk) or judge.get_full_name() or judge.username) if judge else ""


def decision_records(
    contest: Contest, numbers: Iterable[int], rights: Collection[Right] = (), call: str = ""
) -> list[Record]:
    """In the order of the numbers. `rights` are the reader's, where the page offers to revoke.

    With `call`, each holds only its rulings on that log.
    """
    decisions: dict[int, list[Ruling]] = {number: [] for number in numbers}
    if not decisions:
        return []
    for ruling in contest.rulings.filter(number__in=decisions).select_related("author", "revoked_by"):
        if call in ("", ruling.call):
            decisions[ruling.number].append(ruling)
    run, name = latest_result(contest), JudgeNames(contest)
    applied, idle = (set(run.ruling_ids), run.idle_rulings) if run else (set(), {})
    causes = {each.ruling.number: each.cause for each in outdated_rulings(contest)}
    records = []
    for number, rulings in decisions.items():
        in_force = [ruling for ruling in rulings if ruling.revoked_at is None]
        first = (in_force or rulings)[0]
        troubles = [
            (f"{ruling.call}: " if len(in_force) > 1 else "") + idle_text(why["code"], why["params"])
            for ruling in in_force
            if (why := idle.get(str(ruling.pk)))
        ]
        records.append(
            Record(
                in_force or rulings,
                name(first.author),
                name(first.revoked_by),
                is_new=bool(in_force) and first.pk not in applied,
                troubles=troubles,
                outdated=causes.get(number, ""),
                may_revoke=bool(in_force)
                and Right.RULE in rights
                and not obstacle_to_revoking(first, rights),
            )
        )
    return records
