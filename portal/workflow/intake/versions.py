"""Make a log's versions, and keep the figures that lists show of them."""

import hashlib
import json
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import F, QuerySet
from django.utils.translation import gettext as _

from judging.check import Checked, check_log
from judging.core.log import Log
from judging.core.problems import Refused
from judging.engine.details import Details, carried_over, with_details
from judging.output.fit import count_faults
from judging.readers import Reader
from judging.rules import Rules
from portal.models import Contest, LogStatus, LogVersion, Submission
from portal.workflow import NotAllowed

# Keeps one periodic job short.
CLAIMS_PER_JOB = 2000
LISTED = (
    *("submission", "state", "received_at", "by_judge", "needs_details"),
    *("category", "subject", "qsos", "claimed_score", "check_only"),
)


@dataclass(frozen=True)
class Draft:
    """A version that is checked but not yet stored."""

    version: LogVersion
    checked: Checked


class Received(NamedTuple):
    call: str
    # With the LISTED fields.
    version: LogVersion
    status: LogStatus
    has_rulings: bool


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def draft_version(
    rules: Rules,
    log: Log,
    data: bytes,
    details: Details,
    *,
    received_at: datetime,
    has_email: bool,
    by_judge: bool = False,
) -> Draft:
    """Takes the log as the file has it."""
    checked = check_log(with_details(log, details, rules), rules)
    wants_scoring = not checked.claimed.log.header.declared.checklog
    version = LogVersion(
        file_name=log.file,
        data=data,
        digest=digest_of(data),
        details=details,
        received_at=received_at,
        by_judge=by_judge,
        needs_details=not by_judge and wants_scoring and (bool(checked.missing) or not has_email),
        **_figures(checked, rules),
    )
    return Draft(version, checked)


def redraft(version: LogVersion, details: Details, *, has_email: bool, by_judge: bool = False) -> Draft:
    """The same file and time of receipt with other details."""
    rules = version.submission.contest.rules
    draft = draft_version(
        rules,
        version.read_file(rules),
        bytes(version.data),
        details,
        received_at=version.received_at,
        has_email=has_email,
        by_judge=by_judge or version.by_judge,
    )
    draft.version.upload_id, draft.version.is_withheld = version.upload_id, version.is_withheld
    return draft


def inherited_details(current: LogVersion | None, log: Log, rules: Rules) -> Details:
    if current is None or not current.details:
        return {}
    return carried_over(current.details, current.read_file(rules).header, log.header, rules)


def locked(submission: Submission) -> tuple[Submission, LogVersion]:
    """The submission as it is now, with its contest locked, and its current version. Raises NotAllowed."""
    fresh = submission.contest.lock().submissions.get(pk=submission.pk)
    if fresh.current is None or fresh.token != submission.token:
        raise NotAllowed(_("This log has been withdrawn or handed to another sender."))
    return fresh, fresh.current


def make_current(submission: Submission, version: LogVersion) -> None:
    version.submission = submission
    version.save()
    submission.current = version
    submission.save()


def shown_versions(submission: Submission) -> QuerySet[LogVersion]:
    """Those that the private link opens, newest first."""
    return submission.versions.filter(state=LogVersion.State.TAKEN).order_by("-pk")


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
    current = LogVersion.objects.filter(pk__in=contest.submissions.values("current"))
    versions = current.annotate(call=F("submission__call")).only(*LISTED)
    logs = [
        Received(each.call, each, each.status(rules, rulings[each.call]), bool(rulings[each.call]))
        for each in versions
    ]
    return sorted(logs, key=lambda log: log.call)


def refresh_claims() -> None:
    """A periodic job: a new start or tolerance changes claimed scores. Judging never reads these figures."""
    for contest in Contest.objects.all():
        rules = contest.rules
        current = LogVersion.objects.filter(pk__in=contest.submissions.values("current"))
        stale = current.exclude(claimed_under=rules_digest(rules)).select_related("submission")
        reader = Reader(rules.layout)
        for pk in list(stale.values_list("pk", flat=True)[:CLAIMS_PER_JOB]):
            for version in stale.filter(pk=pk):
                try:
                    figures = _figures(check_log(version.read(rules, reader), rules), rules)
                except Refused:
                    figures = {"claimed_under": rules_digest(rules)}
                LogVersion.objects.filter(pk=pk).update(**figures)


def _figures(checked: Checked, rules: Rules) -> dict[str, Any]:
    entry = checked.claimed
    return {
        "category": entry.category or "",
        "subject": entry.entrant.subject or "",
        "qsos": entry.claimed_qsos,
        "claimed_score": entry.score,
        "check_only": entry.log.header.declared.checklog,
        "faults": count_faults([entry]),
        "claimed_under": rules_digest(rules),
    }


def rules_digest(rules: Rules) -> str:
    return digest_of(json.dumps([rules.name, rules.values()], sort_keys=True).encode())
