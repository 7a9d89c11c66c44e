"""Erase one callsign's personal data, or everyone's once a contest's retention period is over."""

import logging
from collections.abc import Callable, Iterable
from datetime import datetime, timedelta
from functools import partial
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from judging.core.log import Person
from judging.erasure.files import Headers, Sorter
from judging.erasure.mentions import Mentions
from judging.erasure.people import Forgotten, home_call
from portal.models import Contest, Entry, Erasure, Release, Run
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.bundles import store_bundle
from portal.workflow.erasure import logs, mail, texts
from portal.workflow.erasure.plan import Plan
from portal.workflow.erasure.tables import unfrozen
from portal.workflow.erasure.traces import remove_traces
from portal.workflow.runs import request_run

logger = logging.getLogger(__name__)

# A plan is made again if a log that it changes has changed meanwhile.
MAX_TRIES = 5


def contests_sharing_logs(contest: Contest) -> list[Contest]:
    """As they are now: the one that stores this contest's logs, then all others that judge them."""
    source = Contest.objects.get(pk=contest.logs_from_id or contest.pk)
    return [source, *source.guests.order_by("pk")]


class Found(NamedTuple):
    """What one contest's logs and mail hold of a callsign."""

    contests: list[Contest]
    calls: list[str]
    others: list[str]

    def __str__(self) -> str:
        parts = [_("its own logs (%(calls)s)") % {"calls": ", ".join(self.calls)}] if self.calls else []
        if self.others:
            parts.append(_("its part of others' logs (%(calls)s)") % {"calls": ", ".join(self.others)})
        return f"{' / '.join(map(str, self.contests))}: {'; '.join(parts) or _('only mail or files')}"


def _found(plans: Iterable[Plan]) -> list[Found]:
    return [Found(plan.contests, sorted(plan.calls), sorted(plan.others)) for plan in plans if plan.steps]


def _sources(contests: Iterable[Contest]) -> list[Contest]:
    return list(dict.fromkeys(contests_sharing_logs(contest)[0] for contest in contests))


def describe_forgetting(call: str, contests: Iterable[Contest]) -> list[Found]:
    """What `forget_call` would erase."""
    return _found(_plan_forgetting(*each) for each in _whom_to_forget(call, contests).items())


def _plan_forgetting(contest: Contest, forgotten: Forgotten) -> Plan:
    """Changes nothing. A plan without steps means that the contest holds nothing of the callsign."""
    plan = _new_plan(contest, forgotten, Mentions())
    logs.learn_personal_data(plan)
    sorter = Sorter(plan.headers, forgotten, plan.mentions)
    mail.learn_senders(plan, sorter)
    logs.erase_logs(plan, sorter)
    mail.erase_messages(plan, sorter)
    return plan


def _new_plan(contest: Contest, forgotten: Forgotten | None, mentions: Mentions) -> Plan:
    contests = contests_sharing_logs(contest)
    return Plan(contests, forgotten, Headers(contests[0].rules.layout), mentions)


def _whom_to_forget(call: str, contests: Iterable[Contest]) -> dict[Contest, Forgotten]:
    """By contest that stores logs. The holder is known from any of them, and looked for in the teams of all."""
    calls = {source: _calls_filed(call, source) for source in _sources(contests)}
    holders: set[Person] = set()
    for source, home_calls in calls.items():
        plan = _new_plan(source, None, Mentions())
        own = [
            each
            for each in source.submissions.values_list("call", flat=True)
            if home_call(each) in home_calls
        ]
        headers = (
            logs.header_of(version, plan) for version in logs.versions_of(source, submission__call__in=own)
        )
        holders |= {header.operators[0] for header in headers if len(header.operators) == 1}
    return {source: Forgotten(home_calls, tuple(holders)) for source, home_calls in calls.items()}


def _calls_filed(call: str, source: Contest) -> frozenset[str]:
    """A log filed under a mistyped call is theirs too, if the judges have corrected it to this one."""
    home = home_call(call)
    judged = Entry.objects.filter(version__submission__contest=source, call__contains=home)
    pairs = judged.values_list("call", "version__submission__call").distinct()
    return frozenset(
        {home, *(home_call(filed) for judged_as, filed in pairs if home_call(judged_as) == home)}
    )


def forget_call(call: str, contests: Iterable[Contest], by: User | None = None) -> list[Found]:
    """Erase the callsign's personal data in these contests, and in those that share their logs. Raises NotAllowed."""
    try:
        return _found(
            _carry_out(partial(_plan_forgetting, source, forgotten), source, by, call)
            for source, forgotten in _whom_to_forget(call, contests).items()
        )
    finally:
        remove_traces()


