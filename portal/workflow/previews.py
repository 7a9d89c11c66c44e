"""Show what a decision would change before it is made: judge the contest as it is, and as it would be.

Judging happens outside any transaction, since on SQLite one would hold up every upload meanwhile.
"""

import hashlib
import json
import logging
from dataclasses import asdict, replace
from datetime import timedelta
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.lines import Verdict
from judging.core.memory import collector_paused
from judging.core.results import Judgement
from judging.engine.rulings import CORRECTIONS, Kind
from judging.findings.exceptions import overridden_clause
from judging.findings.missing_logs import credit_proposals
from judging.judge import judge
from judging.output.changes import changes
from judging.output.summary import summarise
from portal.jobs.queue import enqueue
from portal.models import Contest, Preview
from portal.models.rulings import MAX_CLAUSE_CHARS
from portal.workflow import NotAllowed
from portal.workflow.intake.deadlines import is_in_time
from portal.workflow.plans import Plan, carry_out, check_plan
from portal.workflow.rulings import read_named_logs
from portal.workflow.runs import current_versions, read_logs, ruling_ids_in_force
from portal.workflow.trials import is_unattended, start_trial

logger = logging.getLogger(__name__)

KEPT = timedelta(days=1)


def start_preview(contest: Contest, plan: Plan, by: User) -> Preview:
    """Raises NotAllowed if the plan could not be carried out."""
    _store_readings(contest, plan)
    check_plan(contest, plan, by)
    preview = contest.previews.create(plan=asdict(plan))
    start_trial(contest, make_preview, preview.pk)
    return preview


def confirm_preview(preview: Preview, by: User, shown_basis: str = "") -> bool:
    """Carry out its plan. False if that was done before. `shown_basis` is that of the page the judge saw.

    Raises NotAllowed, also when the preview is out of date and is made anew.
    """
    _store_readings(preview.contest, Plan.from_stored(preview.plan))
    with transaction.atomic():
        contest = preview.contest.lock()
        preview.refresh_from_db()
        if preview.state == Preview.State.CONFIRMED:
            return False
        if preview.state == Preview.State.PENDING:
            raise NotAllowed(_("Wait until this page shows what would change."))
        if shown_basis not in ("", preview.basis):
            raise _changed_meanwhile()
        # Read anew, since a worker may have found its contacts meanwhile.
        plan = Plan.from_stored(preview.plan)
        if preview.basis == _basis(_inputs(contest), plan):
            if plan.is_empty:
                raise NotAllowed(_("There is nothing to record."))
            overrides = preview.clause if preview.is_exception else None
            carry_out(contest, plan, by, overrides=overrides)
            preview.state = Preview.State.CONFIRMED
            preview.save()
            return True
        preview.state, preview.started_at = Preview.State.PENDING, None
        preview.save()
    start_trial(contest, make_preview, preview.pk)
    raise _changed_meanwhile()


def make_preview(preview_id: int) -> None:
    """The job. Of several workers, the one that claims the preview does the work."""
    if not _unattended().filter(pk=preview_id).update(started_at=timezone.now()):
        return
    preview = Preview.objects.select_related("contest").get(pk=preview_id)
    # Taken first, so that whatever changes during judging makes the preview out of date.
    inputs, plan = _inputs(preview.contest), Plan.from_stored(preview.plan)
    if plan.credited_station:
        # Those of an earlier attempt may no longer be the ones to credit.
        plan = replace(plan, proposals=())
    try:
        with collector_paused():
            plan, outcome = _compare(preview.contest, plan)
        outcome["state"] = Preview.State.READY
    except (OperationalError, InterfaceError):
        # The database went away: resume_previews will find the preview.
        raise
    except Exception:
        logger.exception("Preview %s failed", preview_id)
        outcome = {"state": Preview.State.FAILED, "changes": []}
    outcome |= {"plan": asdict(plan), "basis": _basis(inputs, plan)}
    Preview.objects.filter(pk=preview_id, state=Preview.State.PENDING).update(**outcome)


