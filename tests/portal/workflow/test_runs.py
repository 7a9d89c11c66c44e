from datetime import timedelta
from threading import Barrier

import pytest
from django.db import OperationalError
from django.utils import timezone

from contests.fo_champ import FoChamp
from judging.engine.rulings import Kind
from portal.common.language import use_language
from portal.models import AuditEvent, Entry, LogVersion, Release, Run
from portal.models.frozen import Frozen
from portal.queries.desk_text import failure_text
from portal.workflow import runs
from portal.workflow.contests import change_particulars, change_settings
from portal.workflow.rulings import make_ruling, revoke_ruling
from portal.workflow.runs import MAX_ATTEMPTS, SILENCE, judge_run, request_run, resume_runs, stale_causes
from tests.builders import cabrillo, qso
from tests.fixtures.contests import judge_now, publish
from tests.fixtures.pairs import LOGS, with_logs
from tests.fixtures.together import together


@pytest.fixture(autouse=True)
def _logs(contest):
    with_logs(contest)


def scores(run):
    return {entry.call: entry.summary["score"] for entry in run.entries.all()}


def claimed_by_a_worker(contest, silent_for, attempts=1):
    run = request_run(contest)
    Run.objects.update(state="running", heartbeat=timezone.now() - silent_for, attempts=attempts)
    return run


def test_a_worker_judges_what_was_asked_for(contest, run_jobs):
    run = request_run(contest)
    run_jobs()
    run.refresh_from_db()
    assert (run.state, run.percent, scores(run)) == ("done", 100, {"RA1AAA": 8, "RA1BBB": 4, "RA1CCC": 4})


def test_asking_twice_before_a_run_begins_gives_one_run(contest):
    assert request_run(contest) == request_run(contest)


def test_asking_while_a_run_is_under_way_gives_another_that_sees_newer_logs(contest):
    assert claimed_by_a_worker(contest, timedelta()) != request_run(contest)


@pytest.mark.django_db(transaction=True)
def test_two_workers_handed_one_run_judge_it_once(contest):
    run = request_run(contest)
    together(lambda: judge_run(run.pk), lambda: judge_run(run.pk))
    run.refresh_from_db()
    assert (run.attempts, run.entries.count(), contest.audit.filter(action="run_done").count()) == (1, 3, 1)


@pytest.mark.django_db(transaction=True)
def test_a_worker_that_was_taken_for_dead_and_its_relief_store_one_result(contest, monkeypatch):
    run, both_judged, judge = request_run(contest), Barrier(2, timeout=60), runs._judge
    monkeypatch.setattr(runs, "SILENCE", timedelta(days=-1))
    monkeypatch.setattr(runs, "_judge", lambda run: (judge(run), both_judged.wait())[0])
    together(lambda: judge_run(run.pk), lambda: judge_run(run.pk))
    run.refresh_from_db()
    assert (run.attempts, run.entries.count(), contest.audit.filter(action="run_done").count()) == (2, 3, 1)


@pytest.mark.parametrize(("silent_for", "state"), [(SILENCE / 2, "running"), (SILENCE * 2, "done")])
def test_a_run_is_resumed_only_after_its_worker_has_fallen_silent(contest, run_jobs, silent_for, state):
    claimed_by_a_worker(contest, silent_for)
    run_jobs(periodic=True)
    assert Run.objects.get().state == state


def test_a_run_that_kills_every_worker_is_given_up(contest):
    claimed_by_a_worker(contest, SILENCE * 2, attempts=MAX_ATTEMPTS)
    resume_runs()
    assert Run.objects.get().failure == {"code": "run_abandoned", "params": {"attempts": MAX_ATTEMPTS}}


def test_a_fault_in_a_rule_module_fails_the_run_and_stores_nothing(contest, monkeypatch):
    def points(self, line):
        raise ValueError("bad\0byte")

    monkeypatch.setattr(FoChamp, "points", points)
    judge_run(request_run(contest).pk)
    run = Run.objects.get()
    assert (run.state, run.summary, Entry.objects.count()) == ("failed", {}, 0)
    assert failure_text(run).endswith(": ValueError: badbyte")


