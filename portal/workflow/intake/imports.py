"""Take in logs that reached the judges some other way."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from judging.core.log import Intake
from judging.core.problems import Rejected, error
from judging.readers import File
from judging.rules import Rules
from portal.mail.outbox import valid_address
from portal.models import Contest, LogVersion, Submission, Upload
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.arrivals import Arrival, Uploads, read_arrivals, unpack_all
from portal.workflow.intake.drafts import Draft, draft_replacement, make_current
from portal.workflow.intake.ownership import must_withhold
from portal.workflow.intake.versions import current_of, digests_of
from portal.workflow.linked import own_logs_refusal


class Imported(NamedTuple):
    versions: list[LogVersion]
    rejected: list[Rejected]


def import_logs(contest: Contest, files: Iterable[File], by: User | None = None) -> Imported:
    """As a judge: in time, never held, never short of details. No letter is sent.

    A file replaces a stored log only on its own bands. Call this outside a transaction.
    """
    rules, now = contest.rules, timezone.now()
    members, rejected = unpack_all(files)
    arrivals, unread = read_arrivals(members, rules)
    rejected += unread

    known = _submissions(contest)
    drafts = [_draft(arrival, known.get(arrival.log.call), rules, now) for arrival in arrivals]
    versions = []
    with transaction.atomic():
        contest = contest.lock()
        if contest.logs_from_id:
            raise NotAllowed(own_logs_refusal(contest))
        uploads = Uploads(contest, now, Upload.Channel.JUDGE)
        drafted_on = {call: row.current_id for call, row in known.items()}
        known = _submissions(contest)
        for arrival, draft in zip(arrivals, drafts, strict=True):
            call = arrival.log.call
            submission = known.get(call) or contest.submissions.create(call=call)
            if submission.current_id != drafted_on.get(call):
                draft = _draft(arrival, submission, rules, now)
            current, version = submission.current, draft.version
            if arrival.digests.isdisjoint(draft.digests):
                rejected.append(Rejected(arrival.log.file, error("no_contacts_to_replace", call=call)))
            elif current and digests_of(current) == draft.digests and current.intake(rules) is Intake.IN_TIME:
                versions.append(current)
            else:
                if not version.is_withheld:
                    submission.email = submission.email or version.email
                make_current(draft, submission, uploads.store)
                versions.append(version)
        if versions:
            record(contest, by, "logs_imported", count=len(versions), rejected=len(rejected))
    return Imported(versions, rejected)


def _submissions(contest: Contest) -> dict[str, Submission]:
    return {row.call: row for row in contest.submissions.select_related("current").defer("current__data")}


def _draft(arrival: Arrival, submission: Submission | None, rules: Rules, now: datetime) -> Draft:
    current = current_of(submission) if submission and submission.current_id else None
    draft = draft_replacement(rules, current, arrival.files, {}, received_at=now, by_judge=True)
    version = draft.version
    version.email = valid_address(arrival.log.header.email)
    if current and not _is_from_the_same_hands(version, current):
        version.is_withheld = must_withhold((file.log for file in arrival.files), current, rules)
    return draft


def _is_from_the_same_hands(version: LogVersion, current: LogVersion) -> bool:
    """Whether the judges entered the whole log and its address stays, so that no squatter can have its link."""
    submission = current.submission
    from_others = submission.versions.exclude(upload__channel=Upload.Channel.JUDGE)
    return not current.is_withheld and version.email in ("", submission.email) and not from_others.exists()
