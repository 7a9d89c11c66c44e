"""Accept, dismiss and reopen what a run has found."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from judging.engine.rulings import CORRECTIONS, Kind
from judging.findings import Evidence, Finding, Proposal
from portal.models import Contest, Dismissal, Ruling, Run
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.rulings import checked_reason, make_decision, read_named_logs
from portal.workflow.runs import current_versions, latest_result


@dataclass(frozen=True)
class Review:
    """A finding, and what the judges have done about it."""

    finding: Finding
    rulings: list[Ruling]
    dismissal: Dismissal | None

    @property
    def is_open(self) -> bool:
        return not self.rulings and not self.dismissal


def reviews(run: Run) -> list[Review]:
    """Costliest first."""
    dismissals = {row.key: row for row in Dismissal.objects.filter(contest=run.contest_id)}
    answers: dict[str, list[Ruling]] = {}
    for ruling in Ruling.objects.filter(contest=run.contest_id, revoked_at=None).exclude(finding=""):
        answers.setdefault(ruling.finding, []).append(ruling)
    applied = set(run.ruling_ids)
    found = []
    # Runs of 1.0.0 hold a finding for each missing log, whose ready ruling went against the regulation.
    for finding in (_finding(stored) for stored in run.findings if stored["code"] != "missing_log"):
        # What the run found in spite of a ruling is still to be mended. A flag stays up whatever is ruled.
        rulings = [r for r in answers.get(finding.key, ()) if r.pk not in applied or not finding.proposals]
        found.append(Review(finding, rulings, dismissals.get(finding.key)))
    return found


def open_findings(run: Run) -> list[Finding]:
    return [review.finding for review in reviews(run) if review.is_open]


def review_of(run: Run, key: str) -> Review:
    """Raises NotAllowed."""
    for review in reviews(run):
        if review.finding.key == key:
            return review
    raise NotAllowed(_("The latest run no longer has this finding."))


def accept_finding(
    run: Run, key: str, by: User, *, reason: str, partners_only: bool = False, overrides: str | None = None
) -> list[Ruling]:
    """Make the finding's rulings, unless it has been accepted already. Raises NotAllowed."""
    read_named_logs(run.contest, review_of(run, key).finding.proposals)
    with transaction.atomic():
        contest = run.contest.lock()
        review = review_of(run, key)
        finding = review.finding
        if review.rulings:
            return review.rulings
        if review.dismissal:
            raise NotAllowed(_("This finding has been dismissed. Reopen it first."))
        if not finding.proposals:
            raise NotAllowed(_("This finding has no ready ruling."))
        if run != latest_result(contest):
            raise NotAllowed(_("The contest has been judged again. Look at the new findings."))
        if obstacle := obstacle_to_accepting(run, finding):
            raise NotAllowed(obstacle)
        rulings = make_decision(
            contest,
            by,
            finding.proposals,
            reason=reason,
            partners_only=partners_only,
            finding=key,
            overrides=overrides,
        )
        record(contest, by, "finding_accepted", key=key, call=finding.call, rulings=[r.pk for r in rulings])
        return rulings


def obstacle_to_accepting(run: Run, finding: Finding) -> str:
    """Why the finding may no longer be true, or "" if nothing that it rests on has changed."""
    contest = run.contest
    calls = {finding.call, *(proposal.call for proposal in finding.proposals)}
    judged = run.entries.filter(version__submission__call__in=calls)
    then = set(judged.values_list("version__submission__call", "version"))
    now = set(
        current_versions(contest).filter(submission__call__in=calls).values_list("submission__call", "pk")
    )
    if changed := then ^ now:
        message = _("A new log of %(call)s has come since this was found. Judge again first.")
        return message % {"call": min(changed)[0]}
    applied = set(run.ruling_ids)
    for ruling in contest.rulings.filter(call__in=calls, kind__in=CORRECTIONS):
        is_withdrawn = ruling.revoked_at and ruling.pk in applied
        # A correction made by hand may be this very one, and shifts add up.
        is_new = not ruling.revoked_at and ruling.pk not in applied and not ruling.finding
        if is_withdrawn or is_new:
            message = _(
                "The corrections to the log of %(call)s have changed since this was found. Judge again first."
            )
            return message % {"call": ruling.call}
    return ""


@transaction.atomic
def dismiss_findings(run: Run, keys: Collection[str], by: User, *, reason: str = "") -> int:
    """Leave as they are those of these findings that are still open. Returns how many there were."""
    contest, reason = run.contest.lock(), reason.strip() and checked_reason(reason)
    chosen = [review.finding for review in reviews(run) if review.is_open and review.finding.key in keys]
    for finding in chosen:
        contest.dismissals.create(key=finding.key, reason=reason, author=by)
        record(contest, by, "finding_dismissed", key=finding.key, call=finding.call, reason=reason)
    return len(chosen)


@transaction.atomic
def reopen_finding(contest: Contest, key: str, by: User) -> None:
    contest = contest.lock()
    deleted, _by_model = contest.dismissals.filter(key=key).delete()
    if deleted:
        record(contest, by, "finding_reopened", key=key)


def _finding(stored: dict[str, Any]) -> Finding:
    return Finding(
        stored["key"],
        stored["code"],
        stored["call"],
        stored["params"],
        stored["cost"],
        tuple(Evidence(**row) for row in stored["evidence"]),
        tuple(
            Proposal(Kind(row["kind"]), row["call"], row["value"], tuple(row["lines"]))
            for row in stored["proposals"]
        ),
        stored.get("overrides"),
    )
