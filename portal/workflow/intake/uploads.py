"""Take in a participant's upload or mail."""

import secrets
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from django.db import transaction

from judging.core.problems import Rejected, error
from judging.engine.details import Details
from judging.readers import File
from judging.readers.formats import count_lines
from judging.readers.kinds import container_kind
from judging.readers.limits import MAX_ARCHIVE_BYTES, MAX_LINES, MEGABYTE
from portal.common.heavy_work import MIN_HEAVY_LINES, heavy_work, lines_in
from portal.mail.group import group_in
from portal.mail.outbox import valid_address
from portal.models import Contest, LogVersion, Submission
from portal.models.log_files import LogCheck
from portal.models.logs import new_token
from portal.workflow.audit import record
from portal.workflow.intake.answers import Answer, Outcome, Receipt, Sender, UploadRefused
from portal.workflow.intake.arrivals import Arrival, Uploads, read_arrivals, unpack_all
from portal.workflow.intake.consent import note_consent, record_consent
from portal.workflow.intake.deadlines import may_replace, why_closed
from portal.workflow.intake.details import change_address
from portal.workflow.intake.drafts import Draft, draft_replacement, make_current, store_draft
from portal.workflow.intake.guest_claims import draft_guest_claims
from portal.workflow.intake.ownership import close_case, disclose, may_follow
from portal.workflow.intake.receipts import send_receipts
from portal.workflow.intake.versions import current_of, digests_of, ruling_kinds

MAX_LOGS = 200
MAX_FAULTS_SHOWN = 5
State = LogVersion.State
ACTIONS = {Outcome.FIRST: "log_received", Outcome.REPLACED: "log_replaced", Outcome.ADDED: "band_added"}


class Plan(NamedTuple):
    draft: Draft
    # The version whose files and details the draft builds on. None for a first log, and for one that is held.
    base: LogVersion | None


