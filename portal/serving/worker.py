import gc
import logging
import os
import time
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from threading import Thread
from typing import Any

import redis
import rq
from django.conf import settings
from django.core.management import CommandError
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from rq import worker_registration
from rq.job import Job

from portal.jobs.queue import PERIODIC


def _skipped_without_redis(step: Callable[..., object]) -> Callable[..., None]:
    @wraps(step)
    def guarded(*args: Any, **kwargs: Any) -> None:
        with suppress(redis.ConnectionError, redis.TimeoutError):
            step(*args, **kwargs)

    return guarded


class Worker(rq.Worker):
    """RQ's forking worker, fitted to a Redis that may be flushed or down, and a parent that may be killed."""

    max_connection_wait_time = 5.0

    # RQ waits for Redis while it asks for a job, but quits if Redis is away at any other step.
    # A job that is dropped here is found in the database again.
    check_for_suspension = _skipped_without_redis(rq.Worker.check_for_suspension)
    run_maintenance_tasks = _skipped_without_redis(rq.Worker.run_maintenance_tasks)
    set_state = _skipped_without_redis(rq.Worker.set_state)
    execute_job = _skipped_without_redis(rq.Worker.execute_job)
    maintain_heartbeats = _skipped_without_redis(rq.Worker.maintain_heartbeats)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        if settings.JOBS_IN_PROCESS:
            raise CommandError(_("On this system wsem serve runs the jobs itself, with no separate worker."))
        super().__init__(*args, **kwargs)

    def bootstrap(self, logging_level: str | None = None, *args: Any, **kwargs: Any) -> None:
        # Imported once here, not again in the fork that runs each job.
        for task in PERIODIC:
            import_string(task.function)
        # A fork that looked through all these objects for garbage would have to copy them.
        gc.freeze()
        # RQ's default level would log every periodic job.
        super().bootstrap(logging.getLevelName(logging.root.level), *args, **kwargs)

    @_skipped_without_redis
    def heartbeat(self, *args: Any, **kwargs: Any) -> None:
        super().heartbeat(*args, **kwargs)
        # RQ enters a worker in its list only at birth, and a flush empties that list.
        worker_registration.register(self)

    def main_work_horse(self, job: Job, queue: rq.Queue) -> None:
        Thread(target=self._die_with_the_worker, daemon=True).start()
        super().main_work_horse(job, queue)

    def _die_with_the_worker(self) -> None:
        """Without its worker, nothing would watch this job's time limit."""
        while os.getppid() == self.pid:
            time.sleep(0.2)
        os._exit(1)
