"""Make and revoke rulings."""

from collections.abc import Iterable, Sequence

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.log import Intake
from judging.engine.rulings import CORRECTIONS, ON_LINES, Kind, is_valid, line_keys
from judging.engine.status import ADMITTING
from judging.findings import Proposal
from portal.models import Contest, LogVersion, Ruling
from portal.models.rulings import REVOCATION
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.runs import current_versions

MAX_REASON_CHARS = 2000
# A log has one call, so that correction alone cannot be confined to some lines.
TAKE_LINES = (ON_LINES | CORRECTIONS) - {Kind.CALL}


@transaction.atomic
def make_ruling(
    contest: Contest,
    by: User,
    kind: Kind | str,
    call: str,
    *,
    reason: str,
    value: str = "",
    lines: Iterable[str] = (),
    partners_only: bool = False,
    finding: str = "",
) -> Ruling:
    """`call` is the one that the log was filed under, `lines` are its line keys. Raises NotAllowed."""
    contest = contest.lock()
    version = current_log(contest, call)
    ruling = Ruling(
        contest=contest,
        kind=Kind(kind).value,
        call=call,
        version=version,
        value=value,
        lines=list(dict.fromkeys(lines)),
        partners_only=partners_only,
        reason=checked_reason(reason),
        finding=finding,
        author=by,
    )
    _check(contest, ruling, version)
    # A form sent twice must not shift a clock or take a penalty twice.
    latest = contest.rulings.filter(call=call, revoked_at=None).last()
    if latest and _substance(latest) == _substance(ruling):
        return latest
    ruling.save()
    record(
        contest,
        by,
        "ruling_made",
        ruling=ruling.pk,
        kind=ruling.kind,
        call=call,
        value=value,
        lines=len(ruling.lines),
        partners_only=partners_only,
        reason=ruling.reason,
    )
    return ruling


@transaction.atomic
def make_rulings(
    contest: Contest,
    by: User,
    proposals: Sequence[Proposal],
    *,
    reason: str,
    partners_only: bool = False,
    finding: str = "",
) -> list[Ruling]:
    """All of them, or none."""
    return [
        make_ruling(
            contest,
            by,
            proposal.kind,
            proposal.call,
            reason=reason,
            value=proposal.value,
            lines=proposal.lines,
            partners_only=partners_only,
            finding=finding,
        )
        for proposal in proposals
    ]


@transaction.atomic
def revoke_ruling(ruling: Ruling, by: User, *, reason: str) -> Ruling:
    contest = ruling.contest.lock()
    ruling = contest.rulings.get(pk=ruling.pk)
    if ruling.revoked_at:
        raise NotAllowed(_("This ruling has already been revoked."))
    ruling.revoked_at, ruling.revoked_by, ruling.revoke_reason = timezone.now(), by, checked_reason(reason)
    ruling.save(update_fields=REVOCATION)
    record(
        contest,
        by,
        "ruling_revoked",
        ruling=ruling.pk,
        kind=ruling.kind,
        call=ruling.call,
        reason=ruling.revoke_reason,
    )
    return ruling


def checked_reason(text: str) -> str:
    if not (text := text.strip()):
        raise NotAllowed(_("A reason is required."))
    if len(text) > MAX_REASON_CHARS:
        raise NotAllowed(
            _("The text is too long: the limit is %(limit)d characters.") % {"limit": MAX_REASON_CHARS}
        )
    return text


def current_log(contest: Contest, call: str) -> LogVersion:
    """The version that is judged of the log filed under this call. Raises NotAllowed."""
    version = current_versions(contest).filter(submission__call=call).first()
    if version is None:
        raise NotAllowed(_("The contest has no log of %(call)s.") % {"call": call})
    return version


def waiting_logs(contest: Contest) -> list[LogVersion]:
    """Late logs that take no part until a judge lets them in."""
    let_in = contest.rulings.filter(revoked_at=None, kind__in=ADMITTING).values("call")
    versions = current_versions(contest).defer("data").exclude(submission__call__in=let_in)
    return [version for version in versions if version.intake(contest.rules) is Intake.WAITING]


def _check(contest: Contest, ruling: Ruling, version: LogVersion) -> None:
    if not is_valid(ruling.as_input(), contest.rules) or (ruling.lines and ruling.kind not in TAKE_LINES):
        raise NotAllowed(_("The value or the lines do not suit this kind of ruling."))
    if ruling.lines and not set(ruling.lines) <= set(line_keys(version.read(contest.rules)).values()):
        raise NotAllowed(
            _("The log of %(call)s has been replaced and no longer has these contacts. Judge again first.")
            % {"call": ruling.call}
        )
    if ruling.kind == Kind.CALL and _is_taken(contest, ruling.value, ruling.call):
        raise NotAllowed(_("Another log already has the call %(call)s.") % {"call": ruling.value})


def _is_taken(contest: Contest, call: str, claimant: str) -> bool:
    filed = contest.submissions.filter(call=call, current__isnull=False)
    given = contest.rulings.filter(kind=Kind.CALL, value=call, revoked_at=None)
    return filed.exclude(call=claimant).exists() or given.exclude(call=claimant).exists()


def _substance(ruling: Ruling) -> tuple[object, ...]:
    return ruling.kind, ruling.value, ruling.lines, ruling.partners_only, ruling.reason
