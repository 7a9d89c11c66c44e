import pytest
from django.core.management import CommandError, call_command


def test_healthz_is_200_when_database_and_queue_answer(client, db):
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (200, {"database": True, "queue": True})


def test_healthz_is_503_without_the_queue(client, db, redis_down):
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (503, {"database": True, "queue": False})


def test_the_health_command_misses_a_worker_that_is_gone(worker):
    call_command("health", worker="mail")
    worker.terminate()
    worker.wait()
    with pytest.raises(CommandError, match="нет обработчика очереди mail"):
        call_command("health", worker="mail")
