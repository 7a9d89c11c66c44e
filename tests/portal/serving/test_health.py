import shutil

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from portal.serving.health import takes_writes


def test_healthz_is_200_when_database_and_queue_answer(client, db):
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (200, {"database": True, "queue": True, "disk": True})


def test_healthz_is_503_without_the_queue(client, db, redis_down):
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (503, {"database": True, "queue": False, "disk": True})


def test_healthz_is_503_on_a_full_disk(client, db, monkeypatch):
    usage = shutil.disk_usage(".")._replace(free=4096)
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: usage)
    response = client.get("/healthz")
    assert (response.status_code, response.json()["disk"]) == (503, False)
    with pytest.raises(CommandError, match="Диск заполнен"):
        call_command("health")


def test_healthz_is_503_while_the_database_takes_no_writes(client, transactional_db):
    is_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA query_only = ON" if is_sqlite else "SET default_transaction_read_only = ON")
    takes_writes.cache_clear()
    try:
        assert client.get("/healthz").json() == {"database": True, "queue": True, "disk": False}
    finally:
        connection.close()
        takes_writes.cache_clear()


def test_the_health_command_misses_a_worker_that_is_gone(worker):
    call_command("health", worker="mail")
    worker.terminate()
    worker.wait()
    with pytest.raises(CommandError, match="нет обработчика очереди mail"):
        call_command("health", worker="mail")


def test_without_unix_sockets_the_commands_say_what_to_do(db, settings, monkeypatch):
    settings.JOBS_IN_PROCESS = True
    monkeypatch.delattr("socket.AF_UNIX")
    with pytest.raises(CommandError, match="нет обработчика очереди mail"):
        call_command("health", worker="mail")
    with pytest.raises(CommandError, match="wsem serve"):
        call_command("rqworker", "mail")
    with settings.DATA.lock():
        call_command("health", worker="mail")
