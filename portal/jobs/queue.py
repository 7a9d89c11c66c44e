"""Hand work to the RQ workers. The database is the truth, and Redis only carries the work.

So a job may be lost or run twice. Store what is to be done, enqueue an idempotent function with
plain arguments, and list in PERIODIC a function that finds what is still pending.
"""

import hashlib
import logging
import socket
import time
from collections.abc import Callable
from functools import cache, partial
from typing import Literal, NamedTuple

import django_rq
from django.conf import settings
from django.db import transaction
from redis import Redis, RedisError
from redis import TimeoutError as RedisTimeout
from redis.backoff import NoBackoff
from redis.retry import Retry
from rq import Worker
from rq.utils import as_text

from portal.jobs import threads

logger = logging.getLogger(__name__)

# Mail has a queue and a worker of its own, so that a receipt never waits for a judging run.
QueueName = Literal["default", "mail"]


class Periodic(NamedTuple):
    function: str  # The dotted path of a function without arguments.
    seconds: int
    queue: QueueName = "default"


# fmt: off
PERIODIC: tuple[Periodic, ...] = (
    Periodic("portal.workflow.runs.resume_runs", 5),
    Periodic("portal.workflow.previews.resume_previews", 10),
    Periodic("portal.mail.outbox.send_letters", 30, "mail"),
    Periodic("portal.workflow.intake.mailboxes.poll_mailboxes", 60, "mail"),
    Periodic("portal.workflow.intake.versions.refresh_claims", 60),
    Periodic("portal.workflow.intake.guest_claims.refresh_guest_claims", 60),
    Periodic("portal.workflow.bundles.queue_missing_bundles", 60),
    Periodic("portal.workflow.intake.limits.forget_tallies", 3600),
    Periodic("portal.workflow.erasure.erase.erase_expired", 3600),
    Periodic("portal.workflow.diplomas.resume_packs", 10),
    Periodic("portal.serving.scheduler.clear_expired_sessions", 24 * 3600),
)
# fmt: on

TIMEOUT_SECONDS = 2
PAUSE_SECONDS = 10
KEEP_SECONDS = 24 * 3600

_paused_until: dict[str, float] = {}


def enqueue(function: Callable[..., object], *args: object, queue: QueueName = "default") -> None:
    """Have a worker call the function once the current transaction commits. Never fails for want of Redis."""
    transaction.on_commit(partial(send, f"{function.__module__}.{function.__qualname__}", args, queue))


def send(function: str, args: tuple[object, ...], queue: QueueName) -> bool:
    """Queue a call now, unless the same call is already waiting. False if Redis did not answer."""
    if settings.JOBS_IN_PROCESS:
        threads.submit(function, args, queue)
        return True
    if time.monotonic() < _paused_until.get(settings.REDIS_URL, 0):
        return False
    try:
        _send_to_redis(function, args, queue)
    except RedisError as error:
        logger.warning("The queue does not answer, so %s waits in the database: %s", function, error)
        if isinstance(error, RedisTimeout):
            # A request that enqueues a thousand letters must not wait a thousand times.
            _paused_until[settings.REDIS_URL] = time.monotonic() + PAUSE_SECONDS
        return False
    return True


def queue_answers() -> bool:
    if settings.JOBS_IN_PROCESS:
        return True
    try:
        return bool(redis_connection().ping())
    except RedisError:
        return False


def has_worker(queue: QueueName = "default") -> bool:
    """Whether anything will take a job from this queue, as far as Redis knows."""
    return bool(worker_hosts(queue))


def worker_hosts(queue: QueueName) -> set[str | None]:
    if settings.JOBS_IN_PROCESS:
        return {socket.gethostname()} if settings.DATA.is_served() else set()
    try:
        workers = Worker.all(queue=django_rq.get_queue(queue, connection=redis_connection()))
    except RedisError:
        return set()
    return {worker.hostname for worker in workers}


def redis_connection() -> Redis:
    """A connection that gives up quickly, for use within a request."""
    return _connect(settings.REDIS_URL)


@cache
def _connect(url: str) -> Redis:
    return Redis.from_url(
        url,
        socket_timeout=TIMEOUT_SECONDS,
        socket_connect_timeout=TIMEOUT_SECONDS,
        retry=Retry(NoBackoff(), 0),
    )


def _send_to_redis(function: str, args: tuple[object, ...], name: QueueName) -> None:
    redis = redis_connection()
    queue = django_rq.get_queue(name, connection=redis, commit_mode="auto")
    latest = f"wsem:latest:{hashlib.sha256(repr((function, args)).encode()).hexdigest()}"
    if (job_id := redis.get(latest)) and redis.lpos(queue.key, as_text(job_id)) is not None:
        return
    # The description is what RQ logs; by default it would quote the arguments.
    job = queue.enqueue_call(function, args, description=function, result_ttl=0, failure_ttl=KEEP_SECONDS)
    redis.set(latest, job.id, ex=KEEP_SECONDS)
