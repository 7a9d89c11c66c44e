"""Rulings that may be out of date, because a log has come since they were made.

A judge shifts RA1ZZZ's clock by an hour; RA1ZZZ then sends a file with the right times, which the ruling
would now spoil. Such a ruling stays in force, and the desk asks a judge to revoke or keep it.
"""

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F

from judging.engine.rulings import CORRECTIONS
from portal.models import Contest, LogVersion, Ruling
from portal.models.rulings import absent_station
from portal.workflow.audit import record
from portal.workflow.rulings import checked_reason


class Outdated(NamedTuple):
    ruling: Ruling
    # log_came: it credits a contact with a station that had sent no log, and that log is now here.
    # sent_anew: the log that it was made on was withdrawn, and another was sent.
    # replaced: it corrects a whole file, and a newer file has replaced that one.
    cause: Literal["log_came", "sent_anew", "replaced"]
    # The newer file.
    upload_id: int

    @property
    def key(self) -> str:
        """The key of the Dismissal that records "keep it". It names the file, so a still newer one asks again."""
        # Databases of 1.0.0 hold keys with this prefix.
        return f"overtaken:{self.ruling.pk}:{self.upload_id}"


def outdated_rulings(contest: Contest) -> list[Outdated]:
    kept = set(contest.dismissals.values_list("key", flat=True))
    return [each for each in _outdated(contest) if each.key not in kept]


def _outdated(contest: Contest) -> Iterator[Outdated]:
    in_force = contest.rulings.filter(revoked_at=None)
    rulings = list(in_force.annotate(file=F("version__upload"), file_state=F("version__state")))
    submissions = contest.log_source.submissions.exclude(current=None)
    files = dict(submissions.values_list("call", "current__upload")) if rulings else {}
    for ruling in rulings:
        absent = absent_station(ruling.finding)
        file = files.get(ruling.call)
        if absent in files:
            yield Outdated(ruling, "log_came", files[absent])
        elif file and ruling.file_state == LogVersion.State.FORMER:
            yield Outdated(ruling, "sent_anew", file)
        elif file not in (None, ruling.file) and ruling.kind in CORRECTIONS and not ruling.lines:
            yield Outdated(ruling, "replaced", file)


@transaction.atomic
def keep_decisions(contest: Contest, by: User, numbers: Collection[int], *, reason: str) -> None:
    """Leave these in force, and stop asking about them. Raises NotAllowed."""
    contest, reason = contest.lock(), checked_reason(reason)
    for each in outdated_rulings(contest):
        if (ruling := each.ruling).number in numbers:
            contest.dismissals.create(key=each.key, reason=reason, author=by)
            record(
                contest,
                by,
                "ruling_kept",
                ruling=ruling.pk,
                number=ruling.number,
                call=ruling.call,
                reason=reason,
            )
