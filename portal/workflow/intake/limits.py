"""Rate limits. They are counted in the database, since uploads must work while Redis is down."""

from datetime import timedelta
from math import ceil
from typing import NamedTuple

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from portal.models import Tally


class Limit(NamedTuple):
    # What is counted, and for whom.
    key: str
    # 0 for no limit.
    most: int
    period: timedelta


def seconds_to_wait(*limits: Limit) -> int:
    """0 while none of the limits is used up."""
    now, most = timezone.now(), {limit.key: limit.most for limit in limits if limit.most}
    running = Tally.objects.filter(key__in=most, expires_at__gt=now)
    ends = [tally.expires_at for tally in running if tally.used >= most[tally.key]]
    return ceil((max(ends) - now).total_seconds()) if ends else 0


@transaction.atomic
def spend(*costs: tuple[Limit, int]) -> None:
    now = timezone.now()
    for limit, amount in sorted(costs):
        row = Tally.objects.filter(key=limit.key)
        if not row.filter(expires_at__gt=now).update(used=F("used") + amount):
            Tally.objects.bulk_create([Tally(key=limit.key, expires_at=now)], ignore_conflicts=True)
            row.filter(expires_at__lte=now).update(used=0, expires_at=now + limit.period)
            row.update(used=F("used") + amount)


def allows(limit: Limit) -> bool:
    """Count one use, unless the limit is used up."""
    if seconds_to_wait(limit):
        return False
    spend((limit, 1))
    return True


def forget_tallies() -> None:
    """A periodic job: the keys hold senders' addresses."""
    Tally.objects.filter(expires_at__lte=timezone.now()).delete()
