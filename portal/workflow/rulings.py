"""Make and revoke rulings. Those made together are one decision, with one number."""

from collections.abc import Collection, Iterable, Sequence
from threading import Lock

from cachetools import TTLCache, cached
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.log import Intake
from judging.engine.rulings import CORRECTIONS, ON_LINES, Kind, is_valid, line_keys
from judging.engine.status import ADMITTING
from judging.findings import Proposal
from judging.rules import Rules
from portal.common.heavy_work import heavy_work
from portal.models import Contest, LogVersion, Ruling
from portal.models.rulings import REVOCATION
from portal.queries.access import Right, refusal_text, rights_of
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.runs import current_versions

MAX_REASON_CHARS = 2000
MAX_CHECKED_LOGS, CHECKED_SECONDS = 20_000, 600
# A log has one call, so that correction alone cannot be confined to some lines.
TAKE_LINES = (ON_LINES | CORRECTIONS) - {Kind.CALL}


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
) -> Ruling:
    """A decision of one ruling. `call` is the one that the log was filed under, `lines` are its line keys."""
    proposal = Proposal(Kind(kind), call, value, tuple(lines))
    return make_decision(contest, by, [proposal], reason=reason, partners_only=partners_only)[0]


def make_decision(
    contest: Contest,
    by: User,
    proposals: Sequence[Proposal],
    *,
    reason: str,
    partners_only: bool = False,
    finding: str = "",
    overrides: str | None = None,
) -> list[Ruling]:
    """All of the rulings, or none. Raises NotAllowed.

    `overrides` makes it an exception to the regulation: the clause, or "" where that has no number.
    """
    read_named_logs(contest, proposals)
    with transaction.atomic():
        contest = contest.lock()
        rights = _ruling_rights(by, contest)
        shared = {
            "number": (contest.rulings.aggregate(last=Max("number"))["last"] or 0) + 1,
            "partners_only": partners_only,
            "reason": checked_reason(reason),
            "finding": finding,
            "author": by,
            "by_chief": Right.LEAD in rights,
            "is_exception": overrides is not None,
            "clause": overrides or "",
            "made_at": timezone.now(),
        }
        rulings = [
            Ruling(
                contest=contest,
                kind=proposal.kind.value,
                call=proposal.call,
                value=proposal.value,
                lines=list(dict.fromkeys(proposal.lines)),
                **shared,
            )
            for proposal in proposals
        ]
        if twins := _same_as_latest(contest, rulings):
            return twins
        versions = _current_logs(contest, proposals)
        for ruling in rulings:
            # For a call without a log, `current_log` raises.
            ruling.version = version = versions.get(ruling.call) or current_log(contest, ruling.call)
            _check(contest, ruling, version)
            ruling.save()
            _record(
                ruling,
                by,
                "ruling_made",
                ruling.reason,
                value=ruling.value,
                lines=len(ruling.lines),
                partners_only=partners_only,
            )
        return rulings


@transaction.atomic
def revoke_decisions(contest: Contest, by: User, numbers: Collection[int], *, reason: str) -> None:
    """Every ruling of each, or none. Raises NotAllowed."""
    contest = contest.lock()
    rulings = list(contest.rulings.filter(number__in=numbers, revoked_at=None))
    if {ruling.number for ruling in rulings} != set(numbers):
        raise NotAllowed(_("This ruling has already been revoked."))
    _revoke(contest, rulings, by, reason)


@transaction.atomic
def revoke_ruling(ruling: Ruling, by: User, *, reason: str) -> None:
    """This one alone, as when its log passes to another sender. Raises NotAllowed."""
    contest = ruling.contest.lock()
    ruling = contest.rulings.get(pk=ruling.pk)
    if ruling.revoked_at:
        raise NotAllowed(_("This ruling has already been revoked."))
    _revoke(contest, [ruling], by, reason)


def read_named_logs(contest: Contest, proposals: Sequence[Proposal]) -> None:
    """Rulings on lines are checked against their logs. Call this first, so that no transaction has to."""
    on_lines = [proposal for proposal in proposals if proposal.lines]
    versions = _current_logs(contest, on_lines)
    for proposal in on_lines:
        if version := versions.get(proposal.call):
            _has_lines(version, contest.rules, proposal.lines)