def resume_previews() -> None:
    """Queue again what Redis lost or a dead worker left, and forget old previews."""
    if old := list(Preview.objects.filter(created_at__lt=timezone.now() - KEPT).values_list("pk", flat=True)):
        Preview.objects.filter(pk__in=old).delete()
    for preview_id in _unattended().values_list("pk", flat=True):
        enqueue(make_preview, preview_id)


def _store_readings(contest: Contest, plan: Plan) -> None:
    """Carrying out a plan takes a transaction, and no file may be read inside one."""
    read_named_logs(contest, plan.proposals)
    if held := plan.held():
        held.read(contest.rules)


def _unattended() -> QuerySet[Preview]:
    return Preview.objects.filter(is_unattended(), state=Preview.State.PENDING)


def _changed_meanwhile() -> NotAllowed:
    return NotAllowed(
        _(
            "Logs, rulings or rules have changed meanwhile, so nothing is recorded yet. Look it over once more."
        )
    )


class _Inputs(NamedTuple):
    rulings: list[int]
    # The id of each call's version.
    logs: dict[str, int]
    regulation: object
    takes_logs: bool


def _inputs(contest: Contest) -> _Inputs:
    return _Inputs(
        ruling_ids_in_force(contest),
        dict(current_versions(contest).values_list("submission__call", "pk")),
        [contest.rules.values(), contest.definition],
        is_in_time(contest, timezone.now()),
    )


def _basis(inputs: _Inputs, plan: Plan) -> str:
    logs = inputs.logs
    if inputs.takes_logs:
        # Logs may come faster than a judge can confirm, and no place is settled yet. But a credit rests on the
        # logs that it names, and on there being none of its station.
        named = (
            {plan.credited_station, *(each.call for each in plan.proposals)} if plan.credited_station else ()
        )
        logs = {call: version for call, version in logs.items() if call in named}
    return hashlib.sha256(json.dumps([inputs.rulings, logs, inputs.regulation]).encode()).hexdigest()


def _compare(contest: Contest, plan: Plan) -> tuple[Plan, dict[str, object]]:
    """The plan, with a credit's contacts found, and the preview's own fields."""
    rules, logs = contest.rules, read_logs(contest)
    in_force = list(contest.rulings.filter(revoked_at=None))
    judgement = judge(rules, logs, [ruling.as_input() for ruling in in_force])
    if plan.credited_station:
        plan = replace(plan, proposals=tuple(credit_proposals(judgement, rules, plan.credited_station)))
        if not plan.proposals:
            return plan, {"changes": [], "is_exception": False}
    before, lost = summarise(judgement, rules), _lost_lines(judgement, plan)
    # A large judgement takes much memory, so only one is held at a time.
    del judgement
    revoked = set(plan.revoked_rulings(contest))
    kept = [ruling.as_input() for ruling in in_force if ruling not in revoked]
    if held := plan.held():
        logs = [*(log for log in logs if log.call != held.submission.call), held.read(rules)]
    new = plan.new_rulings(in_force[-1].pk + 1 if in_force else 1)
    judgement = judge(rules, logs, [*kept, *new])
    still_lost = _lost_lines(judgement, plan)
    clause = overridden_clause((verdict for line, verdict in lost.items() if line not in still_lost), rules)
    found = changes(before, summarise(judgement, rules), with_awards=True)
    return plan, {
        "changes": [asdict(change) for change in found],
        "is_exception": clause is not None,
        "clause": (clause or "")[:MAX_CLAUSE_CHARS],
    }


def _lost_lines(judgement: Judgement, plan: Plan) -> dict[tuple[str, int], Verdict]:
    """By log and line number, the verdict that the plan would override if it let that line count."""
    kinds = {proposal.kind for proposal in plan.proposals}
    if not kinds & {Kind.CREDIT, *CORRECTIONS}:
        return {}
    # A line that a correction brings into the period or the band was never truly outside it.
    return {
        (entry.entrant.filed_as, line.qso.line): line.verdict if Kind.CREDIT in kinds else line.check
        for entry in judgement.entries
        for line in entry.lines
        if line.verdict not in (Verdict.OK, Verdict.VOIDED)
    }
