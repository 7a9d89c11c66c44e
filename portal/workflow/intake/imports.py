"""Take in logs that reached the judges some other way."""

from collections.abc import Iterable
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from judging.core.log import Intake
from judging.core.problems import Rejected
from judging.readers import File
from portal.mail.outbox import valid_address
from portal.models import Contest, LogVersion, Upload
from portal.workflow.audit import record
from portal.workflow.intake.arrivals import Arrival, Uploads, read_arrivals, unpack_all
from portal.workflow.intake.ownership import must_withhold
from portal.workflow.intake.versions import draft_version, inherited_details, make_current


class Imported(NamedTuple):
    versions: list[LogVersion]
    rejected: list[Rejected]


def import_logs(contest: Contest, files: Iterable[File], by: User | None = None) -> Imported:
    """As a judge: in time, never held, never short of details. No letter is sent."""
    rules, now = contest.rules, timezone.now()
    members, rejected = unpack_all(files)
    arrivals, unread = read_arrivals(members, rules)
    rejected += unread

    def draft(arrival: Arrival, current: LogVersion | None) -> LogVersion:
        details = inherited_details(current, arrival.log, rules)
        return draft_version(
            rules, arrival.log, arrival.data, details, received_at=now, has_email=True, by_judge=True
        ).version

    drafts = [draft(arrival, None) for arrival in arrivals]
    versions = []
    with transaction.atomic():
        contest = contest.lock()
        uploads = Uploads(contest, now, Upload.Channel.JUDGE)
        known = {
            row.call: row for row in contest.submissions.select_related("current").defer("current__data")
        }
        for arrival, version in zip(arrivals, drafts, strict=True):
            submission = known.get(arrival.log.call) or contest.submissions.create(call=arrival.log.call)
            current = submission.current
            if current and current.digest == version.digest and current.intake(rules) is Intake.IN_TIME:
                versions.append(current)
                continue
            if current and current.details:
                version = draft(arrival, current)
            version.is_withheld = current is not None and must_withhold(arrival.log, current, rules)
            version.email = valid_address(arrival.log.header.email)
            if not version.is_withheld:
                submission.email = submission.email or version.email
            version.upload = uploads.of(arrival)
            make_current(submission, version)
            versions.append(version)
        if versions:
            record(contest, by, "logs_imported", count=len(versions), rejected=len(rejected))
    return Imported(versions, rejected)