def obstacle_to_revoking(ruling: Ruling, rights: Collection[Right]) -> str:
    if ruling.by_chief and Right.LEAD not in rights:
        message = _("Decision %(number)d was made by the chief judge, who alone can revoke it.")
        return message % {"number": ruling.number}
    return ""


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


def _current_logs(contest: Contest, proposals: Sequence[Proposal]) -> dict[str, LogVersion]:
    named = current_versions(contest).filter(submission__call__in={proposal.call for proposal in proposals})
    return {version.submission.call: version for version in named.defer("data")}


@cached(
    TTLCache(MAX_CHECKED_LOGS, CHECKED_SECONDS),
    key=lambda version, rules, lines: (version.pk, version.check_key(rules), frozenset(lines)),
    lock=Lock(),
)
def _has_lines(version: LogVersion, rules: Rules, lines: Sequence[str]) -> bool:
    """Kept for the transaction that follows: one decision may name a thousand long logs."""
    with heavy_work.turn(version.qsos):
        log, named = version.read(rules), " ".join(lines)
        # A key holds its line's call, so most lines need not be spelt out.
        keys = line_keys(log, {qso.line for qso in log.qsos if qso.call in named})
    return set(lines) <= set(keys.values())


def _check(contest: Contest, ruling: Ruling, version: LogVersion) -> None:
    if not is_valid(ruling.as_input(), contest.rules) or (ruling.lines and ruling.kind not in TAKE_LINES):
        raise NotAllowed(_("The value or the lines do not suit this kind of ruling."))
    if ruling.lines and not _has_lines(version, contest.rules, ruling.lines):
        raise NotAllowed(
            _("The log of %(call)s has been replaced and no longer has these contacts. Judge again first.")
            % {"call": ruling.call}
        )
    if ruling.kind == Kind.CALL and _is_taken(contest, ruling.value, ruling.call):
        raise NotAllowed(_("Another log already has the call %(call)s.") % {"call": ruling.value})


def _is_taken(contest: Contest, call: str, claimant: str) -> bool:
    filed = contest.log_source.submissions.filter(call=call, current__isnull=False)
    given = contest.rulings.filter(kind=Kind.CALL, value=call, revoked_at=None)
    return filed.exclude(call=claimant).exists() or given.exclude(call=claimant).exists()


def _ruling_rights(by: User, contest: Contest) -> frozenset[Right]:
    rights = rights_of(by, contest)
    if Right.RULE not in rights:
        raise NotAllowed(refusal_text(by, contest, {Right.RULE}))
    return rights


def _revoke(contest: Contest, rulings: Iterable[Ruling], by: User, reason: str) -> None:
    rights, reason, now = _ruling_rights(by, contest), checked_reason(reason), timezone.now()
    for ruling in rulings:
        if obstacle := obstacle_to_revoking(ruling, rights):
            raise NotAllowed(obstacle)
        ruling.revoked_at, ruling.revoked_by, ruling.revoke_reason = now, by, reason
        ruling.save(update_fields=REVOCATION)
        _record(ruling, by, "ruling_revoked", reason)


def _record(ruling: Ruling, by: User, action: str, reason: str, **details: object) -> None:
    named = {"ruling": ruling.pk, "number": ruling.number, "kind": ruling.kind, "call": ruling.call}
    record(ruling.contest, by, action, reason=reason, **named, **details)


def _same_as_latest(contest: Contest, rulings: Sequence[Ruling]) -> list[Ruling]:
    """The latest decision on these logs, if it is this very one: a form sent twice must not take a penalty twice."""
    in_force = contest.rulings.filter(revoked_at=None)
    latest = in_force.filter(call=rulings[0].call).last() if rulings else None
    made = list(in_force.filter(number=latest.number)) if latest else []
    return made if list(map(_substance, made)) == list(map(_substance, rulings)) else []


def _substance(ruling: Ruling) -> tuple[object, ...]:
    return ruling.call, ruling.kind, ruling.value, ruling.lines, ruling.partners_only, ruling.reason
