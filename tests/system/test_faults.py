"""Real processes are killed at the worst moment. Nothing acknowledged is lost, and pending work resumes."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from io import StringIO

import psutil
import psycopg
import pytest
from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.models import F
from psycopg.conninfo import make_conninfo

from portal.jobs.queue import enqueue, has_worker, queue_answers, redis_connection
from portal.models import Contest, Entry, LogVersion, Run, Upload
from portal.serving.redis_server import prepare_socket_folder, redis_environment
from portal.workflow.runs import SILENCE, judge_run, request_run
from tests.fixtures.programs import free_port, wait_for
from tests.fixtures.queue import redis_server_command
from tests.system.installation import Installation, alive
from tests.system.ring import OPEN_FOR_EVER, ring, write_archive

LOGS = ring(5)
READING_LOGS = 'FROM "portal_logversion"'
STORING_RESULTS = 'INSERT INTO "portal_entry"'
STORING_LOG = 'INSERT INTO "portal_logversion"'


class Portal(Installation):
    """Separate processes on the test's database, with a Redis that may be killed."""

    def start_redis(self):
        socket = self.redis_socket
        options = {
            "cwd": prepare_socket_folder(socket),
            "env": redis_environment(),
            "stdout": subprocess.DEVNULL,
        }
        self.processes.append(psutil.Popen(redis_server_command(socket), **options))
        self.redis = self.processes[-1]
        wait_for(queue_answers)

    def start_web(self, **environment):
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        web = self.start("web", "--port", port, **environment)
        wait_for(self.is_healthy)
        return web

    def start_worker(self, **environment):
        return self.start("rqworker", "default", "mail", **environment)

    def pausing_after(self, sql):
        self.paused = self.folder / "paused"
        module = "tests.system.pausing_settings"
        return {"DJANGO_SETTINGS_MODULE": module, "PAUSE_AFTER": sql, "PAUSE_FILE": str(self.paused)}


@pytest.fixture
def portal(transactional_db, settings, tmp_path, pytestconfig):
    socket = settings.DATA.path / "faults" / "redis.sock"
    settings.REDIS_URL = f"unix://{socket}"
    database = {name: os.environ[name] for name in ("WSEM_DATA", "DATABASE_URL") if name in os.environ}
    portal = Portal(tmp_path, REDIS_URL=settings.REDIS_URL, PYTHONPATH=str(pytestconfig.rootpath), **database)
    portal.redis_socket = socket
    portal.start_redis()
    call_command("contest", "create", "fo-champ", "--slug", "cup", *OPEN_FOR_EVER, stdout=StringIO())
    yield portal
    portal.stop()
    print(portal.output())


@pytest.fixture
def contest(portal, tmp_path):
    call_command(
        "contest", "import", "cup", str(write_archive(tmp_path / "logs.zip", LOGS)), stdout=StringIO()
    )
    return Contest.objects.get()


def let_the_silence_pass():
    Run.objects.update(heartbeat=F("heartbeat") - 2 * SILENCE)


def assert_judged_once():
    wait_for(Run.objects.filter(state="done").exists)
    assert [entry.summary["score"] for entry in Entry.objects.all()] == [16] * len(LOGS)


def letters_to(call):
    return [
        path for path in settings.EMAIL_FILE_PATH.glob("*.eml") if f"To: {call.lower()}@" in path.read_text()
    ]


def test_a_run_whose_worker_is_killed_while_storing_shows_nothing_and_is_judged_again(portal, contest):
    worker = portal.start_worker(**portal.pausing_after(STORING_RESULTS))
    request_run(contest)
    wait_for(portal.paused.exists)
    job = worker.children()

    worker.kill()

    wait_for(lambda: not alive(job))
    assert (Run.objects.get().state, Entry.objects.count()) == ("running", 0)
    let_the_silence_pass()
    portal.start_worker()
    portal.start("scheduler")
    assert_judged_once()


def test_a_run_that_a_flush_took_from_the_queue_is_judged(portal, contest):
    request_run(contest)
    redis_connection().flushall()
    portal.start_worker()
    portal.start("scheduler")
    assert_judged_once()


def test_a_flush_in_mid_run_costs_neither_the_run_nor_the_worker(portal, contest):
    worker = portal.start_worker(**portal.pausing_after(READING_LOGS))
    request_run(contest)
    wait_for(portal.paused.exists)

    redis_connection().flushall()

    portal.paused.unlink()
    assert_judged_once()
    wait_for(has_worker)
    assert worker.poll() is None


