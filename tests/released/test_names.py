"""What the docs of a release told programs to import, and what its workers left in Redis, keeps working."""

from datetime import UTC, datetime
from importlib import import_module
from inspect import signature
from pathlib import Path

import django_rq
import pytest

from portal.jobs.queue import send
from portal.models import Tally
from tests.fixtures.programs import wait_for

_, *ROWS = Path(__file__).with_name("names.txt").read_text("utf-8").splitlines()
IMPORTS = {module: names for module, *names in map(str.split, ROWS)}
# Every function that 1.0.0 sends to a worker. With its arguments.
JOBS = {
    "portal.serving.scheduler.clear_expired_sessions": (),
    "portal.workflow.bundles.queue_missing_bundles": (),
    "portal.workflow.bundles.store_bundle": (0,),
    "portal.workflow.diplomas.make_pack": (0,),
    "portal.workflow.diplomas.resume_packs": (),
    "portal.workflow.inbox.poll_mailbox": (0,),
    "portal.workflow.inbox.poll_mailboxes": (),
    "portal.workflow.limits.forget_tallies": (),
    "portal.workflow.mail.send_letters": (),
    "portal.workflow.runs.judge_run": (0,),
    "portal.workflow.runs.resume_runs": (),
    "portal.workflow.versions.refresh_claims": (),
}


@pytest.mark.parametrize("module", IMPORTS)
def test_a_released_import_works(module):
    imported = import_module(module)
    assert [name for name in IMPORTS[module] if not hasattr(imported, name)] == []


@pytest.mark.parametrize("function", JOBS)
def test_a_released_job_still_finds_its_function(function, redis):
    job = django_rq.get_queue(commit_mode="auto").enqueue_call(function)
    signature(job.func).bind(*JOBS[function])
    assert job.func.__name__ == function.rpartition(".")[2]


def test_a_worker_does_a_job_that_waited_through_an_upgrade(worker):
    Tally.objects.create(key="old", expires_at=datetime(2020, 1, 1, tzinfo=UTC))
    send("portal.workflow.limits.forget_tallies", (), "default")
    assert wait_for(lambda: not Tally.objects.exists())
