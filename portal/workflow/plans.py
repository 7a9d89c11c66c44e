"""What a judge means to decide, in a form that can be stored, tried out, and then carried out."""

from dataclasses import dataclass, replace
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from judging.engine.rulings import Kind, Ruling
from judging.findings import Proposal
from portal.models import Contest, LogVersion
from portal.models import Ruling as StoredRuling
from portal.models.rulings import MISSING_LOG, absent_station
from portal.workflow.findings import accept_finding
from portal.workflow.intake.held import hand_over, rulings_ended_by_handing_over
from portal.workflow.protests import uphold_protest
from portal.workflow.rulings import make_decision, revoke_decisions


@dataclass(frozen=True)
class Plan:
    """Rulings to make as one decision, the numbers of decisions to revoke, or a call to hand over."""

    reason: str
    proposals: tuple[Proposal, ...] = ()
    partners_only: bool = False
    revoke: tuple[int, ...] = ()
    # The key of the finding that it answers; with `run_id`, the proposals are that finding's own.
    finding: str = ""
    run_id: int | None = None
    # The protest that it upholds.
    protest_id: int | None = None
    # The held file whose sender gets the call, which revokes the rulings on it; and where the new link goes.
    held_id: int | None = None
    email: str = ""

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "Plan":
        proposals = tuple(
            Proposal(Kind(row["kind"]), row["call"], row["value"], tuple(row["lines"]))
            for row in stored["proposals"]
        )
        return replace(cls(**stored), proposals=proposals, revoke=tuple(stored["revoke"]))

    @classmethod
    def to_credit(cls, call: str, reason: str) -> "Plan":
        """Every contact with that station which would score had it sent a log. Its preview finds them."""
        return cls(reason, finding=f"{MISSING_LOG}{call}")

    @property
    def credited_station(self) -> str:
        return absent_station(self.finding)

    @property
    def is_empty(self) -> bool:
        """A credit whose contacts have not been found."""
        return bool(self.credited_station) and not self.proposals

    def held(self) -> LogVersion | None:
        return LogVersion.objects.select_related("submission").get(pk=self.held_id) if self.held_id else None

    def revoked_rulings(self, contest: Contest) -> QuerySet[StoredRuling]:
        if held := self.held():
            return rulings_ended_by_handing_over(held)
        return contest.rulings.filter(revoked_at=None, number__in=self.revoke)

    def new_rulings(self, first_id: int = 1) -> list[Ruling]:
        return [
            Ruling(number, each.kind, each.call, each.value, each.lines, self.partners_only)
            for number, each in enumerate(self.proposals, first_id)
        ]


def carry_out(contest: Contest, plan: Plan, by: User, *, overrides: str | None = None) -> None:
    """`overrides` is that of `make_decision`. Raises NotAllowed."""
    terms: dict[str, Any] = {"partners_only": plan.partners_only, "overrides": overrides}
    if plan.revoke:
        revoke_decisions(contest, by, plan.revoke, reason=plan.reason)
    elif held := plan.held():
        hand_over(held, by, plan.reason, plan.email)
    elif plan.protest_id:
        protest = contest.protests.get(pk=plan.protest_id)
        uphold_protest(protest, by, answer=plan.reason, proposals=plan.proposals, **terms)
    elif plan.run_id:
        accept_finding(contest.runs.get(pk=plan.run_id), plan.finding, by, reason=plan.reason, **terms)
    else:
        make_decision(contest, by, plan.proposals, reason=plan.reason, finding=plan.finding, **terms)


@transaction.atomic
def check_plan(contest: Contest, plan: Plan, by: User) -> None:
    """Raise the NotAllowed that carrying it out would raise, and change nothing."""
    carry_out(contest, plan, by)
    transaction.set_rollback(True)
