"""The whole portal under one parent process."""

import os
import socket
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from threading import Thread
from typing import TypeVar

from django.conf import settings
from django.core.management import CommandError
from django.utils.translation import gettext as _

from portal.jobs import threads
from portal.jobs.queue import queue_answers
from portal.serving.redis_server import (
    prepare_socket_folder,
    redis_command,
    redis_environment,
    valkey_program,
)
from portal.serving.scheduler import Scheduler
from portal.serving.supervisor import Supervisor
from portal.serving.web import serve_site

T = TypeVar("T")

# -P: a folder named portal in the current directory is not ours to import.
WSEM = [sys.executable, "-P", "-m", "portal"]
# One Python process uses one core, and the rest are for the workers.
WEB_PROCESSES = min(os.cpu_count() or 1, 2)


@contextmanager
def hold_data_folder() -> Iterator[int]:
    """Yields a descriptor for the children to inherit: it stays locked until the last of them is gone."""
    lock = settings.DATA.lock()
    if lock is None:
        message = _("wsem serve already runs on %(folder)s, at %(address)s. Stop it, or change WSEM_DATA.")
        raise CommandError(message % {"folder": settings.DATA.path, "address": settings.DATA.address()})
    with lock:
        # The children of a parent that was killed hold the port and the queue for a moment longer.
        children = wait_for(lambda: settings.DATA.lock("children"), 20)
        if children is None:
            message = _("Processes of an earlier wsem serve are still using %(folder)s.")
            raise CommandError(message % {"folder": settings.DATA.path})
        with children:
            yield children.fileno()


@contextmanager
def run_queue(lock: int) -> Iterator[None]:
    """Redis, a worker for each queue, and the scheduler."""
    with ExitStack() as stack:
        if settings.JOBS_IN_PROCESS:
            for name in settings.RQ_QUEUES:
                threads.start(name)
        else:
            _start_redis(stack.enter_context(Supervisor(lock)))
            workers = stack.enter_context(Supervisor(lock))
            for name in settings.RQ_QUEUES:
                workers.keep(f"{name} worker", [*WSEM, "rqworker", name])
        scheduler = Scheduler()
        Thread(target=scheduler.run, daemon=True).start()
        stack.callback(scheduler.stop)
        yield


@contextmanager
def run_site(listener: socket.socket, lock: int) -> Iterator[None]:
    if settings.JOBS_IN_PROCESS:
        Thread(target=serve_site, args=[listener], daemon=True).start()
        yield
        return
    # The parent keeps the port open, so a visitor waits rather than fails while a child restarts.
    with Supervisor(lock) as supervisor:
        for _number in range(WEB_PROCESSES):
            command = [*WSEM, "web", "--descriptor", str(listener.fileno())]
            supervisor.keep("site", command, pass_fds=(listener.fileno(),))
        yield


def _start_redis(supervisor: Supervisor) -> None:
    if not settings.REDIS_IS_EMBEDDED:
        if not queue_answers():
            raise CommandError(_("The Redis server in REDIS_URL does not answer."))
        return
    path = settings.DATA.redis_socket()
    folder = prepare_socket_folder(path)
    command = [*redis_command(valkey_program(), path), "--logfile", "redis.log", "--loglevel", "warning"]
    supervisor.keep("queue", command, cwd=folder, env=redis_environment())
    if not wait_for(queue_answers, 30):
        raise CommandError(
            _("The embedded queue did not start; see %(log)s.") % {"log": folder / "redis.log"}
        )


def wait_for(condition: Callable[[], T], seconds: float) -> T:
    deadline = time.monotonic() + seconds
    while not (value := condition()) and time.monotonic() < deadline:
        time.sleep(0.05)
    return value