class Delivery:
    """A participant's files. Making a Delivery reads and checks them, which is slow and needs no lock.

    `store` is then a short transaction. Both raise UploadRefused.
    """

    def __init__(self, contest: Contest, files: Sequence[File], sender: Sender) -> None:
        contest = contest.log_source
        if closed := why_closed(contest, sender.received_at):
            raise UploadRefused.because(closed)
        self.contest, self.rules, self.sender = contest, contest.rules, sender
        self.uploads = Uploads(contest, sender.received_at, sender.channel, sender.ticket)
        self._plans: dict[tuple[str, int | None], Plan] = {}
        # What a small archive or document unpacks to is not known beforehand.
        least = MIN_HEAVY_LINES if any(container_kind(file.data) for file in files) else 0
        with heavy_work.turn(max(least, lines_in(file.data for file in files))):
            members, left_out = unpack_all(files)
        # A small archive can unpack into minutes of reading, or into more than is worth storing.
        if sum(count_lines(file.data) for _, file in members) > MAX_LINES:
            raise UploadRefused.because(error("upload_too_many_lines", limit=MAX_LINES))
        with heavy_work.turn(lines_in(file.data for _, file in members)):
            self.arrivals, unread = read_arrivals(members, self.rules, is_upload=True)
            self.rejected = left_out + unread
            self.size = sum(len(file.data) for file in files)
            self.size += sum(len(file.data) for arrival in self.arrivals for file in arrival.files)
            self._check_limits()
            known = self._submissions()
            for arrival in self.arrivals:
                self._plan(arrival, known.get(arrival.log.call))

    @transaction.atomic
    def store(self) -> Receipt:
        self.contest = self.contest.lock()
        if self.contest.logs_from_id:
            raise UploadRefused.because(error("no_contest"))
        if closed := why_closed(self.contest, self.sender.received_at):
            raise UploadRefused.because(closed)
        calls = [arrival.log.call for arrival in self.arrivals]
        self._check_token(calls)
        known = self._submissions()
        self.rulings = ruling_kinds(self.contest, *calls)
        answers, refused = [], []
        for arrival in self.arrivals:
            try:
                answers.append(self._take(arrival, known.get(arrival.log.call)))
            except UploadRefused as refusal:
                refused += [Rejected(arrival.log.file, problem) for _, problem in refusal.rejected]
        if not answers:
            raise UploadRefused(refused + self.rejected)
        receipt = Receipt(answers, refused + self.rejected)
        send_receipts(self.contest, receipt, self.sender)
        return receipt

    def _check_limits(self) -> None:
        if not self.arrivals:
            raise UploadRefused(self.rejected or [Rejected("", error("no_file"))])
        if len(self.arrivals) > MAX_LOGS:
            raise UploadRefused.because(error("upload_too_many_logs", limit=MAX_LOGS))
        if self.size > 2 * MAX_ARCHIVE_BYTES:
            raise UploadRefused.because(error("upload_too_large", limit=MAX_ARCHIVE_BYTES // MEGABYTE))

    def _check_token(self, calls: list[str]) -> None:
        if not (token := self.sender.token):
            return
        owner = self.contest.submissions.filter(token=token).first() if token.isalnum() else None
        if owner is None:
            raise UploadRefused.because(error("wrong_token"))
        if owner.call not in calls:
            raise UploadRefused.because(error("token_of_another_call", own=owner.call, call=calls[0]))

    def _submissions(self) -> dict[str, Submission]:
        calls = [arrival.log.call for arrival in self.arrivals]
        return {row.call: row for row in self.contest.submissions.filter(call__in=calls)}

    def _plan(self, arrival: Arrival, submission: Submission | None) -> Plan:
        """Made before the transaction, and again within it only if the log was changed in between."""
        has_link = submission and submission.current_id and self._has_link(submission)
        key = (arrival.log.call, submission.current_id if submission and has_link else None)
        if key not in self._plans:
            base = current_of(submission) if submission and has_link else None
            draft = self._draft(arrival, base)
            if base and not self._may_build_on(base, arrival, draft):
                draft, base = self._draft(arrival, None), None
            claims = draft_guest_claims(self.contest, draft.version, draft.files)
            self._plans[key] = Plan(replace(draft, guest_claims=claims), base)
        return self._plans[key]

    def _draft(self, arrival: Arrival, base: LogVersion | None) -> Draft:
        details, received_at, edited = self._details(arrival), self.sender.received_at, self.sender.edited
        return draft_replacement(
            self.rules, base, arrival.files, details, received_at=received_at, instead_of=edited
        )

    def _has_link(self, submission: Submission) -> bool:
        tokens = (self.sender.token, *self.sender.remembered)
        return any(secrets.compare_digest(token.encode(), submission.token.encode()) for token in tokens)

    def _may_build_on(self, current: LogVersion, arrival: Arrival, draft: Draft) -> bool:
        """False where the file is held for the judges although its sender has the link."""
        if current.is_withheld and not may_follow(arrival.files, draft.digests, current, self.rules):
            return False
        # A late file from the contest's page must not fare worse because the browser remembers the link.
        return (
            bool(self.sender.token)
            or arrival.digests <= digests_of(current)
            or may_replace(self.contest, current, self.sender.received_at)
        )

    def _details(self, arrival: Arrival) -> Details:
        is_alone = len(self.arrivals) == 1
        if group := group_in(self.sender.text, arrival.log, self.rules, is_alone=is_alone):
            return {"category": group}
        return dict(self.sender.details) if is_alone else {}

    def _address(self, arrival: Arrival) -> str:
        return valid_address(self.sender.email) or valid_address(arrival.log.header.email)

    def _take(self, arrival: Arrival, submission: Submission | None) -> Answer:
        draft, base = self._plan(arrival, submission)
        if submission is None or submission.current_id is None:
            submission = submission or Submission(contest=self.contest, call=arrival.log.call)
            submission.email, submission.language = self._address(arrival), self.sender.language
            submission.save()
            return self._make_current(draft, submission, Outcome.FIRST)
        if base:
            return self._replace(arrival, draft, submission)
        return self._hold(arrival, draft, submission)

    def _replace(self, arrival: Arrival, draft: Draft, submission: Submission) -> Answer:
        current = current_of(submission)
        before = digests_of(current)
        if arrival.digests.isdisjoint(draft.digests):
            faults = [Rejected("", problem) for problem in arrival.log.problems[:MAX_FAULTS_SHOWN]]
            raise UploadRefused(
                [Rejected("", error("no_contacts_to_replace", call=submission.call)), *faults]
            )
        email = self._new_address(arrival, submission)
        if draft.digests == before and self._says_nothing_new(arrival, current):
            if current.is_withheld:
                disclose(current)
            record_consent(submission, self.sender)
            change_address(submission, email)
            return self._answer(current, draft.checked, Outcome.REPEATED, submission.token)
        if not may_replace(self.contest, current, self.sender.received_at):
            raise UploadRefused.because(error("too_late_to_replace", call=submission.call))
        submission.email, submission.language = email, self.sender.language
        submission.versions.filter(state__in=LogVersion.PENDING, digest__in=arrival.digests).update(
            state=State.CONFIRMED
        )
        close_case(current)
        return self._make_current(
            draft, submission, Outcome.ADDED if before < draft.digests else Outcome.REPLACED
        )

    def _new_address(self, arrival: Arrival, submission: Submission) -> str:
        return valid_address(self.sender.email) or submission.email or self._address(arrival)

    def _says_nothing_new(self, arrival: Arrival, current: LogVersion) -> bool:
        """The same file with another category, chosen on the form or named in a letter, is a change."""
        return self._details(arrival).items() <= {"category": current.category, **current.details}.items()

    def _hold(self, arrival: Arrival, draft: Draft, submission: Submission) -> Answer:
        current, version = current_of(submission), draft.version
        if arrival.digests <= digests_of(current) and self._says_nothing_new(arrival, current):
            is_same_form = self.sender.ticket and current.upload.ticket == self.sender.ticket
            token = submission.token if is_same_form and not current.is_withheld else None
            return self._answer(current, draft.checked, Outcome.REPEATED, token)
        waiting = submission.versions.filter(state__in=[*LogVersion.PENDING, State.REJECTED])
        for earlier in waiting.filter(digest=version.digest):
            if earlier.details == version.details and digests_of(earlier) == draft.digests:
                if earlier.state == State.REJECTED:
                    raise UploadRefused.because(error("rejected_by_judges", call=submission.call))
                return self._answer(earlier, draft.checked, Outcome.REPEATED, None)
        version.state, version.secret = State.HELD, new_token()
        version.email, version.language = self._address(arrival), self.sender.language
        note_consent(version, self.sender.consent, self.sender.notice)
        store_draft(draft, submission, self.uploads.store)
        record(self.contest, None, "log_held", call=submission.call, version=version.pk)
        return self._answer(version, draft.checked, Outcome.HELD, None)

    def _make_current(self, draft: Draft, submission: Submission, outcome: Outcome) -> Answer:
        make_current(draft, submission, self.uploads.store)
        record(self.contest, None, ACTIONS[outcome], call=submission.call, version=draft.version.pk)
        record_consent(submission, self.sender)
        return self._answer(draft.version, draft.checked, outcome, submission.token)

    def _answer(self, version: LogVersion, checked: LogCheck, outcome: Outcome, token: str | None) -> Answer:
        status = version.status(self.contest.rules, self.rulings[checked.header.call])
        return Answer(version, checked, status, outcome, token)
