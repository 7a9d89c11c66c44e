"""Enqueue the periodic functions. Nothing is kept in Redis, so a flush or restart costs nothing."""

import time
from collections.abc import Iterable
from threading import Event

from django.core.management import call_command

from portal.jobs.queue import PERIODIC, Periodic, send

RETRY_SECONDS = 5


class Scheduler:
    def __init__(self, tasks: Iterable[Periodic] = PERIODIC) -> None:
        self.due = dict.fromkeys(tasks, float("-inf"))
        self._stopping = Event()

    def tick(self, now: float) -> None:
        for task, due in self.due.items():
            if now >= due:
                sent = send(task.function, (), task.queue)
                self.due[task] = now + (task.seconds if sent else RETRY_SECONDS)

    def run(self) -> None:
        while not self._stopping.is_set():
            self.tick(time.monotonic())
            self._stopping.wait(1)

    def stop(self) -> None:
        self._stopping.set()


def clear_expired_sessions() -> None:
    call_command("clearsessions")
