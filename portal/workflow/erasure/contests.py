"""Delete a contest with all that was sent to it."""

from collections import defaultdict
from typing import Any

from django.contrib.auth.models import User
from django.db import models, transaction
from django.db.models.deletion import get_candidate_relations_to_delete
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.models import AuditEvent, Contest, Erasure
from portal.workflow import NotAllowed
from portal.workflow.erasure.tables import unfrozen
from portal.workflow.erasure.traces import remove_traces

# Below the limit on a query's parameters.
IDS_AT_ONCE = 500


def delete_whole_contest(contest: Contest, by: User, typed_name: str) -> None:
    """Of its audit trail, which quotes people, only the record of this stays. Raises NotAllowed."""
    if " ".join(typed_name.split()) not in (contest.slug, contest.title, str(contest)):
        raise NotAllowed(_("That is not the contest's name, so nothing was deleted."))
    with transaction.atomic():
        contest = contest.lock()
        if guests := ", ".join(map(str, contest.guests.all())):
            raise NotAllowed(
                _("Other contests judge these logs. Delete them first: %(contests)s.") % {"contests": guests}
            )
        unfrozen(AuditEvent, contest=contest).delete()
        contest.erasures.exclude(is_compacted=False, done_at__isnull=False).delete()
        _delete_with_dependants(contest)
        AuditEvent.objects.create(actor=by, action="contest_deleted", details={"slug": contest.slug})
        Erasure.objects.create(done_at=timezone.now())
    remove_traces()


def _delete_with_dependants(row: models.Model) -> None:
    """Django would stop at the protected rows, and load every file. Foreign keys are checked at the commit."""
    doomed: defaultdict[type[models.Model], set[int]] = defaultdict(set, {type(row): {row.pk}})
    waiting: list[tuple[type[models.Model], list[int]]] = [(type(row), [row.pk])]
    while waiting:
        model, ids = waiting.pop()
        relations: list[Any] = list(get_candidate_relations_to_delete(model._meta))
        for relation in relations:
            other, key = relation.related_model, relation.field
            rows = unfrozen(other, **{f"{key.name}__in": ids})
            if relation.on_delete is models.SET_NULL:
                rows.update(**{key.name: None})
            else:
                found = set(rows.values_list("pk", flat=True)) - doomed[other]
                doomed[other] |= found
                waiting += [(other, some) for some in _in_batches(found)]
    for model, all_ids in doomed.items():
        for some in _in_batches(all_ids):
            rows = unfrozen(model, pk__in=some)
            rows._raw_delete(rows.db)


def _in_batches(ids: set[int]) -> list[list[int]]:
    ordered = sorted(ids)
    return [ordered[start : start + IDS_AT_ONCE] for start in range(0, len(ordered), IDS_AT_ONCE)]
