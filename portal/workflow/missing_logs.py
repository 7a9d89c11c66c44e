"""The stations that were worked and sent no log: the judges' table, and its public copy."""

import hashlib
import json
import logging
from datetime import datetime
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import InterfaceError, OperationalError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.memory import collector_paused
from judging.findings.missing_logs import MissingLog, missing_logs
from judging.rules.versions import versions
from portal.models import Contest, MissingList, MissingTable
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.runs import current_versions, read_logs, ruling_ids_in_force, rulings_in_force
from portal.workflow.trials import is_unattended, start_trial

logger = logging.getLogger(__name__)


class Missing(NamedTuple):
    rows: list[MissingLog]
    # None until there is a table.
    made_at: datetime | None
    # The rows are of other logs or rulings, or there are none yet.
    is_outdated: bool
    # Of the last attempt to make it.
    has_failed: bool


def missing_table(contest: Contest) -> Missing:
    """It needs no run. Ask again while it is outdated: that also repeats a job that was lost or failed."""
    table, basis = MissingTable.objects.get_or_create(contest=contest)[0], _basis(contest)
    if table.basis != basis:
        start_trial(contest, make_missing_table, table.pk)
        table.refresh_from_db()
    # An outdated table must not send the judges after a log that has come.
    received = _received(contest)
    rows = [MissingLog(*row) for row in table.rows if row[0] not in received]
    is_outdated = table.basis != basis
    return Missing(rows, table.made_at, is_outdated, is_outdated and table.has_failed)


def make_missing_table(table_id: int) -> None:
    """The job. Of several workers, the one that claims the table does the work."""
    stored, began = MissingTable.objects.filter(pk=table_id), timezone.now()
    if (table := stored.select_related("contest").defer("rows").first()) is None:
        return
    # Taken first, so that whatever changes during judging makes the table out of date.
    contest, basis = table.contest, _basis(table.contest)
    if not stored.filter(is_unattended()).exclude(basis=basis).update(started_at=began):
        return
    try:
        with collector_paused():
            rows = missing_logs(read_logs(contest), contest.rules, rulings_in_force(contest))
    except (OperationalError, InterfaceError):
        # The database went away, and the claim will lapse.
        raise
    except Exception:
        logger.exception("The table of missing logs of %s failed", contest.slug)
        stored.update(started_at=None, has_failed=True)
    else:
        stored.update(rows=rows, made_at=began, basis=basis, started_at=None, has_failed=False)


def publish_missing(contest: Contest, by: User, *, min_logs: int) -> None:
    """A call that is probably an entrant's, miscopied, is left out. Raises NotAllowed."""
    table = missing_table(contest)
    if table.is_outdated:
        raise NotAllowed(_("The list can be published once the new table is ready."))
    rows = [[row.call, row.logs] for row in table.rows if row.logs >= min_logs and not row.resembles]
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
    received = _received(published.contest)
    return [(call, logs) for call, logs in published.rows if call not in received]


def _received(contest: Contest) -> set[str]:
    return set(current_versions(contest).values_list("submission__call", flat=True))


def _basis(contest: Contest) -> str:
    rules, logs = contest.rules, list(current_versions(contest).values_list("pk", "digest"))
    judged = logs, ruling_ids_in_force(contest), rules.values(), contest.definition, versions(rules)
    return hashlib.sha256(json.dumps(judged, sort_keys=True).encode()).hexdigest()
