"""Ask for a contest to be judged, and see that it is, whatever happens to the worker."""

import hashlib
import json
import logging
import time
from collections.abc import Iterable
from dataclasses import asdict
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet, Sum
from django.utils import timezone

from judging.core.exchange import Exchange
from judging.core.log import Log, Person
from judging.core.memory import collector_paused
from judging.core.problems import Params, Refused
from judging.engine.rulings import Ruling
from judging.findings import Finding, find
from judging.judge import judge
from judging.output import report
from judging.output.fit import count_faults
from judging.output.summary import summarise
from judging.readers import Reader
from judging.rules import Rules
from judging.rules.definition import definition_of
from judging.rules.versions import versions
from portal.jobs.queue import enqueue
from portal.models import Contest, Entry, LogVersion, Run
from portal.models.log_files import is_outsider
from portal.workflow.audit import record
from portal.workflow.intake.guest_claims import refresh_guest
from portal.workflow.intake.versions import clear_met_demands

logger = logging.getLogger(__name__)

# A run whose worker has been silent this long is given to another. Should the first be alive
# after all, both reach the same result and only one stores it.
SILENCE = timedelta(seconds=30)
MAX_ATTEMPTS = 5
RESULTS = (
    "fingerprint",
    "settings",
    "definition",
    "ruling_ids",
    "versions",
    "summary",
    "findings",
    "faults",
    "idle_rulings",
)


class RunFailed(Exception):
    def __init__(self, code: str, /, **params: str | int) -> None:
        self.code, self.params = code, params


@transaction.atomic
def request_run(contest: Contest, by: User | None = None) -> Run:
    """A run that has not begun will see everything up to now, so asking twice gives the same one."""
    contest = contest.lock()
    run = contest.runs.filter(state=Run.State.QUEUED).first()
    if run is None:
        run = contest.runs.create(requested_by=by)
        record(contest, by, "run_requested", run=run.pk)
    enqueue(judge_run, run.pk)
    return run


def resume_runs() -> None:
    """Queue again what Redis lost or a dead worker left."""
    for run in _unattended().only("attempts", "contest"):
        if run.attempts >= MAX_ATTEMPTS:
            _fail(run, "run_abandoned", {"attempts": run.attempts})
        else:
            enqueue(judge_run, run.pk)


def latest_result(contest: Contest) -> Run | None:
    return contest.runs.filter(state=Run.State.DONE).order_by("pk").last()


def is_stale(run: Run) -> bool:
    """Whether logs, rulings, settings or the software have changed since the run began."""
    return bool(stale_causes(run))


def stale_causes(run: Run) -> list[str]:
    """Which of "logs", "rulings", "settings" and "software" have changed."""
    contest = Contest.objects.get(pk=run.contest_id)
    rules = contest.rules
    # An upgrade may write a module's regulation otherwise, which is not the judges' change.
    is_edited = bool(contest.definition) and run.definition != _definition(rules)
    changed = {
        "logs": run.fingerprint != _fingerprint(current_versions(contest).defer("data"), rules),
        "rulings": run.ruling_ids != ruling_ids_in_force(contest),
        "settings": is_edited or run.settings != rules.values(),
        "software": run.versions != versions(rules),
    }
    return [cause for cause, differs in changed.items() if differs]


def current_versions(contest: Contest) -> QuerySet[LogVersion]:
    current = contest.log_source.submissions.values("current")
    found = LogVersion.objects.filter(pk__in=current).select_related("submission").order_by("pk")
    if contest.logs_from_id:
        lacking = contest.guest_claims.filter(version=OuterRef("pk"), needs_details=True)
        return found.annotate(guest_needs_details=Exists(lacking))
    return found


def rulings_in_force(contest: Contest) -> list[Ruling]:
    return [ruling.as_input() for ruling in contest.rulings.filter(revoked_at=None)]


def ruling_ids_in_force(contest: Contest) -> list[int]:
    return list(contest.rulings.filter(revoked_at=None).values_list("pk", flat=True))


def count_contacts(contest: Contest) -> int:
    return current_versions(contest).aggregate(all=Sum("qsos"))["all"] or 0


def read_logs(contest: Contest, rules: Rules | None = None) -> list[Log]:
    """As a run would judge them now, under the contest's rules or a draft's. Raises Refused."""
    rules = rules or contest.rules
    if rules.layout != contest.rules.layout:
        reader = Reader(rules.layout)
        return [version.read(rules, reader) for version in current_versions(contest)]
    shared: dict[object, Exchange] = {}
    logs = []
    for version in current_versions(contest):
        logs.append(log := version.read_or_refuse(rules))
        # Each stored contact comes with exchanges of its own, which would take most of the memory.
        for qso in log.qsos:
            qso.sent = shared.setdefault(tuple(qso.sent.items()), qso.sent)
            qso.received = shared.setdefault(tuple(qso.received.items()), qso.received)
    return logs