def expires_at(contest: Contest, days: int) -> datetime | None:
    """When such a retention period ends. Shared logs are kept until every contest that judges them is final."""
    releases = [each.current_release() for each in contests_sharing_logs(contest)]
    final = [release.published_at for release in releases if release and release.is_final]
    return max(final) + timedelta(days=days) if len(final) == len(releases) else None


def erase_expired() -> None:
    """A periodic job. It also finishes what an interrupted erasure left on the disk."""
    for contest in _sources(Contest.objects.exclude(retention_days=None)):
        moment = None if contest.retention_days is None else expires_at(contest, contest.retention_days)
        if moment and moment <= timezone.now() and _holds_personal_data(contest, moment):
            try:
                _carry_out(partial(_plan_expiry, contest), contest, None, "")
            # One contest, perhaps with a rule module that is gone, must not keep the others' data.
            except Exception:
                logger.exception("The expired data of %s could not be erased", contest.slug)
    remove_traces()


def _holds_personal_data(contest: Contest, since: datetime) -> bool:
    """Logs and mail may still be taken in after the period has ended."""
    return (
        not contest.erasures.filter(call="", done_at__gte=since).exists()
        or contest.uploads.exclude(data=b"").exists()
        or contest.incoming_mail.exclude(data=b"").exists()
    )


def _plan_expiry(contest: Contest) -> Plan:
    plan = _new_plan(contest, None, Mentions(any_contact=True))
    logs.learn_personal_data(plan)
    logs.erase_logs(plan, None)
    mail.erase_messages(plan, None)
    return plan


def _carry_out(make_plan: Callable[[], Plan], contest: Contest, by: User | None, call: str) -> Plan:
    for _attempt in range(MAX_TRIES):
        before = _state(contest)
        plan = make_plan()
        if call and not plan.steps:
            return plan
        # A bundle that a worker is making now would keep the old reasons.
        for pk in Release.objects.filter(contest__in=plan.contests, bundle=None).values_list("pk", flat=True):
            store_bundle(pk)
        texts.erase_bundles(plan)
        with transaction.atomic():
            for each in plan.contests:
                each.lock()
            if not _has_changed(plan, before, _state(contest)):
                _write(plan, by, call)
                return plan
    raise NotAllowed(
        _("The logs kept changing, and nothing was erased in %(contest)s. Try again.") % {"contest": contest}
    )


def _state(contest: Contest) -> tuple[object, dict[str, object]]:
    """What a plan rests on: the contests' runs, releases and erasures, and each call's versions."""
    contests = contests_sharing_logs(contest)
    done = Run.objects.filter(contest__in=contests, state=Run.State.DONE).count()
    shared = (
        done,
        Release.objects.filter(contest__in=contests).count(),
        [(c.pk, c.erased_at) for c in contests],
    )
    return shared, dict(contests[0].submissions.annotate(last=Max("versions")).values_list("call", "last"))


def _has_changed(
    plan: Plan, before: tuple[object, dict[str, object]], now: tuple[object, dict[str, object]]
) -> bool:
    """Others' logs may keep coming."""
    touched = set(plan.source.submissions.filter(pk__in=plan.submission_ids).values_list("call", flat=True))
    calls = [call for call in now[1] if call in touched or plan.has_call(call)]
    return before[0] != now[0] or any(before[1].get(call) != now[1][call] for call in calls)


def _write(plan: Plan, by: User | None, call: str) -> None:
    now = timezone.now()
    texts.erase_texts(plan)
    mail.erase_letters(plan)
    for step in plan.steps:
        step()
    for contest in plan.contests:
        # A run under way has read the names already, and would store them.
        if unfrozen(Run, contest=contest, state=Run.State.RUNNING).delete()[0]:
            request_run(contest, by)
        if call:
            record(contest, by, "call_forgotten", call=call)
        else:
            record(contest, by, "data_expired", days=plan.source.retention_days)
    # Every web process keys its caches by the contest's row.
    Contest.objects.filter(pk__in=[each.pk for each in plan.contests]).update(erased_at=now)
    asked = plan.source.erasures.filter(done_at=None)
    asked.filter(pk__in=[row.pk for row in asked if plan.has_call(row.call)]).delete()
    Erasure.objects.create(contest=plan.source, call=home_call(call), done_at=now)