def test_a_stored_log_that_no_longer_reads_is_named(contest):
    LogVersion.objects.filter(submission__call="RA1BBB").update(data=b"")
    judge_run(request_run(contest).pk)
    with use_language("en"):
        assert failure_text(Run.objects.get()).startswith("The stored log of RA1BBB can no longer be read")


def test_a_lost_database_leaves_the_run_to_be_resumed(contest, monkeypatch):
    def gone(*arguments):
        raise OperationalError

    monkeypatch.setattr(runs, "summarise", gone)
    with pytest.raises(OperationalError):
        judge_run(request_run(contest).pk)
    assert Run.objects.get().state == "running"


def penalise(contest, chief):
    return make_ruling(contest, chief, Kind.PENALTY, "RA1AAA", value="5", reason="Invented.")


@pytest.mark.parametrize(
    ("change", "causes"),
    [
        (lambda contest, chief: None, []),
        (lambda contest, chief: with_logs(contest, LOGS[0]), []),
        (lambda contest, chief: change_particulars(contest, place="Вологда"), []),
        (lambda contest, chief: change_settings(contest, {"tolerance": "2"}), []),
        (lambda contest, chief: revoke_ruling(penalise(contest, chief), chief, reason="A slip."), []),
        (lambda contest, chief: with_logs(contest, cabrillo("RA1DDD", qso("RA1DDD", "RA1AAA"))), ["logs"]),
        (lambda contest, chief: with_logs(contest, cabrillo("RA1BBB", qso("RA1BBB", "RA1CCC"))), ["logs"]),
        (lambda contest, chief: contest.submissions.filter(call="RA1BBB").update(current=None), ["logs"]),
        (penalise, ["rulings"]),
        (lambda contest, chief: change_settings(contest, {"tolerance": "3"}), ["settings"]),
    ],
)
def test_a_run_is_stale_exactly_when_what_it_judged_has_changed(contest, chief, change, causes):
    run = judge_now(contest)
    change(contest, chief)
    assert stale_causes(run) == causes


def test_revoking_a_ruling_that_a_run_applied_makes_it_stale(contest, chief):
    ruling = penalise(contest, chief)
    run = judge_now(contest)
    revoke_ruling(ruling, chief, reason="A slip.")
    assert (scores(run)["RA1AAA"], stale_causes(run)) == (3, ["rulings"])


def test_a_new_version_of_the_program_makes_a_run_stale(contest, monkeypatch):
    run = judge_now(contest)
    monkeypatch.setattr(runs, "versions", lambda rules: run.versions | {"wsem": "99"})
    assert stale_causes(run) == ["software"]


def test_a_log_that_comes_in_mid_run_makes_the_run_stale(contest, monkeypatch):
    find = runs.find
    late = cabrillo("RA1DDD", qso("RA1DDD", "RA1AAA"))
    monkeypatch.setattr(runs, "find", lambda *given: with_logs(contest, late) and find(*given))
    run = judge_now(contest)
    assert (len(scores(run)), stale_causes(run)) == (3, ["logs"])


@pytest.mark.parametrize("model", [Run, Entry, Release, AuditEvent])
def test_results_and_the_audit_trail_cannot_be_saved_again_or_deleted(contest, model):
    publish(contest)
    row = model.objects.first()
    for attempt in (row.save, row.delete, model.objects.all().delete):
        with pytest.raises(Frozen):
            attempt()


@pytest.mark.parametrize(("model", "field"), [(Entry, "call"), (Release, "note"), (AuditEvent, "action")])
def test_results_and_the_audit_trail_cannot_be_updated_in_bulk(contest, model, field):
    publish(contest)
    with pytest.raises(Frozen):
        model.objects.update(**{field: "forged"})


def test_an_update_passes_over_a_finished_run(contest):
    run = judge_now(contest)
    assert (contest.runs.update(summary={}), Run.objects.get().summary) == (0, run.summary)