def judge_run(run_id: int) -> None:
    """The job. Any number of workers may be handed it: the one that claims the run does the work."""
    claim = {"state": Run.State.RUNNING, "heartbeat": timezone.now(), "attempts": F("attempts") + 1}
    if not _unattended().filter(pk=run_id).update(**claim):
        return
    run = Run.objects.select_related("contest").get(pk=run_id)
    try:
        with collector_paused():
            _store(run, _judge(run))
    except RunFailed as failure:
        _fail(run, failure.code, failure.params)
    except (OperationalError, InterfaceError):
        # The database went away, not the run: resume_runs will find it.
        raise
    except Exception as fault:
        logger.exception("Run %s failed", run_id)
        # PostgreSQL stores no NUL, and the text may quote a log.
        cause = f"{type(fault).__name__}: {fault}".replace("\0", "")
        _fail(run, "run_crashed", {"cause": cause[:500]})


def _unattended() -> QuerySet[Run]:
    silent = Q(state=Run.State.RUNNING, heartbeat__lt=timezone.now() - SILENCE)
    return Run.objects.filter(Q(state=Run.State.QUEUED) | silent)


def _definition(rules: Rules) -> str:
    return "" if rules.python_parts else definition_of(rules)


def _fingerprint(logs: Iterable[LogVersion], rules: Rules) -> str:
    return hashlib.sha256(json.dumps([(log.pk, log.intake(rules)) for log in logs]).encode()).hexdigest()


def _judge(run: Run) -> list[Entry]:
    """Fills in the run's results, and returns its entries, all unsaved."""
    contest, progress = run.contest, _Progress(run)
    rules = contest.rules
    clear_met_demands(contest)
    while refresh_guest(contest, 20):
        progress.tell("reading", 0)
    stored = {version.submission.call: version for version in current_versions(contest)}
    rulings = rulings_in_force(contest)
    run.ruling_ids = [ruling.id for ruling in rulings]
    run.fingerprint = _fingerprint(stored.values(), rules)
    run.settings, run.versions = rules.values(), versions(rules)
    run.definition = _definition(rules)

    reader = Reader(rules.layout)
    logs: list[Log] = []
    for call, version in stored.items():
        progress.tell("reading", 30 * len(logs) // len(stored))
        try:
            logs.append(version.read(rules, reader))
        except Refused as refusal:
            raise RunFailed("run_log_unreadable", call=call, cause=refusal.problem.code) from refusal

    progress.tell("checking", 30)
    judgement = judge(rules, logs, rulings)
    progress.tell("checking", 50)
    run.summary = summary = summarise(judgement, rules)
    outsiders = {entry.call for entry in judgement.entries if contest.logs_from_id and is_outsider(entry)}
    run.findings = [
        asdict(finding) for finding in find(judgement, rules) if not _is_personal(finding, outsiders)
    ]
    run.faults = count_faults(judgement.entries)
    run.idle_rulings = {pk: reason._asdict() for pk, reason in judgement.idle_rulings.items()}

    entries: list[Entry] = []
    for (entry, check), figures in zip(report.reports(judgement, rules), summary["entries"], strict=True):
        progress.tell("reporting", 55 + 40 * len(entries) // len(judgement.entries))
        entries.append(
            Entry(
                run=run,
                version=stored[entry.entrant.filed_as],
                call=entry.call,
                intake=entry.log.intake,
                summary=figures,
                claimed_score=check.claimed_score,
                is_outsider=entry.call in outsiders,
                operators=[] if entry.call in outsiders else _public(entry.log.header.operators),
                coaches=[] if entry.call in outsiders else _public(entry.log.header.coaches),
                packed_report=report.pack(check),
            )
        )
    return entries


def _is_personal(finding: Finding, outsiders: set[str]) -> bool:
    """A guest's panel learns of an outsider only what bears on contacts, or on where the station is."""
    is_about_header = not finding.evidence and not finding.proposals
    return finding.call in outsiders and (is_about_header or "by_year" in finding.params)


def _public(people: Iterable[Person]) -> list[dict[str, str]]:
    return [{"name": person.full_name, "rank": person.rank, "call": person.call} for person in people]


@transaction.atomic
def _store(run: Run, entries: list[Entry]) -> None:
    results = {name: getattr(run, name) for name in RESULTS}
    done = {"state": Run.State.DONE, "step": "", "percent": 100, "finished_at": timezone.now()}
    if Run.objects.pending().filter(pk=run.pk).update(**done, **results):
        Entry.objects.bulk_create(entries, batch_size=200)
        record(run.contest, None, "run_done", run=run.pk, entries=len(entries))


@transaction.atomic
def _fail(run: Run, code: str, params: Params) -> None:
    failed = {
        "state": Run.State.FAILED,
        "finished_at": timezone.now(),
        "failure": {"code": code, "params": params},
    }
    if Run.objects.pending().filter(pk=run.pk).update(**failed):
        record(run.contest, None, "run_failed", run=run.pk, code=code)


class _Progress:
    """Shows judges how far a run is, and other workers that it is alive."""

    SECONDS_BETWEEN = 0.5

    def __init__(self, run: Run) -> None:
        self.row = Run.objects.filter(pk=run.pk, state=Run.State.RUNNING)
        self.step, self.told_at = "", 0.0

    def tell(self, step: str, percent: int) -> None:
        if step != self.step or time.monotonic() - self.told_at >= self.SECONDS_BETWEEN:
            self.row.update(step=step, percent=percent, heartbeat=timezone.now())
            self.step, self.told_at = step, time.monotonic()
