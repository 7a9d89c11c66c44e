"""The stations that were worked and sent no log: the judges' table, its public copy, and crediting their contacts."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Condition

from cachetools import LRUCache, cached
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.problems import Refused
from judging.engine.rulings import Ruling
from judging.findings.missing_logs import MissingLog, credit_proposals, missing_logs
from judging.judge import judge
from portal.common.heavy_work import MAX_WAITING_LINES, Busy, heavy_work
from portal.models import Contest, MissingList
from portal.models.rulings import MISSING_LOG
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.plans import Plan
from portal.workflow.runs import count_contacts, current_versions, read_logs

MAX_CACHED_TABLES = 16


def _inputs(contest: Contest) -> object:
    logs = tuple(current_versions(contest).values_list("pk", "digest"))
    return contest.pk, logs, tuple(_in_force(contest)), repr(contest.rules.values()), contest.definition


@cached(LRUCache(MAX_CACHED_TABLES), key=_inputs, condition=Condition())
def missing_table(contest: Contest) -> list[MissingLog]:
    """From the logs as they are now, without a run. Raises NotAllowed."""
    with _judging(contest):
        return missing_logs(read_logs(contest), contest.rules, _in_force(contest))


def credit_plan(contest: Contest, call: str, reason: str) -> Plan:
    """To credit every contact with that station which would score had it sent a log. Raises NotAllowed."""
    with _judging(contest):
        judgement = judge(contest.rules, read_logs(contest), _in_force(contest))
        proposals = credit_proposals(judgement, contest.rules, call)
    if not proposals:
        raise NotAllowed(_("No contact with %(call)s is left to credit.") % {"call": call})
    return Plan(reason, tuple(proposals), finding=f"{MISSING_LOG}{call}")


def publish_missing(contest: Contest, by: User, *, min_logs: int) -> None:
    """A call that is probably an entrant's, miscopied, is left out. Raises NotAllowed."""
    rows = [
        [row.call, row.logs] for row in missing_table(contest) if row.logs >= min_logs and not row.resembles
    ]
    if not rows:
        raise NotAllowed(_("No station stands in that many logs, so there is nothing to publish."))
    with transaction.atomic():
        published = {"rows": rows, "published_at": timezone.now()}
        MissingList.objects.update_or_create(published, contest=contest.lock())
        record(contest, by, "missing_published", count=len(rows))


@transaction.atomic
def withdraw_missing(contest: Contest, by: User) -> None:
    if MissingList.objects.filter(contest=contest.lock()).delete()[0]:
        record(contest, by, "missing_withdrawn")


def still_missing(published: MissingList) -> list[tuple[str, int]]:
    """A station leaves the published list as soon as its log comes."""
    received = set(current_versions(published.contest).values_list("submission__call", flat=True))
    return [(call, logs) for call, logs in published.rows if call not in received]


def _in_force(contest: Contest) -> list[Ruling]:
    return [ruling.as_input() for ruling in contest.rulings.filter(revoked_at=None)]


@contextmanager
def _judging(contest: Contest) -> Iterator[None]:
    try:
        with heavy_work.turn(min(count_contacts(contest), MAX_WAITING_LINES // 2)):
            yield
    except Busy:
        raise NotAllowed(_("The portal is busy reading logs. Try again in a minute.")) from None
    except Refused:
        raise NotAllowed(_("A stored log can no longer be read. Run judging to see which.")) from None