def test_a_worker_outlives_a_redis_that_dies_in_mid_run(portal, contest):
    worker = portal.start_worker(**portal.pausing_after(READING_LOGS))
    request_run(contest)
    wait_for(portal.paused.exists)

    portal.redis.kill()

    portal.paused.unlink()
    assert_judged_once()
    wait_for(lambda: not alive(worker.children()))
    portal.start_redis()
    wait_for(lambda: has_worker() or worker.poll() is not None)
    assert worker.poll() is None


def test_with_redis_dead_logs_are_acknowledged_and_the_rest_follows_when_it_is_back(portal):
    for path in settings.EMAIL_FILE_PATH.glob("*.eml"):
        path.unlink()
    portal.start_worker()
    portal.start("scheduler")
    portal.start_web()
    wait_for(has_worker)

    portal.redis.kill()

    assert [portal.upload("cup", f"{call}.LOG", log).status for call, log in LOGS.items()] == [201] * len(
        LOGS
    )
    assert portal.request("/healthz").json() == {"database": True, "queue": False, "disk": True}
    request_run(Contest.objects.get())
    portal.start_redis()
    assert_judged_once()
    wait_for(lambda: all(map(letters_to, LOGS)), 180)
    assert portal.is_healthy()


def test_a_site_killed_during_an_upload_keeps_what_it_acknowledged_and_takes_the_rest_again(portal):
    web = portal.start_web()
    assert portal.upload("cup", "RA1AAA.LOG", LOGS["RA1AAA"]).status == 201
    web.kill()
    web = portal.start_web(**portal.pausing_after(STORING_LOG))

    with ThreadPoolExecutor() as sender:
        answer = sender.submit(portal.upload, "cup", "RA1AAB.LOG", LOGS["RA1AAB"])
        wait_for(portal.paused.exists)
        web.kill()
        assert isinstance(answer.exception(), ConnectionError)

    assert [bytes(version.data) for version in LogVersion.objects.all()] == [LOGS["RA1AAA"]]
    portal.start_web()
    assert portal.upload("cup", "RA1AAB.LOG", LOGS["RA1AAB"]).json()["status"] == "accepted"
    assert {bytes(upload.data) for upload in Upload.objects.all()} == {LOGS["RA1AAA"], LOGS["RA1AAB"]}


def test_two_workers_on_one_run_store_one_result(portal, contest):
    slow = portal.start_worker(**portal.pausing_after(READING_LOGS))
    run = request_run(contest)
    wait_for(portal.paused.exists)
    job = slow.children()
    let_the_silence_pass()

    portal.start_worker()
    enqueue(judge_run, run.pk)
    assert_judged_once()
    portal.paused.unlink()

    wait_for(lambda: not alive(job))
    assert (Run.objects.get().attempts, contest.audit.filter(action="run_done").count()) == (2, 1)
    assert_judged_once()
    assert "Traceback" not in portal.output()


@contextmanager
def database_unreachable():
    name = connection.settings_dict["NAME"]
    connection.close()
    with psycopg.connect(
        make_conninfo(os.environ["DATABASE_URL"], dbname="postgres"), autocommit=True
    ) as server:
        server.execute(f'ALTER DATABASE "{name}" ALLOW_CONNECTIONS false')
        try:
            server.execute(
                "SELECT pg_terminate_backend(pid, 9000) FROM pg_stat_activity WHERE datname = %s", [name]
            )
            yield
        finally:
            server.execute(f'ALTER DATABASE "{name}" ALLOW_CONNECTIONS true')


@pytest.mark.skipif(connection.vendor != "postgresql", reason="only PostgreSQL has a connection to lose")
def test_without_the_database_nothing_is_acknowledged_and_every_process_recovers(portal, contest):
    newcomer = ring(6)["RA1AAF"]
    worker = portal.start_worker(**portal.pausing_after(STORING_RESULTS))
    portal.start_web()
    request_run(contest)
    wait_for(portal.paused.exists)
    job = worker.children()

    with database_unreachable():
        portal.start("scheduler")
        portal.paused.unlink()
        wait_for(lambda: not alive(job))
        assert portal.request("/healthz").json() == {"database": False, "queue": True, "disk": True}
        assert portal.upload("cup", "RA1AAF.LOG", newcomer).status == 503

    assert (Run.objects.get().state, Entry.objects.count()) == ("running", 0)
    let_the_silence_pass()
    assert_judged_once()
    assert portal.upload("cup", "RA1AAF.LOG", newcomer).status == 201
    assert alive(portal.processes) == portal.processes
