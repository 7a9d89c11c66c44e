import logging
import os
import time
from threading import Thread
from typing import Any

import rq
from django.utils.module_loading import import_string
from rq import worker_registration
from rq.job import Job

from portal.queue import PERIODIC


class Worker(rq.Worker):
    """RQ's forking worker, fitted to a Redis that may be flushed and a parent that may be killed."""

    max_connection_wait_time = 5.0

    def bootstrap(self, logging_level: str | None = None, *args: Any, **kwargs: Any) -> None:
        # Imported once here, not again in the fork that runs each job.
        for task in PERIODIC:
            import_string(task.function)
        # RQ's default level would log every periodic job.
        super().bootstrap(logging.getLevelName(logging.root.level), *args, **kwargs)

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
