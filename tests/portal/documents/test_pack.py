from io import BytesIO
from zipfile import ZipFile

import pytest
from django.db import connection
from django.utils import timezone

from portal.models import DiplomaPack
from portal.workflow import NotAllowed, diplomas
from portal.workflow.diplomas import is_out_of_date, make_pack, request_pack, resume_packs
from portal.workflow.rulings import make_ruling
from portal.workflow.runs import MAX_ATTEMPTS, SILENCE
from tests.fixtures.contests import publish
from tests.fixtures.programs import wait_for
from tests.portal.documents.papers import fetch

FILES = [
    *(f"diplomas/{call}.pdf" for call in ("RA1AAA", "RA1BBB", "RA1CCC")),
    *(f"certificates/{call}.pdf" for call in ("RA1DDD_P", "RK1MMM")),
    *(f"teams/{subject}.pdf" for subject in ("SP", "VO", "LO")),
]


def archive():
    return ZipFile(BytesIO(DiplomaPack.objects.get(state="done").data))


def test_a_final_release_is_packed_unasked_with_the_files_that_entrants_get(client, final, run_jobs):
    run_jobs(periodic=True)
    assert archive().namelist() == FILES
    assert archive().read("certificates/RK1MMM.pdf") == fetch(client, "entries/RK1MMM/diploma.pdf")


def test_a_real_worker_makes_it(worker, cup, final):
    request_pack(cup)
    wait_for(DiplomaPack.objects.filter(state="done").exists)
    assert archive().namelist() == FILES


def test_preliminary_results_are_not_packed(cup, run_jobs):
    publish(cup)
    run_jobs(periodic=True)
    with pytest.raises(NotAllowed):
        request_pack(cup)
    assert DiplomaPack.objects.count() == 0


def test_asking_twice_and_running_twice_make_one_pack_once(cup, final, run_jobs):
    assert request_pack(cup) == request_pack(cup)
    run_jobs(periodic=True)
    make_pack(DiplomaPack.objects.get().pk)
    run_jobs(periodic=True)
    assert DiplomaPack.objects.get(state="done").attempts == 1


def test_a_job_that_redis_lost_is_queued_again(
    cup, final, run_jobs, redis, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        request_pack(cup)
    redis.flushall()
    connection.run_on_commit.clear()
    run_jobs()
    assert DiplomaPack.objects.get().state == "queued"
    run_jobs(periodic=True)
    assert archive().namelist() == FILES


@pytest.mark.parametrize(
    ("silence", "attempts", "state"),
    [(SILENCE / 10, 1, "running"), (SILENCE, 1, "done"), (SILENCE, MAX_ATTEMPTS, "failed")],
)
def test_a_silent_workers_pack_is_taken_over_but_not_for_ever(final, run_jobs, silence, attempts, state):
    DiplomaPack.objects.create(
        release=final, state="running", heartbeat=timezone.now() - silence, attempts=attempts
    )
    run_jobs(periodic=True)
    assert DiplomaPack.objects.get().state == state


def test_a_correction_replaces_the_pack(cup, final, chief, run_jobs):
    run_jobs(periodic=True)
    make_ruling(cup, chief, "checklog", "RK1MMM", reason="По просьбе участника.")
    correction = publish(cup, final=True, note="RK1MMM для контроля.")
    run_jobs(periodic=True)
    assert DiplomaPack.objects.get().release == correction
    assert archive().namelist() == [name for name in FILES if "RK1MMM" not in name]


def test_a_new_signer_makes_it_out_of_date_until_it_is_made_again(cup, final, run_jobs):
    run_jobs(periodic=True)
    cup.panel.filter(role="judge").update(name="Другой Д. Д.")
    assert not is_out_of_date(DiplomaPack.objects.get())
    cup.panel.filter(role="secretary").update(name="Новая Н. Н.")
    assert is_out_of_date(DiplomaPack.objects.get())
    request_pack(cup)
    run_jobs()
    assert not is_out_of_date(DiplomaPack.objects.get(state="done"))


def test_a_worker_gives_up_a_pack_that_was_replaced_under_it(cup, final, monkeypatch):
    made = []

    def make_and_replace(published, entry):
        made.append(entry.call)
        request_pack(cup)
        return b""

    monkeypatch.setattr(diplomas, "SECONDS_BETWEEN_HEARTBEATS", 0)
    monkeypatch.setattr(diplomas, "entry_diploma", make_and_replace)
    make_pack(request_pack(cup).pk)
    assert (made, DiplomaPack.objects.get().state) == (["RA1AAA"], "queued")


def test_a_crash_is_stored_with_its_cause_and_not_tried_again(cup, final, monkeypatch):
    monkeypatch.setattr(diplomas, "team_diploma", lambda published, team: 1 / 0)
    make_pack(request_pack(cup).pk)
    resume_packs()
    pack = DiplomaPack.objects.get()
    assert (pack.state, pack.failure, bytes(pack.data)) == (
        "failed",
        "ZeroDivisionError: division by zero",
        b"",
    )
