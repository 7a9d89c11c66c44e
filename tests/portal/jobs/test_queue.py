import socket
from contextlib import suppress

import django_rq
import pytest
from django.contrib.auth.models import Group
from django.db import transaction
from django.utils.module_loading import import_string

from portal.jobs import queue
from portal.jobs.queue import PERIODIC, Periodic, enqueue, has_worker, send
from portal.serving.scheduler import Scheduler
from tests.fixtures.jobs import add_group, add_group_later, fail
from tests.fixtures.programs import wait_for

TASK = Periodic("tests.fixtures.jobs.fail", 30, "mail")


def groups():
    return sorted(Group.objects.filter(name__startswith="job").values_list("name", flat=True))


def waiting(name="default"):
    return django_rq.get_queue(name).count


def test_a_worker_process_runs_the_job(worker):
    enqueue(add_group, "job")
    assert wait_for(groups) == ["job"]


def test_a_job_may_enqueue_another(run_jobs):
    enqueue(add_group_later, "job")
    run_jobs()
    assert groups() == ["job"]


def test_a_failed_job_fails_the_test(run_jobs):
    enqueue(fail)
    with pytest.raises(ZeroDivisionError):
        run_jobs()


def test_a_job_is_sent_only_after_the_commit(transactional_db):
    with transaction.atomic():
        enqueue(add_group, "job")
        before = waiting()
    assert (before, waiting()) == (0, 1)


def test_a_rolled_back_transaction_sends_nothing(transactional_db):
    with suppress(ZeroDivisionError), transaction.atomic():
        enqueue(add_group, "job")
        fail()
    assert waiting() == 0


def test_the_same_call_waits_only_once(transactional_db):
    for name in ("job 1", "job 2", "job 1"):
        enqueue(add_group, name)
    assert waiting() == 2


def test_a_call_that_a_worker_has_taken_can_be_queued_again(transactional_db):
    enqueue(add_group, "job")
    django_rq.get_queue().pop_job_id()
    enqueue(add_group, "job")
    assert waiting() == 1


def test_mail_has_its_own_queue(transactional_db):
    enqueue(add_group, "job", queue="mail")
    assert (waiting(), waiting("mail")) == (0, 1)


def test_with_redis_down_the_transaction_still_commits(transactional_db, redis_down):
    with transaction.atomic():
        add_group("job")
        enqueue(fail)
    assert (groups(), waiting(), has_worker()) == (["job"], 0, False)


def test_a_redis_that_hangs_is_waited_for_only_once(settings, monkeypatch, caplog):
    monkeypatch.setattr(queue, "TIMEOUT_SECONDS", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.REDIS_URL = f"redis://127.0.0.1:{silent.getsockname()[1]}"
        sent = [send(TASK.function, (number,), "mail") for number in range(50)]
    assert (any(sent), len(caplog.records)) == (False, 1)


@pytest.mark.parametrize("task", PERIODIC, ids=lambda task: task.function)
def test_a_periodic_function_runs_on_an_empty_database(task, run_jobs):
    enqueue(import_string(task.function), queue=task.queue)
    run_jobs()
    assert django_rq.get_queue(task.queue).failed_job_registry.count == 0


def test_periodic_jobs_do_not_pile_up_while_no_worker_takes_them(redis):
    scheduler = Scheduler([TASK])
    for now in range(0, 300, 10):
        scheduler.tick(now)
    assert waiting("mail") == 1


def test_a_flushed_periodic_job_comes_back_when_it_is_next_due(redis):
    scheduler = Scheduler([TASK])
    scheduler.tick(0)
    redis.flushall()
    scheduler.tick(29)
    early = waiting("mail")
    scheduler.tick(30)
    assert (early, waiting("mail")) == (0, 1)


def test_a_periodic_job_that_redis_missed_is_tried_again_soon(redis, settings):
    scheduler, url = Scheduler([TASK]), settings.REDIS_URL
    settings.REDIS_URL = f"{url}.absent"
    scheduler.tick(0)
    settings.REDIS_URL = url
    scheduler.tick(5)
    assert waiting("mail") == 1
