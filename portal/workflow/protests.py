"""File protests and answer them."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.clock import to_minute
from judging.engine.rulings import line_keys
from judging.findings import Proposal
from portal.mail.outbox import notify
from portal.models import Contest, Entry, LogVersion, Protest, Release, Ruling, Submission
from portal.queries.plain_sql import rows_where
from portal.queries.releases import entry_filed_as
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.rulings import checked_reason, current_log, make_decision, read_named_logs

MAX_PROTEST_CHARS = 4000
MAX_CONTACTS = 200
# From one private link to one release. A judge can still enter more.
MAX_PROTESTS = 10


def is_in_window(release: Release | None, moment: datetime) -> bool:
    return release is not None and release.takes_protests_at(moment)


def obstacle_to_protest(release: Release | None, filed: Iterable[Protest]) -> str:
    """Why an entrant cannot file a protest now, or "". Takes the current release, and `protests_by` their call."""
    if release is None:
        return _("Protests are taken once preliminary results are published.")
    if release.is_final:
        return _("The results are final, so protests are no longer taken.")
    if not is_in_window(release, timezone.now()):
        return _("The time for protests is over.")
    counted = [each for each in filed if not each.entered_by_id and each.filed_at >= release.published_at]
    if len(counted) >= MAX_PROTESTS:
        message = _(
            "You have reached the limit of %(limit)d protests against these results. Write to the judges."
        )
        return message % {"limit": MAX_PROTESTS}
    return ""


def protests_by(contest: Contest, call: str) -> list[Protest]:
    return rows_where(Protest, "contest_id = %s AND call = %s ORDER BY id", contest.pk, call)


def own_protests(filed: Sequence[Protest]) -> list[Protest]:
    """Those of a call that its private link shows: none of someone from whom the call was taken."""
    if not filed:
        return []
    versions = LogVersion.objects.filter(pk__in=[protest.version_id for protest in filed])
    former = set(versions.filter(state=LogVersion.State.FORMER).values_list("pk", flat=True))
    return [protest for protest in filed if protest.version_id not in former]


def protests_path(submission: Submission, contest: Contest) -> str:
    """The page behind the private link that lists the entrant's protests to this contest's judges."""
    is_own = contest.pk == submission.contest_id
    return submission.get_absolute_url() if is_own else submission.private_path("private_report", contest)


def published_entry(contest: Contest, call: str) -> Entry | None:
    """In the current release, of the log filed under this call."""
    release = contest.current_release()
    return entry_filed_as(release, call, with_withheld=True) if release else None


def disputable_lines(contest: Contest, call: str) -> dict[int, str]:
    """Line keys by number. A protest is against what was published, even if the log has been replaced since."""
    entry = published_entry(contest, call)
    return line_keys(entry.version.read(contest.rules)) if entry else {}


def file_protest(
    contest: Contest,
    call: str,
    text: str,
    *,
    lines: Iterable[str] = (),
    by: User | None = None,
    filed_at: datetime | None = None,
) -> Protest:
    """`call` is the one that the log was filed under, `lines` are its line keys. Raises NotAllowed.

    A judge (`by`) enters one that came by mail, with its date. If that is outside the window, the protest
    is kept and marked as late, so that it too gets an answer.
    """
    text, keys = text.strip(), list(dict.fromkeys(lines))
    _check(contest, call, text, keys)
    with transaction.atomic():
        contest, now = contest.lock(), timezone.now()
        version = current_log(contest, call)
        _check(contest, call, text, keys)
        for twin in contest.protests.filter(call=call, text=text, state=Protest.State.OPEN):
            if twin.lines == keys:
                return twin
        if by is None and (
            obstacle := obstacle_to_protest(contest.current_release(), protests_by(contest, call))
        ):
            raise NotAllowed(obstacle)
        filed_at = filed_at if by and filed_at else now
        protest = contest.protests.create(
            call=call,
            version=version,
            lines=keys,
            text=text,
            filed_at=filed_at,
            entered_by=by,
            is_late=_is_late(contest, filed_at),
        )
        record(
            contest, by, "protest_filed", protest=protest.pk, call=call, lines=len(keys), late=protest.is_late
        )
        _tell(protest, "protests/filed.txt")
        return protest


def uphold_protest(
    protest: Protest,
    by: User,
    *,
    answer: str,
    proposals: Sequence[Proposal] = (),
    partners_only: bool = False,
    overrides: str | None = None,
    made: Sequence[Ruling] = (),
) -> Protest:
    """Makes the proposed rulings, with the answer as their reason. `made` are earlier ones that meet the protest."""
    read_named_logs(protest.contest, proposals)
    with transaction.atomic():
        protest = _still_open(protest)
        if any(ruling.contest_id != protest.contest_id or ruling.revoked_at for ruling in made):
            raise NotAllowed(_("This ruling has already been revoked."))
        rulings = []
        if proposals:
            rulings = make_decision(
                protest.contest,
                by,
                proposals,
                reason=answer,
                partners_only=partners_only,
                overrides=overrides,
            )
        protest.rulings.set([*made, *rulings])
        return _answer(protest, by, Protest.State.UPHELD, answer)


@transaction.atomic
def dismiss_protest(protest: Protest, by: User, *, answer: str) -> Protest:
    return _answer(_still_open(protest), by, Protest.State.DISMISSED, answer)


def _check(contest: Contest, call: str, text: str, keys: list[str]) -> None:
    if not text:
        raise NotAllowed(_("Say what you disagree with, and why."))
    if len(text) > MAX_PROTEST_CHARS:
        raise NotAllowed(
            _("The text is too long: the limit is %(limit)d characters.") % {"limit": MAX_PROTEST_CHARS}
        )
    if len(keys) > MAX_CONTACTS:
        message = _("A protest may name at most %(limit)d contacts. For more, protest the result as a whole.")
        raise NotAllowed(message % {"limit": MAX_CONTACTS})
    if keys and not set(keys) <= set(disputable_lines(contest, call).values()):
        raise NotAllowed(_("The published check report does not have some of these contacts."))


def _is_late(contest: Contest, filed_at: datetime) -> bool:
    if filed_at > timezone.now():
        raise NotAllowed(_("A protest cannot be dated in the future."))
    releases = contest.releases.order_by("number")
    out_by_then = [r for r in releases if to_minute(r.published_at) <= to_minute(filed_at)]
    if not out_by_then:
        raise NotAllowed(_("No results had been published by that time, so there was nothing to protest."))
    return not is_in_window(out_by_then[-1], filed_at)


def _still_open(protest: Protest) -> Protest:
    protest = protest.contest.lock().protests.get(pk=protest.pk)
    if protest.state != Protest.State.OPEN:
        raise NotAllowed(_("This protest has already been answered."))
    return protest


def _answer(protest: Protest, by: User, state: Protest.State, answer: str) -> Protest:
    protest.state, protest.answer = state, checked_reason(answer)
    protest.answered_at, protest.answered_by = timezone.now(), by
    protest.save()
    record(
        protest.contest,
        by,
        f"protest_{state.value}",
        protest=protest.pk,
        call=protest.call,
        reason=protest.answer,
        rulings=[ruling.pk for ruling in protest.rulings.all()],
    )
    _tell(protest, "protests/answered.txt")
    return protest


def _tell(protest: Protest, template_name: str) -> None:
    submission = protest.contest.log_source.submissions.get(call=protest.call)
    if own_protests([protest]):
        page = settings.SITE_URL + protests_path(submission, protest.contest)
        notify(
            submission, template_name, {"protest": protest, "contest": protest.contest, "private_url": page}
        )
