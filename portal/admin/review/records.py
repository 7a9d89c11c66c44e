"""Rulings as the judges' lists show them."""

from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db.models import QuerySet

from portal.models import Contest, Ruling
from portal.queries.decisions import panel_names
from portal.words.findings import idle_text
from portal.words.rulings import ruling_text
from portal.workflow.outdated_rulings import outdated_rulings
from portal.workflow.runs import latest_result


@dataclass
class Record:
    ruling: Ruling
    text: str
    author: str
    revoker: str
    # Made since the latest run.
    is_new: bool
    # Why the latest run could not apply it, or not in full.
    trouble: str
    # Why a newer log may have made it wrong: a cause of Outdated, or "".
    outdated: str


class Names:
    """Judges as their colleagues know them."""

    def __init__(self, contest: Contest) -> None:
        self.on_panel = panel_names(contest.pk)

    def __call__(self, judge: User | None) -> str:
        return (self.on_panel.get(judge.pk) or judge.get_full_name() or judge.username) if judge else ""


def ruling_records(contest: Contest, rulings: QuerySet[Ruling]) -> list[Record]:
    run, name = latest_result(contest), Names(contest)
    applied, idle = (set(run.ruling_ids), run.idle_rulings) if run else (set(), {})
    causes = {each.ruling.pk: each.cause for each in outdated_rulings(contest)}
    records = []
    for ruling in rulings.select_related("author", "revoked_by"):
        is_in_force = ruling.revoked_at is None
        trouble = idle.get(str(ruling.pk)) if is_in_force else None
        records.append(
            Record(
                ruling,
                ruling_text(ruling.as_input()),
                name(ruling.author),
                name(ruling.revoked_by),
                is_new=is_in_force and ruling.pk not in applied,
                trouble=idle_text(trouble["code"], trouble["params"]) if trouble else "",
                outdated=causes.get(ruling.pk, ""),
            )
        )
    return records
