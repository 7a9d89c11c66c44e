"""Take in a participant's upload or mail."""

import secrets
from collections.abc import Sequence
from dataclasses import replace

from django.db import transaction

from judging.check import check_log
from judging.core.problems import Rejected, error
from judging.readers import File
from judging.readers.limits import MAX_ARCHIVE_BYTES, MAX_LINES, MEGABYTE
from portal.mail.group import group_in
from portal.mail.outbox import valid_address
from portal.models import Contest, LogVersion, Submission
from portal.models.logs import new_token
from portal.workflow.audit import record
from portal.workflow.intake.answers import Answer, Outcome, Receipt, Sender, UploadRefused
from portal.workflow.intake.arrivals import Arrival, Uploads, read_arrivals, unpack_all
from portal.workflow.intake.deadlines import may_replace, why_closed
from portal.workflow.intake.details import complete_details
from portal.workflow.intake.ownership import disclose, dispute, has_most_of
from portal.workflow.intake.receipts import send_receipts
from portal.workflow.intake.versions import (
    Draft,
    draft_version,
    inherited_details,
    make_current,
    ruling_kinds,
)

MAX_LOGS = 200
State = LogVersion.State


class Delivery:
    """A participant's files. Making it reads and checks them, which needs no lock; `store` is short.

    Both raise UploadRefused.
    """

    def __init__(self, contest: Contest, files: Sequence[File], sender: Sender) -> None:
        if closed := why_closed(contest, sender.received_at):
            raise UploadRefused.because(closed)
        self.contest, self.sender = contest, sender
        members, left_out = unpack_all(files)
        # Reading happens within the request, and a small archive can unpack into minutes of it.
        if sum(max(map(file.data.count, (b"\n", b"\r"))) for _, file in members) > MAX_LINES:
            raise UploadRefused.because(error("upload_too_many_lines", limit=MAX_LINES))
        self.arrivals, unread = read_arrivals(members, contest.rules)
        self.rejected = left_out + unread
        if not self.arrivals:
            raise UploadRefused(self.rejected or [Rejected("", error("no_file"))])
        if len(self.arrivals) > MAX_LOGS:
            raise UploadRefused.because(error("upload_too_many_logs", limit=MAX_LOGS))
        self.size = sum(len(file.data) for file in files) + sum(len(each.data) for each in self.arrivals)
        # A small archive can unpack into more than is worth storing.
        if self.size > 2 * MAX_ARCHIVE_BYTES:
            raise UploadRefused.because(error("upload_too_large", limit=MAX_ARCHIVE_BYTES // MEGABYTE))
        self.drafts = [self._draft(arrival, None) for arrival in self.arrivals]
        self.uploads = Uploads(contest, sender.received_at, sender.channel, sender.ticket)

    @transaction.atomic
    def store(self) -> Receipt:
        self.contest = self.contest.lock()
        if closed := why_closed(self.contest, self.sender.received_at):
            raise UploadRefused.because(closed)
        calls = [arrival.log.call for arrival in self.arrivals]
        self._check_token(calls)
        known = {row.call: row for row in self.contest.submissions.filter(call__in=calls)}
        self.rulings = ruling_kinds(self.contest, *calls)
        answers, refused = [], []
        for arrival, draft in zip(self.arrivals, self.drafts, strict=True):
            try:
                answers.append(self._take(arrival, draft, known.get(arrival.log.call)))
            except UploadRefused as refusal:
                refused.append(Rejected(arrival.log.file, refusal.rejected[0].problem))
        if not answers:
            raise UploadRefused(refused + self.rejected)
        receipt = Receipt(answers, refused + self.rejected)
        send_receipts(self.contest, receipt, self.sender)
        return receipt

    def _check_token(self, calls: list[str]) -> None:
        if not (token := self.sender.token):
            return
        owner = self.contest.submissions.filter(token=token).first() if token.isalnum() else None
        if owner is None:
            raise UploadRefused.because(error("wrong_token"))
        if owner.call not in calls:
            raise UploadRefused.because(error("token_of_another_call", own=owner.call, call=calls[0]))

    def _draft(self, arrival: Arrival, owner: Submission | None) -> Draft:
        rules, log = self.contest.rules, arrival.log
        earlier = owner.current if owner else None
        details = inherited_details(earlier, log, rules) if earlier and not earlier.is_withheld else {}
        if group := group_in(self.sender.text, log, rules, is_alone=len(self.arrivals) == 1):
            details["category"] = group
        has_email = bool(self._address(arrival) or (owner and owner.email))
        return draft_version(
            rules, log, arrival.data, details, received_at=self.sender.received_at, has_email=has_email
        )

    def _address(self, arrival: Arrival) -> str:
        return valid_address(self.sender.email) or valid_address(arrival.log.header.email)

    def _take(self, arrival: Arrival, draft: Draft, submission: Submission | None) -> Answer:
        if submission is None or submission.current is None:
            submission = submission or Submission(contest=self.contest, call=arrival.log.call)
            submission.email, submission.language = self._address(arrival), self.sender.language
            submission.save()
            return self._make_current(arrival, draft, submission, Outcome.FIRST)
        if self._has_link(submission):
            return self._replace(arrival, draft, submission, submission.current)
        return self._hold(arrival, draft, submission, submission.current)

    def _has_link(self, submission: Submission) -> bool:
        return secrets.compare_digest(self.sender.token.encode(), submission.token.encode())

    def _replace(self, arrival: Arrival, draft: Draft, submission: Submission, current: LogVersion) -> Answer:
        email = valid_address(self.sender.email) or submission.email or self._address(arrival)
        if draft.version.digest == current.digest:
            disclose(current)
            if email != submission.email:
                current = complete_details(submission, {}, email=email)
            checked = check_log(current.read(self.contest.rules), self.contest.rules)
            return self._answer(Draft(current, checked), Outcome.REPEATED, submission.token)
        if not may_replace(self.contest, current, self.sender.received_at):
            raise UploadRefused.because(error("too_late_to_replace", call=submission.call))
        submission.email, submission.language = email, self.sender.language
        if current.details or draft.version.needs_details:
            draft = self._draft(arrival, submission)
        same = submission.versions.filter(state__in=LogVersion.PENDING, digest=draft.version.digest)
        same.update(state=State.CONFIRMED)
        if current.is_withheld and not has_most_of(arrival.log, current.read_file(self.contest.rules)):
            dispute(current)
        return self._make_current(arrival, draft, submission, Outcome.REPLACED)

    def _hold(self, arrival: Arrival, draft: Draft, submission: Submission, current: LogVersion) -> Answer:
        version = draft.version
        # A mail that names another group says something new, even with the same file.
        if version.digest == current.digest and version.details.items() <= _said_by(current).items():
            is_same_form = self.sender.ticket and current.upload.ticket == self.sender.ticket
            return self._answer(
                replace(draft, version=current), Outcome.REPEATED, submission.token if is_same_form else None
            )
        waiting = submission.versions.filter(state__in=[*LogVersion.PENDING, State.REJECTED])
        for earlier in waiting.filter(digest=version.digest):
            if earlier.details == version.details:
                if earlier.state == State.REJECTED:
                    raise UploadRefused.because(error("rejected_by_judges", call=submission.call))
                return self._answer(replace(draft, version=earlier), Outcome.REPEATED, None)
        version.submission, version.upload = submission, self.uploads.of(arrival)
        version.state, version.secret = State.HELD, new_token()
        version.email, version.language = self._address(arrival), self.sender.language
        version.save()
        record(self.contest, None, "log_held", call=submission.call, version=version.pk)
        return self._answer(draft, Outcome.HELD, None)

    def _make_current(
        self, arrival: Arrival, draft: Draft, submission: Submission, outcome: Outcome
    ) -> Answer:
        draft.version.upload = self.uploads.of(arrival)
        make_current(submission, draft.version)
        action = "log_received" if outcome is Outcome.FIRST else "log_replaced"
        record(self.contest, None, action, call=submission.call, version=draft.version.pk)
        return self._answer(draft, outcome, submission.token)

    def _answer(self, draft: Draft, outcome: Outcome, token: str | None) -> Answer:
        status = draft.version.status(self.contest.rules, self.rulings[draft.checked.claimed.call])
        return Answer(draft.version, draft.checked, status, outcome, token)


def _said_by(version: LogVersion) -> dict[str, object]:
    return {"category": version.category, **version.details}
