"""Publish a run's results."""

from dataclasses import asdict
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.changes import changes
from judging.clock import to_minute
from portal.models import Contest, Release
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.runs import is_stale, latest_result


@transaction.atomic
def publish_release(
    contest: Contest, *, final: bool, by: User | None = None, note: str = "", early_reason: str = ""
) -> Release:
    """Publish the latest run. Raises NotAllowed."""
    contest = contest.lock()
    run, previous, now = latest_result(contest), contest.current_release(), timezone.now()
    if run is None:
        raise NotAllowed(_("The contest has not been judged yet."))
    if is_stale(run):
        raise NotAllowed(_("Logs, rulings or settings have changed since the last run. Judge again first."))
    if previous and previous.is_final and not (final and note.strip()):
        raise NotAllowed(
            _("Final results are out. A correction is a new final release with a note on what changed.")
        )
    if final and not early_reason.strip() and (obstacle := obstacle_to_final(contest)):
        raise NotAllowed(obstacle)
    release = contest.releases.create(
        number=previous.number + 1 if previous else 1,
        run=run,
        is_final=final,
        published_at=now,
        published_by=by,
        protests_until=None if final else now + timedelta(days=contest.rules.protest_days),
        note=note.strip(),
        early_reason=early_reason.strip() if final else "",
        changes=[asdict(change) for change in changes(previous.run.summary, run.summary)] if previous else [],
    )
    record(
        contest, by, "released", number=release.number, final=final, run=run.pk, reason=release.early_reason
    )
    return release


def obstacle_to_final(contest: Contest) -> str:
    """Why a final release needs a recorded reason now, or "" if it needs none."""
    if contest.protests.filter(state="open").exists():
        return _("A protest is still open. Answer it, or give a reason to publish without.")
    previous = contest.current_release()
    if contest.rules.protest_days == 0 or (previous and previous.is_final):
        return ""
    if (
        previous
        and previous.protests_until
        and to_minute(timezone.now()) > to_minute(previous.protests_until)
    ):
        return ""
    return _("The time for protests is not over. Wait, or give a reason to publish now.")
