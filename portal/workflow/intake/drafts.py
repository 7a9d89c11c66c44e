"""Draft a log's versions outside a transaction, and store them inside one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime

from judging.core.log import Log
from judging.engine.details import Details, carried_over, with_meaning
from judging.readers import File
from judging.rules import Rules
from portal.common.heavy_work import heavy_work, lines_in
from portal.jobs.queue import enqueue
from portal.models import BandFile, GuestClaim, LogVersion, Submission
from portal.models.log_files import JoinedFiles, LogCheck, LogFile, check, check_key, contents_key, join
from portal.models.readings import pack, store_readings
from portal.workflow.intake.guest_claims import refresh_guest_claims, store_guest_claims
from portal.workflow.intake.losses import many_lost


@dataclass(frozen=True)
class Draft:
    """A version that is read and checked, but not yet stored. Making one is slow; `store_draft` is quick."""

    version: LogVersion
    checked: LogCheck
    files: list[LogFile]
    # By key, those that are not stored yet.
    readings: dict[str, bytes]
    # Where these are left out, a worker makes them.
    guest_claims: Sequence[GuestClaim] = ()

    @property
    def digests(self) -> set[str]:
        return {file.digest for file in self.files}


def draft_version(
    rules: Rules, joined: JoinedFiles, details: Details, *, received_at: datetime, by_judge: bool = False
) -> Draft:
    files, details = joined.files, with_meaning(details, rules)
    with heavy_work.turn(lines_in(file.data for file in files)):
        checked = check(joined, details, rules)
        readings = {
            contents_key(file.name, file.digest, rules): pack(file.contents)
            for file in files
            if isinstance(file.upload, File)
        }
    readings[check_key([(file.name, file.digest) for file in files], details, rules)] = pack(checked)
    version = LogVersion(
        file_name=files[-1].name,
        data=files[-1].data,
        digest=files[-1].digest,
        has_band_files=len(files) > 1,
        details=details,
        received_at=received_at,
        by_judge=by_judge,
        needs_details=not by_judge and bool(checked.missing),
        **checked.figures,
    )
    return Draft(version, checked, files, readings)


def draft_replacement(
    rules: Rules,
    current: LogVersion | None,
    files: Sequence[LogFile],
    details: Details,
    *,
    received_at: datetime,
    by_judge: bool = False,
    instead_of: str = "",
) -> Draft:
    """The log once these new files have replaced the files of `current` on their own bands.

    The file whose digest is `instead_of` goes whatever its bands. Details given earlier are kept where they
    still hold, and `details` override them.
    """
    if current is None:
        return draft_version(rules, join(files, rules), details, received_at=received_at, by_judge=by_judge)
    with heavy_work.turn(current.size + lines_in(file.data for file in files)):
        earlier = current.files(rules)
        gone = {instead_of, *(file.digest for file in files)}
        before = join(earlier, rules).log
        after = join([*(file for file in earlier if file.digest not in gone), *files], rules)
        details = inherited_details(current, before, after.log, rules) | details
        draft = draft_version(rules, after, details, received_at=received_at, by_judge=by_judge)
        if lost := many_lost(before, after.log):
            draft.version.lost_qsos, draft.version.lost_from_id = lost, current.pk
    return draft


def redraft(version: LogVersion, details: Details, rules: Rules) -> Draft:
    """The same files and time of receipt with other details."""
    with heavy_work.turn(version.size):
        joined = join(version.files(rules), rules)
        draft = draft_version(
            rules, joined, details, received_at=version.received_at, by_judge=version.by_judge
        )
    new = draft.version
    new.is_withheld, new.lost_qsos, new.lost_from_id = (
        version.is_withheld,
        version.lost_qsos,
        version.lost_from_id,
    )
    return draft


def inherited_details(current: LogVersion, old: Log, new: Log, rules: Rules) -> Details:
    """Takes the log of `current` and the new log, both as their files alone have them."""
    return carried_over(current.details, old.header, new.header, rules) if current.details else {}


def store_draft(
    draft: Draft, submission: Submission, store_upload: Callable[[File], int] | None = None
) -> None:
    """`store_upload` is needed where a file is new. It returns the id of the Upload."""

    def upload_id(file: LogFile) -> int:
        if isinstance(file.upload, int):
            return file.upload
        assert store_upload
        return store_upload(file.upload)

    *others, own = draft.files
    version = draft.version
    version.submission, version.upload_id = submission, upload_id(own)
    version.save()
    for file in others:
        BandFile.objects.create(
            version=version,
            upload_id=upload_id(file),
            file_name=file.name,
            data=file.data,
            digest=file.digest,
        )
    store_readings(submission.pk, draft.readings)


def make_current(
    draft: Draft, submission: Submission, store_upload: Callable[[File], int] | None = None
) -> None:
    """Store the draft as the version that is judged. The submission is saved too."""
    store_draft(draft, submission, store_upload)
    submission.current = draft.version
    submission.save()
    if submission.contest.guests.exists():
        store_guest_claims(draft.guest_claims)
        enqueue(refresh_guest_claims)
