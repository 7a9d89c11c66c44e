"""Rulings that a newer log may have made wrong. They stay in force until a judge revokes or keeps them."""

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F

from judging.rulings import CORRECTIONS
from portal.models import Contest, LogVersion, Ruling
from portal.workflow.audit import record
from portal.workflow.rulings import checked_reason, revoke_ruling

MISSING_LOG = "missing_log:"


class Overtaken(NamedTuple):
    ruling: Ruling
    # The station that had sent no log has; the log was withdrawn and sent anew; a corrected file was replaced.
    cause: Literal["log_came", "sent_anew", "replaced"]
    upload_id: int

    @property
    def key(self) -> str:
        """Of the Dismissal that keeps the ruling, for as long as this file stands."""
        return f"overtaken:{self.ruling.pk}:{self.upload_id}"


def overtaken_rulings(contest: Contest) -> list[Overtaken]:
    kept = set(contest.dismissals.values_list("key", flat=True))
    return [each for each in _overtaken(contest) if each.key not in kept]


def _overtaken(contest: Contest) -> Iterator[Overtaken]:
    in_force = contest.rulings.filter(revoked_at=None)
    rulings = list(in_force.annotate(file=F("version__upload"), file_state=F("version__state")))
    submissions = contest.submissions.exclude(current=None)
    files = dict(submissions.values_list("call", "current__upload")) if rulings else {}
    for ruling in rulings:
        absent = ruling.finding.removeprefix(MISSING_LOG) if ruling.finding.startswith(MISSING_LOG) else ""
        file = files.get(ruling.call)
        if absent in files:
            yield Overtaken(ruling, "log_came", files[absent])
        elif file and ruling.file_state == LogVersion.State.FORMER:
            yield Overtaken(ruling, "sent_anew", file)
        elif file not in (None, ruling.file) and ruling.kind in CORRECTIONS and not ruling.lines:
            yield Overtaken(ruling, "replaced", file)


@transaction.atomic
def settle_overtaken(contest: Contest, by: User, ids: Collection[int], *, revoke: bool, reason: str) -> int:
    """Revoke or keep those with these ids. Returns how many there were. Raises NotAllowed."""
    contest, reason = contest.lock(), checked_reason(reason)
    chosen = [each for each in overtaken_rulings(contest) if each.ruling.pk in ids]
    for each in chosen:
        ruling = each.ruling
        if revoke:
            revoke_ruling(ruling, by, reason=reason)
        else:
            contest.dismissals.create(key=each.key, reason=reason, author=by)
            record(contest, by, "ruling_kept", ruling=ruling.pk, call=ruling.call, reason=reason)
    return len(chosen)
