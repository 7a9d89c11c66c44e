"""Check a host's logs under the regulation of each contest that takes them."""

from collections.abc import Iterable

from django.db.models import QuerySet

from judging.core.problems import Refused
from judging.readers import File, Reader
from portal.common.heavy_work import heavy_work, lines_in
from portal.jobs.queue import enqueue
from portal.models import Contest, GuestClaim, LogVersion, Submission
from portal.models.log_files import LogCheck, LogFile, check, join, read_contents, rules_digest

# Keeps one job short, so that judging does not wait long behind it.
CLAIMS_PER_JOB = 300


def draft_guest_claims(host: Contest, version: LogVersion, files: list[LogFile]) -> list[GuestClaim]:
    """For a version that is not stored yet, so that its sender is told of every contest at once."""
    claims = []
    for guest in host.guests.all():
        rules, reader = guest.rules, Reader(guest.rules.layout)
        with heavy_work.turn(lines_in(file.data for file in files)):
            try:
                own = files if rules.layout == host.rules.layout else [_read(file, reader) for file in files]
            except Refused:
                # The host takes the log all the same; the guest's claim is made later and names the cause.
                continue
            claims.append(_claim(guest, version, check(join(own, rules), version.details, rules)))
    return claims


def store_guest_claims(claims: Iterable[GuestClaim]) -> None:
    GuestClaim.objects.bulk_create(
        claims,
        update_conflicts=True,
        unique_fields=["contest", "version"],
        update_fields=["figures", "claimed_under", "missing", "needs_details", "is_outsider"],
    )


def refresh_guest(guest: Contest, limit: int | None = None, submission: Submission | None = None) -> int:
    """Make the claims that are absent or out of date, and say how many. Call this outside a transaction."""
    stale = _stale(guest).filter(submission=submission) if submission else _stale(guest)
    chosen = list(stale.values_list("pk", flat=True)[:limit])
    for pk in chosen:
        for version in stale.filter(pk=pk).select_related("submission"):
            store_guest_claims([_claim(guest, version, version.checked(guest.rules))])
    return len(chosen)


def refresh_guest_claims() -> None:
    """The job, also run periodically."""
    left = CLAIMS_PER_JOB
    for guest in Contest.objects.exclude(logs_from=None):
        left -= refresh_guest(guest, left)
    if not left:
        enqueue(refresh_guest_claims)


def _stale(guest: Contest) -> QuerySet[LogVersion]:
    if guest.logs_from is None:
        return LogVersion.objects.none()
    fresh = guest.guest_claims.filter(claimed_under=rules_digest(guest.rules)).values("version")
    return LogVersion.objects.filter(pk__in=guest.logs_from.submissions.values("current")).exclude(
        pk__in=fresh
    )


def _read(file: LogFile, reader: Reader) -> LogFile:
    contents = read_contents(File(file.name, file.data), file.log.call, reader)
    return LogFile(file.name, file.data, file.digest, contents, file.upload)


def _claim(guest: Contest, version: LogVersion, checked: LogCheck) -> GuestClaim:
    # A log that only confirms others' contacts owes this contest no details.
    missing = [] if version.by_judge or checked.is_outsider else checked.missing
    return GuestClaim(
        contest=guest,
        version=version,
        figures=checked.figures,
        claimed_under=rules_digest(guest.rules),
        missing=missing,
        needs_details=bool(missing),
        is_outsider=checked.is_outsider,
    )
