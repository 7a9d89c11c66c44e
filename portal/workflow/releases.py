"""Publish a run's results."""

from dataclasses import asdict
from datetime import timedelta
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.output.changes import changes
from portal.jobs.queue import enqueue
from portal.models import Contest, Protest, Release
from portal.queries.desk_text import stale_text
from portal.workflow import NotAllowed
from portal.workflow.announcements import announce_release
from portal.workflow.audit import record
from portal.workflow.branding import keep_letterhead
from portal.workflow.bundles import store_bundle
from portal.workflow.protests import is_in_window
from portal.workflow.runs import latest_result, stale_causes

MAX_TEXT_CHARS = 4000


class Seen(NamedTuple):
    """What the publisher looked at: a run's id, and the number of the release then current or 0."""

    run: int
    release: int


@transaction.atomic
def publish_release(
    contest: Contest,
    *,
    final: bool,
    by: User | None = None,
    note: str = "",
    early_reason: str = "",
    seen: Seen | None = None,
) -> Release:
    """Publish the latest run and tell the entrants. `by` is None on the command line. Raises NotAllowed."""
    contest = contest.lock()
    if by and not contest.is_led_by(by):
        raise NotAllowed(_("Only the chief judge publishes results."))
    run, previous, now = latest_result(contest), contest.current_release(), timezone.now()
    number = previous.number + 1 if previous else 1
    if seen and seen.release != number - 1:
        raise NotAllowed(_("Results have just been published by someone else, or by a second click."))
    if (refusal := obstacle_to_release(contest, final=final)) or run is None:
        raise NotAllowed(refusal)
    if seen and seen.run != run.pk:
        raise NotAllowed(
            _("The contest has been judged again since you opened this page. Look it over once more.")
        )
    note, early_reason = _checked(note), _checked(early_reason)
    if previous and previous.is_final and not note:
        raise NotAllowed(_correction_rule())
    obstacle = obstacle_to_final(contest) if final else ""
    if obstacle and not early_reason:
        raise NotAllowed(obstacle)
    if previous:
        keep_letterhead(previous)
    release = contest.releases.create(
        number=number,
        run=run,
        is_final=final,
        published_at=now,
        published_by=by,
        protests_until=None if final else now + timedelta(days=contest.rules.protest_days),
        note=note,
        early_reason=early_reason if obstacle else "",
        changes=[asdict(change) for change in changes(previous.run.summary, run.summary)] if previous else [],
    )
    record(
        contest,
        by,
        "released",
        number=number,
        final=final,
        run=run.pk,
        reason=release.early_reason,
        note=note,
    )
    announce_release(release)
    enqueue(store_bundle, release.pk)
    return release


def obstacle_to_release(contest: Contest, *, final: bool) -> str:
    """Why nothing of this kind can be published now, whatever the reason given; "" if it can."""
    run = latest_result(contest)
    if run is None:
        return _("The contest has not been judged yet.")
    if not final and contest.releases.filter(is_final=True).exists():
        return _correction_rule()
    if causes := stale_causes(run):
        return f"{stale_text(causes)} {_('Judge again before publishing.')}"
    return ""


def obstacle_to_final(contest: Contest) -> str:
    """Why a final release needs a recorded reason now, or "" if it needs none."""
    if contest.protests.filter(state=Protest.State.OPEN).exists():
        return _("A protest is still open. Answer it, or give a reason to publish without.")
    previous = contest.current_release()
    if previous is None and contest.rules.protest_days:
        return _(
            "There have been no preliminary results, so nobody could protest. Publish those first, "
            "or give a reason to do without."
        )
    if is_in_window(previous, timezone.now()):
        return _("The time for protests is not over. Wait, or give a reason to publish now.")
    return ""


def _correction_rule() -> str:
    return _("Final results are out. A correction is a new final release with a note on what changed.")


def _checked(text: str) -> str:
    if len(text) > MAX_TEXT_CHARS:
        raise NotAllowed(
            _("The text is too long: the limit is %(limit)d characters.") % {"limit": MAX_TEXT_CHARS}
        )
    # A terminal can pass bytes that no database takes.
    return text.encode(errors="replace").decode().replace("\0", "").strip()
