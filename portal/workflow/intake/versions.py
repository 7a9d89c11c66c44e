"""Find a log's versions, and keep the figures that lists show of them."""

from collections import defaultdict
from typing import NamedTuple

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from judging.rules import Rules
from portal.jobs.queue import enqueue
from portal.models import Contest, Entry, LogStatus, LogVersion, Run, Submission
from portal.models.log_files import (
    contents_key,
    rules_digest,
)
from portal.models.log_files import digest_of as digest_of
from portal.workflow import NotAllowed

# Keeps one job short, so that judging does not wait long behind it.
CLAIMS_PER_JOB = 300
LISTED = (
    *("submission", "state", "received_at", "by_judge", "needs_details"),
    *("category", "subject", "qsos", "claimed_score", "check_only", "has_minor", "lost_qsos"),
)


class Received(NamedTuple):
    call: str
    # With the LISTED fields.
    version: LogVersion
    status: LogStatus
    has_rulings: bool


def current_of(submission: Submission) -> LogVersion:
    """Raises NotAllowed."""
    if submission.current is None:
        raise _gone()
    submission.current.submission = submission
    return submission.current


def locked(submission: Submission) -> tuple[Submission, LogVersion]:
    """The submission as it is now, with its contest locked, and its current version. Raises NotAllowed."""
    fresh = submission.contest.lock().submissions.get(pk=submission.pk)
    if fresh.token != submission.token:
        raise _gone()
    return fresh, current_of(fresh)


def locked_unchanged(submission: Submission) -> Submission:
    """As `locked`, for storing a draft that was made from the current version. Raises NotAllowed."""
    fresh = submission.contest.lock().submissions.get(pk=submission.pk)
    if (fresh.token, fresh.current_id) != (submission.token, submission.current_id):
        raise NotAllowed(_("The log was changed at the same moment. Look at it, and try again if need be."))
    return fresh


def _gone() -> NotAllowed:
    return NotAllowed(_("This log has been withdrawn or handed to another sender."))


def digests_of(version: LogVersion) -> set[str]:
    return {row.digest for row in version.stored_files()}


def shown_versions(submission: Submission) -> QuerySet[LogVersion]:
    """Those that the private link opens, newest first."""
    return submission.versions.filter(state=LogVersion.State.TAKEN, is_withheld=False).order_by("-pk")


def ruling_kinds(contest: Contest, *calls: str) -> defaultdict[str, list[str]]:
    """For `LogVersion.status`, by call: of these calls, or of all."""
    rulings = contest.rulings.filter(revoked_at=None).order_by("pk")
    kinds = defaultdict(list)
    for call, kind in (rulings.filter(call__in=calls) if calls else rulings).values_list("call", "kind"):
        kinds[call].append(kind)
    return kinds


def received_logs(contest: Contest) -> list[Received]:
    """Every log that stands, by call, in two queries and without reading a file."""
    rules, rulings = contest.rules, ruling_kinds(contest)
    current = LogVersion.objects.filter(pk__in=contest.log_source.submissions.values("current"))
    versions = list(current.annotate(call=F("submission__call")).only(*LISTED))
    if contest.logs_from_id:
        # A log is listed once a worker has checked it under this contest's regulation.
        claims = {claim.version_id: claim for claim in contest.guest_claims.filter(version__in=current)}
        versions = [claims[each.pk].shown_on(each) for each in versions if each.pk in claims]
    logs = [
        Received(each.call, each, each.status(rules, rulings[each.call]), bool(rulings[each.call]))
        for each in versions
    ]
    return sorted(logs, key=lambda log: log.call)


def addressees(contest: Contest) -> QuerySet[Submission]:
    """Those to whom the contest's panel may write. For a guest, only who stands in its own tables."""
    if contest.logs_from is None:
        return contest.submissions.all()
    run = contest.runs.filter(state=Run.State.DONE).order_by("pk").values_list("pk", flat=True).last()
    judged = Entry.objects.filter(run=run)
    # A ruling may have moved a station in or out, so the last run outranks a log's own claim.
    claimed = contest.guest_claims.filter(is_outsider=False).exclude(version__in=judged.values("version"))
    inside = Q(current__in=judged.filter(is_outsider=False).values("version"))
    return contest.logs_from.submissions.filter(inside | Q(current__in=claimed.values("version")))


def refresh_claims() -> None:
    """A periodic job: read and check again the logs whose rules or software have changed since.

    That renews the figures in lists, and the readings that pages use. Judging reads neither.
    """
    left = CLAIMS_PER_JOB
    for contest in Contest.objects.all():
        current = LogVersion.objects.filter(pk__in=contest.submissions.values("current"))
        stale = current.exclude(claimed_under=rules_digest(contest.rules)).select_related("submission")
        chosen = list(stale.values_list("pk", flat=True)[:left])
        left -= len(chosen)
        for pk in chosen:
            for version in stale.filter(pk=pk):
                _refresh(version, contest.rules)
        if chosen and not contest.releases.filter(is_final=True).exists():
            clear_met_demands(contest)
    if not left:
        enqueue(refresh_claims)


def clear_met_demands(contest: Contest) -> None:
    """Stop counting as incomplete the logs that lack nothing under today's rules.

    The regulation may have been eased since, and release 1.0.0 counted a missing e-mail address as a lack.
    """
    current = LogVersion.objects.filter(pk__in=contest.submissions.values("current"), needs_details=True)
    for version in current.select_related("submission").defer("data"):
        checked = version.checked(contest.rules)
        if not checked.missing and not checked.header.is_erased:
            LogVersion.objects.filter(pk=version.pk).update(needs_details=False)


def _refresh(version: LogVersion, rules: Rules) -> None:
    LogVersion.objects.filter(pk=version.pk).update(**version.checked(rules).figures)
    in_use = []
    for each in (rules, *(guest.rules for guest in version.submission.contest.guests.all())):
        in_use += [contents_key(row.file_name, row.digest, each) for row in version.stored_files()]
        in_use.append(version.check_key(each))
    version.submission.readings.exclude(key__in=in_use).delete()
