"""Judging on trial: from the logs as they are now, to answer a judge's question. It stores no run."""

from collections.abc import Callable
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from portal.jobs.queue import enqueue
from portal.models import Contest
from portal.workflow.runs import count_contacts

# A contest of up to this many contacts is judged within the request, in a second or so; a larger one by a worker.
MAX_CONTACTS_AT_ONCE = 50_000
# After this long, a trial that a worker took up and did not finish is given to another.
PATIENCE = timedelta(minutes=5)


def start_trial(contest: Contest, job: Callable[[int], object], row_id: int) -> None:
    """The job stores its answer in that row."""
    if count_contacts(contest) <= MAX_CONTACTS_AT_ONCE:
        job(row_id)
    else:
        enqueue(job, row_id)


def is_unattended() -> Q:
    """For rows with a `started_at`, which the job sets to claim one."""
    return Q(started_at=None) | Q(started_at__lt=timezone.now() - PATIENCE)
